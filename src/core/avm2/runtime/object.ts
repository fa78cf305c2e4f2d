import type { ClassObject } from "./class-object";
import { ErrorCode } from "./error-code";
import { indexFromText, type Multiname, NOT_AN_INDEX } from "./names";
import type { Traits } from "./traits";
import type { CodeOrigin, Vm } from "./vm";

/** `int`, `uint` and `Number` are all JavaScript numbers. */
export type Value = undefined | null | boolean | number | string | ScriptObject;
export type Primitive = Exclude<Value, ScriptObject>;

export type PropertyBag = Record<string | number, Value>;

/** Makes bags that inherit nothing, so that `__proto__` is a name like any other, and yet keep a fast shape. */
export const PropertyBag = function PropertyBag() {} as unknown as new () => PropertyBag;
PropertyBag.prototype = Object.create(null);

const literalBags: (typeof PropertyBag)[] = [];

/** For a literal with so many properties. The engine gives all objects of one constructor the same room. */
export function bagFor(count: number): typeof PropertyBag {
  literalBags[count] ??= Object.assign(function LiteralBag() {}, { prototype: PropertyBag.prototype }) as never;
  return literalBags[count];
}

/** Stands in for the bag of an object that has no dynamic property yet. Never written. */
export const NO_PROPERTIES: PropertyBag = new PropertyBag();

/** A snapshot of names keeps the places of this many deleted ones, for the loops that are still running on it. */
const KEPT_DEAD_NAMES = 32;

/**
 * Every ActionScript object. Native state goes in the fields of a subclass, whose constructor takes no arguments and
 * can already read `vm`, `traits` and `cls`. The methods here are hooks, reached when no declared member has the name.
 */
export class ScriptObject {
  // These four sit on the JavaScript prototype that all instances of a class share.
  declare readonly vm: Vm;
  declare readonly traits: Traits;
  declare readonly cls: ClassObject;
  /** The next object on the ActionScript prototype chain. */
  declare proto: ScriptObject | null;
  /** Dynamic properties. Only instances of dynamic classes have their own. */
  declare bag: PropertyBag;
  declare enumerated: string[] | null;

  /** Compiled code asks, to walk an Array or a Vector by itself. */
  declare readonly isArray: boolean;
  declare readonly isVector: boolean;
  /** An Array that is of no subclass, so that none of its methods is overridden. */
  declare readonly isPlainArray: boolean;

  /** XML and XMLList: children hide methods of the same name, `typeof` says "xml", and filters apply. */
  get isXml(): boolean {
    return false;
  }

  /** Runs when a script's `new` has allocated the object, before its constructor. `creator` is that script's origin. */
  prepare(_creator?: CodeOrigin): void {}

  getNamed(name: Multiname): Value {
    if (name.index !== NOT_AN_INDEX) return this.getIndex(name.index);
    if (name.isDynamic) return this.getDynamic(name.local);
    const code = name.isQualified ? ErrorCode.ReadSealed : ErrorCode.ReadSealedInNamespaces;
    throw this.vm.referenceError(code, name, this.traits.dottedName);
  }

  setNamed(name: Multiname, value: Value): void {
    if (name.index !== NOT_AN_INDEX) this.setIndex(name.index, value);
    else if (name.isDynamic) this.setDynamic(name.local, value);
    else throw this.vm.referenceError(ErrorCode.WriteSealed, name, this.traits.dottedName);
  }

  /** Whether the object itself has the property; its prototypes are asked apart. */
  hasNamed(name: Multiname): boolean {
    if (name.index !== NOT_AN_INDEX) return this.hasIndex(name.index);
    return name.isDynamic && name.local in this.bag;
  }

  deleteNamed(name: Multiname): boolean {
    if (name.index !== NOT_AN_INDEX) return this.deleteIndex(name.index);
    return name.isDynamic && this.deleteDynamic(name.local);
  }

  callNamed(name: Multiname, args: Value[]): Value {
    const callee = this.getNamed(name);
    if (!isObject(callee)) throw this.vm.typeError(ErrorCode.NotAFunction, name);
    return callee.call(this, args);
  }

  // `object[index]` comes straight here for whole numbers from 0 to 2^32 - 2: override these with the named hooks.
  getIndex(index: number): Value {
    return this.getDynamic(index);
  }

  setIndex(index: number, value: Value): void {
    this.setDynamic(index, value);
  }

  hasIndex(index: number): boolean {
    return index in this.bag;
  }

  deleteIndex(index: number): boolean {
    return this.deleteDynamic(index);
  }

  /** A Dictionary returns its entries, and so takes `object[key]` where the key is an object. */
  get objectKeys(): ObjectKeyed | null {
    return null;
  }

  /** Reads the bag, and then the prototype chain. */
  getDynamic(key: string | number): Value {
    const { bag, proto } = this;
    const own = bag === NO_PROPERTIES ? undefined : bag[key];
    if (own !== undefined) return own;
    const holder = findHolder(proto, key);
    if (holder) return bag !== NO_PROPERTIES && key in bag ? undefined : holder.getOwn(key);
    if (this.traits.isDynamic || key in bag) return undefined;
    throw this.vm.referenceError(ErrorCode.ReadSealed, key, this.traits.dottedName);
  }

