// Each operator has closures of its own, since the engine specializes by the place in the source.
import type { BinaryOperator, Expression, UnaryOperator } from "../ir/ir";
import type { Value } from "../runtime/object";
import type { Evaluator, Registers } from "./evaluator";

/** The verifier has seen to it that JavaScript's operator is right for whatever the operand gives. */
type Operand = (registers: Registers) => number;

type NumericEvaluator = (registers: number[]) => Value;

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

const ON_REGISTERS: Partial<Record<BinaryOperator, (left: number, right: number) => NumericEvaluator>> = {
  "+": (left, right) => (r) => r[left] + r[right],
  "-": (left, right) => (r) => r[left] - r[right],
  "*": (left, right) => (r) => r[left] * r[right],
  "/": (left, right) => (r) => r[left] / r[right],
  "<": (left, right) => (r) => r[left] < r[right],
  "<=": (left, right) => (r) => r[left] <= r[right],
  ">": (left, right) => (r) => r[left] > r[right],
  ">=": (left, right) => (r) => r[left] >= r[right],
  "===": (left, right) => (r) => r[left] === r[right],
  "&": (left, right) => (r) => r[left] & r[right],
};

const REGISTER_WITH_CONSTANT: Partial<Record<BinaryOperator, (left: number, right: number) => NumericEvaluator>> = {
  "+": (left, right) => (r) => r[left] + right,
  "-": (left, right) => (r) => r[left] - right,
  "*": (left, right) => (r) => r[left] * right,
  "/": (left, right) => (r) => r[left] / right,
  "<": (left, right) => (r) => r[left] < right,
  "<=": (left, right) => (r) => r[left] <= right,
  ">": (left, right) => (r) => r[left] > right,
  ">=": (left, right) => (r) => r[left] >= right,
  "===": (left, right) => (r) => r[left] === right,
  "&": (left, right) => (r) => r[left] & right,
  "<<": (left, right) => (r) => r[left] << right,
  ">>": (left, right) => (r) => r[left] >> right,
  ">>>": (left, right) => (r) => r[left] >>> right,
  "|": (left, right) => (r) => r[left] | right,
};

const INTEGER_SUMS: Partial<Record<BinaryOperator, (left: Operand, right: Operand) => Evaluator>> = {
  "+": (left, right) => (r) => (left(r) + right(r)) | 0,
  "-": (left, right) => (r) => (left(r) - right(r)) | 0,
};

/** The commonest shapes get one closure for the operator and its operands, or for `int` arithmetic and its `|0`. */
export function binaryOperation(
  operator: BinaryOperator,
  [left, right]: readonly Expression[],
  build: (operand: Expression) => Evaluator,
): Evaluator {
  const operand = build as (operand: Expression) => Operand;
  const constant = numberIn(right);
  if (left.op === "register") {
    const fused =
      right.op === "register"
        ? ON_REGISTERS[operator]?.(left.index, right.index)
        : constant !== null && REGISTER_WITH_CONSTANT[operator]?.(left.index, constant);
    if (fused) return fused as Evaluator;
  }
  if (operator === "|" && constant === 0 && left.op === "binary") {
    const [first, second] = left.args;
    const step = numberIn(second);
    if (first.op === "register" && step !== null && left.operator === "+") {
      const { index } = first;
      return (r) => ((r[index] as number) + step) | 0;
    }
    const sum = INTEGER_SUMS[left.operator];
    if (sum) return sum(operand(first), operand(second));
  }
  const withConstant = WITH_CONSTANT[operator];
  if (withConstant && constant !== null) return withConstant(operand(left), constant);
  return GENERAL[operator](operand(left), operand(right));
}

function numberIn(expression: Expression): number | null {
  return expression.op === "constant" && typeof expression.value === "number" ? expression.value : null;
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
