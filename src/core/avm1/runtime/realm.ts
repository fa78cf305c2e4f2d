import { ReadCache } from "./caches";
import type { ClassOptions, Declaration, MemberGroup, Members } from "./declare";
import { DONT_ENUM, HIDDEN, sinceFlag } from "./flags";
import { type FunctionObject, type NativeCode, NativeFunction } from "./function";
import { LiteralClass } from "./literal-class";
import { ScriptObject } from "./object";
import type { Avm1 } from "./vm";

const doNothing: NativeCode = () => undefined;

/** One set of built-in objects. Flash Player keeps two: one for SWF 6 and older, and one for SWF 7 and newer. */
export class Realm {
  readonly global: ScriptObject;
  readonly objectPrototype: ScriptObject;
  readonly functionPrototype: ScriptObject;
  /** The version of the movie that first needed it. */
  readonly firstVersion: number;
  /** Null only while the realm starts. */
  functionClass: ScriptObject | null = null;
  objectClass: ScriptObject | null = null;
  /** What `Object.registerClass` has tied to each export name. */
  readonly registeredClasses = new Map<string, FunctionObject>();
  /** How each of those names was spelled. */
  readonly registeredNames = new Map<string, string>();
  /** Finds `String` on `_global`, and that class's prototype. */
  private readonly stringCache: ReadCache;
  private readonly stringPrototypeCache: ReadCache;
  private knownStringClass: ScriptObject | null = null;
  private knownArrays: LiteralClass | null = null;
  private knownFunctions: LiteralClass | null = null;
  private buildDepth = 0;
  private readonly built = new Map<string, ScriptObject>();
  private readonly prototypes = new Map<string, ScriptObject>();

  constructor(
    private readonly vm: Avm1,
    private readonly declarations: readonly Declaration[],
  ) {
    this.stringCache = new ReadCache(vm, "String");
    this.stringPrototypeCache = new ReadCache(vm, "prototype");
    this.firstVersion = Math.max(vm.version, 6);
    this.global = new ScriptObject(vm, null);
    this.objectPrototype = new ScriptObject(vm, null);
    this.functionPrototype = new ScriptObject(vm, this.objectPrototype);
  }

  /** Call once this is the VM's current realm. */
  start(): void {
    this.builtIn("Function");
    this.objectClass = this.builtIn("Object");
    this.addChildren(this.global, "");
  }

  /** A built-in class or object by its full name, whatever scripts have done to `_global`. */
  builtIn(name: string): ScriptObject {
    return this.built.get(name) ?? this.build(name);
  }

  /** `String.prototype`, unless a script has replaced the class that wraps strings. */
  plainStringPrototype(): ScriptObject | null {
    const { global, stringCache } = this;
    this.knownStringClass ??= this.builtIn("String");
    // Only a cached data property is sure to run no getter.
    if (global.shape !== stringCache.shape) stringCache.hasProperty(global);
    if (global.shape !== stringCache.shape || global.slots[stringCache.slot] !== this.knownStringClass) return null;
    const prototype = this.stringPrototypeCache.lookup(this.knownStringClass);
    return typeof prototype === "object" ? prototype : null;
  }

  get arrays(): LiteralClass {
    this.knownArrays ??= new LiteralClass(this, "Array");
    return this.knownArrays;
  }

  get functions(): LiteralClass {
    this.knownFunctions ??= new LiteralClass(this, "Function");
    return this.knownFunctions;
  }

  /** A built-in that is made late must come out as if it had been made before any script ran. */
  get isBuilding(): boolean {
    return this.buildDepth > 0;
  }

  hasBuilt(name: string): boolean {
    return this.built.has(name);
  }

  /** The prototype that a built-in class started with. */
  prototypeOf(name: string): ScriptObject {
    const known = this.prototypes.get(name);
    if (known) return known;
    this.builtIn(name);
    return this.prototypes.get(name) ?? this.objectPrototype;
  }

  private build(name: string): ScriptObject {
    const declaration = this.declarations.find((candidate) => candidate.name === name);
    this.buildDepth++;
    const object = declaration?.kind === "class" ? this.buildClass(name, declaration) : this.vm.newObject();
    this.built.set(name, object);
    if (declaration?.kind === "object") addMembers(this.vm, object, declaration.members);
    this.addChildren(object, `${name}.`);
    this.buildDepth--;
    return object;
  }

