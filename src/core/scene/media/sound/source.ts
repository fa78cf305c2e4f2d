import { MIX_RATE } from "../../../host/audio";

export const FRAMES_PER_MS = MIX_RATE / 1000;

/** Stereo sound at `MIX_RATE` that can be read at any position. */
export interface SampleSource {
  /** How many frames there are so far. */
  readonly available: number;
  /** Whether no more will come. */
  readonly isComplete: boolean;
  /** Starts what a read of these frames waits for, and says whether it can be made now. */
  prepare(position: number, count: number): boolean;
  /** Fills both arrays. What is not there is silence. */
  read(position: number, left: Float32Array, right: Float32Array): void;
}
