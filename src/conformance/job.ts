import type { PlayerOptions } from "../core/player/options";
import type { CaseLocation } from "./find-cases";

/** What the runner sends to a worker. */
export interface Job extends CaseLocation {
  readonly images: boolean;
  readonly compile: PlayerOptions["compile"];
  /** Whether to send back the whole trace and the diagnostics. */
  readonly showOutput: boolean;
  /** Where to write the pictures, if anywhere. */
  readonly pictureFolder: string | null;
}

/** Null means not compared. */
export interface Verdict {
  trace: boolean;
  image: boolean | null;
}

export interface Outcome extends Verdict {
  /** Why the case failed, a line each. */
  problems: string[];
  output: string;
}

export function passed(verdict: Verdict): boolean {
  return verdict.trace && verdict.image !== false;
}
