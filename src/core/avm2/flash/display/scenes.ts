import type { ClipNode } from "../../../scene/display/clip-node";
import type { FrameName } from "../../../scene/library/timeline";

export interface Scene {
  readonly name: string;
  /** The frame of the whole timeline that is the scene's first. */
  readonly start: number;
  readonly length: number;
}

/** A timeline without a scene table is one scene with no name. */
export function scenesOf(clip: ClipNode): Scene[] {
  const { scenes } = clip.timeline;
  if (scenes.length === 0) return [{ name: "", start: 1, length: clip.totalFrames }];
  return scenes.map(({ name, frame }, index) => {
    const end = scenes[index + 1]?.frame ?? clip.totalFrames + 1;
    return { name, start: frame, length: end - frame };
  });
}

export function currentSceneIndex(clip: ClipNode): number {
  const { scenes } = clip.timeline;
  let index = 0;
  while (index + 1 < scenes.length && scenes[index + 1].frame <= clip.currentFrame) index++;
  return index;
}

/** How many frames come before the current scene. */
export function currentSceneOffset(clip: ClipNode): number {
  const { scenes } = clip.timeline;
  return scenes.length === 0 ? 0 : scenes[currentSceneIndex(clip)].frame - 1;
}

function labelsOf(clip: ClipNode): readonly FrameName[] {
  return clip.timeline.sceneLabels ?? clip.timeline.labels;
}

/** With their frames in the whole timeline. */
export function labelsInScene(clip: ClipNode, { start, length }: Scene): FrameName[] {
  return labelsOf(clip).filter(({ frame }) => frame >= start && frame < start + length);
}

/** The label of the current frame, or else the nearest before it. */
export function currentLabel(clip: ClipNode): FrameName | null {
  let found: FrameName | null = null;
  for (const label of labelsOf(clip)) {
    if (label.frame <= clip.currentFrame && label.frame >= (found?.frame ?? 0)) found = label;
  }
  return found;
}
