import { Elements } from "./elements";
import type { ScriptObject } from "./object";
import type { Value } from "./value";

interface Watcher {
  readonly callback: ScriptObject;
  readonly userData: Value;
  depth: number;
}

export type WriteObserver = (name: string, value: Value) => void;

/** Everything that hears of writes to one object. */
export class Watchers {
  /** Native listeners, such as a text field that shows a variable. They hear of each write after it is made. */
  readonly observers = new Set<WriteObserver>();
  private readonly byName = new Map<string, Watcher>();

  add(owner: ScriptObject, name: string, callback: ScriptObject, userData: Value): void {
    // Writes to items bypass the watchers.
    if (owner.native instanceof Elements && owner.itemIndex(name) >= 0) owner.editProperty(name);
    this.byName.set(this.keyFor(owner, name), { callback, userData, depth: 0 });
  }

  remove(owner: ScriptObject, name: string): boolean {
    return !owner.findOwn(name)?.accessor && this.byName.delete(this.keyFor(owner, name));
  }

  setWatched(owner: ScriptObject, name: string, given: Value): void {
    const watcher = this.byName.size > 0 ? this.byName.get(this.keyFor(owner, name)) : undefined;
    const depth = watcher && (owner.findOwn(name)?.accessor ?? watcher).depth;
    const value = watcher && (depth ?? 0) < owner.vm.maxReentries ? callWatcher(watcher, owner, name, given) : given;
    owner.setUnwatched(name, value);
    for (const observer of this.observers) observer(name, value);
  }

  /** `addProperty` tells a watcher too, and keeps its answer behind the getter. */
  propertyAdded(owner: ScriptObject, name: string): void {
    const watcher = this.byName.get(this.keyFor(owner, name));
    if (!watcher) return;
    const value = callWatcher(watcher, owner, name, undefined);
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

function callWatcher(watcher: Watcher, owner: ScriptObject, name: string, value: Value): Value {
  const property = owner.findOwn(name);
  const old = property && owner.stored(property);
  // A watcher, a getter and a setter all count towards one limit (avm1/watch_recursion_swf7).
  const counters = property?.accessor ? [watcher, property.accessor] : [watcher];
  for (const counter of counters) counter.depth++;
  try {
    return watcher.callback.call(owner, [name, old, value, watcher.userData]);
  } finally {
    for (const counter of counters) counter.depth--;
  }
}
