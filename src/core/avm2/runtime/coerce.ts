import { numberToString } from "./number/format";
import { stringToNumber } from "./number/parse";
import type { Value } from "./object";

export function toNumber(value: Value): number {
  return typeof value === "number" ? value : otherToNumber(value);
}

function otherToNumber(value: Exclude<Value, number>): number {
  if (typeof value === "string") return stringToNumber(value);
  if (typeof value === "object") return value === null ? 0 : toNumber(value.toPrimitive("number"));
  return Number(value);
}

export function toInt(value: Value): number {
  return (typeof value === "number" ? value : otherToNumber(value)) | 0;
}

export function toUint(value: Value): number {
  return (typeof value === "number" ? value : otherToNumber(value)) >>> 0;
}

export function toBoolean(value: Value): boolean {
  return !!value;
}

/** `String(value)`: null gives "null". */
export function toText(value: Value): string {
  if (typeof value === "string") return value;
  if (typeof value === "number") return (value | 0) === value ? `${value}` : numberToString(value);
  if (typeof value === "object" && value !== null) return toText(value.toPrimitive("string"));
  return String(value);
}

/** Assignment to a `String`: null and undefined give null. */
export function toNullableText(value: Value): string | null {
  if (typeof value === "string") return value;
  return value === null || value === undefined ? null : toText(value);
}
