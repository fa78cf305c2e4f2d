import { errorMessage } from "../builtins/error-messages";
import { ErrorCode } from "./error-code";
import type { Vm } from "./vm";

/** Turns of loops, and calls that might recurse widely, between two looks at the clock. */
const STEPS_PER_CHECK = 4096;

/** Ends a script that has outlasted its grace. No `catch` of a script gets it. */
export class ScriptTerminated extends Error {}

/** Keeps scripts to the player's time limit. Code counts `steps` down, and calls `check` when it goes below zero. */
export class Watchdog {
  steps = STEPS_PER_CHECK;

  constructor(private readonly vm: Vm) {}

  check(): void {
    const { vm } = this;
    this.steps = STEPS_PER_CHECK;
    const verdict = vm.player.scriptLimit.check();
    if (verdict === "continue") return;
    const className = vm.natives.has("ScriptTimeoutError") ? "ScriptTimeoutError" : "Error";
    if (verdict === "expired") throw vm.error(className, ErrorCode.ScriptTimeout);
    this.steps = 0;
    throw new ScriptTerminated(errorMessage(ErrorCode.ScriptTerminated));
  }
}
