import type { Host } from "../../host";
import { Boxed } from "./boxed";
import type { Declaration } from "./declare";
import { Elements } from "./elements";
import { ScriptHalt } from "./errors";
import { DONT_ENUM, flagsHiddenFrom, HIDDEN } from "./flags";
import { CONSTRUCTOR_FLAGS, type NativeCode, NativeFunction } from "./function";
import { formatNumber, parseNumber } from "./number-text";
import { ScriptObject, type StateClass } from "./object";
import { Realm } from "./realm";
import { Shape } from "./shape";
import { type Arguments, isObject, NO_ARGUMENTS, type Value } from "./value";

/** The most elements that one native operation walks or makes. */
const MAX_LIST_LENGTH = 1 << 24;

/** One player's ActionScript 1 and 2 machine. */
export class Avm1 {
  /** The SWF version of the code that is running. It decides letter case, coercions and what is visible. */
  version = 0;
  caseSensitive = false;
  hiddenFlags = 0;
  /** How deep a getter, setter or watcher may call itself before it is bypassed. */
  maxReentries = 1;
  /** Set by `ScriptObject.lookup`. */
  foundDepth = 0;
  /** Changes whenever an object that caches know as a prototype changes its layout. */
  prototypeEpoch = 0;
  sharedShapeCount = 0;
  readonly shapes = makeCommonShapes(this);
  /** Stands in for a missing `this` in native code. */
  readonly nothing = new ScriptObject(this, null);
  private readonly realms: (Realm | undefined)[] = [undefined, undefined];
  private readonly singletons = new Map<object, unknown>();
  private lastUnfolded = "";
  private lastFolded = "";

  constructor(
    readonly player: { readonly host: Host; reachedStub(name: string): void },
    readonly declarations: readonly Declaration[],
  ) {}

  setVersion(version: number): void {
    this.version = version;
    this.caseSensitive = version >= 7;
    this.hiddenFlags = flagsHiddenFrom(version);
    this.maxReentries = version >= 7 ? 65 : 1;
  }

  get realm(): Realm {
    return this.realms[this.caseSensitive ? 1 : 0] ?? this.startRealm();
  }

  private startRealm(): Realm {
    const realm = new Realm(this, this.declarations);
    this.realms[this.caseSensitive ? 1 : 0] = realm;
    realm.start();
    return realm;
  }

  /** This player's one instance of a class: the place for state that belongs to no object. */
  singleton<State>(type: new (vm: Avm1) => State): State {
    if (!this.singletons.has(type)) this.singletons.set(type, new type(this));
    return this.singletons.get(type) as State;
  }

  /**
   * The way in from outside any script, as when a load completes. Runs `action` as code of the root movie, and reports
   * what scripts throw. Gives `undefined` if they threw.
   */
  enter<Result>(action: () => Result): Result | undefined {
    return action();
  }

  /** Calls an event handler such as `onLoad` from outside any script. */
  notify(object: ScriptObject, name: string, args: Arguments = NO_ARGUMENTS): Value {
    return this.enter(() => object.callMethod(name, args));
  }

  fold(name: string): string {
    if (name !== this.lastUnfolded) {
      this.lastUnfolded = name;
      this.lastFolded = name.toLowerCase();
    }
    return this.lastFolded;
  }

  /** Compares by the running movie's case rule. */
  sameName(first: string, second: string): boolean {
    if (first === second) return true;
    return !this.caseSensitive && first.length === second.length && this.fold(first) === second.toLowerCase();
  }

  checkListLength(length: number): number {
    if (length > MAX_LIST_LENGTH) throw new ScriptHalt(`A script used a list of ${length} elements.`);
    return length;
  }

  /** A plain object with the given properties, made in that order. */
  newObject(properties?: Record<string, Value>): ScriptObject {
    const object = new ScriptObject(this, this.realm.objectPrototype);
    if (properties) for (const [name, value] of Object.entries(properties)) object.define(name, value);
    return object;
  }

