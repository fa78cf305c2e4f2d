import type { Vm } from "../../runtime";
import {
  AS3,
  isObject,
  type NativeStatics,
  plainClass,
  toBoolean,
  toInt,
  toNumber,
  toUint,
  type Value,
} from "../../runtime";
import {
  numberToRadix,
  numberToString,
  toExponential,
  toFixed,
  toFixedBeforeSwf15,
  toPrecision,
} from "../../runtime/number/format";
import { incompatibleReceiver } from "../receivers";
import { mathStatics } from "./math";

const PRECISION_ERROR = 1002;
const RADIX_ERROR = 1003;

/** The methods of int and uint call those of Number, which shows when the argument's conversion throws. */
class DigitCounts {
  readonly converters;

  constructor(vm: Vm) {
    const converter = (method: string) =>
      vm.frames.showAs([`Number/${AS3.uri}::${method}`], (given: Value) => toInt(given));
    this.converters = Object.fromEntries(
      ["toFixed", "toExponential", "toPrecision"].map((method) => [method, converter(method)]),
    );
  }
}

function digitCount(vm: Vm, given: Value, className: string, method: string): number {
  const least = method === "toPrecision" ? 1 : 0;
  const count =
    className !== "Number" && isObject(given) ? vm.services.get(DigitCounts).converters[method](given) : toInt(given);
  if (count >= least && count <= least + 20) return count;
  const callers = [...new Set(["Number", className])].map((owner) => `${owner}/${AS3.uri}::${method}`);
  throw vm.rangeError(PRECISION_ERROR).withFrames(["Number$/_convert", ...callers], 1);
}

function toRadix(vm: Vm, value: number, given: Value): string {
  const radix = given === undefined ? 10 : toInt(given);
  if (!Number.isFinite(value)) return numberToString(value);
  if (radix < 2 || radix > 36) throw vm.rangeError(RADIX_ERROR, radix);
  return numberToRadix(value, radix);
}

/** The receiver of a prototype function, which must be of the class, or its prototype. */
function ownValue<T extends Value>(vm: Vm, className: string, receiver: Value, method: string, ofPrototype: T): T {
  const cls = vm.classOf(className);
  if (receiver === cls.prototypeObject) return ofPrototype;
  // uint's `toString` takes any Number.
  if ((className === "uint" && method === "toString" ? vm.types.Number : cls.instanceTraits).accepts(receiver))
    return receiver as T;
  throw incompatibleReceiver(vm, className, method);
}

function numericClass(name: string, coerce: (value: Value) => number, statics: (vm: Vm) => NativeStatics) {
  const convert = (args: Value[]) => (args.length === 0 ? 0 : coerce(args[0]));
  return plainClass<number>(name, (vm) => ({
    final: true,
    construct: convert,
    call: convert,
    members: {
      "new(value = 0)"() {},
      "AS3 toString(radix = 10):String"(radix: Value) {
        return toRadix(vm, this, radix);
      },
      [`AS3 valueOf():${name}`]() {
        return this;
      },
      "AS3 proto toFixed(digits = 0):String"(digits: Value) {
        return (vm.swfVersion < 15 ? toFixedBeforeSwf15 : toFixed)(this, digitCount(vm, digits, name, "toFixed"));
      },
      "AS3 proto toExponential(digits = 0):String"(digits: Value) {
        return toExponential(this, digitCount(vm, digits, name, "toExponential"));
      },
      "AS3 proto toPrecision(digits = 0):String"(digits: Value) {
        if (digits === undefined || digits === null) return numberToString(this);
        return toPrecision(this, digitCount(vm, digits, name, "toPrecision"));
      },
    },
    statics: { "const length:int": 1, ...statics(vm) },
    prototype: {
      "toString(radix = 10):String"(radix: Value) {
        return toRadix(vm, ownValue(vm, name, this, "toString", 0), radix);
      },
      "toLocaleString(radix = 10):String"(radix: Value) {
        return toRadix(vm, ownValue(vm, name, this, "toString", 0), radix);
      },
      "valueOf()"() {
        return ownValue(vm, name, this, "valueOf", 0);
      },
    },
  }));
}

const BooleanClass = plainClass<boolean>("Boolean", (vm) => ({
  final: true,
  construct: ([value]) => toBoolean(value),
  call: ([value]) => toBoolean(value),
  members: {
    "new(value = undefined)"() {},
    "AS3 toString():String"() {
      return `${this}`;
    },
    "AS3 valueOf():Boolean"() {
      return this;
    },
  },
  statics: { "const length:int": 1 },
  prototype: {
    "toString():String"() {
      return `${ownValue(vm, "Boolean", this, "toString", false)}`;
    },
    "valueOf()"() {
      return ownValue(vm, "Boolean", this, "valueOf", false);
    },
  },
}));

export const primitiveClasses = [
  BooleanClass,
  numericClass("int", toInt, () => ({ "const MIN_VALUE:int": -0x80000000, "const MAX_VALUE:int": 0x7fffffff })),
  numericClass("uint", toUint, () => ({ "const MIN_VALUE:uint": 0, "const MAX_VALUE:uint": 0xffffffff })),
  numericClass("Number", toNumber, (vm) => ({
    "const NaN:Number": Number.NaN,
    "const NEGATIVE_INFINITY:Number": Number.NEGATIVE_INFINITY,
    "const POSITIVE_INFINITY:Number": Number.POSITIVE_INFINITY,
    "const MIN_VALUE:Number": Number.MIN_VALUE,
    "const MAX_VALUE:Number": Number.MAX_VALUE,
    ...mathStatics(vm, "[API 16] "),
  })),
];
