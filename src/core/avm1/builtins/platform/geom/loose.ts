import { type Avm1, isObject, type ScriptObject, type Value } from "../../../runtime";
import { add, less } from "../../../runtime/operators";

// Flash Player's Point, Rectangle and Matrix are themselves ActionScript, so they take any value as its operators do.

export function member(vm: Avm1, owner: Value, name: string): Value {
  return (isObject(owner) ? owner : vm.toObject(owner))?.get(name);
}

export function numberIn(vm: Avm1, owner: Value, name: string): number {
  return vm.toNumber(member(vm, owner, name));
}

export function subtract(vm: Avm1, left: Value, right: Value): number {
  return vm.toNumber(left) - vm.toNumber(right);
}

export function atLeast(vm: Avm1, left: Value, right: Value): boolean {
  return !less(vm, left, right);
}

export function assign(target: ScriptObject, values: Record<string, Value>): void {
  for (const [name, value] of Object.entries(values)) target.set(name, value);
}

/** `(a=1, b=2)`, from pairs of a label and a member's name. */
export function describe(vm: Avm1, self: ScriptObject, members: Record<string, string>): string {
  const parts = Object.entries(members).map(([label, name]) => vm.toText(add(vm, `${label}=`, self.get(name))));
  return `(${parts.join(", ")})`;
}

export function newPoint(vm: Avm1, x: Value, y: Value): Value {
  return vm.construct("flash.geom.Point", [x, y]);
}

export function newRectangle(vm: Avm1, ...sides: Value[]): Value {
  return vm.construct("flash.geom.Rectangle", sides);
}
