import { defineLazily } from "../../codegen/engine-hints";
import { type Code, isProvisional, type Method, renewed } from "./method";
import { NO_PROPERTIES, type ScriptObject, type Value } from "./object";
import type { Scope } from "./scope";
import type { Callable, Traits } from "./traits";

/** Only that of an Array takes an argument: the list that is to be its elements. */
export type Allocator = new (items?: Value[]) => ScriptObject;

/** An object, as the table of slots and methods that it is to compiled code. */
export type Fields = Record<string, Value>;
export type MethodTable = Record<string, Code>;

/** The engine keeps an object that gets more fields than this, one by one, as a hash table. */
const MAX_ADDED_FIELDS = 100;

export function fieldsOf(object: ScriptObject): Fields {
  return object as unknown as Fields;
}

/** The fields of a new instance, beyond those that its TypeScript class sets. */
export function initialFields({ traits }: Shape): [key: string, value: unknown][] {
  const fields: [string, unknown][] = [];
  if (traits.isDynamic) fields.push(["bag", NO_PROPERTIES], ["enumerated", null]);
  for (const slot of traits.members.slots) {
    // A native slot may instead name a field of the TypeScript class, which then has its first value from there.
    if (slot && /^s\d+$/.test(slot.key)) fields.push([slot.key, slot.initialValue]);
  }
  return fields;
}

/** One of a class's own methods. The rest is filled in on first use. */
interface Linkage {
  readonly method: Method;
  code: Code | null;
  checked: Code | null;
}

/**
 * The JavaScript side of traits: a prototype that holds the methods, and a constructor that lays out the slots. Both
 * wait for the first instance, since a movie defines many classes that it never uses.
 */
export class Shape {
  private shared: Pick<ScriptObject, "cls"> | null = null;
  private madePrototype: ScriptObject | null = null;
  private madeLinkages: Map<string, Linkage> | null = null;
  private fixedKeys: Map<string, string> | null = null;
  /** Compiled code reads it. */
  madeAllocator: Allocator | null = null;

  constructor(
    readonly traits: Traits,
    readonly base: Shape | null,
    readonly scope: Scope,
  ) {
    // An illegal member is an error of the code that makes the class.
    void traits.members;
  }

  get prototype(): ScriptObject {
    return this.madePrototype ?? this.makePrototype();
  }

  get methods(): MethodTable {
    return this.prototype as unknown as MethodTable;
  }

  /** The constructor's code, which trusts its arguments. */
  get initializer(): Code {
    return this.codeOf(this.traits.initializerKey);
  }

  get allocator(): Allocator {
    this.madeAllocator ??= this.traits.vm.backend.allocator(this);
    return this.madeAllocator;
  }

  /** Gives all instances their class, and perhaps the object that they inherit from. */
  share(shared: Pick<ScriptObject, "cls"> & Partial<Pick<ScriptObject, "proto">>): void {
    this.shared = shared;
    if (this.madePrototype) Object.assign(this.madePrototype, shared);
  }

  /** The one instance of a class's statics or of a global. Most have no members to speak of, and then share a layout. */
  newSingleton(): ScriptObject {
    const { traits, base } = this;
    const { virtuals, slots } = traits.members;
    if (!base || slots.length > MAX_ADDED_FIELDS) return new this.allocator();
    const isBare = virtuals.length === 0 && slots.length <= (traits.instances ? 0 : 1);
    const object = Object.setPrototypeOf(new traits.object(), isBare ? base.prototype : this.prototype);
    if (isBare) Object.assign(object, { traits, shape: this });
    for (const [key, value] of initialFields(this)) {
      Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
    }
    return object;
  }

  /** The code of a method as this class has it, whatever subclasses override. It may be provisional. */
  codeOf(key: string): Code {
    const linkage = this.linkages.get(key);
    if (!linkage) return (this.base as Shape).codeOf(key);
    linkage.code = linkage.code ? renewed(linkage.code) : linkage.method.link(this.scope, this);
    return linkage.code;
  }

  /** As `codeOf`, for a caller that knows nothing of the signature. */
  checkedCodeOf(virtual: Callable): Code {
    const linkage = this.linkages.get(virtual.key);
    if (!linkage) return (this.base as Shape).checkedCodeOf(virtual);
    linkage.checked = linkage.checked ? renewed(linkage.checked) : linkage.method.check(this.codeOf(virtual.key));
    return linkage.checked;
  }

  /** A second key for a method as this class has it. No subclass overrides that one, so it serves `super`. */
  fixedKey(key: string): string {
    this.fixedKeys ??= new Map();
    let fixed = this.fixedKeys.get(key);
    if (!fixed) {
      fixed = this.traits.vm.keys.fresh("method");
      this.fixedKeys.set(key, fixed);
      this.traits.vm.backend.fiber?.tokens.alias(fixed, key);
      this.offer(key, this.prototype, fixed);
    }
    return fixed;
  }

  private get linkages(): Map<string, Linkage> {
    if (!this.madeLinkages) {
      const { virtuals, initializer } = this.traits.members;
      const linkages = new Map<string, Linkage>();
      for (const { key, method } of virtuals) linkages.set(key, { method, code: null, checked: null });
      if (initializer) linkages.set(this.traits.initializerKey, { method: initializer, code: null, checked: null });
      this.madeLinkages = linkages;
    }
    return this.madeLinkages;
  }

  private makePrototype(): ScriptObject {
    const { traits, base } = this;
    const sharesObject = base !== null && base.traits.object === traits.object;
    const prototype = Object.create(sharesObject ? base.prototype : traits.object.prototype);
    this.madePrototype = prototype;
    if (!sharesObject) base?.lendMethods(prototype);
    Object.assign(prototype, { vm: traits.vm, traits, shape: this }, this.shared);
    this.furnish(prototype);
    for (const { tag } of traits.interfaces) prototype[tag] = true;
    return prototype;
  }

  private furnish(prototype: ScriptObject): void {
    for (const key of this.linkages.keys()) this.offer(key, prototype);
    fieldsOf(prototype)[this.traits.tag] = true;
  }

  private offer(key: string, prototype: ScriptObject, keyInTable = key): void {
    defineLazily(prototype, keyInTable, () => this.codeOf(key), isProvisional);
  }

  /** A native class with a TypeScript class of its own starts a new prototype chain, so it needs copies. */
  private lendMethods(prototype: ScriptObject): void {
    this.base?.lendMethods(prototype);
    this.furnish(prototype);
  }
}

export function shapeOf(object: ScriptObject): Shape {
  return (object as unknown as { shape: Shape }).shape;
}
