import { NoRoom, TimeIsUp } from "../../allowance";
import { reportInternalError } from "../../host/log";
import { MEMORY_FULL, STACK_FULL } from "../../player/script-limit";
import { ErrorCode } from "./error-code";
import type { ErrorObject } from "./error-object";
import { mayComeFromCompiledCode } from "./frames";
import type { Vm } from "./vm";
import { timeoutError } from "./watchdog";

// The messages of V8 and of SpiderMonkey.
const OUTSIDE_VIEW = /bounds of the DataView|out-of-range index/;
const NULL_REFERENCE = /\bnull\b/;

/**
 * Compiled code leaves null references and the bounds of domain memory for the engine to check. The same errors from
 * anywhere else are our own faults: those are reported, and the script gets the nearest error so that it can go on.
 */
export function translateEngineError(vm: Vm, thrown: object): ErrorObject {
  if (!(thrown instanceof Error)) throw thrown;
  const error = exhaustionError(vm, thrown) ?? checkError(vm, thrown);
  error.origin = vm.frames.capture(thrown);
  return error;
}

function exhaustionError(vm: Vm, thrown: Error): ErrorObject | null {
  const { message } = thrown;
  if (thrown instanceof TimeIsUp) return timeoutError(vm);
  if (STACK_FULL.test(message)) return vm.error("Error", ErrorCode.StackOverflow);
  return thrown instanceof NoRoom || MEMORY_FULL.test(message) ? vm.error("Error", ErrorCode.OutOfMemory) : null;
}

function checkError(vm: Vm, thrown: Error): ErrorObject {
  const isType = thrown instanceof TypeError;
  if (!isType && !(thrown instanceof RangeError)) throw thrown;
  const isCheck = (isType ? NULL_REFERENCE : OUTSIDE_VIEW).test(thrown.message);
  if (!isCheck || !mayComeFromCompiledCode(thrown)) reportInternalError(vm.player.host.log, thrown);
  if (isType) return vm.nullError(null);
  return isCheck ? vm.rangeError(ErrorCode.InvalidRange) : vm.error("Error", ErrorCode.OutOfMemory);
}
