import { Opcode } from "../abc/opcode";
import { coerce, constant, helper, isPrimitive, list, make, method, retype, text } from "../ir/expressions";
import { Effect, type Expression } from "../ir/ir";
import type { PoolName } from "../link/pool";
import { allocatorOf } from "../runtime/class-object";
import { virtualIn } from "../runtime/declare-virtual";
import { ErrorCode } from "../runtime/error-code";
import { KeyedSite } from "../runtime/keyed-site";
import { NamedSite } from "../runtime/named-site";
import type { Multiname } from "../runtime/names";
import { ScriptObject, type Value } from "../runtime/object";
import { callProperty, checkNamedConstructor, constructProperty, getProperty } from "../runtime/properties";
import { type Shape, shapeOf } from "../runtime/shape";
import { callSuper, getSuper, setSuper, setSuperStrictly } from "../runtime/super";
import { type Traits, TypeKind } from "../runtime/traits";
import type { Vm } from "../runtime/vm";
import {
  type Context,
  isInterpretedByFlash,
  nameExpression,
  namePartsOf,
  nonNull,
  resolvable,
  type Translation,
  type Translations,
} from "./context";
import { bindEarly, getNamed, isKeyed, popCallOperands } from "./properties";
import { callVirtual, typedArguments } from "./virtual-calls";

function callValue({ vm }: Context, callee: Expression, receiver: Expression, args: Expression[]): Expression {
  const type = callee.type?.instances;
  if (type && args.length === 1 && callee.effect === Effect.None && receiver.effect === Effect.None && callee.notNull) {
    if (type.kind === TypeKind.String) return text(vm, args[0]);
    if (type.origin || isPrimitive(type)) return coerce(args[0], type);
  }
  const call = make({ op: "call" }, null, [callee, receiver, ...args], Effect.Writes);
  // Calling a movie's class is a cast, and calling a Vector's converts to it.
  return type && (type.origin || type.elementType !== undefined) ? retype(call, type) : call;
}

function callNamed(context: Context, name: Multiname, count: number): Expression {
  const { vm, frame } = context;
  const binding = bindEarly(context, frame.peek(count).type, name);
  if (binding?.kind === "slot") {
    const [receiver, ...args] = popForValueCall(context, count, binding.isConstant);
    return callValue(context, getNamed(context, receiver, name), receiver, args);
  }
  const [receiver, ...args] = binding ? popCallOperands(context, count + 1) : popForValueCall(context, count, false);
  const early = binding?.kind === "method" && callVirtual(context, binding, receiver, args);
  return early || make({ op: "callNamed", site: new NamedSite(vm, name) }, null, [receiver, ...args], Effect.Writes);
}

/** Pops a receiver, as an atom, and arguments. They come before the function is read, which matters if they can write. */
function popForValueCall({ frame }: Context, count: number, isConstant: boolean): Expression[] {
  frame.peek(count);
  const args = frame.popMany(count);
  if (!isConstant && args.some((arg) => arg.effect === Effect.Writes)) {
    for (const arg of args) frame.push(arg);
    return frame.popAtoms(count + 1);
  }
  return [...frame.popAtoms(1), ...args];
}

function callLate(context: Context, name: PoolName, count: number, isLexical: boolean): Expression {
  const { vm, frame } = context;
  const partCount = namePartsOf(name);
  const [receiver, ...rest] = frame.popAtoms(1 + partCount + count);
  const args = list(rest.slice(partCount));
  if (isKeyed(name) && !isLexical)
    return method("call", [constant(new KeyedSite(vm, context.unit, name.known)), receiver, rest[0], args]);
  const callLexically = (_: unknown, target: Value, multiname: Multiname, values: Value[]) =>
    vm.call(getProperty(vm, target, multiname), null, values);
  const multiname = nameExpression(context, name, rest.slice(0, partCount));
  return helper(isLexical ? callLexically : callProperty, [constant(vm), receiver, multiname, args]);
}

