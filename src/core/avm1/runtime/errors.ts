import { MEMORY_FULL, STACK_FULL } from "../../player/script-limit";
import type { Value } from "./value";

/** Carries what a script threw. Not an `Error`: a JavaScript stack trace would only cost time. */
export class ScriptThrow {
  constructor(readonly value: Value) {}
}

/** A limit was passed. No script can catch this, and Flash Player runs no more scripts afterwards. */
export class ScriptHalt extends Error {}

/** Whether JavaScript's own stack or memory ran out, as natives that call each other can bring about. */
export function isExhaustion(error: unknown): error is Error {
  return error instanceof Error && (STACK_FULL.test(error.message) || MEMORY_FULL.test(error.message));
}
