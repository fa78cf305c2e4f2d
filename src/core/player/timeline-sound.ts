import type { SoundCue, StartSoundClassTag } from "../formats/swf/records";
import type { ClipNode } from "../scene/display/clip-node";
import type { DisplayNode } from "../scene/display/node";

/** What timelines and buttons ask of the sound system. */
export interface TimelineSound {
  /** The cue's sound is in the library of the owner's movie. */
  startCue(owner: DisplayNode, cue: SoundCue): void;
  startClassCue(owner: ClipNode, cue: StartSoundClassTag): void;
  /** A playing clip has entered a frame with a stream block. Starts its stream at that frame, unless it is running. */
  continueStream(clip: ClipNode): void;
  /** The clip has stopped, jumped or left. */
  stopStream(clip: ClipNode): void;
  /** The main timeline has looped, and this clip plays on in it. */
  repeatStream(clip: ClipNode): void;
  /** The `stopAllSounds` action. */
  stopAll(): void;
  /** How many milliseconds the timelines are behind their stream sound (ahead: negative), so that frames can follow it. */
  streamLead(elapsed: number): number;
}
