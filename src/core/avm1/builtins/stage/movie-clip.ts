import { ClipNode } from "../../../display/clip-node";
import { ContainerNode, SCRIPT_DEPTH_OFFSET } from "../../../display/container-node";
import { DisplayNode } from "../../../display/node";
import {
  type Arguments,
  type Avm1,
  constants,
  DONT_ENUM,
  defineClass,
  isNullish,
  methods,
  methodsOf,
  type Value,
} from "../../runtime";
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
import { hasFailed } from "../../stage/failed-movies";
import { gotoValue } from "../../stage/frames";
import { isImage } from "../../stage/loaded-image";
import { loadMovie, loadVariables, requestWith, unloadMovie } from "../../stage/loading";
import { classNameOf } from "../../stage/stage-object";
import { openUrl, toSendMethod } from "../../stage/urls";
import { attachBitmapMember, drawingMembers, filterMembers } from "../graphics/drawing";
import { attachAudio } from "../media/net-stream";
import { clipTextMembers } from "../text/clip-members";
import { convertPoint, getBounds, hitTest } from "./clip-geometry";
import { clipEffectMembers, effectMembers, tabIndexMember } from "./effects";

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
  const sibling = typeof other === "number" ? null : vm.resolveTarget(other, vm.objectOf(clip));
  const isSibling = sibling?.parent === parent && !sibling.unloading;
  const depth = typeof other === "number" ? toDepth(vm, other) : isSibling ? sibling.depth : null;
  if (depth !== null && depth <= MAX_DEPTH) parent.moveToDepth(clip, depth);
}

function setMask(vm: Avm1, clip: ClipNode, args: Arguments): Value {
  if (args.length === 0) return undefined;
  const mask = isNullish(args[0]) ? null : vm.resolveTarget(args[0]);
  if (!mask && !isNullish(args[0])) return false;
  // A mask that a script sets takes the place of those on the timeline.
  clip.clipDepth = 0;
  if (mask) mask.clipDepth = 0;
  clip.setMask(mask === clip ? null : mask);
  return true;
}

function getInstanceAtDepth(vm: Avm1, clip: ClipNode, [depth]: Arguments): Value {
  const child = depth === undefined ? undefined : clip.childAtDepth((vm.toInt32(depth) + SCRIPT_DEPTH_OFFSET) | 0);
  return child && vm.objectOf(classNameOf(child) === null ? clip : child);
}

const SPRITE_HEADER_LENGTH = 4;

/** A sprite's size is that of its tags. */
function bytesOf(clip: ClipNode, ofMovie: number): number {
  const tag = clip.character?.tag;
  if (clip.isRoot) return ofMovie;
  return tag?.kind === "sprite" ? tag.byteLength - SPRITE_HEADER_LENGTH : 0;
}

const loadingMembers = [
  methods({}, { meth: (vm, _self, [method]) => ["", "GET", "POST"].indexOf(toSendMethod(vm, method) ?? "") }),
  methods(
    {},
    {
      getURL(vm, self, args) {
        const window = args[1] === undefined ? "" : vm.toText(args[1]);
        if (args.length > 0) openUrl(vm, vm.toText(args[0]), window, self, toSendMethod(vm, args[2]));
      },
    },
  ),
  methodsOf(
    ClipNode,
    {},
    {
      unloadMovie: (vm, clip) => unloadMovie(vm, clip),
      loadVariables(vm, _clip, [url, method], self) {
        loadVariables(vm, self, requestWith(self, vm.toText(url), toSendMethod(vm, method), "data"));
      },
      loadMovie(vm, clip, [url, method], self) {
        const text = vm.toText(url);
        if (text === "") unloadMovie(vm, clip);
        else loadMovie(vm, clip, requestWith(self, text, toSendMethod(vm, method), "movie"));
      },
    },
  ),
];

export const movieClipClass = defineClass("MovieClip", {
  prototype: [
    constants({ flags: DONT_ENUM }, { useHandCursor: true, enabled: true }),
    tabIndexMember([900, 200]),
    ...clipEffectMembers,
    ...effectMembers,
    ...filterMembers,
    ...loadingMembers,
    methodsOf(ClipNode, { native: [900, 0] }, { attachMovie }),
    methodsOf(ContainerNode, { native: [900, 1] }, { swapDepths }),
    methodsOf(
      ClipNode,
      { native: [900, 2] },
      {
        localToGlobal: (_vm, clip, [point]) => convertPoint(clip, point, "toGlobal"),
        globalToLocal: (_vm, clip, [point]) => convertPoint(clip, point, "toLocal"),
        hitTest,
        getBounds: (vm, clip, args) => getBounds(vm, clip, args, true),
        getBytesTotal: (_vm, clip) =>
          hasFailed(clip.movie) ? -1 : bytesOf(clip, clip.movie.bytesTotal || clip.movie.fileLength),
        getBytesLoaded: (_vm, clip) => bytesOf(clip, clip.movie.bytesLoaded),
      },
    ),
    methodsOf(ClipNode, { native: [900, 8], since: 6 }, { attachAudio, attachVideo: () => undefined }),
    getDepthMember([900, 10]),
    methodsOf(ClipNode, { native: [900, 11], since: 6 }, { setMask }),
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
          return duplicateClip(vm, clip, vm.toText(args[0]), toDepth(vm, args[1]) ?? -1, args[2]);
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
    methodsOf(
      ClipNode,
      { native: [900, 24] },
      { getSWFVersion: (_vm, { movie }) => (hasFailed(movie) || isImage(movie) ? -1 : movie.version) },
    ),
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
  prototype: [
    constants({ flags: 0 }, { useHandCursor: true, enabled: true }),
    getDepthMember([105, 3], 0),
    tabIndexMember([105, 1]),
    ...filterMembers,
    ...effectMembers,
  ],
});