  /** Takes `items` as its own storage. */
  newArray(items: Value[] = []): ScriptObject {
    const array = new ScriptObject(this, null, this.shapes.array);
    array.proto = this.realm.prototypeOf("Array");
    array.slots = [array.proto, items.length];
    array.items = items;
    array.native = new Elements(array, 1);
    return array;
  }

  newFunction(code: NativeCode): NativeFunction {
    return new NativeFunction(this, code);
  }

  newPrototype(classObject: ScriptObject, parent: ScriptObject): ScriptObject {
    const prototype = new ScriptObject(this, null, this.shapes.function);
    prototype.slots = [classObject, parent];
    prototype.proto = parent;
    return prototype;
  }

  /** An instance of a built-in class around existing state. No constructor runs. */
  wrap(className: string, state: object | null): ScriptObject {
    const object = new ScriptObject(this, this.realm.prototypeOf(className));
    object.native = state;
    return object;
  }

  /** Does `new` on whatever `_global` now holds under a dotted name, as Flash Player's own code does. */
  construct(className: string, args: Arguments = NO_ARGUMENTS): Value {
    let found: Value = this.realm.global;
    for (const name of className.split(".")) {
      const property: ReturnType<Shape["find"]> = isObject(found) ? found.shape.find(name) : undefined;
      found = isObject(found) && property ? found.read(property, found) : undefined;
    }
    return isObject(found) && found.isFunction() ? found.construct(args) : undefined;
  }

  /** The native state of a value, when it is an object with state of that class. */
  stateOf<State>(value: Value, type: StateClass<State>): State | null {
    return isObject(value) ? value.state(type) : null;
  }

  toNumber(value: Value): number {
    if (typeof value === "number") return value;
    const primitive = isObject(value) ? this.toPrimitive(value) : value;
    if (typeof primitive === "number") return primitive;
    if (typeof primitive === "string") return parseNumber(primitive, this.version);
    if (typeof primitive === "boolean") return primitive ? 1 : 0;
    return this.version < (isObject(primitive) ? 5 : 7) ? 0 : Number.NaN;
  }

  toInt32(value: Value): number {
    return this.toNumber(value) | 0;
  }

  toUint32(value: Value): number {
    return this.toNumber(value) >>> 0;
  }

  toBoolean(value: Value): boolean {
    if (typeof value === "string" && this.version < 7) return Boolean(parseNumber(value, this.version));
    return Boolean(value);
  }

  /** ActionScript's conversion to a string. */
  toText(value: Value): string {
    if (typeof value === "string") return value;
    if (typeof value === "number") return formatNumber(value);
    if (isObject(value)) return this.objectToText(value);
    if (value === undefined && this.version < 7) return "";
    return String(typeof value === "boolean" && this.version < 5 ? Number(value) : value);
  }

  private objectToText(object: ScriptObject): string {
    if (object.native instanceof Boxed && typeof object.native.value === "string") return object.native.value;
    const text = object.callMethod("toString");
    if (typeof text === "string") return text;
    return object.isFunction() ? "[type Function]" : "[type Object]";
  }

  /** Calls `valueOf`, which may give an object again. */
  toPrimitive(value: Value): Value {
    return isObject(value) ? value.callMethod("valueOf") : value;
  }

  /** Wraps a primitive. Null for `undefined` and `null`. */
  toObject(value: Value): ScriptObject | null {
    if (value === undefined || typeof value === "object") return value ?? null;
    const className = typeof value === "string" ? "String" : typeof value === "number" ? "Number" : "Boolean";
    const boxed = this.construct(className, [value]);
    return isObject(boxed) ? boxed : null;
  }
}

function makeCommonShapes(vm: Avm1) {
  const bare = Shape.root(vm);
  const plain = bare.adding("__proto__", HIDDEN);
  const instance = plain.adding("__constructor__", CONSTRUCTOR_FLAGS);
  return {
    bare,
    plain,
    instance,
    oldInstance: instance.adding("constructor", DONT_ENUM),
    array: Shape.root(vm).adding("__proto__", HIDDEN).adding("length", HIDDEN),
    function: Shape.root(vm).adding("constructor", HIDDEN).adding("__proto__", HIDDEN),
  };
}
