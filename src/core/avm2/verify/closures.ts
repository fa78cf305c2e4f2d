import type { AbcMethod } from "../link/abc-method";
import type { Executable } from "../runtime/backend";
import type { FunctionObject } from "../runtime/function-object";
import type { Value } from "../runtime/object";
import type { OuterScope } from "./setting";

/** Gives what a `newfunction` instruction calls, with the scope objects that aren't known beforehand and a spare place. */
export function closureMaker(method: AbcMethod, outer: readonly OuterScope[]): (captured: Value[]) => FunctionObject {
  const { vm, unit } = method;
  const Allocator = vm.natives.named("Function").shape.allocator;
  let executable: Executable | null = null;
  const home = outer[0]?.value ?? null;
  const link = (closure: FunctionObject) => {
    executable ??= method.asClosure(outer);
    return executable(closure.captured);
  };
  return (captured) => {
    const closure = new Allocator() as FunctionObject;
    // The function itself comes last, for `arguments.callee`.
    captured[captured.length - 1] = closure;
    closure.method = method;
    closure.home = home;
    closure.captured = captured;
    closure.link = link;
    if (unit.setsDefaultNamespace) unit.closureNamespaces.set(closure, vm.defaultXmlNamespace);
    return closure;
  };
}
