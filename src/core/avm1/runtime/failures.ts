import { NoRoom, TimeIsUp } from "../../allowance";
import { isExhaustion, ScriptHalt, ScriptThrow } from "./errors";
import type { Value } from "./value";
import type { Avm1 } from "./vm";

/** Deals with what ended a script early. What is no script's doing is thrown on. */
export function reportFailure(vm: Avm1, error: unknown): void {
  const { host, journal, scriptLimit } = vm.player;
  if (error instanceof ScriptThrow) {
    const text = `Uncaught exception, ${describe(vm, error.value)}`;
    host.log.playerWarning(text);
    journal.scriptFailed(text);
  } else if (error instanceof NoRoom) {
    throw scriptLimit.outOfMemory();
  } else if (error instanceof ScriptHalt || error instanceof TimeIsUp || isExhaustion(error)) {
    vm.isHalted = true;
    host.log.diagnostic(`${error.message} Further execution of actions has been disabled in this movie.`);
  } else {
    throw error;
  }
}

function describe(vm: Avm1, thrown: Value): string {
  try {
    const text = vm.attempt(() => vm.toText(thrown));
    if (typeof text === "string") return text;
  } catch (error) {
    reportFailure(vm, error);
  }
  return "[type Object]";
}
