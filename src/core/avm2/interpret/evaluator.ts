import type { Value } from "../runtime/object";

export type Registers = Value[];

/** An expression, ready to run. Some give things that aren't script values, for helpers to take. */
export type Evaluator = (registers: Registers) => Value;
