import { toBoolean, toInt, toNullableText, toNumber, toUint } from "./coerce";
import { ErrorCode } from "./error-code";
import type { Method } from "./method";
import { type Multiname, type Namespace, NamespaceKind, PUBLIC, qualify } from "./names";
import { isObject, ScriptObject, type Value } from "./object";
import type { Allocator, Shape } from "./shape";
import type { CodeOrigin, Vm } from "./vm";

/** Null is `*`. */
export type Type = Traits | null;

export enum TypeKind {
  Class,
  Object,
  Int,
  Uint,
  Number,
  Boolean,
  String,
  Void,
  Null,
}

export interface Metadata {
  readonly name: string;
  readonly items: readonly { readonly key: string; readonly value: string }[];
}

interface Member {
  readonly namespace: Namespace;
  readonly name: string;
  readonly owner: Traits;
}

export interface Slot extends Member {
  readonly kind: "slot";
  readonly isConstant: boolean;
  /** The JavaScript property that holds the value. Like every key, it is never text from a movie. */
  readonly key: string;
  readonly type: Type;
  readonly initialValue: Value;
  readonly metadata: readonly Metadata[];
}

/** A method, getter or setter. Its code is on the instances' JavaScript prototype, under a key that overrides share. */
export interface Virtual {
  readonly key: string;
  readonly method: Method;
  readonly owner: Traits;
  readonly isFinal: boolean;
  readonly metadata: readonly Metadata[];
}

export type Callable = Pick<Virtual, "key" | "method"> & { readonly name?: string };

interface MethodBinding extends Member, Virtual {
  readonly kind: "method";
}

export interface Accessor extends Member {
  readonly kind: "accessor";
  getter: Virtual | null;
  setter: Virtual | null;
}

export type Binding = Slot | MethodBinding | Accessor;

/** What traits declare. It is worked out when first needed. */
export class Members {
  readonly byName = new Map<string, Binding[]>();
  /** In the order of declaration, without the inherited ones. */
  readonly own: Binding[] = [];
  /** By slot number less one, the inherited ones included. */
  slots: (Slot | undefined)[] = [];
  readonly virtuals: Virtual[] = [];
  initializer: Method | null = null;

  add(binding: Binding, namespace = binding.namespace): void {
    const entry = namespace === binding.namespace ? binding : { ...binding, namespace };
    const sameName = this.byName.get(binding.name);
    if (sameName) sameName.push(entry);
    else this.byName.set(binding.name, [entry]);
    if (entry === binding) this.own.push(binding);
  }
}

export interface TraitsOptions {
  namespace: Namespace;
  name: string;
  base: Traits | null;
  declare(members: Members, traits: Traits): void;
  kind?: TypeKind;
  interfaces?: readonly Traits[];
  isDynamic?: boolean;
  isFinal?: boolean;
  isInterface?: boolean;
  protectedNamespace?: Namespace | null;
  /** The TypeScript class of the instances, if not that of the base. */
  object?: new () => ScriptObject;
}

/** A type, and the declared members of its instances. Classes, globals and activations have traits too. */
export class Traits {
  readonly namespace: Namespace;
  readonly name: string;
  readonly kind: TypeKind;
  readonly base: Traits | null;
  /** From Object down to these traits. */
  readonly lineage: readonly Traits[];
  /** Every interface implemented or extended, directly or not. */
  readonly interfaces: ReadonlySet<Traits>;
  readonly isDynamic: boolean;
  readonly isFinal: boolean;
  readonly isInterface: boolean;
  readonly protectedNamespace: Namespace | null;
  readonly object: Allocator;
  /** Assignment to a variable of this type. */
  readonly coerce: (value: Value) => Value;
  /** The traits of the class object, and from those back again. */
  statics: Traits | null = null;
  /** What the first `newclass` of a movie's class made of these traits. */
  firstShape: Shape | null = null;
  instances: Traits | null = null;
  /** For a Vector, the type of its elements. */
  elementType: Type | undefined = undefined;
  metadata: readonly Metadata[] = [];
  /** Null for the player's own. */
  origin: CodeOrigin | null = null;
  /** The key of the constructor's code, among those of the methods. */
  readonly initializerKey: string;
  /** A property that is true of all objects of this type, which makes a test for it as quick as reading a field. */
  readonly tag: string;
  /** Whether dynamic properties are simply in the bag, with no hook in the way. */
  readonly hasPlainProperties: boolean;
  /** Whether indices are too. */
  readonly hasPlainIndices: boolean;
  private shortestName = Number.POSITIVE_INFINITY;
  private declaredNames: Set<string> | null = null;
  private readonly declare: TraitsOptions["declare"];
  private declared: Members | null = null;
  private publicBindings: Map<string, Binding> | null = null;

  constructor(
    readonly vm: Vm,
    options: TraitsOptions,
  ) {
    const { base } = options;
    this.namespace = options.namespace;
    this.name = options.name;
    this.kind = options.kind ?? TypeKind.Class;
    this.base = base;
    this.lineage = base ? [...base.lineage, this] : [this];
    this.interfaces = gatherInterfaces(base, options.interfaces ?? []);
    this.isDynamic = options.isDynamic ?? false;
    this.isFinal = options.isFinal ?? false;
    this.isInterface = options.isInterface ?? false;
    this.protectedNamespace = options.protectedNamespace ?? null;
    this.object = options.object ?? base?.object ?? ScriptObject;
    this.initializerKey = vm.keys.fresh("method");
    this.tag = `is${this.initializerKey.slice(1)}`;
    const alike = base?.object === this.object ? base : null;
    this.hasPlainProperties = alike?.hasPlainProperties ?? NAMED_HOOKS.every((hook) => keepsHook(this.object, hook));
    this.hasPlainIndices = alike?.hasPlainIndices ?? keepsHook(this.object, "getIndex");
    this.declare = options.declare;
    this.coerce = COERCIONS[this.kind] ?? ((value) => coerceToClass(value, this));
  }

