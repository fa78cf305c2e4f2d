import { toInt, toNullableText, toNumber, toText, toUint } from "../runtime/coerce";
import type { Value } from "../runtime/object";
import { type Traits, type Type, TypeKind } from "../runtime/traits";
import type { Vm } from "../runtime/vm";
import {
  type BinaryOperator,
  Effect,
  type Expression,
  type Fact,
  type Helper,
  type Operation,
  type UnaryOperator,
} from "./ir";

const NO_ARGS: readonly Expression[] = [];

export function isNumeric(type: Type): boolean {
  return type !== null && type.kind >= TypeKind.Int && type.kind <= TypeKind.Number;
}

function isInteger(type: Type): boolean {
  return type?.kind === TypeKind.Int || type?.kind === TypeKind.Uint;
}

/** Whether variables of the type can't hold null. */
export function isValueType(type: Type): boolean {
  return type !== null && type.kind >= TypeKind.Int && type.kind <= TypeKind.Boolean;
}

/** Whether a value of the type can't be an object. */
export function isPrimitive(type: Type): boolean {
  return type !== null && type.kind > TypeKind.Object;
}

/** Every expression has the fields of all operations, so that all passes see one JavaScript shape. */
function blank<Op extends Operation["op"]>(
  op: Op,
  type: Type,
  args: readonly Expression[],
  ownEffect: Effect,
  notNull = isValueType(type),
): Expression & { op: Op } {
  let effect = ownEffect;
  for (let at = 0; at < args.length; at++) if (args[at].effect > effect) effect = args[at].effect;
  // biome-ignore format: a table
  return {
    op, type, notNull, args, effect,
    value: null, index: 0, operator: null, key: null, helper: null, code: null, site: null,
    container: null, traits: null, names: null, memory: null, width: 0,
  } as never;
}

export function make(
  operation: Operation,
  type: Type,
  args: readonly Expression[] = NO_ARGS,
  ownEffect = Effect.None,
  notNull = isValueType(type),
): Expression {
  return Object.assign(blank(operation.op, type, args, ownEffect, notNull), operation) as Expression;
}

/** The same computation, known to give a value of another type. */
export function retype(expression: Expression, type: Type, notNull = expression.notNull): Expression {
  if (expression.type === type && expression.notNull === notNull) return expression;
  const copy = { ...expression };
  copy.type = type;
  copy.notNull = notNull;
  return copy;
}

/** Anything that the code needs at hand, script value or not. */
export function constant(value: unknown, type: Type = null): Expression {
  const expression = blank("constant", type, NO_ARGS, Effect.None, value !== null && value !== undefined);
  expression.value = value;
  return expression;
}

export function literal(vm: Vm, value: Value): Expression {
  if (value === null || value === undefined) return constant(value, value === null ? vm.nullType : vm.voidType);
  return constant(
    value,
    Object.is((typeof value === "number" ? value : 0) | 0, value) ? vm.types.int : vm.traitsOf(value),
  );
}

export function register(index: number, fact: Fact): Expression {
  const expression = blank("register", fact.type, NO_ARGS, Effect.None, fact.notNull);
  expression.index = index;
  return expression;
}

export function unary(operator: UnaryOperator, operand: Expression, type: Type): Expression {
  const expression = blank("unary", type, [operand], Effect.None);
  expression.operator = operator;
  return expression;
}

export function binary(operator: BinaryOperator, left: Expression, right: Expression, type: Type): Expression {
  const expression = blank("binary", type, [left, right], Effect.None);
  expression.operator = operator;
  return expression;
}

export function helper(
  code: Helper,
  args: readonly Expression[],
  type: Type = null,
  effect = Effect.Writes,
): Expression {
  const expression = blank("helper", type, args, effect);
  expression.helper = code;
  return expression;
}

export function method(
  key: string,
  args: readonly Expression[],
  type: Type = null,
  effect = Effect.Writes,
): Expression {
  const expression = blank("method", type, args, effect);
  expression.key = key;
  return expression;
}

export function field(object: Expression, key: string, type: Type = null): Expression {
  const expression = blank("field", type, [object], Effect.Reads);
  expression.key = key;
  return expression;
}

export function setField(object: Expression, key: string, value: Expression): Expression {
  const expression = blank("setField", null, [object, value], Effect.Writes);
  expression.key = key;
  return expression;
}

export function list(items: readonly Expression[]): Expression {
  return blank("list", null, items, Effect.None, true);
}

export function select(test: Expression, then: Expression, otherwise: Expression, type: Type): Expression {
  return blank("select", type, [test, then, otherwise], Effect.None);
}

export function isAtom(expression: Expression): boolean {
  return expression.op === "constant" || expression.op === "register" || expression.op === "captured";
}

export function readsRegister(expression: Expression, index: number): boolean {
  if (expression.op === "register") return expression.index === index;
  return expression.args.some((arg) => readsRegister(arg, index));
}

/** Assignment to a variable of the type, less whatever the value's known type makes needless. */
export function coerce(value: Expression, type: Type): Expression {
  const from = value.type;
  if (!type || from === type) return retype(value, type);
  if (value.op === "constant" && isPrimitive(from) && (isPrimitive(type) || !value.notNull)) {
    return constant(type.coerce(value.value as Value), type);
  }
  switch (type.kind) {
    case TypeKind.Int:
      return isValueType(from) ? binary("|", value, constant(0), type) : convert(toInt, value, type);
    case TypeKind.Uint:
      return isValueType(from) ? binary(">>>", value, constant(0), type) : convert(toUint, value, type);
    case TypeKind.Number:
      if (isNumeric(from)) return retype(value, type);
      return isValueType(from) ? unary("+", value, type) : convert(toNumber, value, type);
    case TypeKind.Boolean:
      return unary("!!", value, type);
    case TypeKind.String:
      return value.notNull ? text(type.vm, value) : convert(toNullableText, value, type);
    case TypeKind.Void:
      return helper(type.coerce, [value], type, Effect.None);
    default:
      return coerceToReference(value, type);
  }
}

function coerceToReference(value: Expression, type: Traits): Expression {
  const from = value.type;
  if (from && from.kind !== TypeKind.Void && (from.kind === TypeKind.Null || from.isSubtypeOf(type))) {
    return retype(value, type);
  }
  if (type.kind === TypeKind.Object) return retype(binary("??", value, constant(null), type), type, value.notNull);
  return make({ op: "cast", traits: type }, type, [value], Effect.Reads, value.notNull);
}

/** `String(value)`, which is never null. */
export function text(vm: Vm, value: Expression): Expression {
  const { String: type } = vm.types;
  if (value.type === type && value.notNull) return value;
  if (isInteger(value.type) || value.type === type) return retype(binary("+", constant(""), value, type), type, true);
  return retype(convert(toText, value, type), type, true);
}

/** Converting an object calls its `valueOf` or `toString`. */
function convert(code: Helper, value: Expression, type: Traits): Expression {
  return helper(code, [value], type, isPrimitive(value.type) ? Effect.None : Effect.Writes);
}
