import { coerce, constant, field, isPrimitive, make, method, setField } from "../ir/expressions";
import { Effect, type Expression } from "../ir/ir";
import type { Method } from "../runtime/method";
import { NativeMethod } from "../runtime/native-method";
import type { Virtual } from "../runtime/traits";
import { type Context, nonNull, resolvable } from "./context";
import { intrinsicCall, typedPush } from "./intrinsics";

/** The arguments in the types that the method takes, or null if the call has to be checked as it runs. */
export function typedArguments({ vm }: Context, callee: Method, args: readonly Expression[]): Expression[] | null {
  const signature = resolvable(vm, () => callee.signature);
  if (!signature || !callee.accepts(args.length)) return null;
  return args.map((arg, at) => coerce(arg, signature.parameters[at] ?? null));
}

/** A call whose signature is known. `key` differs from the virtual's for a call to `super`. */
export function callVirtual(
  context: Context,
  virtual: Virtual,
  receiver: Expression,
  given: readonly Expression[],
  key = virtual.key,
): Expression | null {
  const callee = virtual.method;
  const args = typedArguments(context, callee, given);
  if (!args) return null;
  const { returns, parameters, defaults } = callee.signature;
  if (!(callee instanceof NativeMethod)) return method(key, [receiver, ...args], returns);
  const intrinsic =
    key === virtual.key &&
    (intrinsicCall(context.vm, callee, key, receiver, args) ?? typedPush(context.vm, callee, receiver, given));
  if (intrinsic) return intrinsic;
  if (!receiver.type?.isFinal && !isPrimitive(receiver.type)) return method(key, [receiver, ...args], returns);
  if (callee.field)
    return args.length === 0 ? field(receiver, callee.field, returns) : setField(receiver, callee.field, args[0]);
  const supplied = defaults.slice(defaults.length - Math.max(parameters.length - args.length, 0));
  const operands = [nonNull(context.vm, receiver), ...args, ...supplied.map((value) => constant(value))];
  return make({ op: "invoke", code: context.vm.frames.nameNative(callee) }, returns, operands, Effect.Writes);
}
