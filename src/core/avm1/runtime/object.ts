import type { StringCode } from "./declare";
import { Elements } from "./elements";
import { ScriptHalt } from "./errors";
import {
  DONT_DELETE,
  DONT_ENUM,
  flagsClearedByWrite,
  flagsHidingPrototype,
  flagsHidingSetters,
  HIDDEN,
  PINNED,
  READ_ONLY,
  VERSION_FLAGS,
} from "./flags";
import type { FunctionObject } from "./function";
import { parseIndex } from "./number-text";
import type { Accessor, Property, Shape } from "./shape";
import { type Arguments, isObject, NO_ARGUMENTS, type Value } from "./value";
import type { Avm1 } from "./vm";
import { Watchers } from "./watchers";

export const MAX_PROTOTYPE_DEPTH = 256;

/** The answer of a lookup that found nothing, as against one that found `undefined`. */
export const ABSENT = Symbol("absent");
export type Found = Value | typeof ABSENT;

/** The `items` of everything that is not an array. Never written. */
const NO_ITEMS: Value[] = [];

export type StateClass<State> = abstract new (...parameters: never[]) => State;

export class ScriptObject {
  shape: Shape;
  slots: Value[];
  /** Mirrors the `__proto__` property. */
  proto: ScriptObject | null;
  /** An array's elements. A hole may still be an ordinary property with that number as its name. */
  items: Value[] = NO_ITEMS;
  /** The state of a built-in class: any object. For clips, buttons, text fields and videos, their display node. */
  native: object | null = null;
  watchers: Watchers | null = null;
  /** Whether an inline cache relies on this object's layout while it reads another object. */
  isCachedPrototype = false;

  constructor(vm: Avm1, proto: ScriptObject | null, shape = proto ? vm.shapes.plain : vm.shapes.bare) {
    this.shape = shape;
    this.slots = proto ? [proto] : [];
    this.proto = proto;
  }

  get vm(): Avm1 {
    return this.shape.vm;
  }

  /** The native state, when it is of that class. */
  state<State>(type: StateClass<State>): State | null {
    return this.native instanceof type ? this.native : null;
  }

  /** Reads as a script does: prototypes, getters and `__resolve`. */
  get(name: string): Value {
    const found = this.lookup(name, this);
    return found === ABSENT ? this.resolveMissing(name) : found;
  }

  /** As `get`, but without `__resolve`. */
  getPresent(name: string): Value {
    const found = this.lookup(name, this);
    return found === ABSENT ? undefined : found;
  }

  /** Reads along the prototype chain, and leaves the number of links that it followed in `vm.foundDepth`. */
  lookup(name: string, receiver: ScriptObject): Found {
    let depth = 0;
    for (let holder: ScriptObject | null = this; holder; holder = holder.visibleProto()) {
      const found = holder.getOwn(name, receiver);
      if (found !== ABSENT) {
        this.vm.foundDepth = depth;
        return found;
      }
      checkPrototypeDepth(++depth);
    }
    return ABSENT;
  }

  /** Where a read goes on. A `__proto__` that an old movie cannot see leads nowhere for it. */
  visibleProto(): ScriptObject | null {
    const { shape } = this;
    return shape.unique && !shape.vm.caseSensitive ? this.declaredProto() : this.proto;
  }

  /** Where `for..in` and `instanceof` go on. Unlike a read, they heed the flags of `__proto__` in every version. */
  declaredProto(): ScriptObject | null {
    const { shape } = this;
    const flags = shape.find("__proto__")?.flags ?? 0;
    return flags & flagsHidingPrototype(shape.vm.version) ? null : this.proto;
  }

  getOwn(name: string, receiver: ScriptObject = this): Found {
    const property = this.findOwn(name);
    if (property) return this.read(property, receiver);
    const index = this.itemIndex(name);
    return index < 0 ? ABSENT : this.items[index];
  }

  /** A named property that the running movie can see. */
  findOwn(name: string): Property | undefined {
    const property = this.shape.find(name);
    return property !== undefined && (property.flags & this.shape.vm.hiddenFlags) === 0 ? property : undefined;
  }

  read(property: Property, receiver: ScriptObject): Value {
    const { accessor } = property;
    if (accessor?.getter && accessor.depth < this.vm.maxReentries) {
      return callAccessor(accessor, accessor.getter, receiver, NO_ARGUMENTS);
    }
    return this.stored(property);
  }

