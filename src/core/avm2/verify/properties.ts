import { Opcode } from "../abc/opcode";
import { coerce, constant, field, helper, isNumeric, literal, make, method, retype, setField } from "../ir/expressions";
import { type Container, Effect, type Expression } from "../ir/ir";
import type { PoolName } from "../link/pool";
import { ArrayObject } from "../runtime/array-object";
import { ErrorCode } from "../runtime/error-code";
import { KeyedSite, KeyRule } from "../runtime/keyed-site";
import { NamedSite } from "../runtime/named-site";
import type { Multiname } from "../runtime/names";
import type { ScriptObject, Value } from "../runtime/object";
import { deleteProperty, getProperty, setBound } from "../runtime/properties";
import { fieldsOf } from "../runtime/shape";
import { type Binding, defaultOf, type Slot, type Type, TypeKind } from "../runtime/traits";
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
import { callVirtual } from "./virtual-calls";

/** The member that a name means on every value of the type. */
export function bindEarly({ vm }: Context, type: Type, name: Multiname): Binding | null {
  if (!type || type.kind >= TypeKind.Void) return null;
  return resolvable(vm, () => type.find(name)) ?? null;
}

function readSlot({ vm }: Context, object: Expression, slot: Slot): Expression {
  const type = resolvable(vm, () => slot.type) ?? null;
  if (object.op === "constant" && object.notNull && slot.isConstant) {
    // A constant that has left its default has been initialized, and so has its value for good.
    const value = fieldsOf(object.value as ScriptObject)[slot.key];
    if (value !== null && !Object.is(value, defaultOf(type)))
      return type ? constant(value, type) : retype(literal(vm, value), null);
  }
  return field(object, slot.key, type);
}

export function getNamed(context: Context, object: Expression, name: Multiname): Expression {
  const binding = bindEarly(context, object.type, name);
  if (binding?.kind === "slot") return readSlot(context, object, binding);
  const early = binding?.kind === "accessor" && binding.getter && callVirtual(context, binding.getter, object, []);
  return early || make({ op: "getNamed", site: new NamedSite(context.vm, name) }, null, [object], Effect.Writes);
}

function setNamed(
  context: Context,
  object: Expression,
  name: Multiname,
  value: Expression,
  initializes: boolean,
): Expression {
  const { vm } = context;
  const binding = bindEarly(context, object.type, name);
  if (binding?.kind === "slot" && (!binding.isConstant || (initializes && mayInitialize(context, binding)))) {
    const type = resolvable(vm, () => binding.type);
    if (type !== undefined) return setField(object, binding.key, coerce(value, type));
  }
  const early = binding?.kind === "accessor" && binding.setter && callVirtual(context, binding.setter, object, [value]);
  if (early) return early;
  if (initializes && mayInitializeName(context, name)) return setLate(context, [object, constant(name), value], true);
  return make({ op: "setNamed", site: new NamedSite(vm, name) }, null, [object, value], Effect.Writes);
}

/** Only the initializer of the traits that declare a constant may set it. */
function mayInitialize(context: Pick<Context, "method">, binding: Binding | null): boolean {
  return binding?.owner.members.initializer === context.method;
}

/** Otherwise `initproperty`, which Haxe writes for every assignment, is the same as `setproperty`. */
function mayInitializeName({ method: running }: Context, { local }: Multiname): boolean {
  const members = running.owner?.members;
  if (members?.initializer !== running) return false;
  return members.byName.get(local)?.some((binding) => binding.kind === "slot" && binding.isConstant) ?? false;
}

function setLate({ vm, method: running }: Context, operands: Expression[], initializes: boolean): Expression {
  const set = (target: Value, name: Multiname, value: Value) => {
    const binding = vm.traitsOf(target).find(name);
    setBound(vm, target, name, binding, value, initializes && mayInitialize({ method: running }, binding));
  };
  return helper(set, operands);
}

/** Whether the name is `object[key]`, and nothing more. */
export function isKeyed(name: PoolName): boolean {
  return name.takesName && !name.takesNamespace;
}

function containerOf(object: Expression, key: Expression, name: Multiname): Container {
  if (!object.type || !isNumeric(key.type) || !name.isDynamic) return "any";
  if (object.type.elementType !== undefined) return "vector";
  if (object.type.object === object.type.vm.natives.named("ByteArray").traits.object) return "bytes";
  return object.type.object === ArrayObject ? "array" : "any";
}

function keyedSite(context: Context, name: Multiname, container: Container = "any", key?: Expression): KeyedSite {
  if (isInterpretedByFlash(context)) return new KeyedSite(context.vm, context.unit, name, KeyRule.Interpreted);
  const isIntInVector = container === "vector" && key?.type?.kind === TypeKind.Int;
  return new KeyedSite(context.vm, context.unit, name, isIntInVector ? KeyRule.IntInVector : KeyRule.Usual);
}

function getKeyed(context: Context, object: Expression, key: Expression, name: Multiname): Expression {
  const container = containerOf(object, key, name);
  const element = container === "vector" ? (object.type?.elementType ?? null) : null;
  // A Vector of Boolean holds null where nothing was stored.
  const type = element?.kind === TypeKind.Boolean ? null : element;
  return make(
    { op: "getKeyed", site: keyedSite(context, name, container, key), container },
    type,
    [object, key],
    container === "any" ? Effect.Writes : Effect.Reads,
  );
}

