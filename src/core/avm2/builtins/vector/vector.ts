import { hold, spend, spendAlong } from "../../../allowance";
import { type FunctionObject, type NativeMembers, nativeClass, toText, type Value, VectorObject } from "../../runtime";
import {
  findBackward,
  findForward,
  isFoundByIdentity,
  isNo,
  isYes,
  joinList,
  neverStops,
  visit,
  visitFreely,
} from "../array/lists";
import { SortOption } from "../array/orders";
import { planSort, runSort } from "../array/sort";
import { clampIndex } from "../clamp-index";

type Callback = FunctionObject | null;

function sibling(vector: VectorObject): VectorObject {
  return vector.cls.allocate() as VectorObject;
}

function slice(vector: VectorObject, start: number, end: number): VectorObject {
  const part = sibling(vector);
  if (end <= start) return part;
  hold(part, (end - start) * 8);
  part.data = vector.data.slice(start, end);
  part.length = end - start;
  return part;
}

/** Puts `inserted`, which have the element type, in the place of `count` elements. */
function replace(vector: VectorObject, start: number, count: number, inserted: Value[]): void {
  const { length } = vector;
  const newLength = length - count + inserted.length;
  spendAlong(length - start);
  if (Array.isArray(vector.data)) {
    vector.checkObjectCount(newLength);
    if (inserted.length === 0) vector.data.splice(start, count);
    else vector.data.splice(start, count, ...inserted);
    vector.length = newLength;
    return;
  }
  if (newLength > length) vector.resize(newLength);
  vector.data.copyWithin(start + inserted.length, start + count, length);
  vector.data.set(inserted as number[], start);
  vector.resize(newLength);
}

function insert(vector: VectorObject, start: number, count: number, items: Value[]): void {
  const coerced = items.map((item) => vector.coerceElement(item));
  // Coercion may have run a script that shortened the vector.
  const from = Math.min(start, vector.length);
  replace(vector, from, Math.min(count, vector.length - from), coerced);
}

/** Each kind of storage has a store of its own here, which the JIT can specialise. */
function push(vector: VectorObject, item: Value): void {
  const { data, length } = vector;
  const fits = typeof item === "number" && length < data.length;
  if (fits && data instanceof Float64Array) data[vector.length++] = item;
  else if (fits && data instanceof Int32Array) data[vector.length++] = item;
  else {
    const element = vector.coerceElement(item);
    if (Array.isArray(vector.data)) {
      vector.checkObjectCount(length + 1);
      vector.length = vector.data.push(element);
    } else vector.append(element);
  }
}

function removeAt(vector: VectorObject, index: number): Value {
  const removed = vector.data[index];
  const { data } = vector;
  if (index < vector.length - 1) spendAlong(vector.length - index);
  const last = --vector.length;
  if (!Array.isArray(data)) {
    if (index < last) data.copyWithin(index, index + 1, last + 1);
    data[last] = 0;
  } else if (index === last) data.pop();
  else if (index === 0) data.shift();
  else data.splice(index, 1);
  return removed;
}

function nothingToRemove(vector: VectorObject): Value {
  return Array.isArray(vector.data) ? undefined : vector.coerceElement(undefined);
}

function sort(vector: VectorObject, how: Value): VectorObject {
  const plan = planSort(vector.vm, [how]);
  const result = runSort(vector, vector.length, plan);
  if (!result || plan.options & SortOption.ReturnIndexes) return vector;
  result.order.forEach((from, index) => {
    vector.setIndex(index, result.values[from]);
  });
  return vector;
}

