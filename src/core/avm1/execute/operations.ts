import { Op } from "../code/opcodes";
import { characterOfCode } from "../runtime/byte-strings";
import { ScriptThrow } from "../runtime/errors";
import type { Frame } from "../runtime/frame";
import { CONSTRUCTOR_FLAGS, type NativeResult } from "../runtime/function";
import { ScriptObject } from "../runtime/object";
import { add, concatenate, equals, instanceOf, less, strictEquals, typeOf } from "../runtime/operators";
import { StageObject } from "../runtime/stage-object";
import { isObject, type Value } from "../runtime/value";
import type { Avm1 } from "../runtime/vm";
import { getProperty, setProperty } from "./timeline-actions";
import { declareLocal, deleteVariable } from "./variables";

/** A verdict is a boolean, or `undefined` from a comparison with NaN. */
export type ResultType = "number" | "string" | "boolean" | "verdict" | "any";

/** An action with a fixed number of operands. The interpreter and compiled code both call these. */
export interface Operation {
  readonly pops: number;
  readonly pushes: ResultType | null;
  /** The operands come in the order that they were pushed. */
  readonly run: (frame: Frame, first: Value, second: Value, third: Value) => NativeResult;
}

function operation(pops: number, pushes: ResultType | null, run: Operation["run"]): Operation {
  return { pops, pushes, run };
}

/** Converts the left operand first. Which side goes first differs by action (avm1/swf4_actions_coercion_order). */
function leftFirst(pushes: ResultType, combine: (left: number, right: number, vm: Avm1) => Value): Operation {
  return operation(2, pushes, ({ vm }, left, right) => combine(vm.toNumber(left), vm.toNumber(right), vm));
}

function rightFirst(pushes: ResultType, combine: (left: number, right: number, vm: Avm1) => Value): Operation {
  return operation(2, pushes, ({ vm }, left, right) => {
    const second = vm.toNumber(right);
    return combine(vm.toNumber(left), second, vm);
  });
}

function onStrings(pushes: ResultType, combine: (left: string, right: string, vm: Avm1) => Value): Operation {
  return operation(2, pushes, ({ vm }, left, right) => {
    const second = vm.toText(right);
    return combine(vm.toText(left), second, vm);
  });
}

const stringLength = operation(1, "number", ({ vm }, text) => vm.toText(text).length);

const extract = operation(3, "string", ({ vm }, text, index, count) => {
  const length = vm.toInt32(count);
  const start = Math.max(vm.toInt32(index) - 1, 0);
  const whole = vm.toText(text);
  return vm.texts.slice(whole, start, length < 0 ? whole.length : start + length);
});

const REPLACEMENT_CHARACTER = 0xfffd;

function isSurrogate(code: number): boolean {
  return code >= 0xd800 && code <= 0xdfff;
}

const characterCode = operation(1, "number", ({ vm }, text) => {
  const code = vm.toText(text).charCodeAt(0) || 0;
  return isSurrogate(code) ? REPLACEMENT_CHARACTER : code;
});

function character(code: number): string {
  return code === 0 ? "" : String.fromCharCode(isSurrogate(code) ? REPLACEMENT_CHARACTER : code);
}

function shiftUnsigned(left: number, right: number, vm: Avm1): number {
  // SWF 8 and 9 give a signed result (avm1/biturshift_swf8), as every version does in an old player.
  return vm.version === 8 || vm.version === 9 || vm.isPlayerBefore(10) ? (left >>> right) | 0 : left >>> right;
}

/** Old players take no notice of the sign of a zero divisor. */
function divide(left: number, right: number, vm: Avm1): Value {
  if (right !== 0) return left / right;
  return vm.version < 5 ? "#ERROR#" : left / (vm.isPlayerBefore(10) ? 0 : right);
}

function extend({ vm }: Frame, subclass: Value, superclass: Value): void {
  const parent = vm.toObject(superclass);
  if (!isObject(subclass) || !parent) return;
  const prototype = new ScriptObject(vm, vm.toObject(parent.get("prototype")) ?? vm.realm.objectPrototype);
  prototype.define("__constructor__", parent, CONSTRUCTOR_FLAGS);
  subclass.set("prototype", prototype);
}

function trace({ vm }: Frame, value: Value): void {
  let text = "[type Object]";
  try {
    text = value === undefined ? "undefined" : vm.toText(value);
  } catch (error) {
    if (error instanceof ScriptThrow) vm.trace(text);
    throw error;
  }
  vm.trace(text);
}

function random({ vm }: Frame, limit: Value): number {
  const count = vm.toInt32(limit);
  return count > 0 ? vm.player.random.next() % count : 0;
}

