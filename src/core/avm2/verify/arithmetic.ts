import { Opcode } from "../abc/opcode";
import {
  binary,
  coerce,
  constant,
  helper,
  isNumeric,
  isPrimitive,
  isValueType,
  make,
  retype,
  text,
  unary,
} from "../ir/expressions";
import { type BinaryOperator, Effect, type Expression } from "../ir/ir";
import { MemoryWidth } from "../runtime/memory";
import { add, append } from "../runtime/operators";
import type { Vm } from "../runtime/vm";
import type { Context, Translation, Translations } from "./context";

type NumberType = "Number" | "int" | "uint";

function asNumber(vm: Vm, value: Expression): Expression {
  return coerce(value, vm.types.Number);
}

/** Pops two operands. Converting the first must not run its `valueOf` before the second has been evaluated. */
export function popOperands({ frame }: Context): Expression[] {
  const needsOrder = !isPrimitive(frame.peek(1).type) && frame.peek().effect === Effect.Writes;
  return needsOrder ? frame.popAtoms(2) : frame.popMany(2);
}

/** JavaScript's bitwise operators truncate their operands just as ActionScript's do. */
function operates(operator: BinaryOperator, result: NumberType): Translation {
  return (context) => {
    const { vm, frame } = context;
    const [left, right] = popOperands(context);
    frame.push(binary(operator, asNumber(vm, left), asNumber(vm, right), vm.types[result]));
  };
}

function operatesOnIntegers(operator: "+" | "-" | "*"): Translation {
  return (context) => {
    const { int, Number: number } = context.vm.types;
    const [left, right] = popOperands(context).map((operand) => coerce(operand, int));
    if (operator === "*") context.frame.push(helper(Math.imul, [left, right], int, Effect.None));
    else context.frame.push(coerce(binary(operator, left, right, number), int));
  };
}

function stepped(vm: Vm, value: Expression, operator: "+" | "-", type: NumberType): Expression {
  return coerce(binary(operator, coerce(value, vm.types[type]), constant(1), vm.types.Number), vm.types[type]);
}

function steps(operator: "+" | "-", type: NumberType): Translation {
  return ({ vm, frame }) => frame.push(stepped(vm, frame.pop(), operator, type));
}

function stepsLocal(operator: "+" | "-", type: NumberType): Translation {
  return ({ vm, frame }, { first }) => frame.setLocal(first, stepped(vm, frame.local(first), operator, type));
}

function extendsSign(bits: number): Translation {
  return ({ vm, frame }) => {
    const { int } = vm.types;
    const shift = constant(32 - bits);
    frame.push(binary(">>", binary("<<", coerce(frame.pop(), int), shift, int), shift, int));
  };
}

function loads(width: MemoryWidth): Translation {
  return ({ vm, frame, unit }) => {
    const type = width >= MemoryWidth.Float32 ? vm.types.Number : vm.types.int;
    const address = coerce(frame.pop(), vm.types.int);
    frame.push(make({ op: "load", memory: unit.domain.memory, width }, type, [address], Effect.Reads));
  };
}

function stores(width: MemoryWidth): Translation {
  return (context) => {
    const { vm, frame, unit } = context;
    const [value, address] = popOperands(context);
    const args = [asNumber(vm, value), coerce(address, vm.types.int)];
    frame.run(make({ op: "store", memory: unit.domain.memory, width }, null, args, Effect.Writes));
  };
}

/** Whether it may be a variable that is being appended to, and not a literal that a message starts with. */
function mayBeGrowing({ op, type }: Expression): boolean {
  return op !== "constant" && op !== "binary" && !isValueType(type);
}

function translateAdd(context: Context): void {
  const { vm, frame } = context;
  const { String: string, Number: number, Object: object } = vm.types;
  const isText = (depth: number) => frame.peek(depth).type === string && frame.peek(depth).notNull;
  if (isText(0) || isText(1)) {
    const [left, right] = popOperands(context);
    const parts = [text(vm, left), text(vm, right)];
    const joined = mayBeGrowing(left)
      ? helper(append, [...parts, constant(vm.texts)], string, Effect.None)
      : binary("+", parts[0], parts[1], string);
    frame.push(retype(joined, string, true));
    return;
  }
  const [left, right] = frame.popMany(2);
  if (isValueType(left.type) && isValueType(right.type)) {
    frame.push(binary("+", isNumeric(left.type) ? left : asNumber(vm, left), right, number));
  } else frame.push(retype(helper(add, [left, right, constant(vm.texts)]), object, true));
}

/** Arithmetic, and domain memory. */
export const ARITHMETIC: Translations = {
  [Opcode.Add]: translateAdd,
  [Opcode.Subtract]: operates("-", "Number"),
  [Opcode.Multiply]: operates("*", "Number"),
  [Opcode.Divide]: operates("/", "Number"),
  [Opcode.Modulo]: operates("%", "Number"),
  [Opcode.ShiftLeft]: operates("<<", "int"),
  [Opcode.ShiftRight]: operates(">>", "int"),
  [Opcode.ShiftRightUnsigned]: operates(">>>", "uint"),
  [Opcode.BitAnd]: operates("&", "int"),
  [Opcode.BitOr]: operates("|", "int"),
  [Opcode.BitXor]: operates("^", "int"),
  [Opcode.AddInt]: operatesOnIntegers("+"),
  [Opcode.SubtractInt]: operatesOnIntegers("-"),
  [Opcode.MultiplyInt]: operatesOnIntegers("*"),
  [Opcode.Increment]: steps("+", "Number"),
  [Opcode.Decrement]: steps("-", "Number"),
  [Opcode.IncrementInt]: steps("+", "int"),
  [Opcode.DecrementInt]: steps("-", "int"),
  [Opcode.IncLocal]: stepsLocal("+", "Number"),
  [Opcode.DecLocal]: stepsLocal("-", "Number"),
  [Opcode.IncLocalInt]: stepsLocal("+", "int"),
  [Opcode.DecLocalInt]: stepsLocal("-", "int"),
  [Opcode.Negate]: ({ vm, frame }) => frame.push(unary("-", asNumber(vm, frame.pop()), vm.types.Number)),
  [Opcode.NegateInt]({ vm, frame }) {
    frame.push(coerce(binary("-", constant(0), coerce(frame.pop(), vm.types.int), vm.types.Number), vm.types.int));
  },
  [Opcode.BitNot]: ({ vm, frame }) => frame.push(unary("~", asNumber(vm, frame.pop()), vm.types.int)),
  [Opcode.Not]: ({ vm, frame }) => frame.push(unary("!", frame.pop(), vm.types.Boolean)),
  [Opcode.SignExtend1]: extendsSign(1),
  [Opcode.SignExtend8]: extendsSign(8),
  [Opcode.SignExtend16]: extendsSign(16),
  [Opcode.LoadInt8]: loads(MemoryWidth.Int8),
  [Opcode.LoadInt16]: loads(MemoryWidth.Int16),
  [Opcode.LoadInt32]: loads(MemoryWidth.Int32),
  [Opcode.LoadFloat32]: loads(MemoryWidth.Float32),
  [Opcode.LoadFloat64]: loads(MemoryWidth.Float64),
  [Opcode.StoreInt8]: stores(MemoryWidth.Int8),
  [Opcode.StoreInt16]: stores(MemoryWidth.Int16),
  [Opcode.StoreInt32]: stores(MemoryWidth.Int32),
  [Opcode.StoreFloat32]: stores(MemoryWidth.Float32),
  [Opcode.StoreFloat64]: stores(MemoryWidth.Float64),
};
