import { GrowingTexts } from "../../codegen/growing-texts";
import type { Player } from "../../player/player";
import { Services } from "../../player/services";
import type { Movie } from "../../scene/library/movie";
import type { ArrayObject } from "./array-object";
import type { Backend } from "./backend";
import type { ClassObject } from "./class-object";
import { toText } from "./coerce";
import { MethodKeys } from "./declare-virtual";
import { describeValue } from "./describe-value";
import { Domain } from "./domain";
import { translateEngineError } from "./engine-errors";
import { ErrorCode } from "./error-code";
import { ErrorObject } from "./error-object";
import { Frames, type StackCapture } from "./frames";
import { FunctionObject } from "./function-object";
import { errorMessage } from "./messages";
import { type Code, type Method, renewed } from "./method";
import { MethodClosures } from "./method-closures";
import type { NamespaceObject, QNameObject } from "./name-objects";
import { Multiname, type Namespace, NamespaceTable, PUBLIC } from "./names";
import type { ClassDefinition, NativeDefinition } from "./native";
import { Natives } from "./natives";
import { isObject, ScriptObject, type Value } from "./object";
import { callProperty, getProperty, hasProperty, setProperty } from "./properties";
import { NO_SCOPE, type Scope } from "./scope";
import { type Allocator, Shape } from "./shape";
import { type Callable, Traits, type TraitsOptions, type Type, TypeKind } from "./traits";
import type { VectorObject } from "./vector-object";
import { Vectors } from "./vectors";
import { Watchdog } from "./watchdog";

/** A native class: its definition, or its dotted or short name. */
export type ClassReference<T> = ClassDefinition<T> | string;
type ErrorArgument = string | number | Multiname;

/** Where a piece of script came from. */
export interface CodeOrigin {
  readonly domain: Domain;
  readonly movie: Movie | null;
}

const CORE_TYPES = ["Object", "Class", "Function", "int", "uint", "Number", "Boolean", "String"] as const;

/** One player's ActionScript 3 machine, and all that native code needs of it. A script's `throw` throws the bare value. */
export class Vm {
  readonly services = new Services<Vm>(this);
  readonly namespaces = new NamespaceTable();
  readonly keys = new MethodKeys();
  readonly natives = new Natives(this);
  readonly texts = new GrowingTexts();
  readonly vectors = new Vectors(this);
  readonly frames: Frames;
  /** Holds the player's own definitions. */
  readonly systemDomain = new Domain(this, null);
  /** The root movie's domain. */
  readonly rootDomain = new Domain(this, this.systemDomain);
  /** The script that called the running native. Only the natives listed in `callers.ts` can trust it. */
  caller: CodeOrigin = { domain: this.rootDomain, movie: null };
  readonly types = {} as Record<(typeof CORE_TYPES)[number], Traits>;
  readonly voidType = this.pseudoType("void", TypeKind.Void);
  readonly nullType = this.pseudoType("null", TypeKind.Null);
  /** What `default xml namespace` has set. */
  defaultXmlNamespace: Namespace = PUBLIC;
  readonly watchdog = new Watchdog(this);
  private readonly objectAllocator: Allocator;
  readonly arrayAllocator: Allocator;
  private readonly primitiveClasses: Record<"number" | "string" | "boolean", { readonly cls: ClassObject }>;
  private readonly closures = new MethodClosures(this);
  private readonly namespaceObjects = new Map<Namespace, NamespaceObject>();
  private lastThrown: { readonly value: Value; readonly origin: StackCapture } | null = null;
  private madeTopLevel: ScriptObject | null = null;

  constructor(
    readonly player: Player,
    /** The root movie's. It decides which members of the library exist, and the quirks of the language. */
    readonly swfVersion: number,
    definitions: readonly NativeDefinition[],
    readonly backend: Backend,
  ) {
    this.frames = player.services.get(Frames);
    this.natives.register(definitions);
    for (const name of CORE_TYPES) this.types[name] = this.natives.named(name).traits;
    for (const name of ["Object", "Class", "Function"]) this.classOf(name);
    this.objectAllocator = this.classOf("Object").allocator;
    this.arrayAllocator = this.classOf("Array").allocator;
    Object.assign(this.arrayAllocator.prototype, { isPlainArray: true });
    this.primitiveClasses = {
      number: this.natives.named("Number"),
      string: this.natives.named("String"),
      boolean: this.natives.named("Boolean"),
    };
  }

  /** The player's own global object, which is `this` where its code calls a function with no receiver. */
  get topLevel(): ScriptObject {
    this.madeTopLevel ??= this.systemDomain.find(new Multiname("parseFloat"))?.script.global ?? this.newObject();
    return this.madeTopLevel;
  }

  classOf<T = ScriptObject>(name: ClassReference<T>): ClassObject<T & ScriptObject> {
    return this.natives.named(name).cls as ClassObject<T & ScriptObject>;
  }

  /** An instance of a native class whose ActionScript constructor has not run. */
  allocate<T = ScriptObject>(name: ClassReference<T>): T {
    return this.classOf(name).allocate();
  }

