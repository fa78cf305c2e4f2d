import { neverInlined, rehearse, unsettle } from "../../codegen/engine-hints";
import { ErrorCode } from "./error-code";
import type { ErrorObject } from "./error-object";
import { errorMessage } from "./messages";
import type { Vm } from "./vm";

/** Turns of loops, and calls that might recurse widely, between two looks at the clock. */
const STEPS_PER_CHECK = 4096;

export function timeoutError(vm: Vm): ErrorObject {
  return vm.error(vm.natives.has("ScriptTimeoutError") ? "ScriptTimeoutError" : "Error", ErrorCode.ScriptTimeout);
}

/** Keeps scripts to the player's limits. */
export class Watchdog {
  /** Looks at the clock. */
  readonly check = neverInlined(() => this.enforceLimit());
  /** Steps between two looks. Fewer while steps are slow. */
  stride = STEPS_PER_CHECK;
  private steps = 0;
  private onCheck: (() => void) | null = null;
  private isRehearsing = true;

  constructor(private readonly vm: Vm) {
    unsettle(this, "stride", 0);
    rehearse(() => {
      this.steps = 0;
      this.step();
      this.turns(0);
    });
    this.isRehearsing = false;
    this.steps = STEPS_PER_CHECK;
  }

  step(): undefined {
    if (--this.steps < 0) this.check();
  }

  /** For a loop that counts its own turns, and has so many `left`. Gives those that it may take before it asks again. */
  turns(left: number): number {
    if (left === 0) this.check();
    return this.stride;
  }

  /** Lets background workers run beside a long script. A replay must call back at the same places, so the stride stays. */
  callAtEachCheck(callback: () => void): void {
    this.onCheck = callback;
    this.steps = this.stride = STEPS_PER_CHECK;
  }

  private enforceLimit(): void {
    if (this.isRehearsing) return;
    const { scriptLimit, host } = this.vm.player;
    this.onCheck?.();
    const verdict = scriptLimit.check();
    this.steps = this.stride = this.onCheck ? STEPS_PER_CHECK : Math.ceil(STEPS_PER_CHECK * scriptLimit.pace) | 0;
    if (verdict === "continue") return;
    if (verdict === "expired") throw timeoutError(this.vm);
    host.log.uncaughtError(`Error: ${errorMessage(ErrorCode.ScriptTerminated)}`);
    throw scriptLimit.outOfTime();
  }
}
