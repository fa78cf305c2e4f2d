import type { WeakReference } from "../../../host/collector";
import type { FunctionObject } from "../../runtime";

/** A weak listener has a weak reference. A method closure lives as long as its object, so it then lasts as long as that. */
export type Listener = { readonly priority: number } & (
  | { readonly strong: FunctionObject; readonly weak: null }
  | { readonly strong: null; readonly weak: WeakReference<FunctionObject> }
);

const NONE: readonly never[] = [];

/** Undefined once a weak one has been collected. */
export function callbackOf(listener: Listener): FunctionObject | undefined {
  return listener.weak === null ? listener.strong : listener.weak.deref();
}

/** The listeners of one phase, by event type. A list never changes once made, so a dispatch can walk it safely. */
export class Listeners {
  private readonly byType = new Map<string, readonly Listener[]>();

  /** The highest priority first, and among equals the oldest. */
  of(type: string): readonly Listener[] {
    return this.byType.get(type) ?? NONE;
  }

  has(type: string): boolean {
    return this.byType.has(type);
  }

  /** A callback that listens already keeps its first priority, and is held as it was. */
  add(type: string, callback: FunctionObject, priority: number, isWeak: boolean): void {
    const list = this.of(type).filter(callbackOf);
    if (list.some((listener) => callbackOf(listener) === callback)) return;
    const index = list.findLastIndex((listener) => listener.priority >= priority) + 1;
    const added = isWeak
      ? { priority, strong: null, weak: callback.vm.player.weakly(callback) }
      : { priority, strong: callback, weak: null };
    list.splice(index, 0, added);
    this.byType.set(type, list);
  }

  /** Takes out the callbacks that `goes` picks, and with them those that have been collected. */
  remove(type: string, goes: (callback: FunctionObject) => boolean): void {
    const rest = this.of(type).filter((listener) => {
      const callback = callbackOf(listener);
      return callback !== undefined && !goes(callback);
    });
    if (rest.length > 0) this.byType.set(type, rest);
    else this.byType.delete(type);
  }

  types(): string[] {
    return [...this.byType.keys()];
  }
}
