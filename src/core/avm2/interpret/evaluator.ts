import type { Value } from "../runtime/object";

export type Registers = Value[];

/** An expression, ready to run. Some give things that aren't script values, for helpers to take. */
export type Evaluator = (registers: Registers) => Value;

/** Throws error 1009. The engine's own error could not be told from a fault of ours. */
export type NullFailure = () => never;
