import type { NativeCode } from "./function";

interface UnaryFunction {
  readonly compute: (x: number) => number;
  readonly code: NativeCode;
}

const { abs, sin, cos, tan, exp, log, sqrt, floor, ceil, atan, asin, acos } = Math;
const round = (x: number) => floor(x + 0.5);
const COMPUTATIONS = { abs, sin, cos, tan, exp, log, sqrt, round, floor, ceil, atan, asin, acos };

/** Math's functions of one number. Compiled code that finds `code` in place calls `compute` directly. */
export const UNARY_MATH: ReadonlyMap<string, UnaryFunction> = new Map(
  Object.entries(COMPUTATIONS).map(([name, compute]): [string, UnaryFunction] => [
    name,
    { compute, code: (vm, _self, args) => (args.length > 0 ? compute(vm.toNumber(args[0])) : Number.NaN) },
  ]),
);

export function unaryMath(name: keyof typeof COMPUTATIONS): NativeCode {
  return (UNARY_MATH.get(name) as UnaryFunction).code;
}
