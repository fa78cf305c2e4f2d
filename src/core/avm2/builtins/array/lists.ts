// What Array and Vector share.
import { spend, spendAlong } from "../../../allowance";
import {
  ErrorCode,
  type FunctionObject,
  NamespaceObject,
  type ScriptObject,
  strictEquals,
  type Value,
  type Vm,
} from "../../runtime";

const CALLBACK_RECEIVER_ERROR = 1510;
const LIMIT_CHECK_MASK = 0xffff;
const MAX_JOINED_LENGTH = 1 << 28;

/** Call in each round of a loop whose length a movie can make huge at no cost. */
export function checkTime(vm: Vm, round: number): void {
  if ((round & LIMIT_CHECK_MASK) === LIMIT_CHECK_MASK) vm.watchdog.check();
}

/** Whether JavaScript's `indexOf` finds it as `===` would: holes read as undefined, and Namespaces compare by value. */
export function isFoundByIdentity(item: Value): boolean {
  return item !== undefined && !(item instanceof NamespaceObject);
}

export function findForward(list: ScriptObject, wanted: Value, start: number, length: number): number {
  spendAlong(length);
  for (let index = start; index < length; index++) {
    if (strictEquals(list.getIndex(index), wanted)) return index;
    checkTime(list.vm, index);
  }
  return -1;
}

export function findBackward(list: ScriptObject, wanted: Value, start: number): number {
  spendAlong(start + 1);
  for (let index = start; index >= 0; index--) {
    if (strictEquals(list.getIndex(index), wanted)) return index;
    checkTime(list.vm, index);
  }
  return -1;
}

export function joinList(
  list: ScriptObject,
  length: number,
  separator: string,
  print: (item: Value) => string,
): string {
  spend(length);
  let text = "";
  for (let index = 0; index < length; index++) {
    text += index === 0 ? print(list.getIndex(index)) : separator + print(list.getIndex(index));
    if (text.length > MAX_JOINED_LENGTH) throw list.vm.error("Error", ErrorCode.OutOfMemory);
    checkTime(list.vm, index);
  }
  return text;
}

/** Calls a script's callback for each element until `stops` says so, and returns whether it did. */
export function visitFreely(
  list: ScriptObject,
  length: number,
  callback: FunctionObject | null,
  receiver: Value,
  stops: (result: Value, item: Value, index: number) => unknown,
): boolean {
  if (!callback) return false;
  spendAlong(length);
  for (let index = 0; index < length; index++) {
    const item = list.getIndex(index);
    if (stops(callback.code.call(receiver, item, index, list), item, index) === true) return true;
    checkTime(list.vm, index);
  }
  return false;
}

/** Every method but `map` refuses a receiver for a callback that is bound to one already. */
export const visit: typeof visitFreely = (list, length, callback, receiver, stops) => {
  if (callback?.boundTo !== undefined && receiver !== null && receiver !== undefined) {
    throw list.vm.typeError(CALLBACK_RECEIVER_ERROR);
  }
  return visitFreely(list, length, callback, receiver, stops);
};

// Only `true` itself counts as a callback's yes.
export const isYes = (result: Value): boolean => result === true;
export const isNo = (result: Value): boolean => result !== true;
export const neverStops = (): boolean => false;
