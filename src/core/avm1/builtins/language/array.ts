import {
  type Arguments,
  type Avm1,
  constants,
  defineClass,
  isObject,
  methods,
  NO_ARGUMENTS,
  type ScriptObject,
  type Value,
} from "../../runtime";
import { Elements } from "../../runtime/elements";
import { MAX_ORDERED_LENGTH, put, SortFlag, sort, sortOn } from "./array-sort";

/** Up to this many values can be spread into one JavaScript call. */
const MAX_SPREAD = 10000;

/** The array's state, if its `items` can be worked on directly. Otherwise the methods go property by property. */
function plain(self: ScriptObject): Elements | null {
  return self.native instanceof Elements && self.native.isPlain() ? self.native : null;
}

function lengthOf(self: ScriptObject): number {
  return self.vm.checkListLength(self.ownLength());
}

function setLength(self: ScriptObject, length: number): void {
  if (self.isArray()) self.set("length", length);
}

function move(self: ScriptObject, from: number, to: number): void {
  put(self, to, self.ownElement(from));
}

function elementsOf(self: ScriptObject, start = 0, end = lengthOf(self)): Value[] {
  const values: Value[] = [];
  for (let index = start; index < end; index++) values.push(self.ownElement(index));
  return values;
}

function wrapIndex(index: number, length: number): number {
  return index < 0 ? Math.max(length + index, 0) : Math.min(index, length);
}

/** Puts `inserted` in the place of `count` elements at once, where no script could tell that from doing it one by one. */
function replaceAtOnce(
  self: ScriptObject,
  start: number,
  count: number,
  inserted: Arguments,
  keepsOrder: boolean,
): boolean {
  const elements = plain(self);
  if (!elements || inserted.length >= MAX_SPREAD) return false;
  if (self.items.length <= MAX_ORDERED_LENGTH && (!keepsOrder || self.items.includes(undefined))) return false;
  self.items.splice(start, count, ...inserted);
  elements.itemsChanged();
  return true;
}

function shift(_vm: Avm1, self: ScriptObject): Value {
  if (self.ownLength() <= 0) return undefined;
  const value = self.ownElement(0);
  if (replaceAtOnce(self, 0, 1, NO_ARGUMENTS, true)) return value;
  const last = lengthOf(self) - 1;
  for (let index = 0; index < last; index++) move(self, index + 1, index);
  setLength(self, last);
  return value;
}

function unshift(_vm: Avm1, self: ScriptObject, args: Arguments): number {
  const length = self.ownLength() + args.length;
  if (replaceAtOnce(self, 0, 0, args, args.length === 0)) return length;
  for (let index = lengthOf(self) - 1; index >= 0; index--) move(self, index, index + args.length);
  for (const [index, value] of args.entries()) put(self, index, value);
  setLength(self, length);
  return self.ownLength();
}

/** Unlike the other methods, it writes every element in place, fills holes, and sets the length of any object. */
function splice(vm: Avm1, self: ScriptObject, args: Arguments): Value {
  if (args[0] === undefined || (args.length > 1 && args[1] === undefined)) return undefined;
  const length = lengthOf(self);
  const start = wrapIndex(vm.toInt32(args[0]), length);
  const count = Math.min(args.length > 1 ? vm.toInt32(args[1]) : length, length - start);
  if (count < 0) return undefined;
  const removed = slice(vm, self, start, start + count);
  const inserted = args.slice(2);
  if (replaceAtOnce(self, start, count, inserted, true)) return removed;
  const values = elementsOf(self, 0, start).concat(inserted, elementsOf(self, start + count, length));
  for (const [index, value] of values.entries()) self.setIndex(index, value);
  self.set("length", values.length);
  return removed;
}

function slice(vm: Avm1, self: ScriptObject, start: number, end: number): ScriptObject {
  return vm.newArray(elementsOf(self, start, end));
}

function concat(vm: Avm1, self: ScriptObject, args: Arguments): ScriptObject {
  const items = elementsOf(self);
  for (const value of args) {
    const added = isObject(value) && value.isArray() ? elementsOf(value) : [value];
    vm.checkListLength(items.length + added.length);
    for (const item of added) items.push(item);
  }
  return vm.newArray(items);
}

function join(vm: Avm1, self: ScriptObject, separator: string): string {
  return elementsOf(self)
    .map((value) => vm.toText(value))
    .join(separator);
}

function reverse(_vm: Avm1, self: ScriptObject): Value {
  const elements = plain(self);
  if (elements && self.items.length > MAX_ORDERED_LENGTH) {
    self.items.reverse();
    elements.itemsChanged();
    return self;
  }
  for (let low = 0, high = lengthOf(self) - 1; low < high; low++, high--) {
    const value = self.ownElement(low);
    move(self, high, low);
    put(self, high, value);
  }
  return self;
}

function fill(self: ScriptObject, args: Arguments): ScriptObject {
  const isLength = args.length === 1 && typeof args[0] === "number";
  if (!self.native || (self.vm.lacksHardening && !self.isOnStage())) self.becomeArray([]);
  if (isLength) self.set("length", self.vm.toInt32(args[0]));
  else for (const [index, value] of args.entries()) self.setIndex(index, value);
  return self;
}

export const arrayClass = defineClass("Array", {
  native: [252, 0],
  construct: (_vm, self, args) => fill(self, args),
  call: (vm, _self, args) => fill(vm.newArray(), args),
  prototype: [
    methods(
      { native: [252, 1] },
      {
        push(_vm, self, args) {
          const length = self.ownLength();
          for (let offset = 0; offset < args.length; offset++) self.setIndex(length + offset, args[offset]);
          if (!plain(self)) self.set("length", length + args.length);
          return length + args.length;
        },
        pop(_vm, self) {
          const last = self.ownLength() - 1;
          if (last === -1) return undefined;
          const value = self.ownElement(last);
          const elements = plain(self);
          if (elements) {
            elements.removeLast();
          } else {
            self.delete(String(last));
            setLength(self, last);
          }
          return value;
        },
        concat,
        shift,
        unshift,
        slice(vm, self, [start, end]) {
          const length = lengthOf(self);
          return slice(
            vm,
            self,
            wrapIndex(vm.toInt32(start), length),
            end === undefined ? length : wrapIndex(vm.toInt32(end), length),
          );
        },
        join: (vm, self, args) => join(vm, self, args.length > 0 ? vm.toText(args[0]) : ","),
        splice,
        toString: (vm: Avm1, self: ScriptObject) => join(vm, self, ","),
        sort,
        reverse,
        sortOn,
      },
    ),
  ],
  statics: [
    constants(
      { flags: 0 },
      {
        CASEINSENSITIVE: SortFlag.CaseInsensitive,
        DESCENDING: SortFlag.Descending,
        UNIQUESORT: SortFlag.Unique,
        RETURNINDEXEDARRAY: SortFlag.ReturnIndices,
        NUMERIC: SortFlag.Numeric,
      },
    ),
  ],
});
