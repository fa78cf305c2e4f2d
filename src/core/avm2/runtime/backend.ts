import type { Program } from "../ir/ir";
import type { Code, Method } from "./method";
import { NO_PROPERTIES, type Value } from "./object";
import type { Allocator, Shape } from "./shape";

/** Gives a method's code, bound to the objects that a closure captured. */
export type Executable = (captured: readonly Value[]) => Code;

/** The compiler or the interpreter. The compiler writes even the helpers here as JavaScript. */
export interface Backend {
  executable(program: Program, runsOnce: boolean): Executable;
  allocator(shape: Shape): Allocator;
  /** See `Method.check`. */
  argumentChecker(method: Method): (code: Code) => Code;
}

/** The fields of a new instance, beyond those that its TypeScript class sets. */
export function initialFields({ traits }: Shape): [key: string, value: unknown][] {
  const fields: [string, unknown][] = [];
  if (traits.isDynamic) fields.push(["bag", NO_PROPERTIES], ["enumerated", null]);
  for (const slot of traits.members.slots) {
    // A native slot may instead name a field of the TypeScript class, which then has its first value from there.
    if (slot && /^s\d+$/.test(slot.key)) fields.push([slot.key, slot.initialValue]);
  }
  return fields;
}
