import type { ScriptObject } from "./object";
import { type Arguments, isNullish, isObject, type Value } from "./value";
import type { Avm1 } from "./vm";

/** What the debug player logs when a primitive stands where only an object will do. */
const NOT_AN_OBJECT = "Parameters of primitive types are no longer coerced into the required type - Object.";

/** What the object itself has in an ordinary variable. */
function plainValue({ shape, slots }: ScriptObject, name: string): Value {
  const property = shape.find(name);
  return property?.flags === 0 && !property.accessor && !property.lazy && property.name !== "__proto__"
    ? slots[property.slot]
    : undefined;
}

export function getMember(vm: Avm1, target: Value, key: Value): Value {
  if (isObject(target)) {
    if (typeof key === "string") return plainValue(target, key) ?? target.get(key);
    return (typeof key === "number" ? target.items[key] : undefined) ?? target.get(vm.toText(key));
  }
  const name = vm.toText(key);
  if (typeof target === "string" && name === "length" && vm.realm.plainStringPrototype()) return target.length;
  return vm.toObject(target)?.get(name);
}

export function setMember(vm: Avm1, target: Value, key: Value, value: Value): void {
  if (isObject(target) && typeof key === "number" && key === (key | 0)) {
    target.setIndex(key, value);
  } else {
    const name = vm.toText(key);
    vm.toObject(target)?.set(name, value);
  }
}

/** Calls a method that a lookup has just found. */
export function callFound(vm: Avm1, method: Value, target: ScriptObject, args: Arguments): Value {
  return isObject(method) ? method.call(target, args, vm.foundDepth || 1) : undefined;
}

/** With no name, the target itself is called. */
export function callMethodOn(vm: Avm1, target: Value, key: Value, args: Arguments): Value {
  if (isNullish(target)) return undefined;
  const object = vm.toObject(target);
  const name = key === undefined ? "" : vm.toText(key);
  return name === "" ? object?.call(undefined, args) : object?.callMethod(name, args);
}

export function construct(callee: Value, args: Arguments): Value {
  const live = isObject(callee) ? callee : null;
  return live?.isFunction() ? live.construct(args) : undefined;
}

/** Does `new` on a variable's value. SWF 4 has no classes, and the debug player says so. */
export function constructVariable(vm: Avm1, name: string, callee: Value, args: Arguments): Value {
  if (callee === undefined && vm.version < 5) vm.player.host.log.playerWarning(`${name} is not a function`);
  return construct(callee, args);
}

export function constructMember(vm: Avm1, target: Value, key: Value, args: Arguments): Value {
  if (isNullish(target)) return undefined;
  const object = vm.toObject(target);
  const name = key === undefined ? "" : vm.toText(key);
  return construct(name === "" ? object : object?.get(name), args);
}

/** The value if it is an object. A primitive is not wrapped. */
export function demandObject(vm: Avm1, value: Value): ScriptObject | null {
  if (!isObject(value) && !isNullish(value)) vm.trace(NOT_AN_OBJECT);
  return isObject(value) ? value : null;
}
