import { constant, field, helper, method } from "../ir/expressions";
import { Effect, type Expression } from "../ir/ir";
import { AS3 } from "../runtime/names";
import type { NativeMethod } from "../runtime/native-method";
import type { Vm } from "../runtime/vm";
import { nonNull } from "./context";

/** Gives null for arguments that it doesn't handle. */
type Intrinsic = (vm: Vm, receiver: Expression, args: Expression[]) => Expression | null;

function math(code: (...args: number[]) => number, count: number): Intrinsic {
  return (vm, receiver, args) =>
    args.length === count && receiver.effect === Effect.None ? helper(code, args, vm.types.Number, Effect.None) : null;
}

const UNARY_MATH = ["abs", "acos", "asin", "atan", "ceil", "cos", "exp", "floor", "log", "sin", "sqrt", "tan"] as const;
const BINARY_MATH = ["atan2", "max", "min"] as const;

function stringMethod(name: string): string {
  return `String/${AS3.uri}::${name}`;
}

function readsText(name: "charAt" | "charCodeAt", type: "String" | "Number"): Intrinsic {
  return (vm, text, [index = constant(0)]) =>
    method(name, [constant(vm.texts), nonNull(vm, text), index], vm.types[type], Effect.Reads);
}

const INTRINSICS = new Map<string, Intrinsic>([
  ...UNARY_MATH.map((name) => [`Math$/${name}`, math(Math[name], 1)] as const),
  ...BINARY_MATH.map((name) => [`Math$/${name}`, math(Math[name], 2)] as const),
  ["String/get length", (vm, text) => field(text, "length", vm.types.int)],
  [stringMethod("charCodeAt"), readsText("charCodeAt", "Number")],
  [stringMethod("charAt"), readsText("charAt", "String")],
]);

/** Library methods that JavaScript has with the same meaning, or that merely read a field. */
export function intrinsicCall(
  vm: Vm,
  callee: NativeMethod,
  receiver: Expression,
  args: Expression[],
): Expression | null {
  if (receiver.type?.elementType !== undefined && callee.name.endsWith("/get length")) {
    return field(receiver, "length", vm.types.uint);
  }
  return INTRINSICS.get(callee.name)?.(vm, receiver, args) ?? null;
}