  /** The value in a property's slot, which a getter hides. */
  stored(property: Property): Value {
    const { lazy } = property;
    if (lazy) {
      property.lazy = null;
      this.slots[property.slot] = lazy();
    }
    return this.slots[property.slot];
  }

  /** What an own property holds, whatever its flags and getter. */
  storedValue(name: string): Value {
    const property = this.shape.find(name);
    return property ? this.stored(property) : this.items[this.itemIndex(name)];
  }

  /** Asks `__resolve`, which no version flag hides. From SWF 7 on, one that is no object is passed by. */
  resolveMissing(name: string): Value {
    const { vm } = this;
    if (!vm.usesResolve || name === "__resolve") return undefined;
    for (let holder: ScriptObject | null = this; holder; holder = holder.visibleProto()) {
      const resolver = holder.storedValue("__resolve");
      if (isObject(resolver) && !resolver.isOnStage()) return resolver.call(this, [name]);
      if (vm.version < 7 && holder.hasOwn("__resolve")) break;
    }
    return undefined;
  }

  /** Writes as a script does: watchers, setters (inherited ones too) and read-only flags. */
  set(name: string, value: Value): void {
    if (name === "") return;
    if (this.watchers?.mayHear(this.vm.fold(name))) this.watchers.setWatched(this, name, value);
    else this.setUnwatched(name, value);
  }

  setUnwatched(name: string, value: Value): void {
    const own = this.shape.find(name);
    if (own && (own.flags & this.vm.hiddenFlags) === 0) this.write(own, this, value);
    else if (own || this.itemIndex(name) >= 0 || !this.setInherited(name, value)) this.setMissing(name, value);
  }

  protected setInherited(name: string, value: Value, receiver: ScriptObject = this): boolean {
    const holder = this.inheritedAccessorHolder(name);
    holder?.write(holder.shape.find(name) as Property, receiver, value);
    return holder !== null;
  }

  /** The prototype whose setter a write to a missing property goes to. */
  inheritedAccessorHolder(name: string): ScriptObject | null {
    let depth = 0;
    for (let holder = this.proto; holder; holder = holder.proto) {
      const property = holder.shape.find(name);
      if (property?.accessor && (property.flags & flagsHidingSetters(this.vm.version)) === 0) return holder;
      checkPrototypeDepth(++depth);
    }
    return null;
  }

  /** Stores a value for which the object has no visible named property and inherits no setter. */
  protected setMissing(name: string, value: Value): void {
    const hidden = this.shape.find(name);
    if (!hidden) this.addOwn(name, value, 0);
    else if ((hidden.flags & READ_ONLY) === 0)
      this.define(name, value, hidden.flags & ~flagsClearedByWrite(this.vm.version));
  }

  private write(property: Property, receiver: ScriptObject, value: Value): void {
    const { accessor } = property;
    if (accessor && property.flags & READ_ONLY && !accessor.setter?.isNative) return;
    if (accessor && accessor.depth < this.vm.maxReentries) {
      if (accessor.setter) callAccessor(accessor, accessor.setter, receiver, [value]);
      if (this.shape.find(property.name) !== property) return;
    }
    if ((property.flags & READ_ONLY) === 0) {
      this.store(property, value);
      if (property.flags & VERSION_FLAGS && receiver === this)
        this.changeFlags(property.name, 0, flagsClearedByWrite(this.vm.version));
    }
    if (this.native instanceof Elements) this.native.growFor(property.name);
  }

  store(property: Property, value: Value): void {
    property.lazy = null;
    this.slots[property.slot] = value;
    if (property.name === "__proto__") this.mirrorProto(value);
    else if (this.native instanceof Elements && property.slot === this.native.lengthSlot) this.native.resize(value);
  }

  private mirrorProto(value: Value): void {
    this.proto = asPrototype(value);
    this.changeShape(this.shape);
  }

  private addOwn(name: string, value: Value, flags: number): void {
    if (this.native instanceof Elements && this.native.add(name, value, flags)) return;
    const slot = this.shape.nextSlot();
    const isProto = this.vm.sameName(name, "__proto__");
    if (this.vm.sameName(name, "__resolve")) this.vm.usesResolve = true;
    this.changeShape(this.shape.adding(isProto ? "__proto__" : name, flags));
    this.slots[slot] = value;
    if (isProto) this.mirrorProto(value);
  }