function callsProperty(use: "push" | "run", isLexical = false): Translation {
  return (context, { first, second }) => {
    const name = context.unit.pool.name(first);
    const isLate = isLexical || namePartsOf(name) > 0;
    context.frame[use](isLate ? callLate(context, name, second, isLexical) : callNamed(context, name.known, second));
  };
}

/** Whether `new` of the class is just allocation and its constructor. */
function constructsPlainly({ vm }: Context, traits: Traits): boolean {
  if (traits.isInterface) return false;
  const native = traits.lineage.findLast((each) => each.origin === null);
  if (!native) return true;
  if (native.elementType !== undefined) return false;
  const { construct, abstract } = vm.natives.named(native.dottedName).cls.behaviour;
  return !abstract && !(construct && native === traits);
}

/** The class and the arguments are atoms. */
function construct(context: Context, cls: Expression, given: Expression[]): Expression {
  const { vm, frame } = context;
  const creator = constant(context.unit);
  const traits = cls.type?.instances ?? null;
  const initializer = traits && resolvable(vm, () => constructsPlainly(context, traits) && traits.members.initializer);
  const args = initializer && typedArguments(context, initializer, given);
  if (!traits || !args) {
    const type = traits?.kind === TypeKind.Object ? null : traits;
    return retype(method("construct", [constant(vm), cls, list(given), creator]), type, type !== null);
  }
  const allocator = helper(allocatorOf, [cls, constant(vm)], null, Effect.Reads);
  const object = frame.hold(make({ op: "allocate" }, traits, [allocator], Effect.Writes, true));
  if (traits.object.prototype.prepare !== ScriptObject.prototype.prepare)
    frame.run(method("prepare", [object, creator]));
  frame.run(method(traits.initializerKey, [object, ...args]));
  return object;
}

function constructorNamed(vm: Vm, value: Expression, name: Multiname): Expression {
  const check = (cls: Value) => checkNamedConstructor(vm, cls, name);
  return value.op === "constant" && value.type?.instances ? value : helper(check, [value], value.type, Effect.Reads);
}

function baseShape({ vm, setting, method: running }: Context): Shape {
  // For a free function, `super` means Object (avm2/freestanding_superclass).
  const base = setting.isFunction ? vm.natives.named("Object").shape : setting.shape?.base;
  if (!base) throw vm.verifyError(ErrorCode.IllegalSuper, `${running.name}()`);
  return base;
}

/** The receiver of a `super` expression, which must be of the base class. */
function superReceiver(context: Context, receiver: Expression): Expression {
  return nonNull(context.vm, coerce(receiver, baseShape(context).traits));
}

/** Whether the receiver's prototype chain is sure to pass through the base's shape. */
function isOwnInstance({ setting }: Context, receiver: Expression): boolean {
  const { shape } = setting;
  return receiver.notNull && receiver.type === shape?.traits && shape.traits.object === shape.base?.traits.object;
}

function usesSuper(use: "push" | "run", access: "get" | "set" | "call"): Translation {
  return (context, { first, second }) => {
    const { frame, unit } = context;
    const base = baseShape(context);
    const name = unit.pool.name(first);
    const partCount = namePartsOf(name);
    const count = { get: 0, set: 1, call: second }[access];
    const [receiver, ...rest] = frame.popAtoms(1 + partCount + count);
    const args = rest.slice(partCount);
    const binding =
      partCount === 0 && isOwnInstance(context, receiver) ? bindEarly(context, base.traits, name.known) : null;
    const virtual = virtualIn(binding, access === "call" ? "method" : access);
    const early =
      virtual && callVirtual(context, virtual, retype(receiver, base.traits), args, base.fixedKey(virtual.key));
    const late = { get: getSuper, set: isInterpretedByFlash(context) ? setSuperStrictly : setSuper, call: callSuper }[
      access
    ];
    const multiname = nameExpression(context, name, rest.slice(0, partCount));
    frame[use](early || helper(late, [constant(base), superReceiver(context, receiver), multiname, list(args)]));
  };
}

