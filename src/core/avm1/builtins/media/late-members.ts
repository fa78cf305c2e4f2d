import { stub } from "../../../stubs";
import type { AccessorOf, Avm1, ScriptObject } from "../../runtime";
import type { StateClass } from "../../runtime/object";

/** Flash Player adds some accessors only once an instance is in use. They give `undefined` on other objects. */
export function addAccessors<State>(
  vm: Avm1,
  target: ScriptObject | null,
  type: StateClass<State>,
  entries: Record<string, AccessorOf<State>>,
  flags = 0,
): void {
  for (const [name, { get, set }] of Object.entries(entries)) {
    const getter = vm.newFunction((caller, self) =>
      self.native instanceof type ? get(caller, self.native, self) : undefined,
    );
    const setter = vm.newFunction((caller, self, [value]) => {
      if (self.native instanceof type) set?.(caller, self.native, value, self);
    });
    target?.defineAccessor(name, getter, setter, flags);
  }
}

export function stubMethod(name: string): (vm: Avm1) => void {
  const report = stub(name);
  return (vm) => report(vm.player);
}

export function prototypeOf(vm: Avm1, className: string): ScriptObject | null {
  return vm.toObject(vm.wrap(className, null).get("__proto__"));
}
