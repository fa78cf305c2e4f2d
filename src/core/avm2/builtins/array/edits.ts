import { hold, NoRoom, spend, spendAlong, WORK_PER_LOOK } from "../../../allowance";
import { ArrayObject, ErrorCode, type Value } from "../../runtime";
import { FIRST_FAR_INDEX } from "../../runtime/array-object";

export const MAX_ARRAY_LENGTH = 0xffffffff;
/** Longer arrays are mostly sparse, and the engine's own methods would visit every hole. */
const LONGEST_WALKED = 1 << 24;

const SAMPLE_STEP = 0x10001;
const BYTES_PER_ITEM = 8;
/** A copy of so few elements is not worth counting. */
const SHORT = 64;
const MAX_TRAILING_HOLES = 64;

export function isHuge(items: Value[]): boolean {
  return items.length > LONGEST_WALKED;
}

/** Whether it is huge and yet not sparse, by a sample. A list of its keys would take gigabytes. */
function isCrowded(items: Value[]): boolean {
  let found = 0;
  for (let index = 0; index < LONGEST_WALKED; index += SAMPLE_STEP) if (index in items) found++;
  return found > LONGEST_WALKED / SAMPLE_STEP / 2;
}

/** Copies the elements that exist to the places that `move` names, dropping those that it sends out of range. */
function scatter(items: Value[], target: Value[], move: (index: number) => number): Value[] {
  spend(WORK_PER_LOOK);
  if (isCrowded(items)) throw new NoRoom("An Array has too many elements.");
  for (const index of Object.keys(items).map(Number)) {
    const place = move(index);
    if (place >= 0 && place < target.length) target[place] = items[index];
  }
  return target;
}

/** A hole becomes what reading it gives: undefined, or an element of the prototype. */
export function sliceItems(array: ArrayObject, start: number, end: number): Value[] {
  if (end - start > LONGEST_WALKED) return scatter(array.items, new Array(end - start), (index) => index - start);
  if (end - start <= SHORT) {
    const copy = array.items.slice(start, end);
    if (copy.length === end - start && !copy.includes(undefined)) return copy;
  }
  const part: Value[] = [];
  if (end - start > SHORT) hold(part, (end - start) * BYTES_PER_ITEM);
  for (let index = start; index < end; index++) part.push(array.getIndex(index));
  return part;
}

/** A hole that `splice` moves takes along what the prototype has at its old index. */
export function fillHoles(array: ArrayObject, start: number): void {
  if (isHuge(array.items) || !(array.proto instanceof ArrayObject && array.proto.items.length > 0)) return;
  for (let index = start; index < array.items.length; index++) array.items[index] = array.getIndex(index);
}

/** Where Flash Player's dense storage ends: holes at the end of an array are no part of it. */
function storedLength(items: Value[]): number {
  for (let end = items.length; end > 0 && items.length - end < MAX_TRAILING_HOLES; end--) {
    if (end - 1 in items) return end;
  }
  return items.length;
}

/** Takes the last element that is stored, even when holes follow it (avm2/array_pop). */
export function popItem(items: Value[]): Value {
  const { length } = items;
  if (length === 0 || items[length - 1] !== undefined) return items.pop();
  const index = storedLength(items) - 1;
  const last = items[index];
  delete items[index];
  items.length = length - 1;
  return last;
}

/** Puts `inserted` in the place of `count` elements. */
export function replaceItems(array: ArrayObject, start: number, count: number, inserted: Value[]): void {
  const { items } = array;
  const shift = inserted.length - count;
  spendAlong(items.length - start);
  if (!isHuge(items)) {
    if (inserted.length === 0) items.splice(start, count);
    else items.splice(start, count, ...inserted);
    return;
  }
  const moved = new Array(Math.min(items.length + shift, MAX_ARRAY_LENGTH));
  array.items = scatter(items, moved, (index) => {
    if (index < start) return index;
    return index < start + count ? -1 : index + shift;
  });
  for (let at = 0; at < inserted.length && start + at < MAX_ARRAY_LENGTH; at++) moved[start + at] = inserted[at];
}

export function reverseItems(array: ArrayObject): void {
  const { items } = array;
  if (isHuge(items)) array.items = scatter(items, new Array(items.length), (index) => items.length - 1 - index);
  else {
    const { length } = items;
    spend(length);
    items.length = storedLength(items);
    items.reverse().length = length;
  }
}

export function appendItems(target: ArrayObject, source: ArrayObject): void {
  const { items } = target;
  const offset = items.length;
  const { length } = source.items;
  if (offset + length > MAX_ARRAY_LENGTH) throw target.vm.error("Error", ErrorCode.OutOfMemory);
  if (isHuge(source.items)) {
    items.length = offset + length;
    scatter(source.items, items, (index) => index + offset);
    return;
  }
  if (offset + length > FIRST_FAR_INDEX) target.addsFarItems(length);
  hold(target, length * BYTES_PER_ITEM);
  for (let index = 0; index < length; index++) items.push(source.getIndex(index));
}
