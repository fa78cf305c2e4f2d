import { spend } from "../../../allowance";
import {
  ArrayObject,
  ErrorCode,
  type FunctionObject,
  isObject,
  Multiname,
  type ScriptObject,
  toInt,
  toNumber,
  toText,
  type Value,
  type Vm,
} from "../../runtime";
import { toLowerCase } from "../string/case";
import { quicksort } from "./quicksort";

export enum SortOption {
  CaseInsensitive = 1,
  Descending = 2,
  Unique = 4,
  ReturnIndexes = 8,
  Numeric = 16,
}

/** Flash Player leaves a longer array as it is. */
export const MAX_SORTED_LENGTH = 1 << 24;
const WORK_PER_SORTED_ITEM = 32;
const LIMIT_CHECK_INTERVAL = 1 << 12;

type CompareAt = (first: number, second: number) => number;

/** How to sort one list of values. */
export interface SortPlan {
  options: number;
  /** Values that take no part go to the end. */
  takesPart(value: Value): boolean;
  comparer(values: Value[]): CompareAt;
}

function compareNumbers(first: number, second: number): number {
  const difference = first - second;
  if (!Number.isNaN(difference)) return difference;
  if (!Number.isNaN(second)) return 1;
  return Number.isNaN(first) ? 0 : -1;
}

/** Before SWF 11, Flash Player subtracts small integers in their tagged form, which overflows. */
function compareTaggedNumbers(first: number, second: number): number {
  const bothSmall = (first << 3) >> 3 === first && (second << 3) >> 3 === second;
  return bothSmall ? (first - second) << 3 : compareNumbers(first, second);
}

function builtInComparer(vm: Vm, keys: Value[], options: number): CompareAt {
  if (options & SortOption.Numeric) {
    const compare = vm.swfVersion < 11 ? compareTaggedNumbers : compareNumbers;
    const numbers = keys.every((key) => typeof key === "number") ? new Float64Array(keys) : null;
    if (numbers) return (first, second) => compare(numbers[first], numbers[second]);
    return (first, second) => compare(toNumber(keys[first]), toNumber(keys[second]));
  }
  const texts = new Array<string | undefined>(keys.length);
  const textAt = (index: number) => {
    texts[index] ??= options & SortOption.CaseInsensitive ? toLowerCase(toText(keys[index])) : toText(keys[index]);
    return texts[index];
  };
  return (first, second) => {
    const left = textAt(first);
    const right = textAt(second);
    if (left === right) return 0;
    return left < right ? -1 : 1;
  };
}

function scriptComparer(vm: Vm, values: Value[], callback: FunctionObject): CompareAt {
  // Before SWF 13 the result is cut to a whole number (avm2/array_sort_fun_swf12).
  const truncates = (callback.method?.origin?.movie?.version ?? vm.swfVersion) < 13;
  return (first, second) => {
    // The engine can inline a plain call, but not one through `call`.
    const code: (first: Value, second: Value) => Value = callback.code;
    const result = toNumber(code(values[first], values[second])) || 0;
    return truncates ? Math.trunc(result) : result;
  };
}

function directed(compare: CompareAt, options: number): CompareAt {
  return options & SortOption.Descending ? (first, second) => compare(second, first) : compare;
}

function coercionError(vm: Vm, value: Value, type: string): Value {
  return vm.typeError(ErrorCode.CoercionFailed, vm.describe(value), type);
}

/** The plan for `sort(options)` or `sort(function, options)`. */
export function planSort(vm: Vm, args: Value[]): SortPlan {
  const [first = 0, second] = args;
  if (args.length > 0 && !isObject(args[0]) && typeof args[0] !== "number")
    throw coercionError(vm, args[0], "Function");
  const callback = isObject(first) ? (vm.types.Function.coerce(first) as FunctionObject) : null;
  if (callback && args.length > 1 && typeof second !== "number") throw coercionError(vm, second, "Number");
  const options = toInt(callback ? second : first);
  const numeric = !callback && options & SortOption.Numeric;
  return {
    options,
    takesPart(value) {
      if (numeric && typeof value !== "number" && Number.isNaN(toNumber(value)))
        throw coercionError(vm, value, "Number");
      return value !== undefined;
    },
    comparer: (values) =>
      directed(callback ? scriptComparer(vm, values, callback) : builtInComparer(vm, values, options), options),
  };
}

