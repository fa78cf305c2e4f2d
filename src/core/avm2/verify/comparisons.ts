import { Opcode } from "../abc/opcode";
import {
  binary,
  coerce,
  constant,
  helper,
  isNumeric,
  isPrimitive,
  isValueType,
  make,
  retype,
  unary,
} from "../ir/expressions";
import { Effect, type Expression } from "../ir/ir";
import { ScriptObject } from "../runtime/object";
import { compare, looseEquals, strictEquals, typeOf } from "../runtime/operators";
import { type Traits, type Type, TypeKind } from "../runtime/traits";
import { asType, asTypeLate, instanceOf, isType, isTypeLate } from "../runtime/type-tests";
import { popOperands } from "./arithmetic";
import { type Context, nonNull, type Translation, type Translations } from "./context";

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

type Order = "<" | "<=" | ">" | ">=";

/** Flash Player turns these round, so the right operand's `valueOf` runs first. */
const MIRRORED: Partial<Record<Order, Order>> = { ">": "<", "<=": ">=" };

function orders(operator: Order): Condition {
  return (context) => {
    const { Boolean: boolean, Number: number } = context.vm.types;
    const { frame } = context;
    const mirrored = MIRRORED[operator];
    if (mirrored && !isPrimitive(frame.peek().type) && !isPrimitive(frame.peek(1).type)) {
      return binary(mirrored, helper(compare, frame.popAtoms(2).reverse(), number), constant(0), boolean);
    }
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

function typeTest({ vm }: Context, op: "is" | "as", value: Expression, type: Traits): Expression {
  const result = op === "is" ? vm.types.Boolean : isValueType(type) ? vm.types.Object : type;
  if (op === "as" && isNothing(value.type) && value.op === "constant") return constant(null, result);
  if (type.kind === TypeKind.Class) return make({ op, traits: type }, result, [value]);
  return helper(op === "is" ? isType : asType, [value, constant(type)], result, Effect.None);
}

function testsNamedType(op: "is" | "as"): Translation {
  return (context, { first }) => {
    const { frame, unit } = context;
    unit.pool.name(first);
    frame.push(typeTest(context, op, frame.pop(), unit.valueType(first) as Traits));
  };
}

/** The type of the operand tells the class, unless that is null because its script has yet to make it. */
function testsLateType(op: "is" | "as"): Translation {
  return (context) => {
    const { vm, frame } = context;
    const type = frame.peek().type?.instances;
    if (!type) {
      const late = helper(
        op === "is" ? isTypeLate : asTypeLate,
        [constant(vm), ...frame.popMany(2)],
        null,
        Effect.Reads,
      );
      frame.push(op === "is" ? retype(late, vm.types.Boolean, true) : late);
      return;
    }
    frame.run(nonNull(vm, frame.pop()));
    frame.push(typeTest(context, op, frame.pop(), type));
  };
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
  [Opcode.IsType]: testsNamedType("is"),
  [Opcode.AsType]: testsNamedType("as"),
  [Opcode.IsTypeLate]: testsLateType("is"),
  [Opcode.AsTypeLate]: testsLateType("as"),
};
