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

export function make(
  operation: Operation,
  type: Type,
  args: readonly Expression[] = NO_ARGS,
  ownEffect = Effect.None,
  notNull = isValueType(type),
): Expression {
  let effect = ownEffect;
  for (const arg of args) effect = Math.max(effect, arg.effect);
  const expression = operation as Operation & { type: Type; notNull: boolean; args: typeof args; effect: Effect };
  expression.type = type;
  expression.notNull = notNull;
  expression.args = args;
  expression.effect = effect;
  return expression;
}

/** The same computation, known to give a value of another type. */
export function retype(expression: Expression, type: Type, notNull = expression.notNull): Expression {
  return expression.type === type && expression.notNull === notNull ? expression : { ...expression, type, notNull };
}

/** Anything that the code needs at hand, script value or not. */
export function constant(value: unknown, type: Type = null): Expression {
  return make({ op: "constant", value }, type, NO_ARGS, Effect.None, value !== null && value !== undefined);
}

export function literal(vm: Vm, value: Value): Expression {
  if (value === null || value === undefined) return constant(value, value === null ? vm.nullType : vm.voidType);
  return constant(
    value,
    Object.is((typeof value === "number" ? value : 0) | 0, value) ? vm.types.int : vm.traitsOf(value),
  );
}

export function register(index: number, fact: Fact): Expression {
  return make({ op: "register", index }, fact.type, NO_ARGS, Effect.None, fact.notNull);
}

export function unary(operator: UnaryOperator, operand: Expression, type: Type): Expression {
  return make({ op: "unary", operator }, type, [operand]);
}

export function binary(operator: BinaryOperator, left: Expression, right: Expression, type: Type): Expression {
  return make({ op: "binary", operator }, type, [left, right]);
}

export function helper(
  code: Helper,
  args: readonly Expression[],
  type: Type = null,
  effect = Effect.Writes,
): Expression {
  return make({ op: "helper", helper: code }, type, args, effect);
}

export function method(
  key: string,
  args: readonly Expression[],
  type: Type = null,
  effect = Effect.Writes,
): Expression {
  return make({ op: "method", key }, type, args, effect);
}

export function field(object: Expression, key: string, type: Type = null): Expression {
  return make({ op: "field", key }, type, [object], Effect.Reads);
}

export function setField(object: Expression, key: string, value: Expression): Expression {
  return make({ op: "setField", key }, null, [object, value], Effect.Writes);
}

export function list(items: readonly Expression[]): Expression {
  return make({ op: "list" }, null, items, Effect.None, true);
}

export function select(test: Expression, then: Expression, otherwise: Expression, type: Type): Expression {
  return make({ op: "select" }, type, [test, then, otherwise]);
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
  return make({ op: "cast", to: type }, type, [value], Effect.Reads, value.notNull);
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
