import type { Value } from "./value";

/** Carries what a script threw. Not an `Error`: a JavaScript stack trace would only cost time. */
export class ScriptThrow {
  constructor(readonly value: Value) {}
}

/** A limit was passed. No script can catch this, and Flash Player runs no more scripts afterwards. */
export class ScriptHalt extends Error {}
