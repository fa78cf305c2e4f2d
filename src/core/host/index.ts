import type { Clock } from "./clock";
import type { Log } from "./log";

/** Everything that the player needs from outside. */
export interface Host {
  readonly clock: Clock;
  readonly log: Log;
  /** Loads `core/parts/NAME.ts`, which is bundled apart because few movies need it. */
  loadPart<Part>(name: string): Promise<Part>;
}
