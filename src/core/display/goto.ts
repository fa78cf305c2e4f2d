import { matricesEqual } from "../geometry/matrix";
import { ClipEvent, type PlaceTag } from "../swf/records";
import type { ClipNode } from "./clip-node";
import { SCRIPT_DEPTH_OFFSET } from "./container-node";
import { isClip, isInteractive } from "./kinds";
import type { DisplayNode } from "./node";
import { mergePlacements, withDefaults } from "./placement";
import { characterOf, continueStream, defineCode, placeNew, removeAtDepth, runTag, update } from "./playhead";

/** Before version 10 a goto does not run a frame of its own. */
export const FIRST_VERSION_WITH_INNER_FRAMES = 10;

/** What all the frames up to a goto's target come to, at one depth. */
interface NetPlacement {
  tag: PlaceTag;
  /** The frame that put the character there. */
  frame: number;
}

type NetPlacements = Map<number, NetPlacement>;

export interface Goto {
  readonly frame: number;
  readonly stop: boolean;
}

/** A script's goto. In AS3 it may have to wait, and is then a frame within the frame, even when it goes nowhere. */
export function gotoFrame(clip: ClipNode, goto: Goto, hasWaited = false): void {
  const { lifecycle } = clip.player;
  if (clip.movie.isAvm2 && lifecycle.deferGoto(clip, goto)) return;
  const seemedToPlay = clip.playedByScript;
  if (goto.stop) clip.stop();
  else clip.play();
  const target = Math.max(goto.frame, 1);
  if (!clip.movie.isAvm2) {
    seek(clip, target);
    return;
  }
  // A `gotoAndStop` that had to wait leaves `isPlaying` as it was (avm2/goto_framescript_queued).
  clip.playedByScript = !goto.stop || (hasWaited && seemedToPlay);
  clip.skipsFrame = 0;
  if (target !== clip.currentFrame) lifecycle.holdGotos(clip, () => seek(clip, target));
  lifecycle.runInnerFrame(clip);
}

export function loopToStart(clip: ClipNode): void {
  if (clip.movie.isAvm2) clip.player.lifecycle.holdGotos(clip, () => seek(clip, 1));
  else seek(clip, 1);
  if (clip !== clip.player.root) return;
  for (const child of clip.children) {
    const outlastsLoop = isClip(child) && child.playing && child.currentFrame > clip.totalFrames;
    if (outlastsLoop && child.timeline.streamHead !== null) clip.player.sound?.repeatStream(child);
  }
}

/** Makes the children what they are at `target`, without making those that come and go on the way. */
function seek(clip: ClipNode, target: number): void {
  const { frames } = clip.timeline;
  const last = Math.min(target, frames.length);
  if (last === clip.currentFrame || last === 0) return;
  const rewinds = last < clip.currentFrame;
  clip.stopStream();
  const placements = gatherPlacements(clip, rewinds ? 0 : clip.currentFrame, last, rewinds);
  clip.currentFrame = last;
  if (rewinds) removeNewerChildren(clip, placements);
  const inOrder = [...placements.values()];
  for (const placement of inOrder) if (placement.frame < target) realize(clip, placement, rewinds);
  if (last === target) runTargetFrame(clip);
  for (const placement of inOrder) if (placement.frame >= target) realize(clip, placement, rewinds);
}

function runTargetFrame(clip: ClipNode): void {
  const frame = clip.timeline.frames[clip.currentFrame - 1];
  for (const tag of frame.tags) runTag(clip, tag);
  clip.frameScripts?.frameEntered();
  continueStream(clip, frame);
}

function gatherPlacements(clip: ClipNode, after: number, last: number, rewinds: boolean): NetPlacements {
  const placements: NetPlacements = new Map();
  let passing: Map<number, DisplayNode | undefined> | null = null;
  for (let number = after + 1; number <= last; number++) {
    const frame = clip.timeline.frames[number - 1];
    if (clip.movie.isAvm2) defineCode(clip, frame);
    for (const tag of frame.tags) {
      if (tag.kind === "place") {
        if (!placements.has(tag.depth) && isMadeInPassing(clip, tag, number, rewinds ? last - 1 : last)) {
          passing ??= new Map();
          passing.set(tag.depth, placeInPassing(clip, tag, number));
        }
        addPlacement(placements, tag, number);
      } else if (tag.kind === "remove") {
        placements.delete(tag.depth);
        const leaving = passing?.get(tag.depth);
        if (leaving) clip.removeChild(leaving);
        if (!rewinds) removeAtDepth(clip, tag.depth);
      } else if (tag.kind === "initAction") {
        runTag(clip, tag);
      }
    }
  }
  return placements;
}

