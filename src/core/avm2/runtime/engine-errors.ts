import { ErrorCode } from "./error-code";
import type { ErrorObject } from "./error-object";
import type { Vm } from "./vm";

/** Code leaves null references, the depth of the stack and the bounds of domain memory for the engine to check. */
export function translateEngineError(vm: Vm, thrown: object): ErrorObject {
  if (!(thrown instanceof Error)) throw thrown;
  const error = scriptErrorFor(vm, thrown);
  error.origin = vm.frames.capture(thrown);
  return error;
}

function scriptErrorFor(vm: Vm, thrown: Error): ErrorObject {
  if (/call stack|too much recursion/.test(thrown.message)) return vm.error("Error", ErrorCode.StackOverflow);
  if (/bounds of the DataView|out-of-range index/.test(thrown.message)) return vm.rangeError(ErrorCode.InvalidRange);
  const isTooLarge = thrown instanceof RangeError || /allocation size overflow/.test(thrown.message);
  if (!isTooLarge && !(thrown instanceof TypeError)) throw thrown;
  if (!/\bnull\b/.test(thrown.message)) vm.player.host.log.diagnostic(thrown.stack ?? thrown.message);
  return isTooLarge ? vm.error("Error", ErrorCode.OutOfMemory) : vm.nullError(null);
}
