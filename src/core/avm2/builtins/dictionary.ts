import type { WeakReference } from "../../host/collector";
import { nativeClass, type ObjectKeyed, ScriptObject, type Value } from "../runtime";

/** Cursors above this one count the keys that are objects. */
const FIRST_OBJECT_CURSOR = 0x20000000;
const SPARE_PLACES = 32;

interface Entry {
  value: Value;
  /** Its place in the order of enumeration. */
  place: number;
}

/** A map from objects that can be walked by position while entries are deleted. */
class ObjectTable implements ObjectKeyed {
  private readonly entries: WeakMap<ScriptObject, Entry>;
  private order: (ScriptObject | WeakReference<ScriptObject> | undefined)[] = [];
  private compactAt = SPARE_PLACES;

  constructor(readonly weak: boolean) {
    this.entries = weak ? new WeakMap() : new Map();
  }

  get(key: ScriptObject): Value {
    return this.entries.get(key)?.value;
  }

  has(key: ScriptObject): boolean {
    return this.entries.has(key);
  }

  set(key: ScriptObject, value: Value): void {
    const entry = this.entries.get(key);
    if (entry) {
      entry.value = value;
      return;
    }
    if (this.order.length >= this.compactAt) this.compact();
    this.entries.set(key, { value, place: this.order.length });
    this.order.push(this.weak ? key.vm.player.weakly(key) : key);
  }

  delete(key: ScriptObject): void {
    const entry = this.entries.get(key);
    if (!entry) return;
    this.order[entry.place] = undefined;
    this.entries.delete(key);
  }

  keyAt(place: number): ScriptObject | undefined {
    const held = this.order[place];
    return this.weak ? (held as WeakReference<ScriptObject> | undefined)?.deref() : (held as ScriptObject | undefined);
  }

  /** The first place from `start` on that has a key, or -1. */
  nextPlace(start: number): number {
    for (let place = start; place < this.order.length; place++) if (this.keyAt(place)) return place;
    return -1;
  }

  /** Only adding moves entries, as only adding reorders Flash Player's hash table. */
  private compact(): void {
    let count = 0;
    for (let place = this.nextPlace(0); place >= 0; place = this.nextPlace(place + 1)) {
      const entry = this.entries.get(this.keyAt(place) as ScriptObject) as Entry;
      entry.place = count;
      this.order[count++] = this.order[place];
    }
    this.order.length = count;
    this.compactAt = count * 2 + SPARE_PLACES;
  }
}

/** Keys that are primitives are names, as on any object. */
export class DictionaryObject extends ScriptObject {
  weakKeys = false;
  private table: ObjectTable | null = null;

  override get objectKeys(): ObjectTable {
    this.table ??= new ObjectTable(this.weakKeys);
    return this.table;
  }

  /** No key can be hidden (avm2/dictionary_foreach). */
  override setEnumerable(): void {}

  override nextCursor(cursor: number): number {
    const named = cursor < FIRST_OBJECT_CURSOR ? super.nextCursor(cursor) : 0;
    if (named !== 0 || !this.table) return named;
    const place = this.table.nextPlace(Math.max(cursor - FIRST_OBJECT_CURSOR, 0));
    return place < 0 ? 0 : FIRST_OBJECT_CURSOR + place + 1;
  }

  override nameAt(cursor: number): Value {
    return cursor > FIRST_OBJECT_CURSOR
      ? this.objectKeys.keyAt(cursor - FIRST_OBJECT_CURSOR - 1)
      : super.nameAt(cursor);
  }

  override valueAt(cursor: number): Value {
    if (cursor <= FIRST_OBJECT_CURSOR) return super.valueAt(cursor);
    const key = this.objectKeys.keyAt(cursor - FIRST_OBJECT_CURSOR - 1);
    return key && this.objectKeys.get(key);
  }
}

export const DictionaryClass = nativeClass("flash.utils.Dictionary", DictionaryObject, () => ({
  dynamic: true,
  members: {
    "new(weakKeys:Boolean = false)"(weakKeys: boolean) {
      this.weakKeys = weakKeys;
    },
  },
  prototype: { "[API 13] toJSON(key:String)": () => "Dictionary" },
}));
