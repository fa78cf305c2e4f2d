import { IDENTITY, invert, matrix, scaling, TWIPS_PER_PIXEL } from "../../geometry/matrix";
import { type Rect, rectHeight, rectWidth } from "../../geometry/rect";
import type { Quality } from "../../player/options";
import { boundsInParent, concatenate, mapPoint, setHeight, setWidth, worldMatrix } from "../../scene/display/bounds";
import type { ClipNode } from "../../scene/display/clip-node";
import { isClip, isInteractive } from "../../scene/display/kinds";
import type { DisplayNode } from "../../scene/display/node";
import { roundTwips, toTwips, wrapTwips } from "../../scene/display/twips";
import { Mixer } from "../../scene/media/sound/mixer";
import { TextFieldNode } from "../../scene/text/field/text-field-node";
import { hasFailed } from "./blank-movies";
import { parseNumber } from "./number-text";
import { spelledUrlOf } from "./spelled-urls";
import type { StageObject } from "./stage-object";
import { isNullish, isObject, type Value } from "./value";
import type { Avm1 } from "./vm";

/** A property that every display object has, such as `_x`. */
export interface DisplayProperty {
  readonly name: string;
  get(object: StageObject): Value;
  set?(object: StageObject, value: Value): void;
}

const QUALITIES: readonly Quality[] = ["low", "medium", "high", "best"];

/** Even SWF 4, which makes a number of any text, refuses here a text that is not wholly one. */
function toSetting(vm: Avm1, value: Value): number {
  if (isNullish(value)) return Number.NaN;
  return typeof value === "string" ? parseNumber(value, Math.max(vm.version, 5)) : vm.toNumber(value);
}

/** A number that ignores `undefined`, `null` and NaN. */
function numeric(
  name: string,
  get: (node: DisplayNode, object: StageObject) => number,
  set: (node: DisplayNode, value: number, object: StageObject) => void,
): DisplayProperty {
  return {
    name,
    get: (object) => get(object.node, object),
    set(object, value) {
      const number = typeof value === "number" ? value : toSetting(object.vm, value);
      if (!Number.isNaN(number)) set(object.node, number, object);
    },
  };
}

/** An unscaled field has the very size that it was given, however large. */
function sizedBox(node: DisplayNode): Rect {
  const { a, b, c, d } = node.matrix;
  return node instanceof TextFieldNode && a === 1 && d === 1 && b === 0 && c === 0
    ? node.ownBounds()
    : boundsInParent(node);
}

/** SWF 4 can read a size, but not set it. */
function size(name: string, get: (box: Rect) => number, set: (node: DisplayNode, pixels: number, vm: Avm1) => void) {
  return numeric(
    name,
    (node) => get(sizedBox(node)) / TWIPS_PER_PIXEL,
    (node, pixels, { vm }) => vm.version >= 5 && set(node, pixels, vm),
  );
}

function ofClips(name: string, get: (clip: ClipNode, object: StageObject) => Value): DisplayProperty {
  return { name, get: (object) => (isClip(object.node) ? get(object.node, object) : undefined) };
}

/** SWF 4 remembers no scale or angle, and reads them from the matrix. */
function isSwf4(node: DisplayNode): boolean {
  return node.movie.version < 5;
}

const FIXED_ONE = 0x10000;

function fixedPercent(x: number, y: number): number {
  return (Math.trunc(Math.hypot(x, y) * FIXED_ONE) * 100) / FIXED_ONE;
}

/** Player 9 lets a position wrap around (from_gnash/misc-swfc.all/matrix_accuracy_test1). */
function toPosition(vm: Avm1, pixels: number): number {
  return vm.isPlayerBefore(10) ? wrapTwips(pixels) : toTwips(pixels);
}

/** Player 9 ignores a negative size (swfdec/textfield-x-and-width). */
function resizeField(vm: Avm1, field: TextFieldNode, width: number | null, height: number | null): void {
  if (vm.isPlayerBefore(10) && (width ?? height ?? 0) < 0) return;
  field.resize(width && toPosition(vm, width), height && toPosition(vm, height));
}

const ORIGIN = { x: 0, y: 0 };

/** A text field's position is that of its box. */
function cornerOf(node: DisplayNode) {
  return node instanceof TextFieldNode ? node.corner : ORIGIN;
}

/** Flash Player works this out in whole pixels of the screen, which shows in the fractions (avm1/mouse_pos_with_scale_factor). */
function pointerIn(node: DisplayNode) {
  const { mouse, stage } = node.player;
  const toScreen = scaling(stage.viewMatrix.a, stage.viewMatrix.d);
  const pointer = mapPoint(toScreen, mouse.position.x, mouse.position.y);
  const { a, b, c, d, tx, ty } = invert(concatenate(toScreen, worldMatrix(node))) ?? IDENTITY;
  return mapPoint(matrix(a, b, c, d, roundTwips(tx), roundTwips(ty)), pointer.x, pointer.y);
}

function rename(object: StageObject, value: Value): void {
  const { vm } = object;
  const name =
    typeof value === "boolean" ? String(value) : Number.isNaN(value) && vm.version >= 7 ? "0" : vm.toText(value);
  const { node } = object;
  object.parent()?.removeName(node);
  node.name = name;
  node.hasOwnName = true;
  object.parent()?.addName(node);
}