function setKeyed(context: Context, [object, key, value]: Expression[], name: Multiname): Expression {
  const { vm } = context;
  const elementType = object.type?.elementType;
  // Every Vector of objects is a Vector.<*> too, so that type says nothing of what the elements must be.
  const container = elementType === null ? "any" : containerOf(object, key, name);
  const stored = coerce(
    value,
    container === "bytes" ? vm.types.int : container === "vector" ? (elementType ?? null) : null,
  );
  return make(
    { op: "setKeyed", site: keyedSite(context, name, container, key), container },
    null,
    [object, key, stored],
    Effect.Writes,
  );
}

function numberedSlot({ vm, unit }: Context, { type }: Expression, number: number): Slot {
  if (!type || type.isInterface || type.origin !== unit || !unit.allowsSlotNumbers(type)) {
    throw vm.verifyError(ErrorCode.IllegalEarlyBinding, type?.dottedName ?? "*");
  }
  const { slots } = type.members;
  const slot = slots[number - 1];
  if (!slot) throw vm.verifyError(ErrorCode.SlotExceedsCount, number, slots.length, type.dottedName);
  return slot;
}

export function getSlot(context: Context, object: Expression, number: number): Expression {
  return readSlot(context, object, numberedSlot(context, object, number));
}

export function setSlot(context: Context, object: Expression, number: number, value: Expression): void {
  const slot = numberedSlot(context, object, number);
  context.frame.run(setField(object, slot.key, coerce(value, slot.type)));
}

function setsProperty(initializes: boolean): Translation {
  return (context, { first }) => {
    const { frame, unit } = context;
    const name = unit.pool.name(first);
    const count = namePartsOf(name);
    if (count === 0) {
      const [object, value] = popCallOperands(context, 2);
      frame.run(setNamed(context, object, name.known, value, initializes));
    } else if (isKeyed(name) && !initializes) frame.run(setKeyed(context, frame.popMany(3), name.known));
    else {
      const [object, ...rest] = frame.popAtoms(count + 2);
      frame.run(
        setLate(context, [object, nameExpression(context, name, rest.slice(0, count)), rest[count]], initializes),
      );
    }
  };
}

/** Pops a receiver and what follows it. JavaScript looks at the receiver first, Flash Player only after the rest. */
export function popCallOperands({ frame }: Context, count: number): Expression[] {
  const receiver = frame.peek(count - 1);
  const rest = frame.stack.slice(frame.stack.length - count + 1);
  const needsOrder = !receiver.notNull && rest.some((operand) => operand.effect === Effect.Writes);
  return needsOrder ? frame.popAtoms(count) : frame.popMany(count);
}

/** Pops an object and a name's parts, and gives the object and the whole name. */
function popObjectAndName(context: Context, name: PoolName): [Expression, Expression] {
  const [object, ...parts] = context.frame.popMany(namePartsOf(name) + 1);
  return [object, nameExpression(context, name, parts)];
}

export const PROPERTIES: Translations = {
  [Opcode.GetProperty](context, { first }) {
    const { vm, frame, unit } = context;
    const name = unit.pool.name(first);
    if (namePartsOf(name) === 0) frame.push(getNamed(context, frame.pop(), name.known));
    else if (isKeyed(name)) {
      const [object, key] = frame.popMany(2);
      frame.push(getKeyed(context, object, key, name.known));
    } else frame.push(helper(getProperty, [constant(vm), ...popObjectAndName(context, name)]));
  },
  [Opcode.SetProperty]: setsProperty(false),
  [Opcode.InitProperty]: setsProperty(true),
  [Opcode.DeleteProperty](context, { first }) {
    const { vm, frame, unit } = context;
    const name = unit.pool.name(first);
    const { Boolean: boolean } = vm.types;
    if (isKeyed(name))
      frame.push(method("delete", [constant(keyedSite(context, name.known)), ...frame.popMany(2)], boolean));
    else frame.push(helper(deleteProperty, [constant(vm), ...popObjectAndName(context, name)], boolean));
  },
  [Opcode.In]({ vm, frame, unit }) {
    frame.push(method("has", [constant(new KeyedSite(vm, unit)), ...frame.popMany(2)], vm.types.Boolean));
  },
  [Opcode.GetDescendants](context, { first }) {
    const { vm, frame, unit } = context;
    const [object, name] = popObjectAndName(context, unit.pool.name(first));
    const descend = (target: Value, multiname: Multiname) => {
      if (typeof target === "object" && target !== null) return target.descendants(multiname);
      throw vm.typeError(ErrorCode.DescendantsUnsupported, vm.traitsOf(target).dottedName);
    };
    frame.push(helper(descend, [nonNull(vm, object), name]));
  },
  [Opcode.GetSlot]: (context, { first }) => context.frame.push(getSlot(context, context.frame.pop(), first)),
  [Opcode.SetSlot](context, { first }) {
    const [object, value] = context.frame.popMany(2);
    setSlot(context, object, first, value);
  },
};
