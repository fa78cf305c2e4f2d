import { MethodFlag } from "../abc/records";
import { binary, coerce, constant, helper, isValueType, make, retype, select } from "../ir/expressions";
import { Effect, type Expression, type Fact } from "../ir/ir";
import { defineHidden } from "../runtime/class-object";
import type { Value } from "../runtime/object";
import { arrayOf, type Context, outerScope } from "./context";
import type { State } from "./frame";

const ANYTHING: Fact = { type: null, notNull: false };

/** The frame as the caller leaves it. */
export function entryState({ vm, method: { signature }, body, setting }: Context): State {
  const locals: Fact[] = new Array(body.localCount).fill({ type: vm.voidType, notNull: false });
  locals[0] = setting.shape ? { type: setting.shape.traits, notNull: true } : ANYTHING;
  signature.parameters.forEach((type, at) => {
    locals[at + 1] = setting.isFunction ? ANYTHING : { type, notNull: isValueType(type) };
  });
  return { locals, scopes: [], stack: [] };
}

/** Supplies defaults and the rest of the arguments. A free function also checks what it was given. */
export function translatePrologue(context: Context): void {
  const { vm, frame, setting } = context;
  const { parameters, defaults } = context.method.signature;
  const count = make({ op: "argumentCount" }, vm.types.int);
  const required = parameters.length - defaults.length;
  if (setting.isFunction) checkCall(context, count, required);
  parameters.forEach((type, at) => {
    const given = setting.isFunction ? coerce(frame.local(at + 1), type) : frame.local(at + 1);
    const fallback = defaults[at - required];
    if (at >= required && fallback !== undefined) {
      // Only an untyped parameter, or one that is not yet coerced, can have been given undefined.
      const isMissing =
        type && !setting.isFunction
          ? binary("===", retype(given, null), constant(undefined), null)
          : binary("<=", count, constant(at), null);
      frame.setLocal(at + 1, select(isMissing, constant(fallback), given, type));
    } else if (setting.isFunction && type) frame.setLocal(at + 1, given);
  });
  const extra = extraArguments(context);
  if (extra) frame.setLocal(parameters.length + 1, retype(extra, vm.natives.named("Array").traits, true));
}

function checkCall(context: Context, count: Expression, required: number): void {
  const { vm, frame, method: callee } = context;
  const { parameters, takesMore } = callee.signature;
  const fail = helper(
    (given: number) => {
      const error = callee.countError(given);
      // Flash Player checks before it enters the function.
      error.origin = { ...error.origin, skipped: 1 };
      throw error;
    },
    [count],
  );
  const failIf = (test: Expression) => frame.run(select(test, fail, constant(undefined), null));
  if (required > 0) failIf(binary("<", count, constant(required), null));
  if (!takesMore) failIf(binary(">", count, constant(parameters.length), null));
  if (context.setting.outer.length === 0) return;
  frame.setLocal(0, retype(binary("??", frame.local(0), outerScope(context, 0), null), vm.types.Object, true));
}

function extraArguments(context: Context): Expression | null {
  const { vm, method: callee } = context;
  const { flags, parameters } = callee.record;
  if (flags & MethodFlag.NeedsRest) {
    return arrayOf(vm, make({ op: "arguments", index: parameters.length }, null));
  }
  if (!(flags & MethodFlag.NeedsArguments)) return null;
  const gather = (args: Value[], self: Value, ...named: Value[]) => {
    const array = vm.newArray(args.map((value, at) => (at < named.length ? named[at] : value)));
    defineHidden(array, "callee", self);
    return array;
  };
  const named = parameters.map((_, at) => context.frame.local(at + 1));
  return helper(gather, [make({ op: "arguments", index: 0 }, null), calleeOf(context), ...named]);
}

function calleeOf({ vm, method: callee, setting, frame }: Context): Expression {
  if (setting.isFunction) {
    return make({ op: "captured", index: setting.outer.filter((each) => each.value === undefined).length }, null);
  }
  const { shape } = setting;
  const declared = shape?.traits.members.virtuals.find((each) => each.method === callee);
  const virtual = declared ?? { key: shape?.traits.initializerKey ?? "", method: callee };
  const closureOn = (receiver: Value) => vm.methodClosure(receiver, virtual);
  return helper(closureOn, [frame.local(0)], null, Effect.Reads);
}
