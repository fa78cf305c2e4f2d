import { Opcode } from "../abc/opcode";
import { type HandlerRecord, MethodFlag } from "../abc/records";
import { binary, coerce, constant, field, helper, list, make, method, retype, text } from "../ir/expressions";
import { Effect, type Expression } from "../ir/ir";
import type { Unit } from "../link/unit";
import { ClassObject } from "../runtime/class-object";
import { advance, Enumerator, nameAt, nextCursor, valueAt } from "../runtime/enumeration";
import { ErrorCode } from "../runtime/error-code";
import { indexFromText, NOT_AN_INDEX, PUBLIC } from "../runtime/names";
import { newClass } from "../runtime/new-class";
import type { Value } from "../runtime/object";
import { NO_SCOPE, WithScope } from "../runtime/scope";
import { Shape } from "../runtime/shape";
import { defaultOf, Traits, TypeKind } from "../runtime/traits";
import { checkFilter, escapeAttribute, escapeElement } from "../runtime/xml-operators";
import { closureMaker } from "./closures";
import { arrayOf, type Context, type Translation, type Translations } from "./context";
import { visibleScopes } from "./scopes";

/** Larger object literals are filled by a loop: the engine would keep them as hash tables anyway. */
const MAX_INLINE_PROPERTIES = 32;

/** The shapes of activations and catch scopes, by their records. */
const scopeShapes = new WeakMap<object, Shape>();

function allocateScope(record: object, makeTraits: () => Traits): Expression {
  let shape = scopeShapes.get(record);
  if (!shape) {
    shape = new Shape(makeTraits(), null, NO_SCOPE);
    shape.share({ cls: shape.traits.vm.classOf("Object") });
    scopeShapes.set(record, shape);
  }
  return make({ op: "allocate" }, shape.traits, [constant(shape.allocator)], Effect.Reads, true);
}

function catchTraits(unit: Unit, handler: HandlerRecord): Traits {
  const [namespace, name] = handler.variable === 0 ? [PUBLIC, ""] : unit.pool.declaredName(handler.variable);
  const traits = new Traits(unit.vm, {
    namespace,
    name,
    base: null,
    isFinal: true,
    declare(members, owner) {
      const type = unit.valueType(handler.type);
      const common = { namespace, name, owner, type, key: "s0", initialValue: defaultOf(type), metadata: [] };
      members.slots.push({ kind: "slot", isConstant: false, ...common });
      if (handler.variable !== 0) members.add({ kind: "slot", isConstant: false, ...common });
    },
  });
  traits.origin = unit;
  return traits;
}

function newObject({ vm, frame }: Context, count: number): Expression {
  const operands = frame.popMany(count * 2);
  const { Object: traits } = vm.types;
  const names = operands.filter((_, at) => at % 2 === 0).map((name) => (name.op === "constant" ? name.value : null));
  const isPlain = (name: unknown): name is string => typeof name === "string" && indexFromText(name) === NOT_AN_INDEX;
  if (count <= MAX_INLINE_PROPERTIES && names.every(isPlain) && new Set(names).size === count) {
    return make(
      { op: "object", names, traits },
      traits,
      operands.filter((_, at) => at % 2 === 1),
      Effect.Reads,
      true,
    );
  }
  const fill = (pairs: Value[]) => {
    const object = vm.newObject();
    // Flash Player stores from the last pair to the first, so the first of two equal names wins.
    for (let at = pairs.length - 2; at >= 0; at -= 2) object.setDynamic(pairs[at] as string, pairs[at + 1]);
    return object;
  };
  return retype(helper(fill, [list(operands.map((each, at) => (at % 2 === 0 ? text(vm, each) : each)))]), traits, true);
}

function newFunction(context: Context, index: number): Expression {
  const callee = context.unit.method(index);
  if (callee.owner) throw context.vm.verifyError(ErrorCode.CorruptAbc);
  const scopes = visibleScopes(context);
  const outer = scopes.map(({ type, isWith, value }) => ({
    type,
    isWith,
    value: value.op === "constant" ? (value.value as Value) : undefined,
  }));
  const captured = scopes.map((scope) => scope.value).filter((value) => value.op !== "constant");
  return retype(
    helper(closureMaker(callee, outer), [list([...captured, constant(null)])], null, Effect.Reads),
    context.vm.types.Function,
    true,
  );
}