function dropTarget({ dropTarget: under }: ClipNode, { vm }: StageObject): Value {
  if (under && !under.unloaded) return vm.objectOf(under).slashPath().replace(/^\/$/, "");
  return "";
}

/** Up to SWF 5, and on a level, `_focusrect` is the setting of the whole stage. */
function ownsFocusRect(object: StageObject): boolean {
  return object.vm.version > 5 && object.parent() !== null;
}

const focusRect: DisplayProperty = {
  name: "_focusrect",
  get(object) {
    const { node, vm } = object;
    if (ownsFocusRect(object)) return isInteractive(node) ? node.focusRect : undefined;
    return vm.version > 5 ? vm.player.stage.showsFocusRects : Number(vm.player.stage.showsFocusRects);
  },
  set(object, value) {
    const { node, vm } = object;
    if (ownsFocusRect(object)) {
      if (isInteractive(node)) node.focusRect = isNullish(value) ? null : vm.toBoolean(value);
    } else if (!isNullish(value)) {
      const number = isObject(value) && !vm.isPlayerBefore(10) ? 0 : toSetting(vm, value);
      if (!Number.isNaN(number)) vm.player.stage.showsFocusRects = number !== 0;
    }
  },
};

/** In the order of their numbers in GetProperty and SetProperty. */
export const DISPLAY_PROPERTIES: readonly DisplayProperty[] = [
  numeric(
    "_x",
    (node) => (node.matrix.tx + cornerOf(node).x) / TWIPS_PER_PIXEL,
    (node, x, { vm }) => node.setX(toPosition(vm, x) - cornerOf(node).x),
  ),
  numeric(
    "_y",
    (node) => (node.matrix.ty + cornerOf(node).y) / TWIPS_PER_PIXEL,
    (node, y, { vm }) => node.setY(toPosition(vm, y) - cornerOf(node).y),
  ),
  numeric(
    "_xscale",
    (node) => (isSwf4(node) ? fixedPercent(node.matrix.a, node.matrix.b) : node.orientation.percentX),
    (node, percent) => node.setPercentX(percent),
  ),
  numeric(
    "_yscale",
    (node) => (isSwf4(node) ? fixedPercent(node.matrix.c, node.matrix.d) : node.orientation.percentY),
    (node, percent) => node.setPercentY(percent),
  ),
  ofClips("_currentframe", (clip) => (clip.totalFrames === 0 ? 0 : clip.currentFrame)),
  ofClips("_totalframes", (clip) => clip.totalFrames),
  numeric(
    "_alpha",
    (node) => node.colorTransform.alphaMultiplier * 100,
    (node, percent) => node.setAlpha(percent / 100),
  ),
  {
    ...numeric(
      "_visible",
      () => 0,
      (node, value) => node.setVisible(value !== 0),
    ),
    get: ({ node }) => node.visible,
  },
  size("_width", rectWidth, (node, width, vm) =>
    node instanceof TextFieldNode ? resizeField(vm, node, width, null) : setWidth(node, width * TWIPS_PER_PIXEL),
  ),
  size("_height", rectHeight, (node, height, vm) =>
    node instanceof TextFieldNode ? resizeField(vm, node, null, height) : setHeight(node, height * TWIPS_PER_PIXEL),
  ),
  numeric(
    "_rotation",
    (node) => (isSwf4(node) && node.matrix.a === 0 && node.matrix.b === 0 ? 90 : node.orientation.degrees),
    (node, degrees) => node.setRotation(degrees),
  ),
  { name: "_target", get: (object) => object.slashPath() },
  ofClips("_framesloaded", (clip) => (hasFailed(clip.movie) ? -1 : clip.framesLoaded)),
  { name: "_name", get: ({ node }) => node.name, set: rename },
  ofClips("_droptarget", dropTarget),
  { name: "_url", get: ({ node }) => spelledUrlOf(node.movie) },
  numeric(
    "_highquality",
    ({ player }) => (player.stage.quality === "best" ? 2 : Number(player.stage.quality === "high")),
    ({ player }, level) => player.stage.setQuality(level > 1.5 ? "best" : level === 0 ? "low" : "high"),
  ),
  focusRect,
  numeric(
    "_soundbuftime",
    (_node, { vm }) => vm.player.services.get(Mixer).bufferTime,
    (_node, seconds, { vm }) => {
      vm.player.services.get(Mixer).bufferTime = Math.abs(seconds) < 2 ** 31 ? seconds | 0 : -(2 ** 31);
    },
  ),
  {
    name: "_quality",
    get: ({ vm }) => vm.player.stage.quality.toUpperCase(),
    set({ vm }, value) {
      const text = vm.toText(value).toLowerCase();
      const quality = QUALITIES.find((known) => known === text);
      if (quality) vm.player.stage.setQuality(quality);
    },
  },
  { name: "_xmouse", get: ({ node }) => pointerIn(node).x / TWIPS_PER_PIXEL },
  { name: "_ymouse", get: ({ node }) => pointerIn(node).y / TWIPS_PER_PIXEL },
];

const BY_NAME = new Map(DISPLAY_PROPERTIES.map((property) => [property.name, property]));

/** These names ignore letter case in every version. */
export function findDisplayProperty(name: string): DisplayProperty | undefined {
  return name.startsWith("_") ? (BY_NAME.get(name) ?? BY_NAME.get(name.toLowerCase())) : undefined;
}