/** A goto does make a clip that comes and goes on its way, if that has an unload event (from_gnash/misc-ming.all/goto_frame_test). */
function isMadeInPassing(clip: ClipNode, tag: PlaceTag, frame: number, last: number): boolean {
  if (clip.movie.isAvm2 || tag.move || !tag.clipActions?.some((action) => action.events & ClipEvent.Unload))
    return false;
  const later = clip.timeline.frames.slice(frame, last);
  return later.some(({ tags }) => tags.some((other) => other.kind === "remove" && other.depth === tag.depth));
}

/** Leaves the depth to whatever had it. */
function placeInPassing(clip: ClipNode, tag: PlaceTag, frame: number): DisplayNode | undefined {
  const present = clip.childAtDepth(tag.depth);
  if (present) clip.releaseDepth(present);
  placeNew(clip, tag, frame);
  const made = clip.childAtDepth(tag.depth);
  if (made) clip.releaseDepth(made);
  if (present) clip.restoreDepth(present);
  return made;
}

function addPlacement(placements: NetPlacements, tag: PlaceTag, frame: number): void {
  const earlier = placements.get(tag.depth);
  if (earlier === undefined) {
    placements.set(tag.depth, { tag, frame });
  } else if (tag.move) {
    earlier.tag = mergePlacements(earlier.tag, tag);
    if (tag.characterId !== null) earlier.frame = frame;
  }
}

function removeNewerChildren(clip: ClipNode, placements: NetPlacements): void {
  const leaving = clip.children.filter(
    (child) => clip.holdsDepth(child) && !child.unloading && !outlivesRewind(clip, child, placements.get(child.depth)),
  );
  for (const child of leaving) if (child.parent === clip) clip.vacateDepth(child);
}

/** Flash Player keeps a child if the earlier frame seems to hold the same one. Authoring tools mark that by `ratio`. */
function outlivesRewind(clip: ClipNode, child: DisplayNode, placement: NetPlacement | undefined): boolean {
  // AS3 gets a new morph shape for a new ratio (from_shumway/timeline/nav/morphShape).
  const isAvm2Morph = clip.movie.isAvm2 && child.character?.tag.kind === "morphShape";
  if (isAvm2Morph && !child.placedByScript && (placement?.tag.ratio ?? 0) !== child.ratio) return false;
  const isSettled = clip.movie.isAvm2
    ? child.placeFrame <= clip.currentFrame && !child.placedByScript
    : child.depth >= SCRIPT_DEPTH_OFFSET;
  if (isSettled) return true;
  if (placement === undefined || (child.placedByScript && !clip.movie.isAvm2)) return false;
  const { tag } = placement;
  const kind = child.character?.tag.kind ?? (child.isRoot ? "sprite" : null);
  if (kind !== "morphShape" && (tag.ratio ?? 0) !== child.ratio) return false;
  if (kind === "sprite") return characterOf(clip, tag)?.tag.kind === "sprite";
  if (characterOf(clip, tag) !== child.character || (tag.clipDepth ?? 0) !== child.clipDepth) return false;
  const isPlain = kind === "shape" || kind === "morphShape" || kind === "text";
  return !isPlain || tag.matrix === null || matricesEqual(tag.matrix, child.matrix);
}

function realize(clip: ClipNode, { tag, frame }: NetPlacement, rewinds: boolean): void {
  const child = clip.childAtDepth(tag.depth);
  if (child === undefined) placeNew(clip, tag, frame);
  else if (rewinds) keepThroughRewind(clip, child, tag, frame);
  else if (tag.move) update(clip, child, tag, frame);
}

function keepThroughRewind(clip: ClipNode, child: DisplayNode, tag: PlaceTag, frame: number): void {
  // Flash Player makes a twin and throws it away, which uses up a name (from_gnash/misc-ming.all/loop/loop_test10).
  if (!clip.movie.isAvm2 && tag.name === null && isInteractive(child)) clip.player.nodes.skipDefaultName();
  update(clip, child, withDefaults(tag), frame);
}
