import { spend, spendAlong } from "../../../allowance";
import {
  ArrayObject,
  ErrorCode,
  type FunctionObject,
  isObject,
  type NativeCode,
  nativeClass,
  type ScriptObject,
  toInt,
  toNumber,
  toText,
  toUint,
  type Value,
  type Vm,
} from "../../runtime";
import { FIRST_FAR_INDEX } from "../../runtime/array-object";
import { clampIndex } from "../clamp-index";
import {
  appendItems,
  fillHoles,
  isHuge,
  MAX_ARRAY_LENGTH,
  popItem,
  replaceItems,
  reverseItems,
  sliceItems,
} from "./edits";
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
} from "./lists";
import { SortOption } from "./orders";
import { MAX_SORTED_LENGTH, planSort, planSortOn, runSort, type SortPlan } from "./sort";

type Callback = FunctionObject | null;
type Methods<This> = Record<string, NativeCode<This>>;

function lengthOf(list: ScriptObject): number {
  return list instanceof ArrayObject ? list.items.length : toUint(list.vm.get(list, "length"));
}

function join(list: ScriptObject, separator: Value): string {
  return joinList(list, lengthOf(list), separator === undefined ? "," : toText(separator), elementText);
}

function elementText(item: Value): string {
  return item === null || item === undefined ? "" : toText(item);
}

function rearrange(list: ScriptObject, values: Value[], order: Int32Array, count: number): void {
  for (let index = 0; index < count; index++) list.setIndex(index, values[order[index]]);
}

function sort(list: ScriptObject, plan: SortPlan): Value {
  const length = lengthOf(list);
  if (length === 0 || length > MAX_SORTED_LENGTH) return list;
  const result = runSort(list, length, plan);
  if (!result) return 0;
  const { values, order, presentCount } = result;
  if (plan.options & SortOption.ReturnIndexes) return list.vm.newArray(Array.from(order));
  rearrange(list, values, order, presentCount);
  for (let index = presentCount; index < length; index++) list.deleteIndex(index);
  return list;
}

/** The methods that work on any object through its `length` and its indexes. */
const readers: Methods<ScriptObject> = {
  "join(separator = undefined):String"(separator: Value) {
    return join(this, separator);
  },
  "indexOf(item, from = 0):int"(item: Value, from: Value) {
    const length = lengthOf(this);
    const start = clampIndex(toInt(from), length);
    spendAlong(length);
    if (isFoundByIdentity(item) && this instanceof ArrayObject && !isHuge(this.items))
      return this.items.indexOf(item, start);
    return findForward(this, item, start, length) | 0;
  },
  "lastIndexOf(item, from = 0x7fffffff):int"(item: Value, from: Value) {
    const length = lengthOf(this);
    return findBackward(this, item, Math.min(clampIndex(toInt(from), length), length - 1));
  },
  "every(callback:Function, receiver = null):Boolean"(callback: Callback, receiver: Value) {
    return !visit(this, lengthOf(this), callback, receiver, isNo);
  },
  "some(callback:Function, receiver = null):Boolean"(callback: Callback, receiver: Value) {
    return visit(this, lengthOf(this), callback, receiver, isYes);
  },
  "forEach(callback:Function, receiver = null):void"(callback: Callback, receiver: Value) {
    visit(this, lengthOf(this), callback, receiver, neverStops);
  },
  "filter(callback:Function, receiver = null):Array"(callback: Callback, receiver: Value) {
    const kept: Value[] = [];
    visit(this, lengthOf(this), callback, receiver, (result, item) => {
      if (isYes(result) && kept.push(item) > FIRST_FAR_INDEX) throw this.vm.error("Error", ErrorCode.OutOfMemory);
    });
    return this.vm.newArray(kept);
  },
  "map(callback:Function, receiver = null):Array"(callback: Callback, receiver: Value) {
    const results: Value[] = [];
    visitFreely(this, lengthOf(this), callback, receiver, (result) => {
      if (results.push(result) > FIRST_FAR_INDEX) throw this.vm.error("Error", ErrorCode.OutOfMemory);
    });
    return this.vm.newArray(results);
  },
  "sort(...args)"(...args: Value[]) {
    return sort(this, planSort(this.vm, args));
  },
  "sortOn(names, options = 0, ...ignored)"(names: Value, options: Value) {
    return sort(this, planSortOn(this.vm, names, options));
  },
};

