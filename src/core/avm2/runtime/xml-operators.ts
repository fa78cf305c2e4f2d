import { toText } from "./coerce";
import { ErrorCode } from "./error-code";
import { isObject, type Value } from "./object";
import type { Vm } from "./vm";

const ESCAPES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "\n": "&#xA;",
  "\r": "&#xD;",
  "\t": "&#x9;",
  "\0": "&#x0;",
};

export function checkFilter(vm: Vm, value: Value): Value {
  if (isObject(value) && value.isXml) return value;
  throw vm.typeError(ErrorCode.FilterUnsupported, vm.traitsOf(value).dottedName);
}

export function escapeElement(value: Value): string {
  if (isObject(value) && value.isXml) return value.toXmlString();
  return toText(value).replace(/[&<>\0]/g, (character) => ESCAPES[character]);
}

export function escapeAttribute(value: Value): string {
  return toText(value).replace(/[&<"\n\r\t\0]/g, (character) => ESCAPES[character]);
}
