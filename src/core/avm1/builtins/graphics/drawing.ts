import { type Matrix, matrix } from "../../../geometry/matrix";
import { PixelBuffer } from "../../../graphics/pixels/pixel-buffer";
import type { Paint } from "../../../graphics/shapes/shape-geometry";
import {
  bitmapPaint,
  gradientPaint,
  MAX_GRADIENT_COLORS,
  scriptPen,
  solidPaint,
} from "../../../graphics/shapes/styles";
import { BitmapNode } from "../../../scene/display/bitmap-node";
import { ClipNode } from "../../../scene/display/clip-node";
import { toTwips } from "../../../scene/display/twips";
import { stub } from "../../../stubs";
import { type Arguments, type Avm1, type Members, methodsOf, type Value } from "../../runtime";
import { objectOrNull, readMatrix, readNumbers } from "./geometry";

export { filterMembers } from "./filters";

/** The side of the square that gradients are defined on, in pixels. */
const GRADIENT_SIDE = 1638.4;
/** What a script's depth 0 is in a timeline. */
const SCRIPT_DEPTH_OFFSET = 16384;
/** Earlier movies have no Matrix, no kinds of spread, and only a line's thickness and colour. */
const FIRST_VERSION_WITH_RICH_STYLES = 8;
const reportMeshFill = stub("MovieClip.beginMeshFill");

/** An alpha that is left out is opaque; one that is given counts in percent. */
function solid(vm: Avm1, args: Arguments, at: number): Paint {
  return solidPaint(vm.toInt32(args[at]), args.length > at + 1 ? vm.toNumber(args[at + 1]) / 100 : 1);
}

/** Besides a Matrix, Flash 6 took a box, and a matrix of three rows that starts from the unit square. */
function gradientMatrix(vm: Avm1, value: Value): Matrix {
  const object = objectOrNull(value);
  const member = (name: string) => vm.toNumber(object?.get(name)) || 0;
  if (object?.get("matrixType") === "box") {
    const [width, height, angle] = [member("w"), member("h"), member("r")];
    const [cos, sin] = [Math.cos(angle) / GRADIENT_SIDE, Math.sin(angle) / GRADIENT_SIDE];
    return matrix(
      cos * width,
      sin * height,
      -sin * width,
      cos * height,
      member("x") + width / 2,
      member("y") + height / 2,
    );
  }
  if (vm.version >= FIRST_VERSION_WITH_RICH_STYLES && !object?.has("g") && !object?.has("e"))
    return readMatrix(vm, value);
  const scaled = (name: string) => member(name) / GRADIENT_SIDE;
  return matrix(scaled("a"), scaled("b"), scaled("d"), scaled("e"), member("g"), member("h"));
}

function gradient(vm: Avm1, args: Arguments): Paint | null {
  const kind = vm.toText(args[0]);
  if ((kind !== "linear" && kind !== "radial") || [1, 2, 3, 4].some((index) => !objectOrNull(args[index]))) return null;
  const [colors, alphas, ratios] = [1, 2, 3].map((index) => readNumbers(vm, args[index], MAX_GRADIENT_COLORS));
  if (colors.length === 0 || colors.length !== alphas.length || colors.length !== ratios.length) return null;
  const mostArguments = vm.version < FIRST_VERSION_WITH_RICH_STYLES ? 5 : 8;
  if (args.length > mostArguments || ratios.some((ratio) => ratio <= -1 || ratio >= 256)) return null;
  return gradientPaint({
    kind,
    colors,
    alphas: alphas.map((percent) => percent / 100),
    ratios,
    matrix: gradientMatrix(vm, args[4]),
    spread: vm.toText(args[5]),
    interpolation: vm.toText(args[6]),
    focalPoint: vm.toNumber(args[7]),
  });
}

function lineStyle(vm: Avm1, { drawing }: ClipNode, given: Arguments): void {
  const args = vm.version < FIRST_VERSION_WITH_RICH_STYLES ? given.slice(0, 3) : given;
  if (args[0] === undefined) {
    drawing.setLine(null, null);
    return;
  }
  const thickness = vm.toNumber(args[0]);
  const paint = solid(vm, args, 1);
  const [scaleMode, caps, joints] = [4, 5, 6].map((index) => (index < args.length ? vm.toText(args[index]) : null));
  const miterLimit = args.length > 7 ? vm.toNumber(args[7]) : 3;
  drawing.setLine(
    scriptPen(Number.isFinite(thickness) ? thickness : 0, vm.toBoolean(args[3]), scaleMode, caps, joints, miterLimit),
    paint,
  );
}

function attachBitmap(vm: Avm1, clip: ClipNode, args: Arguments): void {
  const pixels = vm.stateOf(args[0], PixelBuffer);
  if (!pixels || pixels.disposed || args.length < 2) return;
  const node = new BitmapNode(clip.player, clip.movie, null);
  const depth = (vm.toInt32(args[1]) + SCRIPT_DEPTH_OFFSET) | 0;
  const snapping = args[2] === undefined ? "auto" : vm.toText(args[2]);
  node.setPixels(pixels);
  node.setSnapping(snapping === "always" || snapping === "never" ? snapping : "auto");
  node.setSmoothing(vm.toBoolean(args[3]));
  node.placedByScript = true;
  clip.putAtDepth(node, depth);
}

function twips(vm: Avm1, value: Value): number {
  const pixels = vm.toNumber(value);
  return Number.isFinite(pixels) ? toTwips(pixels) : 0;
}

export const attachBitmapMember = methodsOf(ClipNode, { native: [900, 25], since: 8 }, { attachBitmap });

/** The members of `MovieClip.prototype` that draw. */
export const drawingMembers: readonly Members[] = [
  methodsOf(
    ClipNode,
    { native: [901, 1], since: 6 },
    {
      beginFill: (vm, { drawing }, args) => drawing.setFill(args[0] === undefined ? null : solid(vm, args, 0)),
      beginGradientFill(vm, { drawing }, args) {
        // A gradient that is refused leaves the fill as it was; only a missing one ends it.
        const paint = gradient(vm, args);
        if (paint || args[0] === undefined) drawing.setFill(paint);
      },
      moveTo(vm, { drawing }, args) {
        if (args.length >= 2) drawing.moveTo(twips(vm, args[0]), twips(vm, args[1]));
      },
      lineTo(vm, { drawing }, args) {
        if (args.length >= 2) drawing.lineTo(twips(vm, args[0]), twips(vm, args[1]));
      },
      curveTo(vm, { drawing }, args) {
        if (args.length >= 4)
          drawing.quadraticTo(twips(vm, args[0]), twips(vm, args[1]), twips(vm, args[2]), twips(vm, args[3]));
      },
      lineStyle,
      endFill: (_vm, { drawing }) => drawing.setFill(null),
      clear: (_vm, { drawing }) => drawing.clear(),
    },
  ),
  methodsOf(
    ClipNode,
    { native: [901, 9], since: 8 },
    {
      lineGradientStyle(vm, { drawing }, args) {
        const paint = gradient(vm, args);
        if (paint) drawing.setLine(drawing.pen, paint);
      },
      beginMeshFill: (vm) => reportMeshFill(vm.player),
      beginBitmapFill(vm, { drawing }, [bitmap, placement, repeat, smooth]) {
        const pixels = vm.stateOf(bitmap, PixelBuffer);
        const repeats = repeat === undefined || vm.toBoolean(repeat);
        drawing.setFill(pixels && bitmapPaint(pixels, readMatrix(vm, placement), repeats, vm.toBoolean(smooth)));
      },
    },
  ),
];
