import { isNumeric } from "../ir/expressions";
import type { Container } from "../ir/ir";
import { type BinaryOperator, Effect, type Expression, type Helper } from "../ir/ir";
import { arrayLength } from "../runtime/array-object";
import { toInt, toNumber } from "../runtime/coerce";
import { isMethodKey } from "../runtime/declare-virtual";
import { fieldNumber } from "../runtime/fields";
import type { Value } from "../runtime/object";
import { charCodeAt, checkPresent } from "../runtime/operators";
import type { MethodTable } from "../runtime/shape";
import { TypeKind } from "../runtime/traits";
import type { Vm } from "../runtime/vm";
import { calleeFinder, helperFor, keyFinder, objectMaker } from "./helpers";
import { NOWHERE, type Places } from "./places";
import { Action, type Place, Step } from "./step";

type Of<Op extends Expression["op"]> = Expression & { op: Op };

const ARITHMETIC: Partial<Record<BinaryOperator, Action>> = {
  "+": Action.Add,
  "-": Action.Subtract,
  "*": Action.Multiply,
  "/": Action.Divide,
  "%": Action.Modulo,
  "&": Action.And,
  "|": Action.Or,
  "^": Action.Xor,
  "<<": Action.ShiftLeft,
  ">>": Action.ShiftRight,
  ">>>": Action.ShiftUnsigned,
};
const TRUNCATING = new Map<Action | undefined, Action>([
  [Action.Add, Action.AddInt],
  [Action.Subtract, Action.SubtractInt],
  [Action.Modulo, Action.ModuloInt],
]);
const KEYED: Record<Exclude<Container, "any">, [get: Action, set: Action]> = {
  array: [Action.GetItem, Action.SetItem],
  vector: [Action.GetElement, Action.SetElement],
  bytes: [Action.GetByte, Action.SetByte],
};
/** The helpers that have actions of their own: on numbers, and on any value. */
const MATH = new Map<Helper, Action>([
  [Math.imul, Action.MultiplyInt],
  [Math.abs, Action.Absolute],
  [Math.floor, Action.Floor],
  [Math.sqrt, Action.SquareRoot],
]);
const CONVERSIONS = new Map<Helper, Action>([
  [toNumber, Action.ToNumber],
  [toInt, Action.ToInt],
]);
const ORDERS: readonly BinaryOperator[] = ["<", "<=", ">", ">="];
const HELPERS = [Action.Helper1, Action.Helper1, Action.Helper2, Action.Helper3];

function isText(operand: Expression): boolean {
  return operand.type?.kind === TypeKind.String || (operand.op === "constant" && typeof operand.value === "string");
}

function isNumber(operand: Expression): boolean {
  return operand.op === "constant" ? typeof operand.value === "number" : isNumeric(operand.type);
}

/** The action of an operator that gives a number. */
function arithmeticOf(expression: Expression): Action | undefined {
  if (expression.op !== "binary" || isText(expression.args[0]) || isText(expression.args[1])) return undefined;
  return ARITHMETIC[expression.operator];
}

export function newLabel(): Step {
  return new Step(Action.Label, NOWHERE, 0, 0, 0, null);
}

/** Writes expressions as steps. */
export class StepWriter {
  readonly steps: Step[] = [];
  /** Where a call must put what it was given, if the method asks. */
  argumentsPlace = NOWHERE;
  countPlace = NOWHERE;
  readonly capturedPlaces: Place[] = [];
  private last = newLabel();

  constructor(
    private readonly vm: Vm,
    private readonly places: Places,
  ) {}

  emit(action: Action, target: Place, a = 0, b = 0, c = 0, data: unknown = null): Step {
    const step = new Step(action, target, a, b, c, data);
    this.last.next = step;
    this.startAt(step);
    return step;
  }

  startAt(label: Step): void {
    this.steps.push(label);
    this.last = label;
  }

  goTo(label: Step): void {
    this.last.next = label;
  }

  /** Evaluates an expression, and gives where its value is. */
  place(expression: Expression): Place {
    const { places } = this;
    switch (expression.op) {
      case "constant":
        return places.add(expression.value);
      case "register":
        return isNumeric(expression.type) ? places.asNumber(expression.index) : places.asValue(expression.index);
      case "captured":
        this.capturedPlaces[expression.index] ??= places.add(undefined);
        return this.capturedPlaces[expression.index];
      case "argumentCount":
        this.countPlace ||= places.add(0);
        return this.countPlace;
    }
    const place = places.temporary(isNumeric(expression.type) || arithmeticOf(expression) !== undefined);
    this.write(expression, place);
    return place;
  }

  /** As `place`, but gives an index into the numbers. */
  number(expression: Expression): number {
    const place = this.place(expression);
    return ~(place < 0 ? place : this.copy(place, this.places.temporary(true)));
  }

  private value(expression: Expression): Place {
    const place = this.place(expression);
    return place < 0 ? this.copy(place, this.places.temporary(false)) : place;
  }

