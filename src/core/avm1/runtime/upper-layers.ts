import type { DisplayNode } from "../../scene/display/node";
import type { TextFieldNode } from "../../scene/text/field/text-field-node";
import type { CompiledCode, Routine } from "../code/routine";
import type { FunctionCode } from "../execute/function-code";
import type { Declaration } from "./declare";
import type { Frame } from "./frame";
import type { ScriptObject } from "./object";
import type { Avm1 } from "./vm";

// The compiler and the built-ins are built on the runtime, which reaches back up to them only through these.

/** Chooses between the interpreter and the compiler. */
export interface Tiers {
  /** Runs a routine from its start, compiled if it is hot. Gives the offset where control left it, or `RETURNED`. */
  runRoutine(routine: Routine, frame: Frame): number;
  /** Runs a function that has no compiled form for this frame yet. */
  runFunction(code: FunctionCode, frame: Frame): void;
  /** Compiled code that takes over a hot loop from the interpreter, at its head. `turns` counts those of this run. */
  compiledLoop(routine: Routine, frame: Frame, offset: number, turns: number): CompiledCode | null;
  keepInterpreted(routine: Routine): void;
}

export interface BuiltIns {
  readonly declarations: readonly Declaration[];
  /** Adds the members that a prototype gets only once there is a node of its kind. */
  completePrototype(vm: Avm1, node: DisplayNode, object: ScriptObject): void;
  /** Ties a new field's node to its script object. */
  attachTextField(vm: Avm1, field: TextFieldNode, object: ScriptObject): void;
}
