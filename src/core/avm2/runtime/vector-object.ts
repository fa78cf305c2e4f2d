import { hold, spendAlong } from "../../allowance";
import { toText } from "./coerce";
import { ErrorCode } from "./error-code";
import type { Code } from "./method";
import { type Multiname, NOT_AN_INDEX } from "./names";
import { stringToNumber } from "./number/parse";
import { ScriptObject, type Value } from "./object";
import { type Type, TypeKind } from "./traits";

export type NumericStorage = Int32Array | Uint32Array | Float64Array;
export type VectorStorage = NumericStorage | Value[];

/** Longer Vectors throw error 1000, as when Flash Player runs out of memory. */
const MAX_LENGTH = 1 << 28;
export const MAX_OBJECT_LENGTH = 1 << 25;

const NO_STORAGE: Partial<Record<TypeKind, NumericStorage>> = {
  [TypeKind.Int]: new Int32Array(0),
  [TypeKind.Uint]: new Uint32Array(0),
  [TypeKind.Number]: new Float64Array(0),
};

export class VectorObject extends ScriptObject {
  /** A typed array, with room to spare past `length`, for `int`, `uint` and `Number`; else an array of that length. */
  data: VectorStorage = NO_STORAGE[this.elementType?.kind ?? TypeKind.Class] ?? [];
  /** Change it through `resize`. */
  length = 0;
  fixed = false;

  get elementType(): Type {
    return this.traits.elementType ?? null;
  }

  coerceElement(value: Value): Value {
    const type = this.elementType;
    return type ? type.coerce(value) : (value ?? null);
  }

  /** Throws error 1126 if the length is fixed. */
  checkResizable(): void {
    if (this.fixed) throw this.vm.rangeError(ErrorCode.FixedVector);
  }

  /** Sets the length, fixed or not. New elements are 0, or else null, even in a Vector of Boolean. */
  resize(length: number): void {
    const { data } = this;
    if (Array.isArray(data)) {
      this.checkObjectCount(length);
      if (length < data.length) data.length = length;
      else hold(this, (length - data.length) * 8);
      while (data.length < length) data.push(null);
    } else if (length > data.length) this.grow(data, length);
    else if (length < this.length) {
      spendAlong(this.length - length);
      data.fill(0, length, this.length);
    }
    this.length = length;
  }

  /** Appends a value that has the element type already, fixed or not. */
  append(value: Value): void {
    const at = this.length;
    if (Array.isArray(this.data)) this.checkObjectCount(at + 1);
    else if (at >= this.data.length) this.grow(this.data, at + 1);
    (this.data as Value[])[at] = value;
    this.length = at + 1;
  }

  /** Throws error 1000 for more objects than one Vector may hold. */
  checkObjectCount(count: number): void {
    if (count > MAX_OBJECT_LENGTH) throw this.vm.error("Error", ErrorCode.OutOfMemory);
  }

  /** A copy of the elements. */
  toArray(): Value[] {
    return Array.isArray(this.data) ? this.data.slice() : Array.from(this.data.subarray(0, this.length));
  }

  /** Replaces all elements with values that have the element type already. */
  assign(values: ArrayLike<Value>): void {
    if (Array.isArray(this.data)) {
      this.data = Array.from(values);
      this.length = values.length;
      return;
    }
    this.resize(values.length);
    this.data.set(values as ArrayLike<number>);
  }

  override getIndex(index: number): Value {
    if (index < this.length) return this.data[index];
    throw this.rangeError(index);
  }

  override setIndex(index: number, value: Value): void {
    const element = this.coerceElement(value);
    if (index < this.length) (this.data as Value[])[index] = element;
    else if (index === this.length && !this.fixed) this.append(element);
    else throw this.rangeError(index);
  }

  override hasIndex(index: number): boolean {
    return index < this.length;
  }

  override deleteIndex(): boolean {
    return true;
  }

  override getNamed(name: Multiname): Value {
    const index = this.numberIn(name);
    if (index === null) {
      if (!name.isDynamic || this.proto?.getDynamic(name.local) !== undefined) return super.getNamed(name);
    } else if (this.isUsable(index)) return this.getIndex(index);
    throw this.vm.referenceError(ErrorCode.ReadSealed, name, this.traits.dottedName);
  }

  override setNamed(name: Multiname, value: Value): void {
    const index = this.numberIn(name);
    if (index !== null && this.isUsable(index)) this.setIndex(index, value);
    else throw this.vm.referenceError(ErrorCode.WriteSealed, name, this.traits.dottedName);
  }

  override hasNamed(name: Multiname): boolean {
    const index = this.numberIn(name);
    return index !== null && index >>> 0 === index && index < this.length;
  }

  override nextCursor(cursor: number): number {
    return cursor < this.length ? cursor + 1 : 0;
  }

  override nameAt(cursor: number): Value {
    return cursor - 1;
  }

  override valueAt(cursor: number): Value {
    return cursor <= this.length ? this.data[cursor - 1] : undefined;
  }

  rangeError(index: number): Value {
    return this.vm.rangeError(ErrorCode.IndexOutOfRange, toText(index), this.length);
  }

  /** The number that a name spells, whole or not. */
  private numberIn(name: Multiname): number | null {
    if (name.index !== NOT_AN_INDEX) return name.index;
    if (!name.isDynamic || !/^[-\d]/.test(name.local)) return null;
    const index = stringToNumber(name.local);
    return Number.isNaN(index) ? null : index;
  }

  /** From SWF 11 any number that is no index is out of range. Before, it is a missing property. */
  private isUsable(index: number): boolean {
    if (index >>> 0 === index) return true;
    if (this.vm.swfVersion >= 11) throw this.rangeError(index);
    return false;
  }

  private grow(data: NumericStorage, length: number): void {
    if (length > MAX_LENGTH) throw this.vm.error("Error", ErrorCode.OutOfMemory);
    const Storage = data.constructor as new (length: number) => NumericStorage;
    const capacity = Math.max(length, Math.min(data.length * 2, MAX_LENGTH), 4);
    hold(this, (capacity - data.length) * data.BYTES_PER_ELEMENT);
    this.data = new Storage(capacity);
    this.data.set(data);
  }
}

Object.assign(VectorObject.prototype, { isVector: true });

/** `push` of one value that has the element type. The compiler writes out its usual case, for each kind of storage. */
export function pushNumber(vector: VectorObject, item: number, push: Code): Value {
  return push.call(vector, item);
}

export function pushObject(vector: VectorObject, item: Value, push: Code): Value {
  return push.call(vector, item);
}
