import type { Executable } from "../runtime/backend";
import type { FunctionObject } from "../runtime/function-object";
import type { Value } from "../runtime/object";
import type { OuterScope } from "../verify/setting";
import type { AbcMethod } from "./abc-method";

/** Gives what a `newfunction` instruction calls, with the scope objects that aren't known beforehand. */
export function closureMaker(method: AbcMethod, outer: readonly OuterScope[]): (captured: Value[]) => FunctionObject {
  const { vm, unit } = method;
  const Allocator = vm.natives.named("Function").shape.allocator;
  let executable: Executable | null = null;
  return (captured) => {
    const closure = new Allocator() as FunctionObject;
    closure.method = method;
    if (unit.setsDefaultNamespace) unit.closureNamespaces.set(closure, vm.defaultXmlNamespace);
    // The function itself comes last, for `arguments.callee`.
    captured.push(closure);
    if (executable) closure.code = executable(captured);
    else {
      closure.code = function link(...args) {
        executable ??= method.prepare({ shape: null, outer, isFunction: true }, false);
        closure.code = executable(captured);
        return closure.code.apply(this, args);
      };
    }
    return closure;
  };
}
