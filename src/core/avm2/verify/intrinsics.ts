import { constant, field, helper, isNumeric } from "../ir/expressions";
import { Effect, type Expression, type Helper } from "../ir/ir";
import { type ArrayMethod, arrayLength, arrayPush } from "../runtime/array-object";
import { AS3 } from "../runtime/names";
import type { NativeMethod } from "../runtime/native-method";
import { charAt, charCodeAt } from "../runtime/operators";
import { pushNumber, pushObject } from "../runtime/vector-object";
import type { Vm } from "../runtime/vm";
import { nonNull } from "./context";

/** Gives null for arguments that it doesn't handle. */
type Intrinsic = (vm: Vm, receiver: Expression, args: Expression[], key: string) => Expression | null;

function math(code: (...args: number[]) => number, count: number): Intrinsic {
  return (vm, receiver, args) =>
    args.length === count && receiver.effect === Effect.None ? helper(code, args, vm.types.Number, Effect.None) : null;
}

const UNARY_MATH = ["abs", "acos", "asin", "atan", "ceil", "cos", "exp", "floor", "log", "sin", "sqrt", "tan"] as const;
const BINARY_MATH = ["atan2", "max", "min"] as const;

function stringMethod(name: string): string {
  return `String/${AS3.uri}::${name}`;
}

function readsText(code: Helper, type: "String" | "Number"): Intrinsic {
  return (vm, text, [index = constant(0)]) =>
    helper(code, [nonNull(vm, text), index, constant(vm.texts)], vm.types[type], Effect.Reads);
}

function arrayMethod(code: Helper, count: number): Intrinsic {
  return (vm, array, args, key) => {
    const known: ArrayMethod = { vm, key };
    return args.length === count ? helper(code, [array, ...args, constant(known)], vm.types.uint) : null;
  };
}

const INTRINSICS = new Map<string, Intrinsic>([
  ...UNARY_MATH.map((name) => [`Math$/${name}`, math(Math[name], 1)] as const),
  ...BINARY_MATH.map((name) => [`Math$/${name}`, math(Math[name], 2)] as const),
  ["Array/get length", arrayMethod(arrayLength, 0)],
  [`Array/${AS3.uri}::push`, arrayMethod(arrayPush, 1)],
  ["String/get length", (vm, text) => field(text, "length", vm.types.int)],
  [stringMethod("charCodeAt"), readsText(charCodeAt, "Number")],
  [stringMethod("charAt"), readsText(charAt, "String")],
]);

/** Library methods that JavaScript has with the same meaning, or that merely read a field. */
export function intrinsicCall(
  vm: Vm,
  callee: NativeMethod,
  key: string,
  receiver: Expression,
  args: Expression[],
): Expression | null {
  if (receiver.type?.elementType !== undefined && callee.name.endsWith("/get length")) {
    return field(receiver, "length", vm.types.uint);
  }
  return INTRINSICS.get(callee.name)?.(vm, receiver, args, key) ?? null;
}

/** `push` on a Vector, of one value that needs no check. */
export function typedPush(
  vm: Vm,
  callee: NativeMethod,
  vector: Expression,
  given: readonly Expression[],
): Expression | null {
  const element = vector.type?.elementType;
  const type = given.length === 1 ? given[0].type : null;
  if (!element || !type || !callee.name.endsWith("::push")) return null;
  if (isNumeric(element) ? !isNumeric(type) : type !== element) return null;
  const operands = [nonNull(vm, vector), given[0], constant(vm.frames.nameNative(callee))];
  return helper(isNumeric(element) ? pushNumber : pushObject, operands, vm.types.uint);
}
