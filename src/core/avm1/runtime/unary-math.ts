import type { NativeCode } from "./function";
import type { Arguments } from "./value";
import type { Avm1 } from "./vm";

interface UnaryFunction {
  readonly compute: (x: number) => number;
  readonly code: NativeCode;
}

const { abs, sin, cos, tan, exp, log, sqrt, floor, ceil, atan, asin, acos } = Math;
const round = (x: number) => floor(x + 0.5);
const COMPUTATIONS = { abs, sin, cos, tan, exp, log, sqrt, round, floor, ceil, atan, asin, acos };

/** Every function of Math converts its first two arguments, needed or not. A missing one is NaN in any version. */
export function mathOperands(vm: Avm1, args: Arguments): [number, number] {
  return [args.length > 0 ? vm.toNumber(args[0]) : Number.NaN, args.length > 1 ? vm.toNumber(args[1]) : Number.NaN];
}

/** Math's functions of one number. Compiled code that finds `code` in place calls `compute` directly. */
export const UNARY_MATH: ReadonlyMap<string, UnaryFunction> = new Map(
  Object.entries(COMPUTATIONS).map(([name, compute]): [string, UnaryFunction] => [
    name,
    { compute, code: (vm, _self, args) => compute(mathOperands(vm, args)[0]) },
  ]),
);

export function unaryMath(name: keyof typeof COMPUTATIONS): NativeCode {
  return (UNARY_MATH.get(name) as UnaryFunction).code;
}