function constructSuper(context: Context, count: number): void {
  const { vm, frame } = context;
  const base = baseShape(context);
  const [receiver, ...given] = frame.popMany(count + 1);
  const { initializer } = base.traits.members;
  if (!initializer || (base.traits === vm.types.Object && count === 0)) {
    frame.run(list([nonNull(vm, receiver), ...given]));
    return;
  }
  const args = isOwnInstance(context, receiver) && typedArguments(context, initializer, given);
  const late = (target: Value, values: Value[]) => base.initializer.apply(target, initializer.coerceArguments(values));
  if (args) frame.run(method(base.traits.initializerKey, [receiver, ...args]));
  else frame.run(helper(late, [superReceiver(context, receiver), list(given)]));
}

function callStatic(context: Context, index: number, count: number): Expression {
  const { vm, frame, unit } = context;
  const callee = unit.method(index);
  const virtual = callee.owner?.members.virtuals.find((each) => each.method === callee);
  if (!virtual) throw vm.verifyError(ErrorCode.CorruptAbc);
  const [receiver, ...args] = frame.popMany(count + 1);
  const call = (target: ScriptObject, values: Value[]) => {
    let shape = shapeOf(target);
    while (shape.base && shape.traits !== virtual.owner) shape = shape.base;
    // Of a class that was made twice, the first counts (avm2/getouterscope_two_classobjects).
    return (virtual.owner.firstShape ?? shape).codeOf(virtual.key).apply(target, callee.coerceArguments(values));
  };
  return helper(call, [nonNull(vm, coerce(receiver, virtual.owner)), list(args)], callee.signature.returns);
}

/** Calls, `new` and `super`. */
export const CALLS: Translations = {
  [Opcode.Call](context, { first }) {
    const { frame } = context;
    const [callee, receiver, ...args] = frame.popMany(first + 2);
    frame.push(callValue(context, callee, receiver, args));
  },
  [Opcode.CallProperty]: callsProperty("push"),
  [Opcode.CallPropVoid]: callsProperty("run"),
  [Opcode.CallPropLex]: callsProperty("push", true),
  [Opcode.CallStatic]: (context, { first, second }) => context.frame.push(callStatic(context, first, second)),
  [Opcode.CallMethod]({ vm, frame }, { first, second }) {
    const { type } = frame.peek(second);
    if (first === 0) throw vm.verifyError(ErrorCode.ZeroDispatchId);
    throw vm.verifyError(type ? ErrorCode.IllegalEarlyBinding : ErrorCode.CorruptAbc, type?.dottedName ?? "*");
  },
  [Opcode.Construct](context, { first }) {
    const [cls, ...args] = context.frame.popAtoms(first + 1);
    context.frame.push(construct(context, cls, args));
  },
  [Opcode.ConstructProp](context, { first, second }) {
    const { vm, frame, unit } = context;
    const name = unit.pool.name(first);
    const partCount = namePartsOf(name);
    const [object, ...rest] = frame.popAtoms(1 + partCount + second);
    if (partCount === 0 && bindEarly(context, object.type, name.known)?.kind === "slot") {
      const cls = getNamed(context, object, name.known);
      frame.push(
        construct(
          context,
          frame.hold(isInterpretedByFlash(context) ? constructorNamed(vm, cls, name.known) : cls),
          rest,
        ),
      );
      return;
    }
    const multiname = nameExpression(context, name, rest.slice(0, partCount));
    const args = list(rest.slice(partCount));
    frame.push(helper(constructProperty, [constant(vm), object, multiname, args, constant(unit)]));
  },
  [Opcode.ConstructSuper]: (context, { first }) => constructSuper(context, first),
  [Opcode.GetSuper]: usesSuper("push", "get"),
  [Opcode.SetSuper]: usesSuper("run", "set"),
  [Opcode.CallSuper]: usesSuper("push", "call"),
  [Opcode.CallSuperVoid]: usesSuper("run", "call"),
};
