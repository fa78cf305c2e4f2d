import type { ScriptObject, Value } from "../../runtime";
import { type Arguments, type Avm1, isObject } from "../../runtime";
import { lowerCase } from "../../runtime/letter-case";

export enum SortFlag {
  CaseInsensitive = 1,
  Descending = 2,
  Unique = 4,
  ReturnIndices = 8,
  Numeric = 16,
}

type Compare = (first: Value, second: Value) => number;

function builtInOrder(vm: Avm1, flags: number): Compare {
  const toKey = (value: Value) => (flags & SortFlag.CaseInsensitive ? lowerCase(vm.toText(value)) : vm.toText(value));
  return (first, second) => {
    const isNumeric = flags & SortFlag.Numeric && typeof first === "number" && typeof second === "number";
    const x = isNumeric ? first : toKey(first);
    const y = isNumeric ? second : toKey(second);
    return x < y ? -1 : Number(x > y);
  };
}

/**
 * An unstable quicksort around the first element. Scripts see which pairs are compared and how equal elements end up,
 * and shuffle with random comparisons, so the method matters (avm1/array_sort_random).
 */
function quicksort(vm: Avm1, order: number[], compare: (first: number, second: number) => number): void {
  const ranges = [[0, order.length - 1]];
  for (let range = ranges.pop(); range; range = ranges.pop()) {
    const [low, high] = range;
    if (low >= high) continue;
    vm.fuel -= high - low;
    if (vm.fuel < 0) vm.checkTime();
    const pivot = order[low];
    let left = low + 1;
    let right = high;
    for (;;) {
      while (left < right && compare(pivot, order[left]) > 0) left++;
      while (right > low && compare(pivot, order[right]) <= 0) right--;
      if (left >= right) break;
      [order[left], order[right]] = [order[right], order[left]];
      if (--vm.fuel < 0) vm.checkTime();
    }
    order[low] = order[right];
    order[right] = pivot;
    ranges.push([right + 1, high], [low, right - 1]);
  }
}

/** `distinguish` finds twins for `UNIQUESORT`, which does not ask a script's function. */
function sortWith(vm: Avm1, self: ScriptObject, compare: Compare, flags: number, distinguish = compare): Value {
  const length = Math.max(vm.checkListLength(self.ownLength()), 0);
  const values = Array.from({ length }, (_value, index) => self.ownElement(index));
  const order = values.map((_value, index) => index);
  const compareAt = (first: number, second: number) => compare(values[first], values[second]);
  quicksort(vm, order, compareAt);
  if (flags & SortFlag.Descending) order.reverse();
  if (
    flags & SortFlag.Unique &&
    order.some((index, at) => at > 0 && distinguish(values[order[at - 1]], values[index]) === 0)
  )
    return 0;
  if (flags & SortFlag.ReturnIndices) return vm.newArray(order);
  rearrange(self, order, values);
  return self;
}

/** Writes only the elements that have moved, so a hole that has not stays one. */
function rearrange(self: ScriptObject, order: readonly number[], values: readonly Value[]): void {
  const keepsOrder = values.length > MAX_ORDERED_LENGTH && !values.includes(undefined);
  for (const [position, index] of order.entries()) {
    if (index === position) continue;
    if (keepsOrder) self.setIndex(position, values[index]);
    else put(self, position, values[index]);
  }
}

export function sort(vm: Avm1, self: ScriptObject, args: Arguments): Value {
  const [first, second] = args;
  if (args.length > 0 && typeof first !== "number" && !isObject(first)) return undefined;
  const flags = typeof second === "number" ? second : typeof first === "number" ? first : 0;
  if (!isObject(first)) return sortWith(vm, self, builtInOrder(vm, flags), flags);
  return sortWith(vm, self, (x, y) => vm.toNumber(first.call(undefined, [x, y])) || 0, flags, builtInOrder(vm, flags));
}

/** No getter runs, and nothing is inherited. */
function fieldOf(object: ScriptObject, name: string): Value {
  const found = object.hasOwn(name) ? object.storedValue(name) : object.identity().getOwn(name);
  return typeof found === "symbol" ? undefined : found;
}

function fieldFlags(vm: Avm1, count: number, options: Value): number[] {
  if (!isObject(options)) return Array(count).fill(vm.toInt32(options));
  const isListed = options.isArray() && options.length() === count;
  return isListed ? options.toArray().map((flags) => vm.toInt32(flags)) : Array(count).fill(0);
}

export function sortOn(vm: Avm1, self: ScriptObject, args: Arguments): Value {
  if (args.length === 0) return undefined;
  const [fields, options] = args;
  if (isObject(fields) && !fields.isArray()) return sortWith(vm, self, builtInOrder(vm, 0), 0);
  const names = (isObject(fields) ? fields.toArray() : [fields]).map((name) => vm.toText(name));
  if (names.length === 0) return self;
  const flags = fieldFlags(vm, names.length, isObject(fields) || typeof options === "number" ? options : 0);
  const orders = flags.map((flag): Compare => {
    const order = builtInOrder(vm, flag);
    return flag & SortFlag.Descending ? (first, second) => -order(first, second) : order;
  });
  const compare: Compare = (first, second) => {
    if (!isObject(first) || !isObject(second)) return orders[0](first, second);
    for (const [index, name] of names.entries()) {
      const order = orders[index](fieldOf(first, name), fieldOf(second, name));
      if (order !== 0) return order;
    }
    return 0;
  };
  return sortWith(vm, self, compare, flags[0] & ~SortFlag.Descending);
}

/** Longer arrays are rearranged at once, which leaves them enumerating by index rather than by what moved last. */
export const MAX_ORDERED_LENGTH = 16;

/** An element that moves is made anew, so it comes last in the order of enumeration and loses its flags. */
export function put(self: ScriptObject, index: number, value: Value): void {
  self.delete(String(index));
  self.setIndex(index, value);
}
