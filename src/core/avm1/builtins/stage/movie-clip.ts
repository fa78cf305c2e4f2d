import { ButtonNode } from "../../../scene/display/button-node";
import { ClipNode } from "../../../scene/display/clip-node";
import { ContainerNode, SCRIPT_DEPTH_OFFSET } from "../../../scene/display/container-node";
import { DisplayNode } from "../../../scene/display/node";
import {
  type Arguments,
  type Avm1,
  BARE_NATIVE,
  constants,
  defineClass,
  inOrder,
  isNullish,
  LOCKED,
  methods,
  methodsOf,
  type ScriptObject,
  type Value,
} from "../../runtime";
import { hasFailed } from "../../runtime/blank-movies";
import { equals } from "../../runtime/operators";
import { classNameOf } from "../../runtime/stage-object";
import {
  duplicateClip,
  getDepthMember,
  MAX_DEPTH,
  placeByScript,
  removeByScript,
  startAttached,
  toDepth,
} from "../../stage/depths";
import { startDrag } from "../../stage/dragging";
import { gotoValue } from "../../stage/frames";
import { isImage } from "../../stage/loaded-image";
import { loadOrUnload, loadVariables, requestWith, type SendMethod, unloadMovie } from "../../stage/loading";
import { isCommand, levelInTarget, openUrl } from "../../stage/urls";
import { attachBitmapMember, drawingMembers, filterMembers } from "../graphics/drawing";
import { attachAudio } from "../media/net-stream";
import { attachVideo } from "../media/video";
import { clipTextMembers } from "../text/clip-members";
import { convertPoint, FormerMasks, getBounds, hitTest } from "./clip-geometry";
import { buttonEffectMembers, clipEffectMembers, tabIndexMember } from "./effects";

function attachMovie(vm: Avm1, clip: ClipNode, args: Arguments): Value {
  if (args.length < 3) return undefined;
  const character = clip.movie.library.exported(vm.toText(args[0]));
  const name = vm.toText(args[1]);
  const depth = toDepth(vm, args[2]);
  const node = character && depth !== null ? vm.player.nodes.createUnder(clip, character) : null;
  if (!node || depth === null) return undefined;
  const object = placeByScript(vm, clip, node, name, depth);
  startAttached(vm, object, args[3]);
  return object;
}

function createEmptyMovieClip(vm: Avm1, clip: ClipNode, args: Arguments): Value {
  if (args.length < 2) return undefined;
  const node = new ClipNode(vm.player, clip.movie);
  const object = placeByScript(vm, clip, node, vm.toText(args[0]), (vm.toInt32(args[1]) + SCRIPT_DEPTH_OFFSET) | 0);
  startAttached(vm, object, undefined);
  return object;
}

function swapDepths(vm: Avm1, clip: DisplayNode, [other]: Arguments): void {
  const { parent } = clip;
  if (!(parent instanceof ContainerNode) || clip.unloading || clip.unloaded || isNullish(other)) return;
  if (clip.depth < 0 || clip.depth > MAX_DEPTH) return;
  const sibling = typeof other === "number" ? null : vm.resolveTarget(other, vm.objectOf(clip));
  const isSibling = sibling?.parent === parent && !sibling.unloading;
  const depth = typeof other === "number" ? toDepth(vm, other) : isSibling ? sibling.depth : null;
  if (depth !== null && depth <= MAX_DEPTH) parent.moveToDepth(clip, depth);
}

function setMask(vm: Avm1, clip: DisplayNode, args: Arguments): Value {
  if (args.length === 0) return undefined;
  const mask = isNullish(args[0]) ? null : vm.resolveTarget(args[0]);
  if (!mask && !isNullish(args[0])) return false;
  // A mask that a script sets takes the place of those on the timeline.
  clip.clipDepth = 0;
  if (mask) mask.clipDepth = 0;
  // A mask that gets a mask of its own stops being one.
  if (mask && clip.maskOf) {
    clip.maskOf.setMask(null);
    vm.services.get(FormerMasks).add(clip);
  }
  clip.setMask(mask === clip ? null : mask);
  return true;
}

function getInstanceAtDepth(vm: Avm1, clip: ClipNode, [depth]: Arguments): Value {
  const child = depth === undefined ? undefined : clip.childAtDepth((vm.toInt32(depth) + SCRIPT_DEPTH_OFFSET) | 0);
  return child && vm.reach(vm.objectOf(classNameOf(child) === null ? clip : child));
}

const SPRITE_HEADER_LENGTH = 4;

/** A sprite's size is that of its tags. */
function bytesOf(clip: ClipNode, ofMovie: number): number {
  const tag = clip.character?.tag;
  if (clip.isRoot) return ofMovie;
  return tag?.kind === "sprite" ? tag.byteLength - SPRITE_HEADER_LENGTH : 0;
}

/** Asks the object's `meth`, which a movie may have replaced. */
function sendMethodOf(self: ScriptObject, method: Value): SendMethod {
  const code = self.callMethod("meth", [method]);
  return code === 1 ? "GET" : code === 2 ? "POST" : null;
}

