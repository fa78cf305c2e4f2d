import { ArrayObject } from "./array-object";
import { toText } from "./coerce";
import { FunctionObject } from "./function-object";
import { NamespaceObject } from "./name-objects";
import { AS3, Multiname } from "./names";
import { isObject, type Value } from "./object";

/** Flash Player shows where the object is in memory. */
const ADDRESS = "@00000000000";

/** A value as error 1034 shows it. Runs no script. */
export function describeValue(value: Value): string {
  if (typeof value === "string") return `"${value}"`;
  if (!isObject(value)) return toText(value);
  if (value instanceof NamespaceObject) return value.uri;
  if (value instanceof ArrayObject) return `[]${ADDRESS}`;
  if (value instanceof FunctionObject) {
    return value.boundTo === undefined
      ? "Function"
      : `MC{${describeValue(value.boundTo)} ${value.method?.name}()}${ADDRESS}`;
  }
  const { traits, vm } = value;
  if (traits === vm.natives.named("Date").traits)
    return `<${vm.callProperty(value, Multiname.qualified(AS3, "toString"))}>${ADDRESS}`;
  return traits.instances ? traits.shownName : traits.shownName + ADDRESS;
}
