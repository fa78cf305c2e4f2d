import { ErrorCode } from "./error-code";
import type { ErrorObject } from "./error-object";
import type { Vm } from "./vm";

/** Code leaves null references and the depth of the stack for the engine to check. This gives Flash's error for those. */
export function translateEngineError(vm: Vm, thrown: object): ErrorObject {
  if (!(thrown instanceof Error)) throw thrown;
  const error = scriptErrorFor(vm, thrown);
  error.origin = vm.frames.capture(thrown);
  return error;
}

function scriptErrorFor(vm: Vm, thrown: Error): ErrorObject {
  if (/call stack|too much recursion/.test(thrown.message)) return vm.error("Error", ErrorCode.StackOverflow);
  const isTooLarge = thrown instanceof RangeError || /allocation size overflow/.test(thrown.message);
  if (!isTooLarge && !(thrown instanceof TypeError)) throw thrown;
  if (!/\bnull\b/.test(thrown.message)) vm.player.host.log.diagnostic(thrown.stack ?? thrown.message);
  return isTooLarge ? vm.error("Error", ErrorCode.OutOfMemory) : vm.nullError(null);
}