  copy(from: Place, to: Place): Place {
    if (from < 0 && to < 0) this.emit(Action.CopyNumber, ~to, ~from);
    else this.emit(Action.Copy, to, from);
    return to;
  }

  branch(test: Expression, whenTrue: Step, whenFalse: Step): void {
    if (test.op === "unary" && test.operator === "!") this.branch(test.args[0], whenFalse, whenTrue);
    else if (test.op === "unary" && test.operator === "!!") this.branch(test.args[0], whenTrue, whenFalse);
    else {
      const step = (test.op === "binary" && this.comparison(test)) || this.emit(Action.IfTrue, 0, this.place(test));
      step.jump = whenTrue;
      this.goTo(whenFalse);
    }
  }

  private comparison(test: Of<"binary">): Step | null {
    const { operator, args } = test;
    if (ORDERS.includes(operator)) return this.order(test, NOWHERE, Action.IfLess, Action.IfLessEqual);
    if (operator === "==" && args[1].op === "constant" && (args[1].value ?? null) === null) {
      return this.emit(Action.IfNothing, 0, this.value(args[0]));
    }
    if (operator !== "===") return null;
    if (args.every(isNumber)) return this.emit(Action.IfEqual, 0, this.number(args[0]), this.number(args[1]));
    return this.emit(Action.IfSame, 0, this.place(args[0]), this.place(args[1]));
  }

  private order({ operator, args }: Of<"binary">, target: Place, less: Action, lessOrEqual: Action): Step {
    const left = this.number(args[0]);
    const right = this.number(args[1]);
    const action = operator.length === 1 ? less : lessOrEqual;
    return operator[0] === "<" ? this.emit(action, target, left, right) : this.emit(action, target, right, left);
  }

  /** Evaluates an expression into a place, which changes only once nothing more can throw. */
  write(expression: Expression, target: Place): unknown {
    const { args } = expression;
    switch (expression.op) {
      case "constant":
      case "register":
      case "captured":
      case "argumentCount":
        return target === NOWHERE || this.copy(this.place(expression), target);
      case "arguments":
        this.argumentsPlace ||= this.places.add(undefined);
        return this.emit(Action.Helper2, target, this.argumentsPlace, this.places.add(expression.index), 0, sliceFrom);
      case "step":
        return this.emit(Action.CountStep, target);
      case "unary":
        return this.unary(expression, target);
      case "binary":
        return this.binary(expression, target);
      case "select":
        return this.select(args, target);
      case "list":
        return this.withOperands(Action.List, target, args, null);
      case "object":
        return this.withOperands(Action.HelperOfList, target, args, objectMaker(this.vm, expression.names));
      case "cast":
        return this.cast(expression, target);
      case "is":
        return this.emit(Action.Is, target, this.place(args[0]), 0, 0, expression.traits);
      case "helper":
        return this.knownHelper(expression, target);
      case "field":
        return this.emit(Action.GetField, target, this.value(args[0]), 0, fieldNumber(expression.key), expression.key);
      case "setField": {
        const { key } = expression;
        return this.emit(Action.SetField, target, this.value(args[0]), this.place(args[1]), fieldNumber(key), key);
      }
      case "getNamed":
        return this.emit(Action.GetNamed, target, this.place(args[0]), 0, 0, expression.site);
      case "setNamed":
        return this.emit(Action.SetNamed, target, this.place(args[0]), this.place(args[1]), 0, expression.site);
      case "getKeyed":
      case "setKeyed":
        return this.keyed(expression, target);
      case "invoke":
      case "method":
      case "callNamed":
        return this.callOnFirst(expression, target);
      case "call":
        return this.callValue(args, target);
      default:
        return this.helper(helperFor(this.vm, expression), args, target);
    }
  }

  private unary({ operator, args }: Of<"unary">, target: Place): void {
    if (operator === "!" || operator === "!!") {
      this.emit(Action.Truth, target, this.place(args[0]), Number(operator === "!!"));
      return;
    }
    const action = operator === "~" ? Action.Xor : Action.Multiply;
    this.compute(action, target, this.number(args[0]), ~this.places.add(operator === "+" ? 1 : -1));
  }

  private binary(expression: Of<"binary">, target: Place): void {
    const [left, right] = expression.args;
    const action = arithmeticOf(expression);
    const isTruncated = action === Action.Or && right.op === "constant" && right.value === 0;
    const whole = isTruncated ? TRUNCATING.get(arithmeticOf(left)) : undefined;
    if (whole !== undefined) this.compute(whole, target, this.number(left.args[0]), this.number(left.args[1]));
    else if (action !== undefined) this.compute(action, target, this.number(left), this.number(right));
    else if (ORDERS.includes(expression.operator)) this.order(expression, target, Action.Less, Action.LessEqual);
    else this.helper(helperFor(this.vm, expression), expression.args, target);
  }

  private compute(action: Action, target: Place, left: number, right: number): void {
    const result = target < 0 ? target : this.places.temporary(true);
    this.emit(action, ~result, left, right);
    if (result !== target) this.copy(result, target);
  }

