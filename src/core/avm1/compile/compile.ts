import type { CompiledCode, Routine } from "../code/routine";
import type { Frame } from "../execute/frame";
import type { FunctionCode } from "../execute/function-code";

/** Null for code that stays with the interpreter, which is all code for now. */
export function compile(_frame: Frame, _routine: Routine, _offset: number, _code?: FunctionCode): CompiledCode | null {
  return null;
}