  /** `flash.display::Sprite`. */
  get qualifiedName(): string {
    return qualify(this.namespace, this.name);
  }

  /** As stack traces and error 1034 show a type: without a namespace that isn't public. */
  get shownName(): string {
    return this.namespace.kind === NamespaceKind.Public ? this.qualifiedName : this.name;
  }

  /** `flash.display.Sprite`. */
  get dottedName(): string {
    return qualify(this.namespace, this.name, ".");
  }

  get members(): Members {
    if (!this.declared) {
      const members = new Members();
      members.slots = this.base?.members.slots.slice() ?? [];
      this.declare(members, this);
      this.declared = members;
    }
    return this.declared;
  }

  isSubtypeOf(other: Traits): boolean {
    if (other.isInterface) return this === other || this.interfaces.has(other);
    return this.lineage[other.lineage.length - 1] === other || other.kind === TypeKind.Object;
  }

  /** The `is` operator. */
  accepts(value: Value): boolean {
    if (isObject(value)) return value.traits === this || value.traits.isSubtypeOf(this);
    switch (this.kind) {
      case TypeKind.Int:
        return typeof value === "number" && Object.is(value | 0, value);
      case TypeKind.Uint:
        return typeof value === "number" && Object.is(value >>> 0, value);
      case TypeKind.Number:
        return typeof value === "number";
      case TypeKind.Boolean:
        return typeof value === "boolean";
      case TypeKind.String:
        return typeof value === "string";
      case TypeKind.Object:
        return value !== null && value !== undefined;
      default:
        return this.kind === TypeKind.Void && value === undefined;
    }
  }

  /** The member that a name means, declared here or inherited. */
  find(name: Multiname): Binding | null {
    const { namespaces } = name;
    if (name.isAttribute || name.isAnyName || !namespaces) return null;
    for (let traits: Traits | null = this; traits; traits = traits.base) {
      const found = traits.findOwn(name, namespaces);
      if (found) return found;
    }
    if (!this.isInterface) return null;
    for (const extended of this.interfaces) {
      const found = extended.findOwn(name, namespaces);
      if (found) return found;
    }
    return null;
  }

  findIn(namespace: Namespace, name: string): Binding | null {
    for (let traits: Traits | null = this; traits; traits = traits.base) {
      const found = traits.members.byName.get(name)?.find((binding) => binding.namespace === namespace);
      if (found) return found;
    }
    return null;
  }

  findPublic(name: string): Binding | undefined {
    if (!this.publicBindings) {
      const own = this.lineage.flatMap((traits) => traits.members.own);
      this.publicBindings = new Map(own.filter((each) => each.namespace === PUBLIC).map((each) => [each.name, each]));
    }
    return this.publicBindings.get(name);
  }

  /** Whether any member has this name, in whatever namespace. */
  declares(name: string): boolean {
    if (!this.declaredNames) {
      this.declaredNames = new Set(this.lineage.flatMap((traits) => [...traits.members.byName.keys()]));
      for (const { length } of this.declaredNames) this.shortestName = Math.min(this.shortestName, length);
    }
    return name.length >= this.shortestName && this.declaredNames.has(name);
  }

  private findOwn(name: Multiname, namespaces: readonly Namespace[]): Binding | null {
    const candidates = this.members.byName.get(name.local);
    if (!candidates) return null;
    let found: Binding | null = null;
    for (const candidate of candidates) {
      if (!namespaces.includes(candidate.namespace)) continue;
      if (found && keyOf(found) !== keyOf(candidate)) throw this.vm.typeError(ErrorCode.AmbiguousBinding, name);
      found ??= candidate;
    }
    return found;
  }
}

function keyOf(binding: Binding): string | undefined {
  return binding.kind === "accessor" ? (binding.getter ?? binding.setter)?.key : binding.key;
}

const NAMED_HOOKS = ["getNamed", "setNamed", "hasNamed", "callNamed", "getDynamic", "setDynamic"] as const;
function keepsHook(object: Traits["object"], hook: keyof ScriptObject): boolean {
  return object.prototype[hook] === ScriptObject.prototype[hook];
}

const NO_INTERFACES: ReadonlySet<Traits> = new Set();

function gatherInterfaces(base: Traits | null, direct: readonly Traits[]): ReadonlySet<Traits> {
  const inherited = base?.interfaces ?? NO_INTERFACES;
  if (direct.length === 0) return inherited;
  return new Set([...direct.flatMap((each) => [each, ...each.interfaces]), ...inherited]);
}

const COERCIONS: Partial<Record<TypeKind, (value: Value) => Value>> = {
  [TypeKind.Object]: (value) => value ?? null,
  [TypeKind.Int]: toInt,
  [TypeKind.Uint]: toUint,
  [TypeKind.Number]: toNumber,
  [TypeKind.Boolean]: toBoolean,
  [TypeKind.String]: toNullableText,
  [TypeKind.Void]: () => undefined,
};

export function coerceToClass(value: Value, type: Traits): Value {
  if (value === null || value === undefined) return null;
  if (typeof value === "object" && (value.traits === type || value.traits.isSubtypeOf(type))) return value;
  throw type.vm.typeError(ErrorCode.CoercionFailed, type.vm.describe(value), type.dottedName);
}

/** What a variable of the type holds before it is assigned. */
export function defaultOf(type: Type): Value {
  if (!type) return undefined;
  return type.kind === TypeKind.Number ? Number.NaN : type.coerce(undefined);
}