  private select([test, ...choices]: readonly Expression[], target: Place): void {
    const [whenTrue, whenFalse, end] = [newLabel(), newLabel(), newLabel()];
    this.branch(test, whenTrue, whenFalse);
    for (const [at, label] of [whenTrue, whenFalse].entries()) {
      this.startAt(label);
      this.write(choices[at], target);
      this.goTo(end);
    }
    this.startAt(end);
  }

  private keyed(expression: Of<"getKeyed" | "setKeyed">, target: Place): void {
    const { args, container, site } = expression;
    const reads = expression.op === "getKeyed";
    if (container === "any") {
      this.helper(helperFor(this.vm, expression), args, target);
      return;
    }
    const [get, set] = KEYED[container];
    this.emit(
      reads ? get : set,
      target,
      this.value(args[0]),
      this.number(args[1]),
      reads ? 0 : this.place(args[2]),
      site,
    );
  }

  private cast({ args: [value], traits }: Of<"cast">, target: Place): void {
    if (value.op === "getKeyed" && value.container === "array") {
      const [array, index] = value.args;
      this.emit(Action.GetCastItem, target, this.value(array), this.number(index), this.places.add(traits), value.site);
    } else this.emit(Action.Cast, target, this.place(value), 0, 0, traits);
  }

  private knownHelper({ helper, args }: Of<"helper">, target: Place): void {
    const math = MATH.get(helper);
    const conversion = CONVERSIONS.get(helper);
    if (math !== undefined) this.compute(math, target, this.number(args[0]), args[1] ? this.number(args[1]) : 0);
    else if (conversion !== undefined) this.emit(conversion, target, this.place(args[0]));
    else if (helper === checkPresent) this.emit(Action.Present, target, this.value(args[0]), 0, 0, helper);
    else if (helper === charCodeAt) this.emit(Action.CharCode, target, this.value(args[0]), this.number(args[1]));
    else if (helper === arrayLength) this.emit(Action.ArrayLength, target, this.value(args[0]), this.place(args[1]));
    else this.helper(helper, args, target);
  }

  private helper(helper: Helper, args: readonly Expression[], target: Place): void {
    if (args.length === 0 || args.length >= HELPERS.length) {
      this.call(this.places.add(helper), NOWHERE, args, 0, target);
      return;
    }
    const a = this.place(args[0]);
    const b = args.length > 1 ? this.place(args[1]) : 0;
    this.emit(HELPERS[args.length], target, a, b, args.length > 2 ? this.place(args[2]) : 0, helper);
  }

  /** As in compiled code, a null receiver is found before the arguments are evaluated. */
  private callOnFirst(expression: Of<"invoke" | "method" | "callNamed">, target: Place): void {
    const { args } = expression;
    const receiver = this.value(args[0]);
    const isOrderFree = args[0].notNull || args.every((arg, at) => at === 0 || arg.effect === Effect.None);
    if (expression.op === "method" && isMethodKey(expression.key)) {
      if (!isOrderFree) this.emit(Action.Present, NOWHERE, receiver, 0, 0, nullReceiver);
      const operands = this.placeAll(args, 1);
      this.emit(Action.CallMethod, target, receiver, 0, 0, expression.key).operands = operands;
    } else this.call(this.findCode(expression, receiver), receiver, args, 1, target);
  }

  private findCode(expression: Of<"invoke" | "method" | "callNamed">, receiver: Place): Place {
    const { places } = this;
    if (expression.op === "invoke") return places.add(expression.code);
    const [object] = expression.args;
    if (expression.op === "method" && object.op === "constant" && object.notNull) {
      return places.add((object.value as MethodTable)[expression.key]);
    }
    const code = places.temporary(false);
    if (expression.op === "callNamed") this.emit(Action.Helper1, code, receiver, 0, 0, calleeFinder(expression.site));
    else this.emit(Action.Helper1, code, receiver, 0, 0, keyFinder(this.vm, expression.key));
    return code;
  }

  /** The function is looked at only after all operands. */
  private callValue(args: readonly Expression[], target: Place): void {
    const [callee, receiver] = [this.value(args[0]), this.place(args[1])];
    const operands = this.placeAll(args, 2);
    this.emit(Action.CallValue, target, callee, receiver).operands = operands;
  }

  private call(code: Place, receiver: Place, args: readonly Expression[], first: number, target: Place): void {
    const operands = this.placeAll(args, first);
    this.emit(Action.Call, target, code, receiver).operands = operands;
  }

  private withOperands(action: Action, target: Place, args: readonly Expression[], data: unknown): void {
    const operands = this.placeAll(args, 0);
    this.emit(action, target, 0, 0, 0, data).operands = operands;
  }

  private placeAll(args: readonly Expression[], first: number): Place[] {
    const operands: Place[] = [];
    for (let at = first; at < args.length; at++) operands.push(this.place(args[at]));
    return operands;
  }
}

function nullReceiver(_value: Value, vm: Vm): never {
  throw vm.nullError(null);
}

function sliceFrom(args: Value[], from: number): Value[] {
  return args.slice(from);
}