function applyType({ vm, frame }: Context, count: number): Expression {
  const [factory, ...args] = frame.popMany(count + 1);
  const [argument] = args;
  const element =
    argument?.type?.kind === TypeKind.Null ? null : (argument?.notNull && argument.type?.instances) || undefined;
  const isVector = count === 1 && factory.type?.instances === vm.natives.named("Vector").traits;
  if (isVector && factory.op === "constant" && argument.op === "constant" && element !== undefined) {
    const cls = vm.vectors.classOf(argument.value instanceof ClassObject ? argument.value.instanceTraits : null);
    return constant(cls, cls.traits);
  }
  const type = isVector && element !== undefined ? vm.vectors.traitsOf(element).statics : null;
  return retype(method("apply", [constant(vm.vectors), factory, list(args)]), type, true);
}

function enumerates(code: (object: Value, cursor: number) => Value): Translation {
  return ({ vm, frame }) => {
    const [object, cursor] = frame.popMany(2);
    frame.push(helper(code, [object, coerce(cursor, vm.types.int)], code === nextCursor ? vm.types.int : null));
  };
}

function hasNext2({ vm, frame }: Context, objectLocal: number, cursorLocal: number): void {
  const { int, Boolean: boolean } = vm.types;
  const object = frame.local(objectLocal);
  const cursor = frame.local(cursorLocal);
  if (objectLocal === cursorLocal) throw vm.verifyError(ErrorCode.InvalidHasNext);
  const enumerator = constant(new Enumerator(vm));
  frame.setLocal(cursorLocal, helper(advance, [enumerator, object, coerce(cursor, int)], int));
  frame.setLocal(objectLocal, field(enumerator, "object"));
  frame.push(binary(">", frame.local(cursorLocal), constant(0), boolean));
}

/** Making objects, enumerating them, and the operators of XML. */
export const OBJECTS: Translations = {
  [Opcode.NewObject]: (context, { first }) => context.frame.push(newObject(context, first)),
  [Opcode.NewArray]({ vm, frame }, { first }) {
    frame.push(arrayOf(vm, list(frame.popMany(first))));
  },
  [Opcode.NewFunction]: (context, { first }) => context.frame.push(newFunction(context, first)),
  [Opcode.NewActivation]({ vm, frame, method: running }) {
    if (!(running.record.flags & MethodFlag.NeedsActivation)) throw vm.verifyError(ErrorCode.InvalidActivation);
    frame.push(allocateScope(running, () => running.activationTraits));
  },
  [Opcode.NewCatch]({ vm, frame, unit, body }, { first }) {
    const handler = body.handlers[first];
    if (!handler) throw vm.verifyError(ErrorCode.InvalidActivation);
    frame.push(allocateScope(handler, () => catchTraits(unit, handler)));
  },
  [Opcode.NewClass](context, { first }) {
    const traits = context.unit.classTraits(first);
    const scopes = visibleScopes(context);
    const create = (base: Value, values: Value[]) =>
      newClass(
        traits,
        base,
        values.map((value, at) => (scopes[at].isWith ? new WithScope(value) : value)),
      );
    const cls = helper(create, [context.frame.pop(), list(scopes.map((scope) => scope.value))]);
    context.frame.push(retype(cls, traits.statics, true));
  },
  [Opcode.ApplyType]: (context, { first }) => context.frame.push(applyType(context, first)),
  [Opcode.HasNext]: enumerates(nextCursor),
  [Opcode.NextName]: enumerates(nameAt),
  [Opcode.NextValue]: enumerates(valueAt),
  [Opcode.HasNext2]: (context, { first, second }) => hasNext2(context, first, second),
  [Opcode.CheckFilter]: ({ vm, frame }) => frame.push(helper(checkFilter, [constant(vm), frame.pop()])),
  [Opcode.EscapeElement]: ({ vm, frame }) =>
    frame.push(retype(helper(escapeElement, [frame.pop()]), vm.types.String, true)),
  [Opcode.EscapeAttribute]: ({ vm, frame }) =>
    frame.push(retype(helper(escapeAttribute, [frame.pop()]), vm.types.String, true)),
};
