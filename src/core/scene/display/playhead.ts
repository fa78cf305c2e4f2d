import type { PlaceTag } from "../../formats/swf/records";
import type { Character } from "../library/character";
import type { FrameTag, TimelineFrame } from "../library/timeline";
import type { ClipNode } from "./clip-node";
import { isClip, isInteractive } from "./kinds";
import type { DisplayNode } from "./node";
import { applyPlacement } from "./placement";

/** Moves a playing clip on by one frame. At the end of what has loaded it waits; at the very end it loops. */
export function advancePlayhead(clip: ClipNode): void {
  const { frames, complete, loops } = clip.timeline;
  if (clip.currentFrame < frames.length) {
    const frame = frames[clip.currentFrame];
    clip.rules.enterNextFrame(clip, frame);
    continueStream(clip, frame);
  } else if (complete) {
    if (loops && (clip !== clip.player.root || clip.player.loops)) loopToStart(clip);
    else clip.playing = false;
  }
}

function loopToStart(clip: ClipNode): void {
  clip.rules.loop(clip);
  if (clip !== clip.player.root) return;
  for (const child of clip.children) {
    const outlastsLoop = isClip(child) && child.playing && child.currentFrame > clip.totalFrames;
    if (outlastsLoop && child.timeline.streamHead !== null) clip.player.sound?.repeatStream(child);
  }
}

export function continueStream(clip: ClipNode, frame: TimelineFrame): void {
  if (frame.streamBlock !== null && clip.playing) clip.player.sound?.continueStream(clip);
}

/** Runs a tag that holds no code and does not change the list of children. */
export function runTag(clip: ClipNode, tag: FrameTag): void {
  const { player } = clip;
  switch (tag.kind) {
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

export function removeAtDepth(clip: ClipNode, depth: number): void {
  const child = clip.childAtDepth(depth);
  if (child) clip.vacateDepth(child);
}

export function characterOf(clip: ClipNode, tag: PlaceTag): Character | undefined {
  if (tag.characterId !== null) return clip.movie.library.get(tag.characterId);
  return tag.className === null ? undefined : clip.rules.characterOfClass(clip, tag.className);
}

/** False when the tag brings a new child, and its depth is taken. */
export function place(clip: ClipNode, tag: PlaceTag, frame: number): boolean {
  const child = clip.childAtDepth(tag.depth);
  if (child === undefined && !tag.move) placeNew(clip, tag, frame);
  else if (child !== undefined && tag.move) update(clip, child, tag, frame);
  return child === undefined || tag.move;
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
  child.rules.startPlaced(child);
}
