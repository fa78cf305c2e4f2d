import type { PageValue } from "../../../host/page";
import { type Avm1, Boxed, isObject, type ScriptObject, type Value } from "../../runtime";
import { DateValue } from "../../runtime/operators";

/** Values from either side may nest this deep. Anything deeper, or within itself, arrives as null. */
const MAX_DEPTH = 256;

export function toPage(value: Value, enclosing: readonly ScriptObject[] = []): PageValue {
  if (!isObject(value)) return value;
  if (value.isFunction() || enclosing.includes(value) || enclosing.length > MAX_DEPTH) return null;
  if (value.native instanceof Boxed) return value.native.value;
  if (value.native instanceof DateValue) return new Date(value.native.time);
  const path = [...enclosing, value];
  if (value.isArray()) return value.toArray().map((item) => toPage(item, path));
  return new Map(value.keys().map((name) => [name, toPage(value.get(name), path)]));
}

export function fromPage(vm: Avm1, value: PageValue, depth = 0): Value {
  if (typeof value !== "object" || value === null) return value;
  if (depth > MAX_DEPTH) return null;
  if (value instanceof Date) return vm.construct("Date", [value.getTime()]);
  if (Array.isArray(value)) return vm.newArray(value.map((item) => fromPage(vm, item, depth + 1)));
  const object = vm.newObject();
  for (const [name, member] of value) object.set(name, fromPage(vm, member, depth + 1));
  return object;
}
