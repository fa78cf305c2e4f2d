import type { FrameTag, TimelineFrame } from "../library/timeline";
import type { ClipNode } from "./clip-node";
import { enterFirstFrame } from "./construction";
import { type Arrival, Seek, seemsPlacedBy } from "./goto";
import { Work } from "./node";
import { place, removeAtDepth, runTag } from "./playhead";
import type { Goto, TimelineRules } from "./timeline-rules";
import { announceRemoved } from "./tree-events";

/** In AS3 the playhead only makes nodes. Their script objects and frame scripts come in later phases (`Avm2Phases`). */
export const AVM2_TIMELINE: TimelineRules = {
  // Scripts see a frame's removals before the frame's number changes, and its new children after.
  enterNextFrame(clip, frame) {
    const number = clip.currentFrame + 1;
    const { tags } = frame;
    defineCode(clip, frame);
    holdGotos(clip, () => {
      for (const tag of tags) if (tag.kind === "remove") removeAtDepth(clip, tag.depth);
      clip.currentFrame = number;
      clip.frameScripts?.frameEntered();
      for (let index = 0; index < tags.length; index++) {
        const tag = tags[index];
        if (tag.kind !== "place") runTag(clip, tag);
        else if (tag.move || !isRemovedLater(tags, index, tag.depth)) place(clip, tag, number);
      }
    });
  },

  loop: (clip) => holdGotos(clip, () => seek(clip, 1)),

  goto(clip, goto) {
    if (clip.heldGoto === undefined) gotoNow(clip, goto, false);
    else clip.heldGoto = goto;
  },

  characterOfClass: (clip, className) => clip.player.avm2.characterOfClass(clip.movie, className),

  startPlaced(node) {
    node.player.nodes.giveDefaultName(node);
    node.requestWork(Work.Construct);
    enterFirstFrame(node);
  },

  // Scripts may have reordered the children. It goes just behind the one with the next depth up, or in front of all.
  indexForDepth(parent, depth) {
    const { children } = parent;
    let best = children.length;
    for (let index = best - 1; index >= 0; index--) {
      const child = children[index];
      if (child.depth > depth && parent.holdsDepth(child) && child.depth < (children[best]?.depth ?? Infinity))
        best = index;
    }
    return best;
  },

  // The child stops playing. If a script has moved it, it stays and loses only its depth.
  vacateDepth(parent, child) {
    if (child.placedByScript) return parent.releaseDepth(child);
    announceRemoved(child);
    if (child.hasOwnName) parent.player.avm2.setChildProperty(parent, child, false);
    if (child.parent !== parent) return;
    parent.unlink(child);
    child.maskOf?.setMask(null);
    parent.player.lifecycle.avm2.retire(child);
  },

  // The child plays on as an orphan.
  removeChild(parent, child) {
    announceRemoved(child);
    if (child.parent !== parent) return;
    parent.unlink(child);
    if (child.work !== 0) parent.player.lifecycle.avm2.adoptOrphan(child);
  },
};

const ARRIVAL: Arrival = {
  outlivesRewind(clip, child, tag) {
    if (!child.placedByScript) {
      // A new ratio gets a new morph shape (from_shumway/timeline/nav/morphShape).
      if (child.character?.tag.kind === "morphShape" && (tag?.ratio ?? 0) !== child.ratio) return false;
      if (child.placeFrame <= clip.currentFrame) return true;
    }
    return tag !== undefined && seemsPlacedBy(clip, child, tag);
  },

  runFrame(clip, frame) {
    for (const tag of frame.tags) runTag(clip, tag);
    clip.frameScripts?.frameEntered();
  },
};

/** Runs `body`, and only then the last goto that was made on the clip meanwhile. True if there was one. */
export function holdGotos(clip: ClipNode, body: () => void): boolean {
  if (clip.heldGoto !== undefined) {
    body();
    return false;
  }
  clip.heldGoto = null;
  let waiting: Goto | null;
  try {
    body();
  } finally {
    waiting = clip.heldGoto;
    clip.heldGoto = undefined;
  }
  if (waiting !== null) gotoNow(clip, waiting, true);
  return waiting !== null;
}

/** Even a goto that goes nowhere runs the phases that follow. */
function gotoNow(clip: ClipNode, { frame, stop }: Goto, hasWaited: boolean): void {
  const seemedToPlay = clip.playedByScript;
  if (stop) clip.stop();
  else clip.play();
  // A `gotoAndStop` that had to wait leaves `isPlaying` as it was (avm2/goto_framescript_queued).
  clip.playedByScript = !stop || (hasWaited && seemedToPlay);
  clip.skipsFrame = 0;
  if (frame !== clip.currentFrame) holdGotos(clip, () => seek(clip, frame));
  clip.player.lifecycle.avm2.finishGoto(clip);
}

function seek(clip: ClipNode, target: number): void {
  const way = Seek.begin(clip, target);
  if (way === null) return;
  for (let number = way.first; number <= way.last; number++) {
    const frame = clip.timeline.frames[number - 1];
    defineCode(clip, frame);
    for (const tag of frame.tags) way.fold(tag, number);
    way.passed(number);
  }
  way.arrive(ARRIVAL);
}

function isRemovedLater(tags: readonly FrameTag[], from: number, depth: number): boolean {
  for (let index = from + 1; index < tags.length; index++) {
    const tag = tags[index];
    if (tag.kind === "remove" && tag.depth === depth) return true;
  }
  return false;
}

/** Loads a frame's code and binds its symbols, the first time that the playhead comes to it. */
function defineCode(clip: ClipNode, frame: TimelineFrame): void {
  const { player, movie } = clip;
  if (clip.timeline !== movie.timeline || !player.lifecycle.isFirstVisit(frame)) return;
  for (const tag of frame.tags) if (tag.kind === "abc") player.avm2.loadAbc(movie, tag);
  for (const tag of frame.tags) if (tag.kind === "symbolClass") player.avm2.bindSymbols(movie, tag);
  player.avm2.runEagerScripts(movie);
}