  /** Makes or replaces an own data property, past all watchers, setters and flags. */
  define(name: string, value: Value, flags = 0): void {
    let property = this.shape.find(name);
    if (!property) {
      this.addOwn(name, value, flags);
      return;
    }
    if (property.flags !== flags || property.accessor) {
      property = this.editProperty(name);
      property.flags = flags;
      property.accessor = null;
    }
    this.store(property, value);
  }

  /** Like `addProperty`. Without `flags`, a property that exists keeps its own. */
  defineAccessor(name: string, getter: FunctionObject | null, setter: FunctionObject | null, flags?: number): void {
    const property = this.editProperty(name);
    property.flags = flags ?? property.flags;
    property.accessor = { getter, setter, depth: 0 };
    this.state(Elements)?.growFor(name);
  }

  defineLazy(name: string, make: () => Value, flags = 0): void {
    const property = this.editProperty(name);
    property.flags = flags;
    property.lazy = make;
  }

  /** An own named property that the caller may change, made if need be. */
  editProperty(name: string): Property {
    this.changeShape(this.shape.renewed());
    const existing = this.shape.find(name);
    if (existing) return existing;
    const slot = this.shape.nextSlot();
    this.slots[slot] = this.state(Elements)?.takeOut(name);
    this.shape = this.shape.adding(name, 0);
    return this.shape.find(name) as Property;
  }

  /** Like `ASSetPropFlags` for one name. */
  changeFlags(name: string, set: number, clear: number): void {
    const old = this.shape.find(name)?.flags ?? (this.itemIndex(name) < 0 ? undefined : 0);
    if (old === undefined || old & PINNED) return;
    const flags = (old & ~clear) | set;
    if (flags !== old) this.editProperty(name).flags = flags;
  }

  delete(name: string): boolean {
    const property = this.shape.find(name);
    if (!property) return this.state(Elements)?.deleteItem(name) ?? false;
    if (property.flags & DONT_DELETE) return false;
    const removed = this.editProperty(name);
    this.shape = this.shape.removing(removed);
    this.slots[removed.slot] = undefined;
    this.state(Elements)?.forget(removed);
    if (removed.name === "__proto__") this.mirrorProto(undefined);
    return true;
  }

  /** Deletes a property even if its flags forbid that. */
  discard(name: string): void {
    this.changeFlags(name, 0, DONT_DELETE);
    this.delete(name);
  }

  /** Tells caches that what they know of this object no longer holds. */
  changeShape(shape: Shape): void {
    this.shape = shape;
    if (!this.isCachedPrototype) return;
    this.isCachedPrototype = false;
    shape.vm.prototypeEpoch++;
  }

  hasOwn(name: string): boolean {
    return this.shape.find(name) !== undefined || this.itemIndex(name) >= 0;
  }

  has(name: string): boolean {
    let depth = 0;
    for (let holder: ScriptObject | null = this; holder; holder = holder.proto) {
      if (holder.findOwn(name) || holder.itemIndex(name) >= 0) return true;
      checkPrototypeDepth(++depth);
    }
    return false;
  }

  /** Whether an assignment inside `with` goes to this object: what it inherits counts only with a setter. */
  takesAssignment(name: string): boolean {
    return this.findOwn(name) !== undefined || this.itemIndex(name) >= 0 || this.inheritedAccessorHolder(name) !== null;
  }

  /** Where `items` holds the element of that name, or -1. */
  itemIndex(name: string): number {
    if (this.items.length === 0) return -1;
    const index = parseIndex(name);
    return index >= 0 && index in this.items ? index : -1;
  }

  /** Own names, oldest first, without those that have any of the `skipped` flags. */
  ownKeys(skipped = DONT_ENUM): string[] {
    const names: string[] = [];
    for (const { name, flags } of this.shape.properties()) {
      if ((flags & skipped) === 0) names.push(name);
    }
    return this.native instanceof Elements ? this.native.mergeKeys(names) : names;
  }

  /** The names that `for..in` visits, in its order: inherited ones first, and the newest first. */
  keys(): string[] {
    const names: string[] = [];
    const visited: ScriptObject[] = [];
    for (let holder: ScriptObject | null = this; holder; holder = holder.declaredProto()) {
      if (visited.includes(holder) || visited.length > MAX_PROTOTYPE_DEPTH) break;
      for (const name of holder.ownKeys()) {
        if (!visited.some((nearer) => nearer.ownsWithout(name, DONT_ENUM))) names.push(name);
      }
      visited.push(holder);
    }
    return names.reverse();
  }