  /** Allocates and runs the constructor, even of an abstract class. */
  create<T = ScriptObject>(name: ClassReference<T>, ...args: Value[]): T {
    const cls = this.classOf(name);
    const object = cls.allocate();
    cls.initialize(object, args);
    return object;
  }

  newObject(properties?: Record<string, Value>): ScriptObject {
    const object = new this.objectAllocator();
    if (properties) for (const key of Object.keys(properties)) object.setDynamic(key, properties[key]);
    return object;
  }

  /** Takes `items` over, without a copy. */
  newArray(items: Value[] = []): ArrayObject {
    return new this.arrayAllocator(items) as ArrayObject;
  }

  /** `element` is a type as signatures write it. The values, which are copied, must have that type. */
  newVector(element: string | Type, values: ArrayLike<Value> = []): VectorObject {
    const vector = this.vectors
      .classOf(typeof element === "string" ? this.natives.typeInSignature(element) : element)
      .allocate();
    vector.assign(values);
    return vector;
  }

  newFunction(code: Code | null): FunctionObject {
    const object = new (this.natives.named("Function").shape.allocator)() as FunctionObject;
    object.linked = code;
    return object;
  }

  /** A prefix that is left out is "" for the public namespace, and otherwise undefined. */
  newNamespace(uri: string, prefix = uri === "" ? "" : undefined): NamespaceObject {
    const object = this.allocate<NamespaceObject>("Namespace");
    object.namespace = this.namespaces.get(uri);
    object.prefix = prefix;
    return object;
  }

  /** A null `uri` stands for any namespace. */
  newQName(uri: string | null, local: string, isAttribute = false): QNameObject {
    const object = this.allocate<QNameObject>("QName");
    object.name = new Multiname(
      local,
      uri === null ? null : [this.namespaces.get(uri)],
      true,
      isAttribute,
      local === "*",
    );
    return object;
  }

  namespaceObject(namespace: Namespace): NamespaceObject {
    let object = this.namespaceObjects.get(namespace);
    if (!object) {
      object = this.newNamespace(namespace.uri);
      object.namespace = namespace;
      this.namespaceObjects.set(namespace, object);
    }
    return object;
  }

  // A name given as a string is public.
  get(target: Value, name: string | Multiname): Value {
    return getProperty(this, target, asMultiname(name));
  }

  set(target: Value, name: string | Multiname, value: Value): void {
    setProperty(this, target, asMultiname(name), value);
  }

  has(target: Value, name: string | Multiname): boolean {
    return hasProperty(this, target, asMultiname(name));
  }

  /** Reaches a script's override too. */
  callProperty(target: Value, name: string | Multiname, args: Value[] = []): Value {
    return callProperty(this, target, asMultiname(name), args);
  }

  call(callee: Value, receiver: Value, args: Value[] = []): Value {
    if (!isObject(callee)) throw this.typeError(ErrorCode.NotAFunction, "value");
    return callee.call(receiver, args);
  }

  /** What is made belongs to the movie of `creator`, or without one to the root movie. */
  construct(callee: Value, args: Value[] = [], creator?: CodeOrigin): Value {
    if (!isObject(callee)) throw this.typeError(ErrorCode.NonConstructor);
    return callee.construct(args, creator);
  }

  /** Code that calls the value, or that throws if it can't be called. */
  codeOf(callee: Value): Code {
    return callee instanceof FunctionObject ? callee.code : callerOf(this, callee);
  }

  /** Throws error 1009 for null and 1010 for undefined. */
  nonNull<T>(value: T | null | undefined): T {
    if (value === null || value === undefined) throw this.nullError(value as null | undefined);
    return value;
  }

  /** What `for in` and `for each` give of the object itself. */
  *entries(object: ScriptObject): Generator<[name: Value, value: Value]> {
    for (let cursor = object.nextCursor(0); cursor !== 0; cursor = object.nextCursor(cursor)) {
      yield [object.nameAt(cursor), object.valueAt(cursor)];
    }
  }

  /** Throws error 1009 for null and 1010 for undefined. */
  traitsOf(value: Value): Traits {
    return isObject(value) ? value.traits : this.classOfValue(value).instanceTraits;
  }

  classOfValue(value: Value): ClassObject {
    if (value === null || value === undefined) throw this.nullError(value);
    if (typeof value === "object") return value.cls;
    if (typeof value === "number") return this.primitiveClasses.number.cls;
    return typeof value === "string" ? this.primitiveClasses.string.cls : this.primitiveClasses.boolean.cls;
  }

  /** Makes a numbered error, to be thrown: `throw vm.error("IllegalOperationError", 2071)`. */
  error(className: string, code: number, ...args: ErrorArgument[]): ErrorObject {
    return this.create<ErrorObject>(className, errorMessage(code, args.map(String)), code);
  }

  typeError(code: number, ...args: ErrorArgument[]): ErrorObject {
    return this.error("TypeError", code, ...args);
  }

