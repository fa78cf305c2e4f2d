import type { Instruction } from "../code/instruction";
import { Op } from "../code/opcodes";
import type { Frame } from "../runtime/frame";
import { demandObject } from "../runtime/members";
import type { ScriptObject } from "../runtime/object";
import { isObject, type Value } from "../runtime/value";
import { TIMELINE_ACTIONS } from "./timeline-actions";
import { deleteVariable, getVariable } from "./variables";

/** An action that works on the frame's stack itself, because its operands vary in number or are rarely hot. */
export type StackOperation = (frame: Frame, instruction: Instruction) => void;

/** Null for a count that makes the action give `undefined` (avm1/init_array_invalid). */
function popCount(frame: Frame): number | null {
  const count = frame.vm.toNumber(frame.pop());
  return count < 0 || count > 0x7fffffff ? null : frame.vm.checkListLength(count | 0);
}

function initArray(frame: Frame): void {
  const count = popCount(frame);
  const items = Array.from({ length: count ?? 0 }, () => frame.pop());
  frame.push(count === null ? undefined : frame.vm.newArray(items));
}

function initObject(frame: Frame): void {
  const count = popCount(frame);
  const object = frame.vm.newObjectLiteral();
  for (let index = 0; index < (count ?? 0); index++) {
    const value = frame.pop();
    object.set(frame.vm.toText(frame.pop()), value);
  }
  frame.push(count === null ? undefined : object);
}

function enumerate(frame: Frame, subject: Value): void {
  frame.push(undefined);
  if (!isObject(subject)) return;
  for (const name of subject.identity().keys().reverse()) frame.push(name);
}

/** The `prototype` that a class has of its own. No getter runs. */
function prototypeOf(type: Value): ScriptObject | null {
  const prototype = isObject(type) ? type.identity().storedValue("prototype") : undefined;
  return isObject(prototype) ? prototype : null;
}

/** A class gets its interfaces only once. */
function implement(frame: Frame): void {
  const { vm, stack } = frame;
  const prototype = prototypeOf(frame.pop());
  const given = frame.pop();
  const count = Math.min(isObject(given) ? 0 : vm.toUint32(given), stack.length);
  const interfaces = stack.splice(stack.length - count).flatMap((type) => prototypeOf(type) ?? []);
  if (prototype && count > 0 && !vm.interfaces.has(prototype)) vm.interfaces.set(prototype, interfaces);
}

/** With only a name on the stack, it deletes a variable, before SWF 7. */
function remove(frame: Frame): void {
  const { vm } = frame;
  const name = vm.toText(frame.pop());
  if (frame.stack.length === 0 && vm.version < 7) {
    frame.push(deleteVariable(frame, name));
    return;
  }
  const target = frame.pop();
  // A string is the path of the object.
  const owner = demandObject(vm, typeof target === "string" ? getVariable(frame, target) : target);
  frame.push(owner?.delete(name) ?? false);
}

export const STACK_OPERATIONS: Readonly<Partial<Record<Op, StackOperation>>> = {
  [Op.Delete]: remove,
  [Op.InitArray]: initArray,
  [Op.InitObject]: initObject,
  [Op.Enumerate]: (frame) => enumerate(frame, getVariable(frame, frame.vm.toText(frame.pop()))),
  [Op.Enumerate2]: (frame) => enumerate(frame, frame.pop()),
  [Op.ImplementsOp]: implement,
  ...TIMELINE_ACTIONS,
};