  /** Whether it has that property itself, with none of the flags. */
  ownsWithout(name: string, flags: number): boolean {
    const property = this.shape.find(name);
    return property ? (property.flags & flags) === 0 : this.itemIndex(name) >= 0;
  }

  /** The object's watchers, for one that listens for this name. Writes to such a name are never cached. */
  watch(name: string): Watchers {
    this.changeShape(this.shape.renewed());
    this.watchers ??= new Watchers();
    this.watchers.listenFor(name);
    return this.watchers;
  }

  /** Reads a member and calls it. Gives `undefined` when it is not a function. */
  callMethod(name: string, args: Arguments = NO_ARGUMENTS): Value {
    const method = this.get(name);
    return isObject(method) ? method.call(this, args, Math.max(this.vm.foundDepth, 1)) : undefined;
  }

  /** `depth` is how many prototype links above `self` the function was found, which `super` starts from. A call through `super` negates it. */
  call(_self: Value, _args: Arguments, _depth = 1): Value {
    return undefined;
  }

  isFunction(): this is FunctionObject {
    return false;
  }

  /** Null unless it is a method of strings that can do without a wrapper object. */
  get onString(): StringCode | null {
    return null;
  }

  /** What `typeof` gives. */
  typeName(): string {
    return "object";
  }

  /** Whether it stands for a clip, a button, a text field or a video. */
  isOnStage(): boolean {
    return false;
  }

  /** The object that this one now refers to: another only for a removed clip whose name is in use again. */
  identity(): ScriptObject {
    return this;
  }

  /** What `===` asks of two objects. */
  isSame(other: ScriptObject): boolean {
    return this === other;
  }

  isArray(): boolean {
    return this.native instanceof Elements;
  }

  /** Gives the object an array's behaviour, as the `Array` constructor does. */
  becomeArray(items: Value[]): void {
    this.native = null;
    this.define("length", items.length, HIDDEN);
    this.changeShape(this.shape.renewed());
    this.items = items;
    this.native = new Elements(this, this.shape.find("length")?.slot ?? -1);
  }

  /** `length` as an integer, for arrays and all that poses as one. */
  length(): number {
    return this.native instanceof Elements ? this.ownLength() : this.vm.toInt32(this.get("length"));
  }

  /** The length as the methods of Array see it: the object's own, and past any getter. */
  ownLength(): number {
    const { native } = this;
    const stored = native instanceof Elements ? this.slots[native.lengthSlot] : undefined;
    return typeof stored === "number" ? stored | 0 : this.vm.toInt32(this.storedValue("length"));
  }

  getIndex(index: number): Value {
    return this.items[index] ?? this.get(String(index));
  }

  setIndex(index: number, value: Value): void {
    if (this.items[index] !== undefined) this.items[index] = value;
    else if (!(this.native instanceof Elements && this.native.tryAdd(index, value))) this.set(String(index), value);
  }

  /** An element as the methods of Array see it: the object's own, and past any getter. */
  ownElement(index: number): Value {
    const item = this.items[index];
    if (item !== undefined) return item;
    const property = this.findOwn(String(index));
    return property && this.stored(property);
  }

  /** Whether the object itself has that element. */
  hasElement(index: number): boolean {
    return index in this.items || this.findOwn(String(index)) !== undefined;
  }

  /** A copy of the elements from 0 to `length`. */
  toArray(): Value[] {
    const length = this.vm.checkListLength(this.length());
    const values: Value[] = [];
    for (let index = 0; index < length; index++) values.push(this.getIndex(index));
    return values;
  }
}

/** Nothing is inherited from a clip. */
export function asPrototype(value: Value): ScriptObject | null {
  return isObject(value) && !value.isOnStage() ? value : null;
}

export function checkPrototypeDepth(depth: number): void {
  if (depth > MAX_PROTOTYPE_DEPTH) throw new ScriptHalt("A prototype chain is a loop, or has more than 256 links.");
}

function callAccessor(accessor: Accessor, method: FunctionObject, receiver: ScriptObject, args: Arguments): Value {
  accessor.depth++;
  try {
    return method.call(receiver, args);
  } finally {
    accessor.depth--;
  }
}
