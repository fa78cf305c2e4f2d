import type { CompiledCode, Routine } from "../code/routine";
import type { FunctionCode } from "../execute/function-code";
import { interpret } from "../execute/interpreter";
import type { Frame } from "../runtime/frame";
import type { Tiers } from "../runtime/upper-layers";
import { compile } from "./compile";

/** An entry warms a routine as much as this many turns of a loop. */
const ENTRY_HEAT = 2;
/** A run that has looped this often is likely to go on, so its further turns count for more. */
const LONG_RUN = 200;
const LONG_RUN_HEAT = 6;
/** Code that keeps entering with other constant pools or at other loops is left to the interpreter. */
const MAX_COMPILATIONS = 12;

function compileIfHot(routine: Routine, frame: Frame, offset: number, code?: FunctionCode): CompiledCode | null {
  if (routine.heat < frame.vm.compileThreshold || routine.compilations >= MAX_COMPILATIONS) return null;
  routine.compilations++;
  const compiled = compile(frame, routine, offset, code);
  if (!compiled) keepInterpreted(routine);
  return compiled;
}

function keepInterpreted(routine: Routine): void {
  routine.compilations = MAX_COMPILATIONS;
}

function compiledAt(routine: Routine, frame: Frame, offset: number): CompiledCode | null {
  if (routine.heat < frame.vm.compileThreshold) return null;
  const known = routine.compiled.get(offset);
  if (known?.pool === frame.pool) return known;
  const compiled = compileIfHot(routine, frame, offset);
  if (compiled) routine.compiled.set(offset, compiled);
  return compiled;
}

function runRoutine(routine: Routine, frame: Frame): number {
  routine.heat += ENTRY_HEAT;
  const compiled = compiledAt(routine, frame, routine.start);
  return compiled ? compiled.run(frame) : interpret(routine, frame, routine.start);
}

function runFunction(code: FunctionCode, frame: Frame): void {
  const { routine } = code;
  routine.heat += ENTRY_HEAT;
  const compiled = compileIfHot(routine, frame, routine.start, code);
  if (compiled) {
    code.compiled = compiled;
    compiled.run(frame);
  } else {
    code.fillRegisters(frame);
    interpret(routine, frame, routine.start);
  }
}

function compiledLoop(routine: Routine, frame: Frame, offset: number, turns: number): CompiledCode | null {
  routine.heat += turns > LONG_RUN ? LONG_RUN_HEAT : 1;
  return compiledAt(routine, frame, offset);
}

export const TIERS: Tiers = { runRoutine, runFunction, compiledLoop, keepInterpreted };