const loadingMembers = methods(
  { scripted: true },
  {
    meth(vm, _self, [method]) {
      const name = vm.toObject(method)?.callMethod("toLowerCase");
      return equals(vm, name, "get") ? 1 : equals(vm, name, "post") ? 2 : 0;
    },
    getURL(vm, self, [url, window, method]) {
      const sendMethod = sendMethodOf(self, method);
      if (url === undefined) return;
      const [text, target] = [vm.toText(url), window === undefined ? "" : vm.toText(window)];
      const level = isCommand(text) ? null : levelInTarget(vm, target);
      if (level === null) openUrl(vm, text, target, self, sendMethod);
      else loadOrUnload(level, self, text, sendMethod);
    },
    unloadMovie(vm, self) {
      if (self.native instanceof ClipNode) unloadMovie(vm, self.native);
    },
    loadVariables(vm, self, [url, method]) {
      const sendMethod = sendMethodOf(self, method);
      const text = vm.toText(url);
      if (self.isOnStage() && text !== "") loadVariables(vm, self, requestWith(self, text, sendMethod, "data"));
    },
    loadMovie(vm, self, [url, method]) {
      const sendMethod = sendMethodOf(self, method);
      const text = vm.toText(url);
      if (self.native instanceof ClipNode) loadOrUnload(self.native, self, text, sendMethod);
    },
  },
);

function getSWFVersion(_vm: Avm1, self: ScriptObject): number {
  const movie = self.state(DisplayNode)?.movie;
  return !movie || hasFailed(movie) || isImage(movie) ? -1 : movie.version;
}

export const movieClipClass = defineClass("MovieClip", {
  scripted: true,
  prototype: [
    constants({}, { useHandCursor: true, enabled: true }),
    inOrder("tabIndex _lockroot cacheAsBitmap opaqueBackground scrollRect filters transform blendMode forceSmoothing"),
    tabIndexMember([900, 200]),
    ...clipEffectMembers,
    ...filterMembers,
    loadingMembers,
    methodsOf(ClipNode, { native: [900, 0] }, { attachMovie }),
    methodsOf(DisplayNode, { native: [900, 1] }, { swapDepths }),
    methodsOf(
      DisplayNode,
      { native: [900, 2] },
      {
        localToGlobal: (_vm, clip, [point]) => convertPoint(clip, point, "toGlobal"),
        globalToLocal: (_vm, clip, [point]) => convertPoint(clip, point, "toLocal"),
      },
    ),
    methodsOf(
      DisplayNode,
      { native: [900, 4] },
      { hitTest, getBounds: (vm, node, args) => getBounds(vm, node, args, true) },
    ),
    methodsOf(
      ClipNode,
      { native: [900, 6] },
      {
        getBytesTotal: (_vm, clip) =>
          hasFailed(clip.movie) ? -1 : bytesOf(clip, clip.movie.bytesTotal || clip.movie.fileLength),
        getBytesLoaded: (_vm, clip) => bytesOf(clip, clip.movie.bytesLoaded),
      },
    ),
    methodsOf(ClipNode, { native: [900, 8], since: 6 }, { attachAudio }),
    methodsOf(DisplayNode, { native: [900, 9], since: 6 }, { attachVideo }),
    getDepthMember([900, 10]),
    methodsOf(DisplayNode, { native: [900, 11], since: 6 }, { setMask }),
    methodsOf(
      ClipNode,
      { native: [900, 12] },
      {
        play: (_vm, clip) => clip.play(),
        stop: (_vm, clip) => clip.stop(),
        nextFrame: (_vm, clip) => clip.nextFrame(),
        prevFrame: (_vm, clip) => clip.previousFrame(),
        gotoAndPlay: (vm, clip, [frame]) => gotoValue(vm, vm.objectOf(clip), frame, false),
        gotoAndStop: (vm, clip, [frame]) => gotoValue(vm, vm.objectOf(clip), frame, true),
      },
    ),
    methodsOf(
      DisplayNode,
      { native: [900, 18] },
      {
        duplicateMovieClip(vm, clip, args) {
          if (args.length < 2) return undefined;
          const copy = duplicateClip(vm, clip, vm.toText(args[0]), toDepth(vm, args[1]) ?? -1, args[2]);
          return vm.version < 6 ? undefined : copy;
        },
        removeMovieClip: (_vm, clip) => removeByScript(clip),
        startDrag(vm, clip, args) {
          const limits = args.length > 1 ? [1, 2, 3, 4].map((index) => vm.toNumber(args[index])) : null;
          startDrag(clip, vm.toBoolean(args[0]), limits);
        },
        stopDrag: (vm) => vm.player.mouse.stopDrag(),
      },
    ),
    methodsOf(
      ClipNode,
      { native: [900, 22], since: 7 },
      {
        getNextHighestDepth: (_vm, clip) => Math.max((clip.children.at(-1)?.depth ?? 0) - SCRIPT_DEPTH_OFFSET + 1, 0),
        getInstanceAtDepth,
      },
    ),
    methods({ native: [900, 24] }, { getSWFVersion }),
    attachBitmapMember,
    methodsOf(
      ClipNode,
      { native: [900, 26], since: 8 },
      { getRect: (vm, clip, args) => getBounds(vm, clip, args, false) },
    ),
    methodsOf(ClipNode, { native: [901, 0], since: 6 }, { createEmptyMovieClip }),
    ...drawingMembers,
    ...clipTextMembers,
  ],
});

export const buttonClass = defineClass("Button", {
  native: [105, 0],
  construct(_vm, self) {
    self.native = BARE_NATIVE;
  },
  prototype: [
    constants({ flags: 0 }, { useHandCursor: true, enabled: true }),
    methodsOf(
      ButtonNode,
      { flags: 0, since: 6, native: [105, 3] },
      { getDepth: (_vm, { depth }) => depth - SCRIPT_DEPTH_OFFSET },
    ),
    inOrder("scale9Grid filters cacheAsBitmap blendMode"),
    ...filterMembers,
    ...buttonEffectMembers,
    (_vm, prototype) => {
      for (const name of ["scale9Grid", "filters", "cacheAsBitmap", "blendMode"])
        prototype.changeFlags(name, 0, LOCKED);
    },
  ],
});
