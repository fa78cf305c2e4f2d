// What the VM's conversions do with a value that is not yet of the wanted type.
import { formatNumber, parseNumber } from "./number-text";
import type { ScriptObject } from "./object";
import { StageObject } from "./stage-object";
import { type Arguments, Boxed, isObject, NO_ARGUMENTS, type Value } from "./value";
import type { Avm1 } from "./vm";

export function otherToNumber(vm: Avm1, value: Exclude<Value, number>): number {
  const primitive = vm.toPrimitive(value);
  if (typeof primitive === "number") return primitive;
  if (typeof primitive === "string") return parseNumber(primitive, vm.version);
  if (typeof primitive === "boolean") return primitive ? 1 : 0;
  return vm.version < (isObject(primitive) ? 5 : 7) ? 0 : Number.NaN;
}

export function otherToText(vm: Avm1, value: Exclude<Value, string>): string {
  if (typeof value === "number") return formatNumber(value);
  if (isObject(value)) return objectToText(value);
  if (value === undefined && vm.version < 7) return "";
  return String(typeof value === "boolean" && vm.version < 5 ? Number(value) : value);
}

function objectToText(object: ScriptObject): string {
  if (object instanceof StageObject) return object.live()?.path() ?? "";
  if (object.native instanceof Boxed && typeof object.native.value === "string") return object.native.value;
  const text = callConversion(object, "toString");
  if (typeof text === "string") return text;
  return object.isFunction() ? "[type Function]" : "[type Object]";
}

/** Conversions never ask `__resolve` for their method. */
export function callConversion(object: ScriptObject, name: string): Value {
  const method = object.getPresent(name);
  if (!isObject(method)) return undefined;
  const { vm } = object;
  const { playerFrame } = vm;
  // The player makes this call, so a SWF 5 script does not pass on its version (avm1/swf5_to_6_cross_call).
  vm.playerFrame = vm.frame;
  try {
    return method.call(object, NO_ARGUMENTS, vm.foundDepth || 1);
  } finally {
    vm.playerFrame = playerFrame;
  }
}

export function box(vm: Avm1, value: string | number | boolean): ScriptObject | null {
  const className = typeof value === "string" ? "String" : typeof value === "number" ? "Number" : "Boolean";
  const boxed = constructGlobal(vm, className, [value]);
  return isObject(boxed) ? boxed : null;
}

export function constructGlobal(vm: Avm1, className: string, args: Arguments): Value {
  let found: Value = vm.realm.global;
  for (const name of className.split(".")) {
    found = isObject(found) ? readWhateverVersion(found, name) : undefined;
  }
  return isObject(found) && found.isFunction() ? found.construct(args) : undefined;
}

function readWhateverVersion(object: ScriptObject, name: string): Value {
  const property = object.shape.find(name);
  return property ? object.read(property, object) : object.getPresent(name);
}