/** The methods that work on an Array's own storage. */
const editors: Methods<ArrayObject> = {
  "[length 1] push(...items):uint"(...added: Value[]) {
    const { items } = this;
    const count = Math.min(added.length, MAX_ARRAY_LENGTH - items.length);
    if (items.length >= FIRST_FAR_INDEX) this.addsFarItems(count);
    for (let at = 0; at < count; at++) items.push(added[at]);
    return items.length;
  },
  "pop()"() {
    return popItem(this.items);
  },
  "shift()"() {
    spendAlong(this.items.length);
    if (!isHuge(this.items)) return this.items.shift();
    const [first] = this.items;
    replaceItems(this, 0, 1, []);
    return first;
  },
  "[length 1] unshift(...items):uint"(...added: Value[]) {
    replaceItems(this, 0, 0, added);
    return this.items.length;
  },
  "reverse():Array"() {
    reverseItems(this);
    return this;
  },
  "[length 2] splice(...args)"(...args: Value[]) {
    if (args.length === 0) return undefined;
    const { length } = this.items;
    const start = clampIndex(toNumber(args[0]), length);
    const count = args.length > 1 ? clampIndex(Math.max(toNumber(args[1]), 0), length - start) : length - start;
    const removed = sliceItems(this, start, start + count);
    fillHoles(this, start + count);
    replaceItems(this, start, count, args.slice(2));
    return this.vm.newArray(removed);
  },
  "slice(start = 0, end = 0xffffffff):Array"(start: Value, end: Value) {
    const { length } = this.items;
    return this.vm.newArray(sliceItems(this, clampIndex(toNumber(start), length), clampIndex(toNumber(end), length)));
  },
  "[length 1] concat(...items):Array"(...added: Value[]) {
    const result = this.vm.newArray();
    appendItems(result, this);
    for (const item of added) {
      if (item instanceof ArrayObject) appendItems(result, item);
      else result.items.push(item);
    }
    return result;
  },
};

/** Lets an editor work on an object that is no Array: on a copy of its elements, which is then written back. */
function editAnyObject(vm: Vm, target: Value, edit: NativeCode<ArrayObject>, args: never[]): Value {
  const before: Value[] = [];
  if (isObject(target)) {
    const length = lengthOf(target);
    if (length > MAX_SORTED_LENGTH) throw vm.error("Error", ErrorCode.OutOfMemory);
    spend(length);
    for (let index = 0; index < length; index++) before.push(target.getIndex(index));
  }
  const copy = vm.newArray(before.slice());
  const result = edit.apply(copy, args) as Value;
  if (!isObject(target)) return result;
  copy.items.forEach((item, index) => {
    if (index >= before.length || item !== before[index]) target.setIndex(index, item);
  });
  for (let index = copy.items.length; index < before.length; index++) target.deleteIndex(index);
  if (copy.items.length !== before.length || before.length === 0) vm.set(target, "length", copy.items.length);
  return result === copy ? target : result;
}

function prototypeFunctions(vm: Vm): Methods<Value> {
  const asList = (target: Value) => (isObject(target) ? target : vm.newArray());
  const functions: Methods<Value> = {
    "toString():String"() {
      return join(asList(this), ",");
    },
    "toLocaleString():String"() {
      const list = asList(this);
      return joinList(list, lengthOf(list), ",", (item) =>
        item === null || item === undefined ? "" : toText(vm.callProperty(item, "toLocaleString")),
      );
    },
  };
  for (const [signature, read] of Object.entries(readers)) {
    functions[signature] = function onAnyList(...args) {
      return read.apply(asList(this), args);
    };
  }
  for (const [signature, edit] of Object.entries(editors)) {
    functions[signature.replace(/:Array$/, "")] = function onAnyList(...args) {
      return this instanceof ArrayObject ? edit.apply(this, args) : editAnyObject(vm, this, edit, args);
    };
  }
  return functions;
}

function inAs3Namespace(methods: Methods<ArrayObject>): Methods<ArrayObject> {
  const entries = Object.entries(methods).map(([key, code]) => [key.replace(/^(\[.*?\] )?/, "$1AS3 "), code]);
  return Object.fromEntries(entries);
}

export const ArrayClass = nativeClass("Array", ArrayObject, (vm) => ({
  dynamic: true,
  prototypeIsInstance: true,
  call: (args): Value => vm.classOf("Array").construct(args),
  members: {
    "new(...args)"(...args: Value[]) {
      const [length] = args;
      if (args.length !== 1 || typeof length !== "number") this.items = args;
      else if (length >>> 0 === length) this.items.length = length;
      else throw vm.rangeError(ErrorCode.ArrayIndexNotInteger, toText(length));
    },
    "get length:uint"() {
      return this.items.length;
    },
    "set length:uint"(length: number) {
      this.items.length = length;
    },
    ...inAs3Namespace({ ...readers, ...editors }),
    "[API 30] AS3 insertAt(index:int, item):void"(index: number, item: Value) {
      replaceItems(this, clampIndex(index, this.items.length), 0, [item]);
    },
    "[API 30] AS3 removeAt(index:int)"(index: number) {
      const at = clampIndex(index, this.items.length);
      if (at === this.items.length) return undefined;
      const removed = this.getIndex(at);
      replaceItems(this, at, 1, []);
      return removed;
    },
  },
  statics: {
    "const length:int": 1,
    "const CASEINSENSITIVE:uint": SortOption.CaseInsensitive,
    "const DESCENDING:uint": SortOption.Descending,
    "const UNIQUESORT:uint": SortOption.Unique,
    "const RETURNINDEXEDARRAY:uint": SortOption.ReturnIndexes,
    "const NUMERIC:uint": SortOption.Numeric,
  },
  prototype: prototypeFunctions(vm),
}));
