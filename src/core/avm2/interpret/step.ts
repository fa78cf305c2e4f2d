import type { Code } from "../runtime/method";
import type { Value } from "../runtime/object";

/**
 * A call keeps its numbers apart from its other values, so that arithmetic never boxes them. A place is an index into
 * the values, or the complement of an index into the numbers. Constants and temporaries have places too.
 */
export type Place = number;

export function read(values: Value[], numbers: number[], place: Place): Value {
  return place < 0 ? boxed(numbers[~place]) : values[place];
}

/** A whole number from an array of fractions would make the engine keep fields and Arrays of `int` as fractions too. */
function boxed(number: number): number {
  const whole = number | 0;
  return whole === number && (whole !== 0 || 1 / number > 0) ? whole : number;
}

/** `a`, `b` and `c` are the operands, and `target` takes the result. */
export enum Action {
  // The operands and the target are indices into the numbers.
  Add,
  Subtract,
  Multiply,
  Divide,
  Modulo,
  ModuloInt,
  AddInt,
  SubtractInt,
  And,
  Or,
  Xor,
  ShiftLeft,
  ShiftRight,
  ShiftUnsigned,
  MultiplyInt,
  Absolute,
  Floor,
  SquareRoot,
  CopyNumber,
  // Only the operands are indices into the numbers.
  IfLess,
  IfLessEqual,
  IfEqual,
  Less,
  LessEqual,
  Switch,
  // All are places. An object to be used is among the values, and an index among the numbers.
  IfTrue,
  IfSame,
  IfNothing,
  Copy,
  Truth,
  ToNumber,
  ToInt,
  Cast,
  Is,
  /** Throws for null and undefined, as the helper `data` does. */
  Present,
  ArrayLength,
  /** Of the string `a`, at the index `b`. */
  CharCode,
  GetField,
  SetField,
  GetNamed,
  SetNamed,
  GetItem,
  /** The type is the constant `c`. */
  GetCastItem,
  SetItem,
  GetElement,
  SetElement,
  GetByte,
  SetByte,
  /** Finds a method of `a` and calls it, with `operands`. */
  CallMethod,
  /** Calls the code `a` on `b`, with `operands`. */
  Call,
  /** As `Call`, for a value that should be a function. */
  CallValue,
  /** These call `data`, with that many operands or with an array of `operands`. */
  Helper1,
  Helper2,
  Helper3,
  HelperOfList,
  List,
  CountStep,
  Return,
  /** Where jumps go. It is never run. */
  Label,
}

/** An interpreted method, which takes its arguments straight from its caller's places. */
export interface Callee {
  callFrom(
    receiver: Value,
    operands: readonly Place[],
    values: Value[],
    numbers: number[],
    captured: readonly Value[],
  ): Value;
}

export type InterpretedCode = Code & { readonly callee?: Callee | null; readonly captured?: readonly Value[] };

const NO_OPERANDS: readonly Place[] = [];

/** One instruction of the interpreter. All have the same fields, so that its loop sees one JavaScript shape. */
export class Step {
  next: Step = this;
  /** The label that a branch goes to if its test holds. */
  jump: Step = this;
  operands = NO_OPERANDS;
  /** The shape or traits that the step last saw, and the method that it found there. */
  seen: unknown = null;
  found: Code | null = null;
  /** Set if that method is interpreted too. */
  callee: Callee | null = null;

  constructor(
    readonly action: Action,
    readonly target: Place,
    readonly a: Place,
    readonly b: Place,
    readonly c: Place,
    readonly data: unknown,
  ) {}
}
