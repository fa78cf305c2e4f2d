import type { Character } from "../library/character";
import type { FrameTag, TimelineFrame } from "../library/timeline";
import type { InitActionTag, PlaceTag } from "../swf/records";
import type { ClipNode } from "./clip-node";
import { startPlacedNode } from "./construction";
import { loopToStart } from "./goto";
import { isClip, isInteractive } from "./kinds";
import type { DisplayNode } from "./node";
import { applyPlacement } from "./placement";

const FIRST_VERSION_WARNED_OF_DEPTHS = 9;

/** Moves a playing clip on by one frame. At the end of what has loaded it waits; at the very end it loops. */
export function advancePlayhead(clip: ClipNode): void {
  const { frames, complete, loops } = clip.timeline;
  if (clip.currentFrame < frames.length) {
    enterNextFrame(clip, frames[clip.currentFrame]);
  } else if (complete) {
    if (loops && (clip !== clip.player.root || clip.player.loops)) loopToStart(clip);
    else clip.playing = false;
  }
}

function enterNextFrame(clip: ClipNode, frame: TimelineFrame): void {
  if (clip.movie.isAvm2) {
    enterNextAvm2Frame(clip, frame);
  } else {
    clip.currentFrame++;
    for (const tag of frame.tags) {
      if (tag.kind === "place") place(clip, tag, clip.currentFrame);
      else if (tag.kind === "remove") removeAtDepth(clip, tag.depth);
      else runTag(clip, tag);
    }
  }
  continueStream(clip, frame);
}

/** AS3 sees a frame's removals before the frame's number changes, and its new children after. */
function enterNextAvm2Frame(clip: ClipNode, frame: TimelineFrame): void {
  const number = clip.currentFrame + 1;
  defineCode(clip, frame);
  clip.player.lifecycle.holdGotos(clip, () => {
    for (const tag of frame.tags) if (tag.kind === "remove") removeAtDepth(clip, tag.depth);
    clip.currentFrame = number;
    clip.frameScripts?.frameEntered();
    const { tags } = frame;
    for (let index = 0; index < tags.length; index++) {
      const tag = tags[index];
      if (tag.kind !== "place") runTag(clip, tag);
      else if (tag.move || !isRemovedLater(tags, index, tag.depth)) place(clip, tag, number);
    }
  });
}

function isRemovedLater(tags: readonly FrameTag[], from: number, depth: number): boolean {
  for (let index = from + 1; index < tags.length; index++) {
    const tag = tags[index];
    if (tag.kind === "remove" && tag.depth === depth) return true;
  }
  return false;
}

export function continueStream(clip: ClipNode, frame: TimelineFrame): void {
  if (frame.streamBlock !== null && clip.playing) clip.player.sound?.continueStream(clip);
}

/** Loads a frame's AS3 code and binds its symbols, the first time that the playhead comes to it. */
export function defineCode(clip: ClipNode, frame: TimelineFrame): void {
  const { player, movie } = clip;
  if (!clip.isRoot || !player.lifecycle.isFirstVisit(frame)) return;
  for (const tag of frame.tags) if (tag.kind === "abc") player.avm2.loadAbc(movie, tag);
  for (const tag of frame.tags) if (tag.kind === "symbolClass") player.avm2.bindSymbols(movie, tag);
  player.avm2.runEagerScripts(movie);
}

/** Runs a tag that does not change the list of children. */
export function runTag(clip: ClipNode, tag: FrameTag): void {
  const { player } = clip;
  switch (tag.kind) {
    case "action":
      if (!clip.movie.isAvm2) player.avm1.queueActions(clip, tag.actions);
      break;
    case "initAction":
      if (!clip.movie.isAvm2 && isInitDue(clip, tag)) player.avm1.initActions(clip, tag);
      break;
    case "startSound":
      player.sound?.startCue(clip, tag);
      break;
    case "startSoundClass":
      player.sound?.startClassCue(clip, tag);
      break;
    case "tabIndex": {
      const child = clip.childAtDepth(tag.depth);
      if (child && isInteractive(child)) child.tabIndex = tag.tabIndex;
      break;
    }
  }
}

/** A sprite has its init actions run once, and not on the way to its definition. */
function isInitDue({ player, movie }: ClipNode, tag: InitActionTag): boolean {
  const sprite = movie.library.get(tag.id);
  if (sprite?.movie !== movie) return player.lifecycle.isFirstVisit(tag);
  if (movie.earlyInits.has(tag) && player.lifecycle.isFirstVisit(tag)) return false;
  return player.lifecycle.isFirstVisit(sprite);
}

export function removeAtDepth(clip: ClipNode, depth: number): void {
  const child = clip.childAtDepth(depth);
  if (child) clip.vacateDepth(child);
}

export function characterOf(clip: ClipNode, tag: PlaceTag): Character | undefined {
  if (tag.characterId !== null) return clip.movie.library.get(tag.characterId);
  return tag.className === null || !clip.movie.isAvm2
    ? undefined
    : clip.player.avm2.characterOfClass(clip.movie, tag.className);
}

function place(clip: ClipNode, tag: PlaceTag, frame: number): void {
  const child = clip.childAtDepth(tag.depth);
  if (child === undefined) {
    if (!tag.move) placeNew(clip, tag, frame);
  } else if (tag.move) {
    update(clip, child, tag, frame);
  } else if (!clip.movie.isAvm2 && clip.movie.version >= FIRST_VERSION_WARNED_OF_DEPTHS) {
    clip.player.host.log.playerWarning(`Failed to place object at depth ${tag.depth}.`);
  }
}

/** Applies a tag to the child that is already at its depth. */
export function update(clip: ClipNode, child: DisplayNode, tag: PlaceTag, frame: number): void {
  const character = characterOf(clip, tag);
  if (character) child.placeFrame = frame;
  if (character && character !== child.character) child.replaceCharacter(character);
  applyPlacement(child, tag);
}

export function placeNew(clip: ClipNode, tag: PlaceTag, frame: number): void {
  const character = characterOf(clip, tag);
  const child = character && clip.player.nodes.createUnder(clip, character);
  if (!child) return;
  child.placeFrame = frame;
  child.clipDepth = tag.clipDepth ?? 0;
  child.metadata = tag.metadata;
  if (tag.name !== null) {
    child.name = tag.name;
    child.hasOwnName = true;
  }
  if (tag.clipActions !== null && isClip(child)) child.clipActions = tag.clipActions;
  applyPlacement(child, tag);
  clip.putAtDepth(child, tag.depth);
  startPlacedNode(child);
}