  private buildClass(name: string, options: ClassOptions): ScriptObject {
    const { construct = doNothing, call = construct } = options;
    const classObject = new NativeFunction(this.vm, call, construct);
    if (name === "Function") {
      this.functionClass = classObject;
      classObject.define("constructor", classObject, HIDDEN);
    }
    const prototype = this.makePrototype(name, options, classObject);
    classObject.define("prototype", prototype, HIDDEN);
    classObject.isScripted = options.scripted ?? false;
    if (!classObject.isScripted) for (const own of ["constructor", "__proto__"]) moveToEnd(classObject, own);
    this.built.set(name, classObject);
    this.prototypes.set(name, prototype);
    addMembers(this.vm, prototype, options.prototype ?? []);
    addMembers(this.vm, classObject, options.statics ?? []);
    return classObject;
  }

  private makePrototype(name: string, options: ClassOptions, classObject: ScriptObject): ScriptObject {
    if (name === "Object" || name === "Function") {
      const prototype = name === "Object" ? this.objectPrototype : this.functionPrototype;
      prototype.define("constructor", classObject, HIDDEN);
      return prototype;
    }
    if (options.extends === undefined) return this.vm.newPrototype(classObject, this.objectPrototype);
    // Flash Player makes a subclass's prototype with `new`.
    const prototype = new ScriptObject(this.vm, this.prototypeOf(options.extends));
    (this.builtIn(options.extends) as FunctionObject).claim(prototype);
    return prototype;
  }

  /** Gives `parent` each declaration whose name is one step longer than `prefix`. */
  private addChildren(parent: ScriptObject, prefix: string): void {
    const added = new Set<string>();
    for (const declaration of this.declarations) {
      if (declaration.kind === "globals" && prefix === "") addMembers(this.vm, parent, declaration.members);
      if (declaration.name === "" || !declaration.name.startsWith(prefix)) continue;
      if ("sincePlayer" in declaration && this.vm.isPlayerBefore(declaration.sincePlayer ?? 0)) continue;
      const [child = ""] = declaration.name.slice(prefix.length).split(".");
      if (added.has(child)) continue;
      added.add(child);
      parent.defineLazy(child, () => this.builtIn(prefix + child), this.flagsOf(prefix + child));
    }
  }

  private flagsOf(name: string): number {
    const declaration = this.declarations.find((candidate) => candidate.name === name);
    const placement = declaration?.kind === "class" || declaration?.kind === "object" ? declaration : undefined;
    return (placement?.flags ?? (name.includes(".") ? 0 : DONT_ENUM)) | sinceFlag(placement?.since);
  }
}

function moveToEnd(object: ScriptObject, name: string): void {
  const property = object.editProperty(name);
  const value = object.stored(property);
  const { flags } = property;
  object.discard(name);
  object.define(name, value, flags);
}

/** Adds declared members to any object. A constructor can use it for members that each instance owns. */
export function addMembers(vm: Avm1, target: ScriptObject, members: readonly Members[]): void {
  for (const entry of members) {
    if (typeof entry === "function") entry(vm, target);
    else if (!vm.isPlayerBefore(entry.sincePlayer ?? 0)) addGroup(vm, target, entry);
  }
}

function addGroup(vm: Avm1, target: ScriptObject, group: MemberGroup): void {
  const flags = (group.flags ?? HIDDEN) | sinceFlag(group.since);
  target.changeShape(target.shape.renewed());
  for (const member of group.list()) {
    if (member.kind === "method") {
      const method = new NativeFunction(vm, member.code);
      method.stringCode = member.onString ?? null;
      if (group.scripted) method.define("prototype", vm.newPrototype(method, vm.realm.objectPrototype), HIDDEN);
      target.define(member.name, method, flags);
    } else if (member.kind === "accessor") {
      const setter = member.set ? new NativeFunction(vm, member.set) : null;
      target.defineAccessor(member.name, new NativeFunction(vm, member.get), setter, flags);
    } else {
      target.define(member.name, typeof member.value === "function" ? member.value(vm) : member.value, flags);
    }
  }
}