function fieldValues(vm: Vm, values: Value[], name: string): Value[] {
  const field = new Multiname(name);
  return values.map((value) => (isObject(value) ? vm.get(value, field) : undefined));
}

function fieldsComparer(vm: Vm, values: Value[], names: string[], options: number[]): CompareAt {
  const comparers = names.map((name, at) => {
    const keys = fieldValues(vm, values, name);
    const compare = builtInComparer(vm, keys, options[at]);
    return directed((first, second) => {
      if (keys[first] !== undefined && keys[second] !== undefined) return compare(first, second);
      return Number(keys[first] === undefined) - Number(keys[second] === undefined);
    }, options[at]);
  });
  return (first, second) => {
    for (const compare of comparers) {
      const result = compare(first, second);
      if (result !== 0) return result;
    }
    return 0;
  };
}

/** The plan for `sortOn`, by one field or by an Array of them. */
export function planSortOn(vm: Vm, fields: Value, givenOptions: Value): SortPlan {
  let names = typeof fields === "string" ? [fields] : [];
  if (fields instanceof ArrayObject) names = Array.from(fields.items.slice(0, MAX_SORTED_LENGTH), toText);
  const listed = fields instanceof ArrayObject && givenOptions instanceof ArrayObject ? givenOptions.items : null;
  const options = names.map((_, at) => toInt(listed ? listed.length === names.length && listed[at] : givenOptions));
  if (names.length !== 1) {
    const comparer = (values: Value[]) => fieldsComparer(vm, values, names, options);
    return { options: options[0] ?? 0, takesPart: (value) => value !== undefined, comparer };
  }
  return {
    options: options[0],
    takesPart: isObject,
    comparer: (values) => directed(builtInComparer(vm, fieldValues(vm, values, names[0]), options[0]), options[0]),
  };
}

export interface SortResult {
  values: Value[];
  /** Indexes into `values`: the sorted ones, those that took no part, and from `presentCount` on the holes. */
  order: number[];
  presentCount: number;
}

/** Sorts a copy of the elements. Gives null if the plan wants them unique and they are not. */
export function runSort(list: ScriptObject, length: number, plan: SortPlan): SortResult | null {
  if (length > 2 * MAX_SORTED_LENGTH) throw list.vm.error("Error", ErrorCode.OutOfMemory);
  spend(length * WORK_PER_SORTED_ITEM);
  const values: Value[] = [];
  const order: number[] = [];
  for (let index = 0; index < length; index++) {
    values.push(list.getIndex(index));
    order.push(index);
  }
  let sortedCount = length;
  let presentCount = length;
  for (let index = length - 1; index >= 0; index--) {
    if (plan.takesPart(values[index])) continue;
    order[index] = order[--sortedCount];
    if (list.hasIndex(index)) order[sortedCount] = index;
    else {
      order[sortedCount] = order[--presentCount];
      order[presentCount] = index;
    }
  }
  const compare = plan.comparer(values);
  const sorted = order.splice(0, sortedCount);
  quicksort(sorted, compare, timeLimit(list.vm));
  const unique = plan.options & SortOption.Unique;
  if (unique && sorted.some((index, at) => at > 0 && compare(sorted[at - 1], index) === 0)) return null;
  return { values, order: sorted.concat(order), presentCount };
}

/** Crafted input makes a quicksort quadratic. */
function timeLimit(vm: Vm): (count: number) => void {
  let left = LIMIT_CHECK_INTERVAL;
  return (count) => {
    left -= count;
    if (left > 0) return;
    left = LIMIT_CHECK_INTERVAL;
    vm.watchdog.check();
  };
}