export const OPERATIONS: Readonly<Partial<Record<Op, Operation>>> = {
  [Op.Add]: leftFirst("number", (left, right) => left + right),
  [Op.Subtract]: rightFirst("number", (left, right) => left - right),
  [Op.Multiply]: leftFirst("number", (left, right) => left * right),
  [Op.Divide]: rightFirst("any", divide),
  [Op.Modulo]: rightFirst("number", (left, right) => left % right),
  [Op.Equals]: rightFirst("boolean", (left, right) => left === right),
  [Op.Less]: leftFirst("boolean", (left, right) => left < right),
  [Op.BitAnd]: rightFirst("number", (left, right) => left & right),
  [Op.BitOr]: rightFirst("number", (left, right) => left | right),
  [Op.BitXor]: rightFirst("number", (left, right) => left ^ right),
  [Op.BitLShift]: rightFirst("number", (left, right) => left << right),
  [Op.BitRShift]: rightFirst("number", (left, right) => left >> right),
  [Op.BitURShift]: rightFirst("number", shiftUnsigned),
  [Op.Increment]: operation(1, "number", ({ vm }, value) => vm.toNumber(value) + 1),
  [Op.Decrement]: operation(1, "number", ({ vm }, value) => vm.toNumber(value) - 1),
  [Op.ToInteger]: operation(1, "number", ({ vm }, value) => vm.toInt32(value)),
  [Op.ToNumber]: operation(1, "number", ({ vm }, value) => vm.toNumber(value)),
  [Op.ToString]: operation(1, "string", ({ vm }, value) => vm.toText(value)),

  [Op.And]: operation(2, "boolean", ({ vm }, left, right) => vm.toBoolean(left) && vm.toBoolean(right)),
  [Op.Or]: operation(2, "boolean", ({ vm }, left, right) => vm.toBoolean(left) || vm.toBoolean(right)),
  [Op.Not]: operation(1, "boolean", ({ vm }, value) => !vm.toBoolean(value)),
  [Op.Add2]: operation(2, "any", ({ vm }, left, right) => add(vm, left, right)),
  [Op.Less2]: operation(2, "verdict", ({ vm }, left, right) => less(vm, left, right)),
  [Op.Greater]: operation(2, "verdict", ({ vm }, left, right) => less(vm, right, left)),
  [Op.Equals2]: operation(2, "boolean", ({ vm }, left, right) => equals(vm, left, right)),
  [Op.StrictEquals]: operation(2, "boolean", (_frame, left, right) => strictEquals(left, right)),

  [Op.StringAdd]: onStrings("string", (left, right, vm) => concatenate(vm, left, right)),
  [Op.StringEquals]: onStrings("boolean", (left, right) => left === right),
  [Op.StringLess]: onStrings("boolean", (left, right) => left < right),
  [Op.StringGreater]: onStrings("boolean", (left, right) => left > right),
  [Op.StringLength]: stringLength,
  [Op.MbStringLength]: stringLength,
  [Op.StringExtract]: extract,
  [Op.MbStringExtract]: extract,
  [Op.CharToAscii]: characterCode,
  [Op.MbCharToAscii]: characterCode,
  [Op.AsciiToChar]: operation(1, "string", ({ vm }, code) =>
    character(vm.toInt32(code) & (vm.version < 6 ? 0xff : 0xffff)),
  ),
  [Op.MbAsciiToChar]: operation(1, "string", ({ vm }, value) => {
    const code = vm.toInt32(value);
    return vm.version < 6 ? characterOfCode(vm, code).split("\0", 1)[0] : character(code & 0xffff);
  }),

  [Op.TypeOf]: operation(1, "string", (_frame, value) => typeOf(value)),
  [Op.InstanceOf]: operation(2, "boolean", ({ vm }, value, type) => instanceOf(vm, value, type)),
  [Op.CastOp]: operation(2, "any", ({ vm }, type, value) =>
    vm.toObject(value) && instanceOf(vm, value, type) ? value : null,
  ),
  [Op.Extends]: operation(2, null, extend),
  [Op.Delete2]: operation(1, "boolean", (frame, name) => deleteVariable(frame, frame.vm.toText(name))),
  [Op.DefineLocal2]: operation(1, null, (frame, name) => declareLocal(frame, frame.vm.toText(name))),
  [Op.Throw]: operation(1, null, (_frame, value) => {
    throw new ScriptThrow(value);
  }),

  [Op.GetProperty]: operation(2, "any", getProperty),
  [Op.SetProperty]: operation(3, null, setProperty),
  [Op.TargetPath]: operation(1, "any", (_frame, value) =>
    value instanceof StageObject ? value.live()?.path() : undefined,
  ),
  [Op.Trace]: operation(1, null, trace),
  [Op.RandomNumber]: operation(1, "number", random),
  [Op.GetTime]: operation(0, "number", ({ vm }) => vm.player.elapsed),
};
