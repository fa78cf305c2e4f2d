import { Opcode } from "../abc/opcode";
import {
  binary,
  coerce,
  constant,
  helper,
  isNumeric,
  isPrimitive,
  isValueType,
  retype,
  unary,
} from "../ir/expressions";
import { Effect, type Expression } from "../ir/ir";
import { ClassObject } from "../runtime/class-object";
import { ScriptObject } from "../runtime/object";
import { compare, looseEquals, strictEquals, typeOf } from "../runtime/operators";
import { type Traits, type Type, TypeKind } from "../runtime/traits";
import { asType, asTypeLate, instanceOf, isType, isTypeLate } from "../runtime/type-tests";
import { popOperands } from "./arithmetic";
import type { Context, Translation, Translations } from "./context";

type Condition = (context: Context) => Expression;

/** Whether objects of the type equal only themselves. XML, QName and Namespace, which are final, have other rules. */
function hasIdentity(type: Type): boolean {
  if (type?.kind !== TypeKind.Class) return false;
  return type.object.prototype.looseEquals === ScriptObject.prototype.looseEquals;
}

function isNothing(type: Type): boolean {
  return type?.kind === TypeKind.Null || type?.kind === TypeKind.Void;
}

const equals: Condition = ({ vm, frame }) => {
  const [left, right] = frame.popMany(2);
  const isPlain = (type: Type) => isPrimitive(type) || hasIdentity(type);
  const isAlike =
    (isValueType(left.type) && isValueType(right.type)) ||
    (left.type === right.type && isPrimitive(left.type)) ||
    (hasIdentity(left.type) && hasIdentity(right.type)) ||
    (isNothing(left.type) && isPlain(right.type)) ||
    (isNothing(right.type) && isPlain(left.type));
  if (!isAlike) return helper(looseEquals, [left, right], vm.types.Boolean);
  return binary(isNumeric(left.type) && isNumeric(right.type) ? "===" : "==", left, right, vm.types.Boolean);
};

const strictlyEquals: Condition = ({ vm, frame }) => {
  const [left, right] = frame.popMany(2);
  const isPlain = [left.type, right.type].some((type) => isPrimitive(type) || hasIdentity(type));
  if (isPlain) return binary("===", left, right, vm.types.Boolean);
  return helper(strictEquals, [left, right], vm.types.Boolean, Effect.None);
};

function orders(operator: "<" | "<=" | ">" | ">="): Condition {
  return (context) => {
    const { Boolean: boolean, Number: number } = context.vm.types;
    const [left, right] = popOperands(context);
    if (isValueType(left.type) || isValueType(right.type)) {
      return binary(operator, coerce(left, number), coerce(right, number), boolean);
    }
    return binary(operator, helper(compare, [left, right], number), constant(0), boolean);
  };
}

function not(condition: Condition): Condition {
  return (context) => unary("!", condition(context), context.vm.types.Boolean);
}

const isTrue: Condition = ({ frame }) => frame.pop();

export const BRANCH_CONDITIONS: Partial<Record<Opcode, Condition>> = {
  [Opcode.IfTrue]: isTrue,
  [Opcode.IfFalse]: not(isTrue),
  [Opcode.IfEqual]: equals,
  [Opcode.IfNotEqual]: not(equals),
  [Opcode.IfStrictEqual]: strictlyEquals,
  [Opcode.IfStrictNotEqual]: not(strictlyEquals),
  [Opcode.IfLess]: orders("<"),
  [Opcode.IfLessEqual]: orders("<="),
  [Opcode.IfGreater]: orders(">"),
  [Opcode.IfGreaterEqual]: orders(">="),
  [Opcode.IfNotLess]: not(orders("<")),
  [Opcode.IfNotLessEqual]: not(orders("<=")),
  [Opcode.IfNotGreater]: not(orders(">")),
  [Opcode.IfNotGreaterEqual]: not(orders(">=")),
};

function pushes(condition: Condition): Translation {
  return (context) => context.frame.push(condition(context));
}

function castOrNull({ vm }: Context, value: Expression, type: Traits): Expression {
  return helper(asType, [value, constant(type)], isValueType(type) ? vm.types.Object : type, Effect.None);
}

/** The class that an operand is known to be, beyond doubt. */
function knownClass(operand: Expression): Traits | null {
  return operand.op === "constant" && operand.value instanceof ClassObject ? operand.value.instanceTraits : null;
}

/** Comparisons and type tests. */
export const COMPARISONS: Translations = {
  [Opcode.Equals]: pushes(equals),
  [Opcode.StrictEquals]: pushes(strictlyEquals),
  [Opcode.Less]: pushes(orders("<")),
  [Opcode.LessEqual]: pushes(orders("<=")),
  [Opcode.Greater]: pushes(orders(">")),
  [Opcode.GreaterEqual]: pushes(orders(">=")),
  [Opcode.TypeOf]: ({ vm, frame }) =>
    frame.push(retype(helper(typeOf, [frame.pop()], null, Effect.None), vm.types.String, true)),
  [Opcode.InstanceOf]: ({ vm, frame }) =>
    frame.push(helper(instanceOf, [constant(vm), ...frame.popMany(2)], vm.types.Boolean)),
  [Opcode.IsType]({ vm, frame, unit }, { first }) {
    unit.pool.name(first);
    frame.push(helper(isType, [frame.pop(), constant(unit.valueType(first))], vm.types.Boolean, Effect.None));
  },
  [Opcode.AsType](context, { first }) {
    const { frame, unit } = context;
    unit.pool.name(first);
    frame.push(castOrNull(context, frame.pop(), unit.valueType(first) as Traits));
  },
  [Opcode.IsTypeLate]({ vm, frame }) {
    const [value, cls] = frame.popMany(2);
    const type = knownClass(cls);
    if (type) frame.push(helper(isType, [value, constant(type)], vm.types.Boolean, Effect.None));
    else frame.push(helper(isTypeLate, [constant(vm), value, cls], vm.types.Boolean, Effect.Reads));
  },
  [Opcode.AsTypeLate](context) {
    const { vm, frame } = context;
    const [value, cls] = frame.popMany(2);
    const type = knownClass(cls);
    const expected = cls.type?.instances ?? null;
    if (type) frame.push(castOrNull(context, value, type));
    else
      frame.push(helper(asTypeLate, [constant(vm), value, cls], isValueType(expected) ? null : expected, Effect.Reads));
  },
};
