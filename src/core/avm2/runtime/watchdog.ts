import { neverInlined } from "./engine-hints";
import { ErrorCode } from "./error-code";
import { errorMessage } from "./messages";
import type { Vm } from "./vm";

/** Turns of loops, and calls that might recurse widely, between two looks at the clock. */
export const STEPS_PER_CHECK = 4096;

/** Ends a script that has outlasted its grace. No `catch` of a script gets it. */
export class ScriptTerminated extends Error {}

/** Keeps scripts to the player's time limit. */
export class Watchdog {
  /** Looks at the clock. */
  readonly check = neverInlined(() => this.enforceLimit());
  /** The first looks come sooner, or the engine would optimize loops that have never made one, and then start over. */
  private interval = 1;
  private steps = 0;

  constructor(private readonly vm: Vm) {}

  step(): undefined {
    if (--this.steps < 0) this.check();
  }

  private enforceLimit(): void {
    const { vm } = this;
    this.interval = Math.min(2 * this.interval, STEPS_PER_CHECK);
    this.steps = this.interval;
    const verdict = vm.player.scriptLimit.check();
    if (verdict === "continue") return;
    const className = vm.natives.has("ScriptTimeoutError") ? "ScriptTimeoutError" : "Error";
    if (verdict === "expired") throw vm.error(className, ErrorCode.ScriptTimeout);
    this.steps = 0;
    throw new ScriptTerminated(errorMessage(ErrorCode.ScriptTerminated));
  }
}
