import { isObject, type Value } from "./object";
import type { Vm } from "./vm";

export function nextCursor(target: Value, cursor: number): number {
  return cursor >= 0 && isObject(target) ? target.nextCursor(cursor) : 0;
}

export function nameAt(target: Value, cursor: number): Value {
  return cursor > 0 && isObject(target) ? target.nameAt(cursor) : null;
}

export function valueAt(target: Value, cursor: number): Value {
  return cursor > 0 && isObject(target) ? target.valueAt(cursor) : undefined;
}

export function advance(enumerator: Enumerator, target: Value, cursor: number): number {
  return enumerator.advance(target, cursor);
}

/** The `hasnext2` instruction, which goes on along the prototype chain and so has two results. */
export class Enumerator {
  /** The object that the last cursor belongs to. */
  object: Value = null;

  constructor(private readonly vm: Vm) {}

  advance(target: Value, cursor: number): number {
    const next = nextCursor(target, cursor);
    this.object = target;
    return next !== 0 || cursor < 0 ? next : this.moveToPrototype(target);
  }

  private moveToPrototype(target: Value): number {
    if (target !== null && target !== undefined) {
      const first = isObject(target) ? target.proto : this.vm.classOfValue(target).prototypeObject;
      for (let object = first; object; object = object.proto) {
        const next = object.nextCursor(0);
        this.object = object;
        if (next !== 0) return next;
      }
    }
    this.object = null;
    return 0;
  }
}
