import type { Value } from "./object";

/** The objects that a function or class captured, outermost first. */
export type Scope = readonly Value[];

export const NO_SCOPE: Scope = [];
