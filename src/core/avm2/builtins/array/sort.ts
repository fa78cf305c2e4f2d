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
import { NamedSite } from "../../runtime/named-site";
import { builtInOrder, ChainedOrder, DefinedFirst, directed, ScriptOrder, SortOption } from "./orders";
import { type Order, type Progress, quicksort } from "./quicksort";

/** Flash Player leaves a longer array as it is. */
export const MAX_SORTED_LENGTH = 1 << 24;
const WORK_PER_SORTED_ITEM = 32;
const LIMIT_CHECK_INTERVAL = 1 << 12;

/** How to sort one list of values. */
export interface SortPlan {
  options: number;
  /** Values that take no part go to the end. */
  takesPart(value: Value): boolean;
  orderOf(values: Value[]): Order;
}

function coercionError(vm: Vm, value: Value, type: string): Value {
  return vm.typeError(ErrorCode.CoercionFailed, vm.describe(value), type);
}

function isDefined(value: Value): boolean {
  return value !== undefined;
}

function isSortableNumber(vm: Vm, value: Value): boolean {
  if (typeof value !== "number" && Number.isNaN(toNumber(value))) throw coercionError(vm, value, "Number");
  return value !== undefined;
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
    takesPart: numeric ? (value) => isSortableNumber(vm, value) : isDefined,
    orderOf: (values) =>
      directed(callback ? new ScriptOrder(values, callback) : builtInOrder(vm, values, options), options),
  };
}

function fieldValues(vm: Vm, values: Value[], name: string): Value[] {
  const field = new NamedSite(vm, new Multiname(name));
  return values.map((value) => (isObject(value) ? field.get(value) : undefined));
}

function fieldsOrder(vm: Vm, values: Value[], names: string[], options: number[]): Order {
  const orders = names.map((name, at) => {
    const keys = fieldValues(vm, values, name);
    return directed(new DefinedFirst(keys, builtInOrder(vm, keys, options[at])), options[at]);
  });
  return new ChainedOrder(orders);
}

/** The plan for `sortOn`, by one field or by an Array of them. */
export function planSortOn(vm: Vm, fields: Value, givenOptions: Value): SortPlan {
  let names = typeof fields === "string" ? [fields] : [];
  if (fields instanceof ArrayObject) names = Array.from(fields.items.slice(0, MAX_SORTED_LENGTH), toText);
  const listed = fields instanceof ArrayObject && givenOptions instanceof ArrayObject ? givenOptions.items : null;
  const options = names.map((_, at) => toInt(listed ? listed.length === names.length && listed[at] : givenOptions));
  if (names.length !== 1) {
    const orderOf = (values: Value[]) => fieldsOrder(vm, values, names, options);
    return { options: options[0] ?? 0, takesPart: isDefined, orderOf };
  }
  return {
    options: options[0],
    takesPart: isObject,
    orderOf: (values) => directed(builtInOrder(vm, fieldValues(vm, values, names[0]), options[0]), options[0]),
  };
}

export interface SortResult {
  values: Value[];
  /** Indexes into `values`: the sorted ones, those that took no part, and from `presentCount` on the holes. */
  order: Int32Array;
  presentCount: number;
}

function elementsOf(list: ScriptObject, length: number): Value[] {
  const values: Value[] = [];
  for (let index = 0; index < length; index++) values.push(list.getIndex(index));
  return values;
}

function indexesBelow(length: number): Int32Array {
  const indexes = new Int32Array(length);
  for (let index = 0; index < length; index++) indexes[index] = index;
  return indexes;
}

/** Moves the values that take no part to the end of the order, and holes after those. Gives how many are left to sort. */
function setAside(list: ScriptObject, result: SortResult, plan: SortPlan): number {
  const { values, order } = result;
  let sortedCount = values.length;
  for (let index = values.length - 1; index >= 0; index--) {
    if (plan.takesPart(values[index])) continue;
    order[index] = order[--sortedCount];
    if (list.hasIndex(index)) order[sortedCount] = index;
    else {
      order[sortedCount] = order[--result.presentCount];
      order[result.presentCount] = index;
    }
  }
  return sortedCount;
}

function hasTwins(sorted: Int32Array, order: Order): boolean {
  return sorted.some((index, at) => at > 0 && order.compare(sorted[at - 1], index) === 0);
}

/** Sorts a copy of the elements. Gives null if the plan wants them unique and they are not. */
export function runSort(list: ScriptObject, length: number, plan: SortPlan): SortResult | null {
  if (length > 2 * MAX_SORTED_LENGTH) throw list.vm.error("Error", ErrorCode.OutOfMemory);
  spend(length * WORK_PER_SORTED_ITEM);
  const result = { values: elementsOf(list, length), order: indexesBelow(length), presentCount: length };
  const count = setAside(list, result, plan);
  const wanted = plan.orderOf(result.values);
  quicksort(result.order, wanted, new TimeLimit(list.vm), 0, count - 1);
  return plan.options & SortOption.Unique && hasTwins(result.order.subarray(0, count), wanted) ? null : result;
}

/** Crafted input makes a quicksort quadratic. */
class TimeLimit implements Progress {
  private left = LIMIT_CHECK_INTERVAL;

  constructor(private readonly vm: Vm) {}

  split(count: number): void {
    this.left -= count;
    if (this.left > 0) return;
    this.left = LIMIT_CHECK_INTERVAL;
    this.vm.watchdog.check();
  }
}
