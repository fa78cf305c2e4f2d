import type { GrowingTexts } from "../../codegen/growing-texts";
import { toNumber, toText } from "./coerce";
import { FunctionObject } from "./function-object";
import { isObject, type Value } from "./object";
import type { Vm } from "./vm";

export function add(left: Value, right: Value, texts: GrowingTexts): Value {
  if (typeof left === "string") return texts.append(left, toText(right));
  return typeof left === "number" && typeof right === "number" ? left + right : addOthers(left, right);
}

export function append(left: string, right: string, texts: GrowingTexts): string {
  return texts.append(left, right);
}

export function charAt(text: string, index: number, texts: GrowingTexts): string {
  return texts.charAt(text, index);
}

export function charCodeAt(text: string, index: number, texts: GrowingTexts): number {
  return texts.charCodeAt(text, index);
}

export function checkPresent(value: Value, vm: Vm): Value {
  return vm.nonNull(value);
}

function addOthers(left: Value, right: Value): Value {
  if (typeof right === "string") return toText(left) + toText(right);
  if (isObject(left) && isObject(right) && left.isXml && right.isXml) return left.plus(right);
  const first = isObject(left) ? left.toPrimitive("none") : left;
  const second = isObject(right) ? right.toPrimitive("none") : right;
  if (typeof first === "string" || typeof second === "string") return toText(first) + toText(second);
  return toNumber(first) + toNumber(second);
}

export function looseEquals(left: Value, right: Value): boolean {
  if (typeof left === typeof right && typeof left !== "object") return left === right;
  const decided =
    (isObject(left) ? left.looseEquals(right) : undefined) ?? (isObject(right) ? right.looseEquals(left) : undefined);
  if (decided !== undefined) return decided;
  if (left === null || left === undefined) return right === null || right === undefined;
  if (right === null || right === undefined) return false;
  if (typeof left === "object")
    return typeof right === "object" ? left === right : looseEquals(left.toPrimitive("none"), right);
  if (typeof right === "object") return looseEquals(left, right.toPrimitive("none"));
  return toNumber(left) === toNumber(right);
}

export function strictEquals(left: Value, right: Value): boolean {
  return left === right || (isObject(left) && isObject(right) && left.isSameAs(right));
}

/** Negative, zero or positive as `left` is less, equal or greater; NaN if they have no order. */
export function compare(left: Value, right: Value): number {
  let first = isObject(left) ? left.toPrimitive("number") : left;
  let second = isObject(right) ? right.toPrimitive("number") : right;
  if (typeof first !== "string" || typeof second !== "string") {
    first = toNumber(first);
    second = toNumber(second);
  }
  if (first === second) return 0;
  if (first < second) return -1;
  return first > second ? 1 : Number.NaN;
}

export function typeOf(value: Value): string {
  if (!isObject(value)) return typeof value;
  if (value instanceof FunctionObject) return "function";
  return value.isXml ? "xml" : "object";
}
