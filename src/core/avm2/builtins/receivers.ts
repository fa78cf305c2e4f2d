import { ErrorCode, type ErrorObject, type Vm } from "../runtime";

/** The error of a prototype function that was called on a value of another class. */
export function incompatibleReceiver(vm: Vm, className: string, method: string): ErrorObject {
  const error = vm.typeError(ErrorCode.IncompatibleObject, `${className}.prototype.${method}`);
  return error.withFrames(["Error$/throwError", "Function/<anonymous>"], 1);
}