  setDynamic(key: string | number, value: Value): void {
    if (this.bag === NO_PROPERTIES) {
      if (!this.traits.isDynamic) throw this.vm.referenceError(ErrorCode.WriteSealed, key, this.traits.dottedName);
      this.bag = new PropertyBag();
    }
    this.bag[key] = value;
  }

  deleteDynamic(key: string | number): boolean {
    if (!this.traits.isDynamic) return false;
    delete this.bag[key];
    return true;
  }

  /** What the object offers as a prototype of others. */
  hasOwn(key: string | number): boolean {
    return key in this.bag;
  }

  getOwn(key: string | number): Value {
    return this.bag[key];
  }

  isEnumerable(key: string): boolean {
    return Object.prototype.propertyIsEnumerable.call(this.bag, key);
  }

  setEnumerable(key: string, enumerable: boolean): void {
    if (key in this.bag) Object.defineProperty(this.bag, key, { enumerable });
  }

  /** Enumeration: the cursor after `cursor`. It starts at 0, and 0 also ends it. */
  nextCursor(cursor: number): number {
    if (this.bag === NO_PROPERTIES) return 0;
    if (cursor === 0 || !this.enumerated) this.enumerated = refreshNames(this.enumerated, this.bag);
    const names = this.enumerated;
    for (let at = cursor; at < names.length; at++) {
      if (names[at] in this.bag) return at + 1;
    }
    return 0;
  }

  nameAt(cursor: number): Value {
    const name = this.enumerated?.[cursor - 1];
    if (name === undefined) return null;
    const index = indexFromText(name);
    return index === NOT_AN_INDEX || index > MAX_INTEGER_NAME ? name : index;
  }

  valueAt(cursor: number): Value {
    const name = this.enumerated?.[cursor - 1];
    return name === undefined ? undefined : this.bag[name];
  }

  call(_receiver: Value, _args: Value[]): Value {
    throw this.vm.typeError(ErrorCode.NotAFunction, "value");
  }

  construct(_args: Value[], _creator?: CodeOrigin): Value {
    throw this.vm.typeError(ErrorCode.NonConstructor);
  }

  /** "none" is the hint of `+`, which a Date takes as "string". */
  toPrimitive(hint: "string" | "number" | "none"): Primitive {
    const { vm } = this;
    const { caller } = vm;
    let result = vm.callProperty(this, hint === "string" ? "toString" : "valueOf");
    if (isObject(result)) result = vm.callProperty(this, hint === "string" ? "valueOf" : "toString");
    if (isObject(result)) throw vm.typeError(ErrorCode.ConvertToPrimitive, this.traits.dottedName);
    // This may be the argument of a native that has yet to ask who called it.
    vm.caller = caller;
    return result;
  }

  /** `==`, with this object on either side. Undefined leaves it to the usual rule. */
  looseEquals(_other: Value): boolean | undefined {
    return undefined;
  }

  /** `===` against another object. */
  isSameAs(other: ScriptObject): boolean {
    return this === other;
  }

  /** `this + other`, asked only when both are XML. */
  plus(_other: ScriptObject): Value {
    return undefined;
  }

  /** `this..name`. */
  descendants(_name: Multiname): Value {
    throw this.vm.typeError(ErrorCode.DescendantsUnsupported, this.traits.dottedName);
  }

  /** What an XML value puts between the braces of an XML literal. */
  toXmlString(): string {
    return "";
  }
}
Object.assign(ScriptObject.prototype, {
  bag: NO_PROPERTIES,
  enumerated: null,
  proto: null,
  isArray: false,
  isPlainArray: false,
  isVector: false,
});

/** Flash Player keeps names that are small integers as integers, and `for in` gives them so. */
const MAX_INTEGER_NAME = 0x0fffffff;

export interface ObjectKeyed {
  get(key: ScriptObject): Value;
  set(key: ScriptObject, value: Value): unknown;
  has(key: ScriptObject): boolean;
  delete(key: ScriptObject): unknown;
}

export function isObject(value: unknown): value is ScriptObject {
  return typeof value === "object" && value !== null;
}

/** The first object from `start` along the prototype chain that has the property. */
export function findHolder(start: ScriptObject | null, key: string | number): ScriptObject | null {
  let holder = start;
  while (holder !== null && !holder.hasOwn(key)) holder = holder.proto;
  return holder;
}

/** A loop may start inside another on the same object, so names keep the places that they had. */
function refreshNames(previous: string[] | null, bag: PropertyBag): string[] {
  const current = Object.keys(bag);
  if (!previous?.length || previous.length > 2 * current.length + KEPT_DEAD_NAMES) return current;
  let same = 0;
  while (same < previous.length && previous[same] === current[same]) same++;
  if (same === previous.length) return current;
  const listed = new Set(current);
  if (previous.some((name) => name in bag && !listed.has(name))) return current;
  for (const name of previous) listed.delete(name);
  return previous.concat([...listed]);
}
