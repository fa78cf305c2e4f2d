// Each operator has closures of its own, since the engine specializes by the place in the source.
import type { BinaryOperator, Expression, UnaryOperator } from "../ir/ir";
import type { Value } from "../runtime/object";
import type { Evaluator, Registers } from "./evaluator";

/** The verifier has seen to it that JavaScript's operator is right for whatever the operand gives. */
type Operand = (registers: Registers) => number;

const GENERAL: Record<BinaryOperator, (left: Operand, right: Operand) => Evaluator> = {
  "+": (left, right) => (r) => left(r) + right(r),
  "-": (left, right) => (r) => left(r) - right(r),
  "*": (left, right) => (r) => left(r) * right(r),
  "/": (left, right) => (r) => left(r) / right(r),
  "%": (left, right) => (r) => left(r) % right(r),
  "<<": (left, right) => (r) => left(r) << right(r),
  ">>": (left, right) => (r) => left(r) >> right(r),
  ">>>": (left, right) => (r) => left(r) >>> right(r),
  "&": (left, right) => (r) => left(r) & right(r),
  "|": (left, right) => (r) => left(r) | right(r),
  "^": (left, right) => (r) => left(r) ^ right(r),
  "<": (left, right) => (r) => left(r) < right(r),
  "<=": (left, right) => (r) => left(r) <= right(r),
  ">": (left, right) => (r) => left(r) > right(r),
  ">=": (left, right) => (r) => left(r) >= right(r),
  "===": (left, right) => (r) => left(r) === right(r),
  // biome-ignore lint/suspicious/noDoubleEquals: this is the IR's loose comparison
  "==": (left, right) => (r) => left(r) == right(r),
  "??": (left, right) => (r) => (left(r) as Value) ?? right(r),
};

const WITH_CONSTANT: Partial<Record<BinaryOperator, (left: Operand, right: number) => Evaluator>> = {
  "+": (left, right) => (r) => left(r) + right,
  "-": (left, right) => (r) => left(r) - right,
  "*": (left, right) => (r) => left(r) * right,
  "/": (left, right) => (r) => left(r) / right,
  "%": (left, right) => (r) => left(r) % right,
  "<<": (left, right) => (r) => left(r) << right,
  ">>": (left, right) => (r) => left(r) >> right,
  ">>>": (left, right) => (r) => left(r) >>> right,
  "&": (left, right) => (r) => left(r) & right,
  "|": (left, right) => (r) => left(r) | right,
  "^": (left, right) => (r) => left(r) ^ right,
  "<": (left, right) => (r) => left(r) < right,
  "<=": (left, right) => (r) => left(r) <= right,
  ">": (left, right) => (r) => left(r) > right,
  ">=": (left, right) => (r) => left(r) >= right,
  "===": (left, right) => (r) => left(r) === right,
};

export function binaryOperation(
  operator: BinaryOperator,
  [, operand]: readonly Expression[],
  left: Evaluator,
  right: Evaluator,
): Evaluator {
  const withConstant = WITH_CONSTANT[operator];
  if (withConstant && operand.op === "constant" && typeof operand.value === "number") {
    return withConstant(left as Operand, operand.value);
  }
  return GENERAL[operator](left as Operand, right as Operand);
}

const UNARY: Record<UnaryOperator, (operand: Operand) => Evaluator> = {
  "-": (operand) => (r) => -operand(r),
  "+": (operand) => (r) => +operand(r),
  "!": (operand) => (r) => !operand(r),
  "!!": (operand) => (r) => !!operand(r),
  "~": (operand) => (r) => ~operand(r),
};

export function unaryOperation(operator: UnaryOperator, operand: Evaluator): Evaluator {
  return UNARY[operator](operand as Operand);
}
