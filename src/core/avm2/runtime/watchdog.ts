import { neverInlined } from "./engine-hints";
import { ErrorCode } from "./error-code";
import { errorMessage } from "./messages";
import type { Vm } from "./vm";

/** Turns of loops, and calls that might recurse widely, between two looks at the clock. */
export const STEPS_PER_CHECK = 4096;
const REHEARSALS = 16;

/** Ends a script that has outlasted its grace. No `catch` of a script gets it. */
export class ScriptTerminated extends Error {}

/** Keeps scripts to the player's time limit. */
export class Watchdog {
  /** Looks at the clock. */
  readonly check = neverInlined(() => this.enforceLimit());
  /** Steps between two looks. */
  readonly stride = STEPS_PER_CHECK;
  private steps = 0;
  /** Steps run out early at first, with no look. The engine would drop optimized code that got there for the first time. */
  private rehearsalsLeft = REHEARSALS;
  private readonly runOut = neverInlined(() => (this.rehearsalsLeft-- > 0 ? this.rehearse() : this.enforceLimit()));

  constructor(private readonly vm: Vm) {}

  step(): undefined {
    if (--this.steps < 0) this.runOut();
  }

  private rehearse(): void {
    this.steps = STEPS_PER_CHECK / REHEARSALS;
  }

  private enforceLimit(): void {
    const { vm } = this;
    this.rehearsalsLeft = 0;
    this.steps = this.stride;
    const verdict = vm.player.scriptLimit.check();
    if (verdict === "continue") return;
    const className = vm.natives.has("ScriptTimeoutError") ? "ScriptTimeoutError" : "Error";
    if (verdict === "expired") throw vm.error(className, ErrorCode.ScriptTimeout);
    this.steps = 0;
    throw new ScriptTerminated(errorMessage(ErrorCode.ScriptTerminated));
  }
}
