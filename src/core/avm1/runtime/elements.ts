import { NoRoom } from "../../allowance";
import { MAX_INDEX, parseIndex, parseNumber, wrapDigits } from "./number-text";
import type { ScriptObject } from "./object";
import type { Property } from "./shape";
import type { Value } from "./value";

/** An element further than this past the last one is stored by name. */
const MAX_GAP = 4096;
/** An engine ends the process for an array of a few times this length. */
const MAX_ITEMS = 1 << 25;

/**
 * The native state of an array. To Flash Player an element is a property like any other, with flags and a place in the
 * order of enumeration. Ordinary elements live in the object's `items`, and this class keeps up the appearance.
 */
export class Elements {
  /** Every key, oldest first. Null while that order is: named properties, then items ascending. */
  private order: Set<string> | null = null;
  /** Whether any element is stored by name. */
  private hasNamedElements = false;

  constructor(
    private readonly owner: ScriptObject,
    public lengthSlot: number,
  ) {}

  /** Whether `items` holds all elements up to the length, so that list operations can work on it directly. */
  isPlain(): boolean {
    const { owner } = this;
    if (this.hasNamedElements || owner.watchers) return false;
    return owner.slots[this.lengthSlot] === owner.items.length;
  }

  /** Call after reordering `items` directly. */
  itemsChanged(): void {
    this.order = null;
    this.owner.slots[this.lengthSlot] = this.owner.items.length;
  }

  removeLast(): void {
    const { items, slots } = this.owner;
    items.pop();
    this.order?.delete(String(items.length));
    slots[this.lengthSlot] = items.length;
  }

  /** Stores an element that was missing or undefined, if that needs no lookup by name. */
  tryAdd(index: number, value: Value): boolean {
    if (this.hasNamedElements || this.owner.watchers || index !== (index | 0) || index < 0) return false;
    if (index > this.owner.items.length + MAX_GAP) return false;
    this.storeItem(index, value);
    return true;
  }

  /** Hears of each new key. True when the value went into `items`; otherwise the owner stores it by name. */
  add(name: string, value: Value, flags: number): boolean {
    const index = parseIndex(name);
    if (index >= 0 && flags === 0 && !this.owner.watchers && index <= this.owner.items.length + MAX_GAP) {
      this.storeItem(index, value);
      return true;
    }
    this.takeOut(name);
    this.growFor(name);
    return false;
  }

  /** Flash Player grows the length for every spelling of an integer, such as "007", and lets it overflow. */
  growFor(name: string): void {
    const [, sign, digits] = /^\s*([+-]?)(\d+)$/.exec(name) ?? [];
    if (digits !== undefined) this.growPast(wrapDigits(sign, digits, 10));
    // SWF 5 and 6 take any number for an index (from_gnash/actionscript.all/array-v6).
    else if (this.owner.vm.version < 7 && parseNumber(name, 5) >= 0) this.growPast(parseNumber(name, 5) | 0);
  }

  /** Prepares for a property stored by name, and gives the item that it replaces. */
  takeOut(name: string): Value {
    const { items } = this.owner;
    const index = parseIndex(name);
    if (items.length > 0 || this.order) this.recordOrder().add(name);
    if (index < 0) return undefined;
    this.hasNamedElements = true;
    const value = items[index];
    delete items[index];
    return value;
  }

  deleteItem(name: string): boolean {
    const index = this.owner.itemIndex(name);
    if (index < 0) return false;
    delete this.owner.items[index];
    this.order?.delete(name);
    return true;
  }

  forget(property: Property): void {
    this.order?.delete(property.name);
    if (property.slot === this.lengthSlot) this.lengthSlot = -1;
  }

  /** Follows a write to `length`. */
  resize(value: Value): void {
    const { owner } = this;
    const length = Math.max(owner.vm.toInt32(value), 0);
    if (this.order) {
      for (let index = length; index < owner.items.length; index++) {
        if (index in owner.items) this.order.delete(String(index));
      }
    }
    if (length < owner.items.length) owner.items.length = length;
    if (!this.hasNamedElements) return;
    for (const { name } of owner.shape.properties()) {
      if (parseIndex(name) >= length) owner.delete(name);
    }
  }

  /** Puts the items' keys among the given named ones. */
  mergeKeys(named: string[]): string[] {
    const { owner, order } = this;
    if (!order) return named.concat(Object.keys(owner.items));
    const wanted = new Set(named);
    return [...order].filter((name) => wanted.has(name) || owner.itemIndex(name) >= 0);
  }

  private storeItem(index: number, value: Value): void {
    const { items } = this.owner;
    if (index >= MAX_ITEMS) throw new NoRoom("An Array has too many elements.");
    if (this.order || (index < items.length && !(index in items))) this.recordOrder().add(String(index));
    items[index] = value;
    this.growPast(index);
  }

  private growPast(index: number): void {
    const { slots, vm } = this.owner;
    if (this.lengthSlot < 0) return;
    const length = slots[this.lengthSlot];
    if (index < (typeof length === "number" ? length : vm.toInt32(length))) return;
    slots[this.lengthSlot] = (index + 1) | 0;
    if (index === MAX_INDEX) this.resize(0);
  }

  private recordOrder(): Set<string> {
    this.order ??= new Set(this.owner.ownKeys(0));
    return this.order;
  }
}
