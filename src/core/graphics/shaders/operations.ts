import { Opcode } from "./program";

/** A calculation on single numbers. */
export interface Operation {
  run(first: number, second: number): number;
  /** The same as source, with `a` and `b` for the operands, where that saves a call. */
  inline?: string;
}

function roundHalfToEven(value: number): number {
  const rounded = Math.round(value);
  return rounded - value === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}

export const COPY: Operation = { run: (a) => a, inline: "a" };
export const ADD: Operation = { run: (a, b) => a + b, inline: "a + b" };
export const SUBTRACT: Operation = { run: (a, b) => a - b, inline: "a - b" };
export const MULTIPLY: Operation = { run: (a, b) => a * b, inline: "a * b" };
export const DIVIDE: Operation = { run: (a, b) => a / b, inline: "a / b" };
export const SQUARE_ROOT: Operation = { run: Math.sqrt };
export const EQUAL: Operation = { run: (a, b) => (a === b ? 1 : 0), inline: "a === b ? 1 : 0" };
export const NOT_EQUAL: Operation = { run: (a, b) => (a !== b ? 1 : 0), inline: "a !== b ? 1 : 0" };
export const AND: Operation = { run: (a, b) => a & b, inline: "a & b" };
export const OR: Operation = { run: (a, b) => a | b, inline: "a | b" };

/** `target = target op source`, channel by channel. */
export const BINARY = new Map<Opcode, Operation>([
  [Opcode.Add, ADD],
  [Opcode.Subtract, SUBTRACT],
  [Opcode.Multiply, MULTIPLY],
  [Opcode.Divide, DIVIDE],
  [Opcode.Atan2, { run: Math.atan2 }],
  [Opcode.Pow, { run: Math.pow }],
  [Opcode.Mod, { run: (a, b) => a - b * Math.floor(a / b), inline: "a - b * Math.floor(a / b)" }],
  [Opcode.Min, { run: Math.min }],
  [Opcode.Max, { run: Math.max }],
  [Opcode.Step, { run: (a, b) => (b < a ? 0 : 1), inline: "b < a ? 0 : 1" }],
  [Opcode.And, AND],
  [Opcode.Or, OR],
  [Opcode.Xor, { run: (a, b) => a ^ b, inline: "a ^ b" }],
]);

/** `target = op source`, channel by channel. In Flash Player, BoolToFloat always gives 0 and BoolToInt does nothing. */
export const UNARY = new Map<Opcode, Operation>([
  [Opcode.Reciprocal, { run: (a) => 1 / a, inline: "1 / a" }],
  [Opcode.Sin, { run: Math.sin }],
  [Opcode.Cos, { run: Math.cos }],
  [Opcode.Tan, { run: Math.tan }],
  [Opcode.Asin, { run: Math.asin }],
  [Opcode.Acos, { run: Math.acos }],
  [Opcode.Atan, { run: Math.atan }],
  [Opcode.Exp, { run: Math.exp }],
  [Opcode.Exp2, { run: (a) => 2 ** a, inline: "2 ** a" }],
  [Opcode.Log, { run: Math.log }],
  [Opcode.Log2, { run: Math.log2 }],
  [Opcode.Sqrt, SQUARE_ROOT],
  [Opcode.InverseSqrt, { run: (a) => 1 / Math.sqrt(a), inline: "1 / Math.sqrt(a)" }],
  [Opcode.Abs, { run: Math.abs }],
  [Opcode.Sign, { run: (a) => Math.sign(a) || 0, inline: "Math.sign(a) || 0" }],
  [Opcode.Floor, { run: Math.floor }],
  [Opcode.Ceil, { run: Math.ceil }],
  [Opcode.Fract, { run: (a) => a - Math.floor(a), inline: "a - Math.floor(a)" }],
  [Opcode.Move, COPY],
  [Opcode.FloatToInt, { run: roundHalfToEven }],
  [Opcode.IntToFloat, COPY],
  [Opcode.Not, { run: (a) => (a === 0 ? 1 : 0), inline: "a === 0 ? 1 : 0" }],
  [Opcode.FloatToBool, { run: (a) => (a === 0 ? 0 : 1), inline: "a === 0 ? 0 : 1" }],
  [Opcode.IntToBool, COPY],
  [Opcode.BoolToFloat, { run: () => 0, inline: "0" }],
]);

/** These leave their results in the first integer register. */
export const COMPARISONS = new Map<Opcode, Operation>([
  [Opcode.Equal, EQUAL],
  [Opcode.NotEqual, NOT_EQUAL],
  [Opcode.Less, { run: (a, b) => (a < b ? 1 : 0), inline: "a < b ? 1 : 0" }],
  [Opcode.LessOrEqual, { run: (a, b) => (a <= b ? 1 : 0), inline: "a <= b ? 1 : 0" }],
]);