  argumentError(code: number, ...args: ErrorArgument[]): ErrorObject {
    return this.error("ArgumentError", code, ...args);
  }

  rangeError(code: number, ...args: ErrorArgument[]): ErrorObject {
    return this.error("RangeError", code, ...args);
  }

  referenceError(code: number, ...args: ErrorArgument[]): ErrorObject {
    return this.error("ReferenceError", code, ...args);
  }

  verifyError(code: number, ...args: ErrorArgument[]): ErrorObject {
    return this.error("VerifyError", code, ...args);
  }

  nullError(value: null | undefined): ErrorObject {
    return this.typeError(value === null ? ErrorCode.NullReference : ErrorCode.UndefinedReference);
  }

  /** Throws error 2007 for a null argument. */
  required<T>(value: T | null | undefined, parameter: string): T {
    if (value === null || value === undefined) throw this.typeError(ErrorCode.NullParameter, parameter);
    return value;
  }

  /** Throws error 2007 for null, and 2085 for an empty string. */
  nonEmpty(text: string | null, parameter: string): string {
    if (text === "") throw this.argumentError(ErrorCode.EmptyParameter, parameter);
    return this.required(text, parameter);
  }

  /** Throws error 2007 for null, and 2008 for any other string that isn't listed. */
  oneOf<T extends string>(value: string | null, accepted: readonly T[], parameter: string): T {
    if (accepted.includes(this.required(value, parameter) as T)) return value as T;
    throw this.argumentError(ErrorCode.InvalidEnumeration, parameter);
  }

  /**
   * What a script's `catch` would get for something thrown. JavaScript's errors for a null reference or a full stack
   * become Flash's. Its other errors, and the end of the movie, are thrown on.
   */
  caught(thrown: unknown): Value {
    this.backend.fiber?.forgetToken();
    if (typeof thrown !== "object" || thrown === null || thrown instanceof ScriptObject) return thrown as Value;
    return translateEngineError(this, thrown);
  }

  /** Takes what a script is about to throw. An Error knows where it was made; any other value is traced to here. */
  throwing(value: Value): Value {
    if (!(value instanceof ErrorObject)) this.lastThrown = { value, origin: this.frames.capture() };
    return value;
  }

  /** A thrown value as the debug player logs it, with its stack trace. */
  describeUncaught(value: Value): string {
    const last = this.lastThrown;
    const origin = value instanceof ErrorObject ? value.origin : last && Object.is(last.value, value) && last.origin;
    return toText(value) + (origin ? this.frames.format(origin) : "");
  }

  /** Runs script from the player, and logs what it throws. Gives undefined in that case. */
  guard<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (thrown) {
      this.player.host.log.uncaughtError(this.describeUncaught(this.caught(thrown)));
      return undefined;
    }
  }

  /** A value as error 1034 shows it. */
  describe(value: Value): string {
    return describeValue(value);
  }

  methodClosure(receiver: Value, binding: Callable, base?: Shape): FunctionObject {
    return this.closures.of(receiver, binding, base);
  }

  /** A function object for a method that captures no scope. */
  functionOf(method: Method): FunctionObject {
    const object = this.newFunction(null);
    let code: Code | null = null;
    object.link = () => {
      code = code ? renewed(code) : method.check(method.link(NO_SCOPE, null));
      return code;
    };
    object.method = method;
    return object;
  }

  /** A class object whose static initializer has not run. Its instances have the class in their scope too. */
  newClass(traits: Traits, base: ClassObject | null, scope: Scope): ClassObject {
    const staticShape = new Shape(traits.statics as Traits, this.natives.named("Class").shape, scope);
    const cls = staticShape.newSingleton() as ClassObject;
    cls.adopt(new Shape(traits, base?.instanceShape ?? null, [...scope, cls]), base, this.newObject());
    return cls;
  }

  newStaticTraits(instances: Traits, declare: TraitsOptions["declare"]): Traits {
    const base = this.natives.named("Class").traits;
    const { namespace, name } = instances;
    const traits = new Traits(this, { namespace, name: `${name}$`, base, isDynamic: true, isFinal: true, declare });
    traits.instances = instances;
    return traits;
  }

  newGlobalTraits(declare: TraitsOptions["declare"]): Traits {
    const base = this.natives.named("Object").traits;
    return new Traits(this, { namespace: PUBLIC, name: "global", base, isDynamic: true, isFinal: true, declare });
  }

  /** The one instance of a global's traits. */
  newScopeObject(traits: Traits, scope: Scope = NO_SCOPE): ScriptObject {
    return new Shape(traits, this.natives.named("Object").shape, scope).newSingleton();
  }

  private pseudoType(name: string, kind: TypeKind): Traits {
    return new Traits(this, { namespace: PUBLIC, name, kind, base: null, isFinal: true, declare: () => {} });
  }
}

function asMultiname(name: string | Multiname): Multiname {
  return typeof name === "string" ? new Multiname(name) : name;
}

function callerOf(vm: Vm, callee: Value): Code {
  return function callValue(...args) {
    return vm.call(callee, this, args);
  };
}
