import type { Instruction, TryBlock } from "../code/instruction";
import { RETURNED, type Routine } from "../code/routine";
import { ScriptThrow } from "../runtime/errors";
import { type Frame, Scope, ScopeKind } from "../runtime/frame";
import type { ScriptObject } from "../runtime/object";
import type { Value } from "../runtime/value";

/** Flash Player skips a `with` block that lies deeper than this. */
const MAX_WITH_DEPTH = 13;

/** Runs the body of a With. Gives the offset to go on from, or `RETURNED`. */
export function runWith(frame: Frame, routine: Routine, instruction: Instruction, subject: Value): number {
  const object = frame.vm.toObject(subject);
  if (!object) frame.vm.player.host.log.diagnostic("A 'with' action failed because its object does not exist.");
  if (!object || withDepth(frame.openScope()) >= MAX_WITH_DEPTH) return instruction.nextOffset;
  return runInScope(frame, routine.block(instruction.operand, instruction.nextOffset), object);
}

function withDepth(innermost: Scope): number {
  let depth = 0;
  for (let scope: Scope | null = innermost; scope?.kind === ScopeKind.With; scope = scope.parent) depth++;
  return depth;
}

function runInScope(frame: Frame, block: Routine, object: ScriptObject | null): number {
  if (!object) return frame.vm.tiers.runRoutine(block, frame);
  frame.scope = new Scope(ScopeKind.With, object, frame.openScope(), null);
  try {
    return frame.vm.tiers.runRoutine(block, frame);
  } finally {
    frame.scope = frame.scope.parent ?? frame.scope;
  }
}

/**
 * Runs a Try. Gives the offset to go on from, or `RETURNED`.
 *
 * Only a throw or a return makes the player go to the catch or finally part. Otherwise they are ordinary code: the try
 * part ends with a jump over the catch part, and a `break` that jumps further passes the finally part by.
 */
export function runTry(frame: Frame, routine: Routine, block: TryBlock): number {
  let outcome = attempt(frame, routine.block(block.start, block.catchStart), null);
  if (outcome instanceof ScriptThrow && block.hasCatch) {
    const scope = catchInto(frame, block.catchInto, outcome.value);
    outcome = attempt(frame, routine.block(block.catchStart, block.finallyStart), scope);
  }
  if (typeof outcome === "number" && outcome !== RETURNED) {
    const staysInside = outcome >= block.catchStart && outcome < block.end;
    return staysInside ? frame.vm.tiers.runRoutine(routine.block(outcome, block.end), frame) : outcome;
  }
  if (block.hasFinally) {
    const { result } = frame;
    frame.result = undefined;
    if (frame.vm.tiers.runRoutine(routine.block(block.finallyStart, block.end), frame) === RETURNED) return RETURNED;
    frame.result = result;
  }
  if (outcome instanceof ScriptThrow) throw outcome;
  return RETURNED;
}

/** Stores what was thrown. A variable gets an object of its own, which is in scope for the catch part only. */
function catchInto(frame: Frame, place: string | number, thrown: Value): ScriptObject | null {
  if (typeof place === "number") {
    frame.setRegister(place, thrown);
    return null;
  }
  const scope = frame.vm.newBareObject();
  scope.set(place, thrown);
  return scope;
}

function attempt(frame: Frame, part: Routine, scope: ScriptObject | null): number | ScriptThrow {
  const { vm, stack } = frame;
  const { callDepth, version } = vm;
  const height = stack.length;
  try {
    return runInScope(frame, part, scope);
  } catch (error) {
    if (!(error instanceof ScriptThrow)) throw error;
    vm.frame = frame;
    vm.callDepth = callDepth;
    vm.setVersion(version);
    stack.length = Math.min(stack.length, height);
    return error;
  }
}
