import { NoRoom } from "../../allowance";
import { indexFromText, NOT_AN_INDEX } from "./names";
import { ScriptObject, type Value } from "./object";
import type { MethodTable } from "./shape";
import type { Vm } from "./vm";

/** Past this many holes in a row, enumeration asks the engine for the indices instead of trying each. */
const MAX_SCANNED_HOLES = 1024;
/** Cursors are 32-bit integers. Those above this one count dynamic properties, and far indices. */
export const LAST_INDEX_CURSOR = 0x20000000;
const FIRST_NAME_CURSOR = 0x40000000;
/** An engine ends the process for an array of twice this many elements, so from here on only a few may be stored. */
export const FIRST_FAR_INDEX = 1 << 26;
const MAX_FAR_ITEMS = 1 << 20;

export class ArrayObject extends ScriptObject {
  /** The elements. A hole is a JavaScript hole, and the array may be sparse up to 2^32 - 1. */
  items: Value[];
  declare private sparseIndices: number[] | undefined;
  declare private farItems: number | undefined;

  constructor(items: Value[] = []) {
    super();
    this.items = items;
  }

  override getIndex(index: number): Value {
    const item = this.items[index];
    return item !== undefined || index in this.items ? item : this.getDynamic(index);
  }

  override setIndex(index: number, value: Value): void {
    if (index >= FIRST_FAR_INDEX && !(index in this.items)) this.addsFarItems(1);
    this.items[index] = value;
  }

  /** Call before storing new elements from `FIRST_FAR_INDEX` on. */
  addsFarItems(count: number): void {
    this.farItems = (this.farItems ?? 0) + count;
    if (this.farItems > MAX_FAR_ITEMS) throw new NoRoom("An Array has too many elements.");
  }

  override hasIndex(index: number): boolean {
    return index in this.items;
  }

  override deleteIndex(index: number): boolean {
    return delete this.items[index];
  }

  override hasOwn(key: string | number): boolean {
    return this.holds(key) || key in this.bag;
  }

  override getOwn(key: string | number): Value {
    return this.holds(key) ? this.items[Number(key)] : this.bag[key];
  }

  override isEnumerable(key: string): boolean {
    return this.holds(key) || super.isEnumerable(key);
  }

  override nextCursor(cursor: number): number {
    if (cursor < FIRST_NAME_CURSOR) {
      const next = cursor < LAST_INDEX_CURSOR ? this.nextDenseCursor(cursor) : this.nextSparseCursor(cursor);
      if (next !== 0) return next;
    }
    const named = super.nextCursor(Math.max(cursor - FIRST_NAME_CURSOR, 0));
    return named === 0 ? 0 : named + FIRST_NAME_CURSOR;
  }

  override nameAt(cursor: number): Value {
    return cursor > FIRST_NAME_CURSOR ? super.nameAt(cursor - FIRST_NAME_CURSOR) : this.indexAt(cursor);
  }

  override valueAt(cursor: number): Value {
    return cursor > FIRST_NAME_CURSOR ? super.valueAt(cursor - FIRST_NAME_CURSOR) : this.items[this.indexAt(cursor)];
  }

  private holds(key: string | number): boolean {
    const index = typeof key === "number" ? key : indexFromText(key);
    return index !== NOT_AN_INDEX && index in this.items;
  }

  private indexAt(cursor: number): number {
    return cursor <= LAST_INDEX_CURSOR ? cursor - 1 : (this.sparseIndices?.[cursor - LAST_INDEX_CURSOR - 1] ?? 0);
  }

  private nextDenseCursor(cursor: number): number {
    const { items } = this;
    const end = Math.min(items.length, cursor + MAX_SCANNED_HOLES, LAST_INDEX_CURSOR - 1);
    for (let index = cursor; index < end; index++) {
      if (items[index] !== undefined || index in items) return index + 1;
    }
    if (end >= items.length) return 0;
    this.sparseIndices = Object.keys(items).map(Number);
    const first = this.sparseIndices.findIndex((index) => index >= end);
    return first < 0 ? 0 : LAST_INDEX_CURSOR + first + 1;
  }

  private nextSparseCursor(cursor: number): number {
    const indices = this.sparseIndices ?? [];
    for (let at = cursor - LAST_INDEX_CURSOR; at < indices.length; at++) {
      if (indices[at] in this.items) return LAST_INDEX_CURSOR + at + 1;
    }
    return 0;
  }
}

Object.assign(ArrayObject.prototype, { isArray: true });

/** One of Array's hottest methods. `key` reaches what a subclass has put in its place. */
export interface ArrayMethod {
  readonly vm: Vm;
  readonly key: string;
}

export function arrayLength(array: ArrayObject | null, { vm, key }: ArrayMethod): Value {
  return array?.isPlainArray ? array.items.length : methodsOf(vm.nonNull(array))[key]();
}

export function arrayPush(array: ArrayObject | null, item: Value, { vm, key }: ArrayMethod): Value {
  if (array?.isPlainArray && array.items.length < FIRST_FAR_INDEX) return array.items.push(item);
  return methodsOf(vm.nonNull(array))[key](item);
}

function methodsOf(array: ArrayObject): ArrayObject & MethodTable {
  return array as never;
}
