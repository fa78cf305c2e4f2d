import { constants, defineObject, LOCKED, methods, type NativeCode } from "../../runtime";

function unary(compute: (x: number) => number): NativeCode {
  return (vm, _self, args) => (args.length > 0 ? compute(vm.toNumber(args[0])) : Number.NaN);
}

function binary(compute: (x: number, y: number) => number, withoutArguments = Number.NaN): NativeCode {
  return (vm, _self, args) =>
    args.length > 0 ? compute(vm.toNumber(args[0]), vm.toNumber(args[1])) : withoutArguments;
}

/** The functions of one number, which compiled code may call directly. */
export const UNARY_MATH = {
  abs: Math.abs,
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  exp: Math.exp,
  log: Math.log,
  sqrt: Math.sqrt,
  round: (x: number) => Math.floor(x + 0.5),
  floor: Math.floor,
  ceil: Math.ceil,
  atan: Math.atan,
  asin: Math.asin,
  acos: Math.acos,
};

const { E, LN10, LN2, LOG10E, LOG2E, PI, SQRT1_2, SQRT2 } = Math;

export const mathObject = defineObject("Math", [
  constants({ flags: LOCKED }, { SQRT2, SQRT1_2, PI, LOG2E, LOG10E, LN2, LN10, E }),
  methods(
    { native: [200, 0], flags: LOCKED },
    {
      abs: unary(UNARY_MATH.abs),
      min: binary(Math.min, Infinity),
      max: binary(Math.max, -Infinity),
      sin: unary(UNARY_MATH.sin),
      cos: unary(UNARY_MATH.cos),
      atan2: binary(Math.atan2),
      tan: unary(UNARY_MATH.tan),
      exp: unary(UNARY_MATH.exp),
      log: unary(UNARY_MATH.log),
      sqrt: unary(UNARY_MATH.sqrt),
      round: unary(UNARY_MATH.round),
      random: (vm) => vm.random(),
      floor: unary(UNARY_MATH.floor),
      ceil: unary(UNARY_MATH.ceil),
      atan: unary(UNARY_MATH.atan),
      asin: unary(UNARY_MATH.asin),
      acos: unary(UNARY_MATH.acos),
      pow: binary((x, y) => x ** y),
    },
  ),
]);
