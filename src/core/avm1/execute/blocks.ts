import type { Instruction, TryBlock } from "../code/instruction";
import { RETURNED, type Routine } from "../code/routine";
import { ScriptThrow } from "../runtime/errors";
import type { Value } from "../runtime/value";
import { type Frame, Scope, ScopeKind } from "./frame";
import { runRoutine } from "./tiers";
import { defineLocal } from "./variables";

/** Runs the body of a With. Gives the offset to go on from, or `RETURNED`. */
export function runWith(frame: Frame, routine: Routine, instruction: Instruction, subject: Value): number {
  const object = frame.vm.toObject(subject);
  if (!object) {
    frame.vm.player.host.log.diagnostic("A 'with' action failed because its object does not exist.");
    return instruction.nextOffset;
  }
  frame.scope = new Scope(ScopeKind.With, object, frame.openScope(), null);
  try {
    return runRoutine(routine.block(instruction.operand, instruction.nextOffset), frame);
  } finally {
    frame.scope = frame.scope.parent ?? frame.scope;
  }
}

/** Runs a Try with its catch and finally parts. Gives the offset to go on from, or `RETURNED`. */
export function runTry(frame: Frame, routine: Routine, block: TryBlock): number {
  let outcome = attempt(frame, routine.block(block.start, block.catchStart));
  if (outcome instanceof ScriptThrow && block.hasCatch) {
    if (typeof block.catchInto === "number") frame.setRegister(block.catchInto, outcome.value);
    else defineLocal(frame, block.catchInto, outcome.value);
    outcome = attempt(frame, routine.block(block.catchStart, block.finallyStart));
  }
  if (block.hasFinally) {
    const { result } = frame;
    frame.result = undefined;
    const exit = runRoutine(routine.block(block.finallyStart, block.end), frame);
    if (exit !== block.end) return exit;
    frame.result = result;
  }
  if (outcome instanceof ScriptThrow) throw outcome;
  const staysInside = outcome !== RETURNED && outcome >= block.start && outcome <= block.end;
  return staysInside ? block.end : outcome;
}

function attempt(frame: Frame, part: Routine): number | ScriptThrow {
  const { vm } = frame;
  const { callDepth, version } = vm;
  const stack = frame.openStack();
  const height = stack.length;
  try {
    return runRoutine(part, frame);
  } catch (error) {
    if (!(error instanceof ScriptThrow)) throw error;
    vm.frame = frame;
    vm.callDepth = callDepth;
    vm.setVersion(version);
    stack.length = Math.min(stack.length, height);
    return error;
  }
}
