import type { BinaryOperator, Expression, Helper } from "../ir/ir";
import { ErrorCode } from "../runtime/error-code";
import type { KeyedSite } from "../runtime/keyed-site";
import { type DomainMemory, MemoryWidth } from "../runtime/memory";
import type { NamedSite } from "../runtime/named-site";
import { bagFor, isObject, type ScriptObject, type Value } from "../runtime/object";
import { type Allocator, fieldsOf, shapeOf } from "../runtime/shape";
import { asType } from "../runtime/type-tests";
import type { Vm } from "../runtime/vm";

/** The operators on values that aren't numbers. The right side of `??` never has an effect. */
const OPERATORS: Partial<Record<BinaryOperator, Helper>> = {
  "+": (left: string, right: string) => left + right,
  "===": (left: Value, right: Value) => left === right,
  // biome-ignore lint/suspicious/noDoubleEquals: this is the IR's loose comparison
  "==": (left: Value, right: Value) => left == right,
  "??": (left: Value, right: Value) => left ?? right,
};

const LOADS: Record<MemoryWidth, (view: DataView, at: number) => number> = {
  [MemoryWidth.Int8]: (view, at) => view.getUint8(at),
  [MemoryWidth.Int16]: (view, at) => view.getUint16(at, true),
  [MemoryWidth.Int32]: (view, at) => view.getInt32(at, true),
  [MemoryWidth.Float32]: (view, at) => view.getFloat32(at, true),
  [MemoryWidth.Float64]: (view, at) => view.getFloat64(at, true),
};

const STORES: Record<MemoryWidth, (view: DataView, at: number, value: number) => void> = {
  [MemoryWidth.Int8]: (view, at, value) => view.setUint8(at, value),
  [MemoryWidth.Int16]: (view, at, value) => view.setUint16(at, value, true),
  [MemoryWidth.Int32]: (view, at, value) => view.setInt32(at, value, true),
  [MemoryWidth.Float32]: (view, at, value) => view.setFloat32(at, value, true),
  [MemoryWidth.Float64]: (view, at, value) => view.setFloat64(at, value, true),
};

const allocate = (Instance: Allocator, items?: Value[]) => new Instance(items);

/** A function of the operands, for an operation that has no action of its own. */
export function helperFor(vm: Vm, expression: Expression): Helper {
  switch (expression.op) {
    case "helper":
      return expression.helper;
    case "binary":
      return OPERATORS[expression.operator] as Helper;
    case "allocate":
      return allocate;
    case "as":
      return (value: Value) => asType(value, expression.traits);
    case "getKeyed":
    case "setKeyed":
      return keyedAccess(expression.site, expression.op === "getKeyed");
    default:
      return memoryAccess(vm, expression as Expression & { op: "load" | "store" });
  }
}

function keyedAccess(site: KeyedSite, reads: boolean): Helper {
  if (reads) return (object: Value, key: Value) => site.get(object, key);
  return (object: Value, key: Value, value: Value) => site.set(object, key, value);
}

function memoryAccess(vm: Vm, { op, memory, width }: { op: string; memory: DomainMemory; width: MemoryWidth }): Helper {
  const [load, store] = [LOADS[width], STORES[width]];
  return (first: number, second: number) => {
    try {
      return op === "load" ? load(memory.view, first) : store(memory.view, second, first);
    } catch {
      throw vm.rangeError(ErrorCode.InvalidRange);
    }
  };
}

export function objectMaker(vm: Vm, names: readonly string[]): Helper {
  const Bag = bagFor(names.length);
  return (given: Value[]) => {
    const object = vm.newObject();
    if (names.length > 0) object.bag = new Bag();
    for (let at = names.length - 1; at >= 0; at--) object.bag[names[at]] = given[at];
    return object;
  };
}

export function calleeFinder(site: NamedSite): Helper {
  return (target: Value) => (isObject(target) && shapeOf(target) === site.shape ? site.code : site.callee(target));
}

/** For a method of a string, or one of our own. */
export function keyFinder(vm: Vm, key: string): Helper {
  return (target: Value) => fieldsOf(vm.nonNull(target ?? null) as ScriptObject)[key];
}
