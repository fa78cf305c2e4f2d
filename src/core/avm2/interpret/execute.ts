import type { ArrayObject } from "../runtime/array-object";
import { arrayLength } from "../runtime/array-object";
import { toInt, toNumber } from "../runtime/coerce";
import { readField, writeField } from "../runtime/fields";
import type { KeyedSite } from "../runtime/keyed-site";
import type { Code } from "../runtime/method";
import type { NamedSite } from "../runtime/named-site";
import { isObject, type ScriptObject, type Value } from "../runtime/object";
import { type Fields, type MethodTable, shapeOf } from "../runtime/shape";
import { coerceToClass, type Traits } from "../runtime/traits";
import type { VectorObject } from "../runtime/vector-object";
import type { Vm } from "../runtime/vm";
import { type Bytes, getByte, getElement, getItem, getNamed, setByte, setElement, setItem, setNamed } from "./accesses";
import { Action, type InterpretedCode, type Place, read, type Step } from "./step";

type Helper = (first: unknown, second?: Value, third?: Value) => Value;

const NOTHING_CAPTURED: readonly Value[] = [];

/**
 * Runs from a label to a return, with a call's values `v` and numbers `n`. Each case reads its own operands, which keeps
 * them in the processor's registers. Only a method with no handlers `mayStopAnywhere`: the others count their loops' turns.
 */
export function execute(vm: Vm, start: Step, v: Value[], n: number[], mayStopAnywhere: boolean): Value {
  const { watchdog } = vm;
  for (let step = start.next; ; step = step.next) {
    let result: Value;
    switch (step.action) {
      case Action.Add:
        n[step.target] = n[step.a] + n[step.b];
        continue;
      case Action.Subtract:
        n[step.target] = n[step.a] - n[step.b];
        continue;
      case Action.Multiply:
        n[step.target] = n[step.a] * n[step.b];
        continue;
      case Action.Divide:
        n[step.target] = n[step.a] / n[step.b];
        continue;
      case Action.Modulo:
        n[step.target] = modulo(n[step.a], n[step.b]);
        continue;
      case Action.ModuloInt:
        n[step.target] = modulo(n[step.a], n[step.b]) | 0;
        continue;
      case Action.AddInt:
        n[step.target] = (n[step.a] + n[step.b]) | 0;
        continue;
      case Action.SubtractInt:
        n[step.target] = (n[step.a] - n[step.b]) | 0;
        continue;
      case Action.And:
        n[step.target] = n[step.a] & n[step.b];
        continue;
      case Action.Or:
        n[step.target] = n[step.a] | n[step.b];
        continue;
      case Action.Xor:
        n[step.target] = n[step.a] ^ n[step.b];
        continue;
      case Action.ShiftLeft:
        n[step.target] = n[step.a] << n[step.b];
        continue;
      case Action.ShiftRight:
        n[step.target] = n[step.a] >> n[step.b];
        continue;
      case Action.ShiftUnsigned:
        n[step.target] = n[step.a] >>> n[step.b];
        continue;
      case Action.MultiplyInt:
        n[step.target] = Math.imul(n[step.a], n[step.b]);
        continue;
      case Action.Absolute:
        n[step.target] = Math.abs(n[step.a]);
        continue;
      case Action.Floor:
        n[step.target] = Math.floor(n[step.a]);
        continue;
      case Action.SquareRoot:
        n[step.target] = Math.sqrt(n[step.a]);
        continue;
      case Action.CopyNumber:
        n[step.target] = n[step.a];
        continue;
      case Action.IfLess:
        if (n[step.a] < n[step.b]) step = step.jump;
        if (mayStopAnywhere) watchdog.step();
        continue;
      case Action.IfLessEqual:
        if (n[step.a] <= n[step.b]) step = step.jump;
        if (mayStopAnywhere) watchdog.step();
        continue;
      case Action.IfEqual:
        if (n[step.a] === n[step.b]) step = step.jump;
        if (mayStopAnywhere) watchdog.step();
        continue;
      case Action.IfTrue:
        if (read(v, n, step.a)) step = step.jump;
        if (mayStopAnywhere) watchdog.step();
        continue;
      case Action.IfSame:
        if (read(v, n, step.a) === read(v, n, step.b)) step = step.jump;
        if (mayStopAnywhere) watchdog.step();
        continue;
      case Action.IfNothing:
        if (v[step.a] === null || v[step.a] === undefined) step = step.jump;
        if (mayStopAnywhere) watchdog.step();
        continue;
      case Action.Switch: {
        const labels = step.data as Step[];
        step = labels[Math.min(n[step.a] >>> 0, labels.length - 1)];
        if (mayStopAnywhere) watchdog.step();
        continue;
      }
      case Action.CountStep:
        watchdog.step();
        continue;
      case Action.SetField:
        writeField(present(vm, v[step.a]), step.c, step.data as string, read(v, n, step.b));
        continue;
      case Action.SetNamed:
        setNamed(step.data as NamedSite, read(v, n, step.a), read(v, n, step.b));
        continue;
      case Action.SetItem:
        setItem(step.data as KeyedSite, v[step.a] as ArrayObject | null, n[step.b], read(v, n, step.c));
        continue;
      case Action.SetElement:
        setElement(step.data as KeyedSite, v[step.a] as VectorObject | null, n[step.b], read(v, n, step.c));
        continue;
      case Action.SetByte:
        setByte(step.data as KeyedSite, v[step.a] as Bytes | null, n[step.b], read(v, n, step.c) as number);
        continue;
      case Action.Return:
        return read(v, n, step.a);
      case Action.Less:
        result = n[step.a] < n[step.b];
        break;
      case Action.LessEqual:
        result = n[step.a] <= n[step.b];
        break;
      case Action.Copy:
        result = read(v, n, step.a);
        break;
      case Action.Truth:
        result = read(v, n, step.a) ? step.b === 1 : step.b === 0;
        break;
      case Action.ToNumber:
        result = toNumber(read(v, n, step.a));
        break;
      case Action.ToInt:
        result = toInt(read(v, n, step.a));
        break;
      case Action.Cast:
        result = cast(step, step.data as Traits, read(v, n, step.a));
        break;
      case Action.Is:
        result = (step.data as Traits).accepts(read(v, n, step.a));
        break;
      case Action.Present:
        result = v[step.a] ?? (step.data as Helper)(v[step.a], vm as never);
        break;
      case Action.ArrayLength:
        result = arrayLength(v[step.a] as ArrayObject | null, v[step.b] as never);
        break;
      case Action.CharCode:
        result = vm.texts.charCodeAt(v[step.a] as string, n[step.b]);
        break;
      case Action.GetField:
        result = readField(present(vm, v[step.a]), step.c, step.data as string);
        break;
      case Action.GetNamed:
        result = getNamed(step.data as NamedSite, read(v, n, step.a));
        break;
      case Action.GetItem:
        result = getItem(step.data as KeyedSite, v[step.a] as ArrayObject | null, n[step.b]);
        break;
      case Action.GetCastItem:
        result = cast(
          step,
          v[step.c] as never,
          getItem(step.data as KeyedSite, v[step.a] as ArrayObject | null, n[step.b]),
        );
        break;
      case Action.GetElement:
        result = getElement(step.data as KeyedSite, v[step.a] as VectorObject | null, n[step.b]);
        break;
      case Action.GetByte:
        result = getByte(step.data as KeyedSite, v[step.a] as Bytes | null, n[step.b]);
        break;
      case Action.CallMethod: {
        const code = findMethod(step, present(vm, v[step.a]));
        const { callee, operands } = step;
        result = callee
          ? callee.callFrom(v[step.a], operands, v, n, NOTHING_CAPTURED)
          : call(code, v[step.a], operands, v, n);
        break;
      }
      case Action.Call:
        result = call(v[step.a] as never, read(v, n, step.b), step.operands, v, n);
        break;
      case Action.CallValue:
        result = callValue(vm.codeOf(v[step.a]), read(v, n, step.b), step.operands, v, n);
        break;
      case Action.Helper1:
        result = (step.data as Helper)(read(v, n, step.a));
        break;
      case Action.Helper2:
        result = (step.data as Helper)(read(v, n, step.a), read(v, n, step.b));
        break;
      case Action.Helper3:
        result = (step.data as Helper)(read(v, n, step.a), read(v, n, step.b), read(v, n, step.c));
        break;
      case Action.HelperOfList:
        result = (step.data as Helper)(gather(step.operands, v, n));
        break;
      default:
        result = gather(step.operands, v, n) as never;
    }
    if (step.target < 0) n[~step.target] = +(result as number);
    else v[step.target] = result;
  }
}

