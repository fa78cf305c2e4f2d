// The usual cases of property access, which the compiler writes out in place.
import type { ArrayObject } from "../runtime/array-object";
import { FIRST_FAR_INDEX } from "../runtime/array-object";
import { readField, writeField } from "../runtime/fields";
import type { KeyedSite } from "../runtime/keyed-site";
import type { NamedSite } from "../runtime/named-site";
import { isObject, type ScriptObject, type Value } from "../runtime/object";
import { fieldsOf } from "../runtime/shape";
import type { VectorObject } from "../runtime/vector-object";

/** What is needed here of a ByteArray. */
export type Bytes = ScriptObject & { readonly buffer: { readonly length: number; readonly bytes: Uint8Array } };

export function getNamed(site: NamedSite, object: Value): Value {
  if (!isObject(object)) return site.get(object);
  const { traits } = object;
  if (traits === site.fieldTraits) return readField(fieldsOf(object), site.fieldNumber, site.key);
  return (traits === site.bagTraits ? object.bag[site.name.local] : undefined) ?? site.get(object);
}

export function setNamed(site: NamedSite, object: Value, value: Value): void {
  if (!isObject(object) || object.traits !== site.fieldTraits) site.set(object, value);
  else writeField(fieldsOf(object), site.fieldNumber, site.key, site.coerce(value));
}

export function getItem(site: KeyedSite, array: ArrayObject | null, index: number): Value {
  const item = (index | 0) === index ? array?.items[index | 0] : undefined;
  return item !== undefined ? item : site.get(array, index);
}

export function setItem(site: KeyedSite, array: ArrayObject | null, index: number, value: Value): void {
  if (array && (index | 0) === index && index >= 0 && index < FIRST_FAR_INDEX) array.items[index | 0] = value;
  else site.set(array, index, value);
}

export function getElement(site: KeyedSite, vector: VectorObject | null, index: number): Value {
  const at = index | 0;
  return vector && at === index && at >= 0 && at < vector.length ? vector.data[at] : site.get(vector, index);
}

export function setElement(site: KeyedSite, vector: VectorObject | null, index: number, value: Value): void {
  const at = index | 0;
  if (vector && at === index && at >= 0 && at < vector.length) (vector.data as Value[])[at] = value;
  else site.set(vector, index, value);
}

export function getByte(site: KeyedSite, array: Bytes | null, index: number): Value {
  const at = index | 0;
  return array && at === index && at >= 0 && at < array.buffer.length ? array.buffer.bytes[at] : site.get(array, index);
}

export function setByte(site: KeyedSite, array: Bytes | null, index: number, value: number): void {
  const at = index | 0;
  if (array && at === index && at >= 0 && at < array.buffer.length) array.buffer.bytes[at] = value;
  else site.set(array, index, value);
}
