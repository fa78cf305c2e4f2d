import { checkPrototypeDepth, type ScriptObject } from "./object";
import { isNullish, isObject, type Value } from "./value";
import type { Avm1 } from "./vm";

/** The longest string that a script may build. */
const MAX_STRING_LENGTH = 1 << 28;

/** The native state of a Date. The runtime knows it because `+` treats dates as text. */
export class DateValue {
  constructor(public time: number) {}
}

function toAddend(vm: Avm1, value: Value): Value {
  if (!isObject(value)) return value;
  const primitive = vm.toPrimitive(value, vm.version > 5 && value.native instanceof DateValue ? "toString" : "valueOf");
  return isObject(primitive) && !primitive.isOnStage() ? value : primitive;
}

export function add(vm: Avm1, left: Value, right: Value): Value {
  if (typeof left === "string" && !isObject(right)) return concatenate(vm, left, vm.toText(right));
  const second = toAddend(vm, right);
  const first = toAddend(vm, left);
  if (typeof first === "string" || typeof second === "string")
    return concatenate(vm, vm.toText(first), vm.toText(second));
  return vm.toNumber(first) + vm.toNumber(second);
}

export function concatenate(vm: Avm1, first: string, second: string): string {
  if (first.length + second.length > MAX_STRING_LENGTH) vm.checkListLength(first.length + second.length);
  return vm.texts.append(first, second);
}

/** Undefined when either side is not a number. */
export function less(vm: Avm1, left: Value, right: Value): boolean | undefined {
  const first = vm.toPrimitive(left);
  if (isObject(first) && !first.isOnStage()) return false;
  const second = vm.toPrimitive(right);
  if (isObject(second) && !second.isOnStage()) return false;
  // The empty string comes after all others.
  if (typeof first === "string" && typeof second === "string") return first !== "" && (second === "" || first < second);
  const x = vm.toNumber(first);
  const y = vm.toNumber(second);
  return Number.isNaN(x) || Number.isNaN(y) ? undefined : x < y;
}

/** Unlike in JavaScript, NaN equals itself. */
export function strictEquals(left: Value, right: Value): boolean {
  if (left === right) return true;
  if (typeof left === "number") return Number.isNaN(left) && Number.isNaN(right);
  return isObject(left) && isObject(right) && left.isSame(right);
}

export function equals(vm: Avm1, left: Value, right: Value): boolean {
  if (!isObject(left) && !isObject(right)) return primitivesEqual(vm, left, right);
  if (isObject(left) && isObject(right)) {
    // A clip is compared as a primitive is, so the other side is asked for its value.
    if (vm.version > 5 && left.isOnStage() === right.isOnStage()) return strictEquals(left, right);
    const second = vm.toPrimitive(right);
    const first = vm.toPrimitive(left);
    return isObject(first) || isObject(second) ? strictEquals(first, second) : primitivesEqual(vm, first, second);
  }
  const second = vm.toPrimitive(right);
  const first = vm.toPrimitive(left);
  return !isObject(first) && !isObject(second) && primitivesEqual(vm, first, second);
}

function primitivesEqual(vm: Avm1, left: Value, right: Value): boolean {
  if (isNullish(left) || isNullish(right)) return isNullish(left) && isNullish(right);
  if (typeof left === typeof right) return strictEquals(left, right);
  return vm.toNumber(left) === vm.toNumber(right);
}

export function typeOf(value: Value): string {
  if (isObject(value)) return value.typeName();
  return value === null ? "null" : typeof value;
}

export function instanceOf(vm: Avm1, value: Value, type: Value): boolean {
  if (!isObject(value)) return false;
  const prototype = vm.toObject(vm.toObject(type)?.identity().storedValue("prototype"));
  if (prototype?.isOnStage()) return false;
  let depth = 0;
  for (let holder = value.identity().declaredProto(); holder; holder = holder.declaredProto()) {
    if (holder === prototype || (prototype && isImplemented(vm, holder, prototype))) return true;
    checkPrototypeDepth(++depth);
  }
  return false;
}

/** An interface brings along the interfaces that it implements, but not its prototype chain. */
function isImplemented(vm: Avm1, holder: ScriptObject, prototype: ScriptObject): boolean {
  const direct = vm.interfaces.get(holder);
  if (!direct) return false;
  const all = new Set(direct);
  for (const implemented of all) for (const further of vm.interfaces.get(implemented) ?? []) all.add(further);
  return all.has(prototype);
}
