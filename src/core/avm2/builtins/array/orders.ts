// The orders that a sort can follow. Each compares two indexes into the values that it was made for.
import { type FunctionObject, toNumber, toText, type Value, type Vm } from "../../runtime";
import { toLowerCase } from "../string/case";
import type { Order } from "./quicksort";

export enum SortOption {
  CaseInsensitive = 1,
  Descending = 2,
  Unique = 4,
  ReturnIndexes = 8,
  Numeric = 16,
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

class NumericOrder implements Order {
  constructor(
    private readonly keys: ArrayLike<Value>,
    private readonly isTagged: boolean,
  ) {}

  compare(first: number, second: number): number {
    const left = toNumber(this.keys[first]);
    const right = toNumber(this.keys[second]);
    return this.isTagged ? compareTaggedNumbers(left, right) : compareNumbers(left, right);
  }
}

class TextOrder implements Order {
  private readonly texts: (string | undefined)[];

  constructor(
    private readonly keys: Value[],
    private readonly ignoresCase: boolean,
  ) {
    this.texts = new Array(keys.length);
  }

  compare(first: number, second: number): number {
    const left = this.texts[first] ?? this.convert(first);
    const right = this.texts[second] ?? this.convert(second);
    if (left === right) return 0;
    return left < right ? -1 : 1;
  }

  private convert(index: number): string {
    const text = toText(this.keys[index]);
    this.texts[index] = this.ignoresCase ? toLowerCase(text) : text;
    return this.texts[index];
  }
}

export function builtInOrder(vm: Vm, keys: Value[], options: number): Order {
  if (options & SortOption.Numeric) return new NumericOrder(keys, vm.swfVersion < 11);
  return new TextOrder(keys, (options & SortOption.CaseInsensitive) !== 0);
}

export class ScriptOrder implements Order {
  /** Before SWF 13 the result is cut to a whole number (avm2/array_sort_fun_swf12). */
  private readonly truncates: boolean;

  constructor(
    private readonly values: Value[],
    private readonly callback: FunctionObject,
  ) {
    this.truncates = (callback.method?.origin?.movie?.version ?? callback.vm.swfVersion) < 13;
  }

  compare(first: number, second: number): number {
    const { values, callback } = this;
    // The engine can inline a plain call, but not one through `call`.
    const code: (first: Value, second: Value) => Value = callback.linked ?? callback.code;
    const given = code(values[first], values[second]);
    const result = (typeof given === "number" ? given : toNumber(given)) || 0;
    return this.truncates && result > -1 && result < 1 ? 0 : result;
  }
}

class ReversedOrder implements Order {
  constructor(private readonly order: Order) {}

  compare(first: number, second: number): number {
    return this.order.compare(second, first);
  }
}

export function directed(order: Order, options: number): Order {
  return options & SortOption.Descending ? new ReversedOrder(order) : order;
}

/** Puts undefined keys after all others. */
export class DefinedFirst implements Order {
  constructor(
    private readonly keys: Value[],
    private readonly order: Order,
  ) {}

  compare(first: number, second: number): number {
    const { keys } = this;
    if (keys[first] !== undefined && keys[second] !== undefined) return this.order.compare(first, second);
    return Number(keys[first] === undefined) - Number(keys[second] === undefined);
  }
}

/** Each order settles the ties of those before it. */
export class ChainedOrder implements Order {
  constructor(private readonly orders: readonly Order[]) {}

  compare(first: number, second: number): number {
    for (const order of this.orders) {
      const result = order.compare(first, second);
      if (result !== 0) return result;
    }
    return 0;
  }
}