/** The remainder of integers is far quicker than that of fractions. */
function modulo(left: number, right: number): number {
  const areWhole = (left | 0) === left && (right | 0) === right;
  return areWhole && left > 0 && right > 0 ? (left | 0) % (right | 0) : left % right;
}

/** Throws error 1009. The engine's own error could not be told from a fault of ours. */
function present(vm: Vm, value: Value): Fields {
  if (value === null || value === undefined) throw vm.nullError(null);
  return value as never;
}

function gather(operands: readonly Place[], v: Value[], n: number[]): Value[] {
  const list: Value[] = [];
  for (let at = 0; at < operands.length; at++) list.push(read(v, n, operands[at]));
  return list;
}

/** Calls with few arguments are written out, which saves an array each time. */
function call(code: Code, self: Value, operands: readonly Place[], v: Value[], n: number[]): Value {
  const count = operands.length;
  if (count === 0) return code.call(self);
  const first = read(v, n, operands[0]);
  if (count === 1) return code.call(self, first);
  const second = read(v, n, operands[1]);
  if (count === 2) return code.call(self, first, second);
  if (count === 3) return code.call(self, first, second, read(v, n, operands[2]));
  return code.apply(self, gather(operands, v, n));
}

function callValue(code: InterpretedCode, self: Value, operands: readonly Place[], v: Value[], n: number[]): Value {
  const { callee, captured = NOTHING_CAPTURED } = code;
  return callee ? callee.callFrom(self, operands, v, n, captured) : call(code, self, operands, v, n);
}

function findMethod(step: Step, receiver: unknown): Code {
  const shape = shapeOf(receiver as ScriptObject);
  if (shape !== step.seen) {
    const code: InterpretedCode = (receiver as MethodTable)[step.data as string];
    step.found = code;
    step.callee = code.callee ?? null;
    step.seen = shape;
  }
  return step.found as Code;
}

function cast(step: Step, type: Traits, value: Value): Value {
  if (isObject(value) && value.traits === step.seen) return value;
  const result = coerceToClass(value, type);
  if (isObject(result)) step.seen = result.traits;
  return result;
}
