import { type Avm1, constants, defineObject, flagAll, LOCKED, methods, type NativeCode } from "../../runtime";
import { mathOperands, unaryMath } from "../../runtime/unary-math";

function binary(compute: (x: number, y: number, vm: Avm1) => number, withoutArguments = Number.NaN): NativeCode {
  return (vm, _self, args) => {
    const [x, y] = mathOperands(vm, args);
    if (args.length === 0) return withoutArguments;
    return compute(x, y, vm);
  };
}

function power(x: number, y: number, vm: Avm1): number {
  if (vm.isPlayerBefore(10) && Math.abs(x) === Infinity && y % 1) return Number.NaN;
  return x === 1 || (x === -1 && Math.abs(y) === Infinity) ? 1 : x ** y;
}

const { E, LN10, LN2, LOG10E, LOG2E, PI, SQRT1_2, SQRT2 } = Math;

export const mathObject = defineObject("Math", [
  constants({ flags: LOCKED }, { SQRT2, SQRT1_2, PI, LOG2E, LOG10E, LN2, LN10, E }),
  methods(
    { native: [200, 0], flags: LOCKED },
    {
      abs: unaryMath("abs"),
      min: binary((x, y) => Math.min(x, y), Infinity),
      max: binary((x, y) => Math.max(x, y), -Infinity),
      sin: unaryMath("sin"),
      cos: unaryMath("cos"),
      atan2: binary(Math.atan2),
      tan: unaryMath("tan"),
      exp: unaryMath("exp"),
      log: unaryMath("log"),
      sqrt: unaryMath("sqrt"),
      round: unaryMath("round"),
      random(vm, _self, args) {
        mathOperands(vm, args);
        return vm.random();
      },
      floor: unaryMath("floor"),
      ceil: unaryMath("ceil"),
      atan: unaryMath("atan"),
      asin: unaryMath("asin"),
      acos: unaryMath("acos"),
      pow: binary(power),
    },
  ),
  flagAll(LOCKED),
]);
