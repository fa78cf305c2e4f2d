import { type NativeStatics, plainClass, toNumber, type Value, type Vm } from "../../runtime";

const NOT_A_FUNCTION_ERROR = 1075;
const NOT_A_CONSTRUCTOR_ERROR = 1076;
const CONSTANTS = ["E", "LN10", "LN2", "LOG10E", "LOG2E", "PI", "SQRT1_2", "SQRT2"] as const;
const UNARY = ["abs", "acos", "asin", "atan", "ceil", "cos", "exp", "floor", "log", "sin", "sqrt", "tan"] as const;

/** Unlike JavaScript's, this never gives -0 for a negative argument. */
function round(value: number): number {
  return Math.floor(value + 0.5);
}

/** Flash Player keeps the sign of negative infinity for every negative whole power. */
function pow(base: number, exponent: number): number {
  return base === Number.NEGATIVE_INFINITY && exponent < 0 && Number.isInteger(exponent) ? -0 : base ** exponent;
}

function extreme(pick: (first: number, second: number) => number) {
  return (first: number, second: number, ...rest: Value[]): number => {
    let result = pick(first, second);
    for (let at = 0; at < rest.length; at++) result = pick(result, toNumber(rest[at]));
    return result;
  };
}

/** The members of Math, which Number has too in later versions. `tag` goes before each signature. */
export function mathStatics(vm: Vm, tag = ""): NativeStatics {
  return {
    ...Object.fromEntries(CONSTANTS.map((name) => [`${tag}const ${name}:Number`, Math[name]])),
    ...Object.fromEntries(UNARY.map((name) => [`${tag}${name}(x:Number):Number`, Math[name]])),
    [`${tag}round(x:Number):Number`]: round,
    [`${tag}atan2(y:Number, x:Number):Number`]: Math.atan2,
    [`${tag}pow(x:Number, y:Number):Number`]: pow,
    [`${tag}max(x:Number = -Infinity, y:Number = -Infinity, ...rest):Number`]: extreme(Math.max),
    [`${tag}min(x:Number = Infinity, y:Number = Infinity, ...rest):Number`]: extreme(Math.min),
    [`${tag}random():Number`]: () => vm.player.random.fraction(),
  };
}

export const MathClass = plainClass("Math", (vm) => ({
  final: true,
  call() {
    throw vm.typeError(NOT_A_FUNCTION_ERROR);
  },
  construct() {
    throw vm.typeError(NOT_A_CONSTRUCTOR_ERROR);
  },
  statics: mathStatics(vm),
}));
