import { Elements } from "./elements";
import { ScriptThrow } from "./errors";
import { READ_ONLY } from "./flags";
import { lowerCase } from "./letter-case";
import type { ScriptObject } from "./object";
import type { Value } from "./value";

interface Watcher {
  callback: ScriptObject;
  userData: Value;
  depth: number;
}

export type WriteObserver = (name: string, value: Value) => void;

/** Everything that hears of writes to one object. */
export class Watchers {
  /** Native listeners, such as a text field that shows a variable. They hear of each write after it is made. */
  readonly observers = new Set<WriteObserver>();
  private readonly byName = new Map<string, Watcher>();
  /** All names that were ever listened for, in lower case. */
  private readonly heard = new Set<string>();

  listenFor(name: string): void {
    this.heard.add(lowerCase(name));
  }

  mayHear(foldedName: string): boolean {
    return this.heard.has(foldedName);
  }

  add(owner: ScriptObject, name: string, callback: ScriptObject, userData: Value): void {
    // Writes to items bypass the watchers.
    if (owner.native instanceof Elements && owner.itemIndex(name) >= 0) owner.editProperty(name);
    const key = this.keyFor(owner, name);
    // A watcher that is replaced while it runs still counts as running.
    this.byName.set(key, Object.assign(this.byName.get(key) ?? { depth: 0 }, { callback, userData }));
  }

  remove(owner: ScriptObject, name: string): boolean {
    return !owner.findOwn(name)?.accessor && this.byName.delete(this.keyFor(owner, name));
  }

  setWatched(owner: ScriptObject, name: string, given: Value): void {
    const watcher = this.byName.size > 0 ? this.byName.get(this.keyFor(owner, name)) : undefined;
    const depth = watcher && (owner.findOwn(name)?.accessor ?? watcher).depth;
    if (watcher && (depth ?? 0) < owner.vm.maxReentries) this.setThrough(watcher, owner, name, given);
    else this.write(owner, name, given);
  }

  /** The property exists before the watcher hears of it, and stays away if the watcher deletes it. */
  private setThrough(watcher: Watcher, owner: ScriptObject, name: string, given: Value): void {
    const holder = holderOf(owner, name);
    if ((holder?.shape.find(name)?.flags ?? 0) & READ_ONLY) return;
    if (!holder) owner.define(name, undefined);
    const answer = owner.vm.attempt(() => callWatcher(watcher, owner, name, holder?.storedValue(name), given));
    if (holderOf(owner, name)) this.write(owner, name, answer instanceof ScriptThrow ? undefined : answer);
    if (answer instanceof ScriptThrow) throw answer;
  }

  private write(owner: ScriptObject, name: string, value: Value): void {
    owner.setUnwatched(name, value);
    for (const observer of this.observers) observer(name, value);
  }

  /** `addProperty` tells a watcher too, and keeps its answer behind the getter. */
  propertyAdded(owner: ScriptObject, name: string): void {
    const watcher = this.byName.get(this.keyFor(owner, name));
    if (!watcher) return;
    const value = callWatcher(watcher, owner, name, undefined, undefined);
    const property = owner.findOwn(name);
    if (property) owner.store(property, value);
  }

  private keyFor(owner: ScriptObject, name: string): string {
    if (owner.vm.caseSensitive) return name;
    for (const key of this.byName.keys()) {
      if (owner.vm.sameName(key, name)) return key;
    }
    return name;
  }
}

/** The object that has the property which a write would change. */
function holderOf(owner: ScriptObject, name: string): ScriptObject | null {
  return owner.hasOwn(name) ? owner : owner.inheritedAccessorHolder(name);
}

function callWatcher(watcher: Watcher, owner: ScriptObject, name: string, old: Value, value: Value): Value {
  const property = owner.findOwn(name);
  // A watcher, a getter and a setter all count towards one limit (avm1/watch_recursion_swf7).
  const counters = property?.accessor ? [watcher, property.accessor] : [watcher];
  for (const counter of counters) counter.depth++;
  try {
    return watcher.callback.call(owner, [name, old, value, watcher.userData]);
  } finally {
    for (const counter of counters) counter.depth--;
  }
}