function storageMembers(element: string, self: string): NativeMembers<VectorObject> {
  return {
    "new(length:uint = 0, fixed:Boolean = false)"(length: number, fixed: boolean) {
      this.resize(length);
      this.fixed = fixed;
    },
    "get length:uint": "length",
    "set length:uint"(length: number) {
      this.checkResizable();
      this.resize(length);
    },
    "get set fixed:Boolean": "fixed",
    "AS3 proto push(...items):uint"(...items: Value[]) {
      this.checkResizable();
      for (let at = 0; at < items.length; at++) push(this, items[at]);
      return this.length;
    },
    [`AS3 proto pop():${element}`]() {
      this.checkResizable();
      return this.length > 0 ? removeAt(this, this.length - 1) : nothingToRemove(this);
    },
    [`AS3 proto shift():${element}`]() {
      this.checkResizable();
      return this.length > 0 ? removeAt(this, 0) : nothingToRemove(this);
    },
    "AS3 proto unshift(...items):uint"(...items: Value[]) {
      this.checkResizable();
      insert(this, 0, 0, items);
      return this.length;
    },
    [`[API 30] AS3 insertAt(index:int, item:${element}):void`](index: number, item: Value) {
      this.checkResizable();
      insert(this, clampIndex(index, this.length), 0, [item]);
    },
    [`[API 30] AS3 removeAt(index:int):${element}`](index: number) {
      this.checkResizable();
      const at = index < 0 ? Math.max(index + this.length, 0) : index;
      if (at >= this.length) throw this.rangeError(at);
      return removeAt(this, at);
    },
    // Flash Player lets this shorten a fixed Vector (avm2/vector_splice_fixed_bug_compat).
    [`AS3 proto splice(start:Number, count:Number, ...items):${self}`](from: number, count: number, ...items: Value[]) {
      const start = clampIndex(from, this.length);
      const removed = slice(this, start, clampIndex(count < 0 ? count : start + count, this.length));
      if (items.length > removed.length) this.checkResizable();
      insert(this, start, removed.length, items);
      return removed;
    },
    [`AS3 proto slice(start:Number = 0, end:Number = 0x7fffffff):${self}`](start: number, end: number) {
      return slice(this, clampIndex(start, this.length), clampIndex(end, this.length));
    },
    [`AS3 proto concat(...items):${self}`](...items: Value[]) {
      const result = slice(this, 0, this.length);
      const family = Array.isArray(this.data) ? this.vm.vectors.traitsOf(null) : this.traits;
      // Before SWF 11 the arguments are joined last first.
      for (const item of this.vm.swfVersion < 11 ? items.reverse() : items) {
        const other = family.coerce(item) as VectorObject | null;
        if (!other) throw this.vm.nullError(null);
        spend(other.length);
        for (let index = 0; index < other.length; index++) result.append(result.coerceElement(other.data[index]));
      }
      return result;
    },
    [`AS3 proto reverse():${self}`]() {
      spend(this.length);
      (Array.isArray(this.data) ? this.data : this.data.subarray(0, this.length)).reverse();
      return this;
    },
    [`AS3 proto sort(how):${self}`](how: Value) {
      return sort(this, how);
    },
  };
}

function readingMembers(element: string, self: string): NativeMembers<VectorObject> {
  return {
    "AS3 proto toString():String"() {
      return joinList(this, this.length, ",", toText);
    },
    "AS3 proto toLocaleString():String"() {
      return joinList(this, this.length, ",", (item) =>
        item === null || item === undefined ? "" : toText(this.vm.callProperty(item, "toLocaleString")),
      );
    },
    'AS3 proto join(separator:String = ","):String'(separator: string | null) {
      return joinList(this, this.length, toText(separator), toText);
    },
    [`AS3 proto indexOf(item:${element}, from:Number = 0):Number`](item: Value, from: number) {
      const start = clampIndex(from, this.length);
      if (!isFoundByIdentity(item)) return findForward(this, item, start, this.length);
      spendAlong(this.length);
      const index = (this.data as Value[]).indexOf(item, start);
      return index < this.length ? index : -1;
    },
    [`AS3 proto lastIndexOf(item:${element}, from:Number = 0x7fffffff):Number`](item: Value, from: number) {
      return findBackward(this, item, Math.min(clampIndex(from, this.length), this.length - 1));
    },
    "AS3 proto every(callback:Function, receiver:Object = null):Boolean"(callback: Callback, receiver: Value) {
      return !visit(this, this.length, callback, receiver, isNo);
    },
    "AS3 proto some(callback, receiver:Object = null):Boolean"(callback: Value, receiver: Value) {
      return visit(this, this.length, this.vm.types.Function.coerce(callback) as Callback, receiver, isYes);
    },
    "AS3 proto forEach(callback:Function, receiver:Object = null):void"(callback: Callback, receiver: Value) {
      visit(this, this.length, callback, receiver, neverStops);
    },
    [`AS3 proto filter(callback:Function, receiver:Object = null):${self}`](callback: Callback, receiver: Value) {
      const kept = sibling(this);
      visit(this, this.length, callback, receiver, (result, item) => isYes(result) && kept.append(item));
      return kept;
    },
    [`AS3 proto map(callback:Function, receiver:Object = null):${self}`](callback: Callback, receiver: Value) {
      const results = sibling(this);
      results.resize(this.length);
      visitFreely(this, this.length, callback, receiver, (result, _item, index) => results.setIndex(index, result));
      return results;
    },
  };
}

function vectorClass(element: string) {
  const self = `Vector.<${element}>`;
  return nativeClass(`__AS3__.vec.${self}`, VectorObject, (vm) => ({
    dynamic: true,
    final: true,
    call: (args) => vm.vectors.convert(vm.natives.typeInSignature(element), args),
    members: { ...storageMembers(element, self), ...readingMembers(element, self) },
  }));
}

export const vectorClasses = ["int", "uint", "Number", "*"].map(vectorClass);
