import type { ScriptObject } from "./object";

/** Primitives are JavaScript's own. Everything else, clips and functions included, is a `ScriptObject`. */
export type Value = undefined | null | boolean | number | string | ScriptObject;

export type Arguments = readonly Value[];

export const NO_ARGUMENTS: Arguments = [];

export function isObject(value: Value): value is ScriptObject {
  return typeof value === "object" && value !== null;
}

export function isNullish(value: Value): value is null | undefined {
  return value === undefined || value === null;
}

/** The native state of a Boolean, Number or String object. */
export class Boxed {
  constructor(readonly value: boolean | number | string) {}
}

/** The native state of an object that needs none. It keeps another built-in constructor from taking the object over. */
export const BARE_NATIVE = {};
