import { type ClassObject, defineHidden } from "./class-object";
import { Definition, type Script } from "./domain";
import { ErrorCode } from "./error-code";
import { linkInterfaces } from "./interfaces";
import type { Code } from "./method";
import { type Namespace, NamespaceKind, PUBLIC, splitQualifiedName } from "./names";
import type { ClassDefinition, ClassSpec, GlobalsDefinition, NativeDefinition } from "./native";
import { computeValues, declareNativeMembers, type Entry, visibleEntries } from "./native-members";
import { NativeMethod } from "./native-method";
import { parseTags } from "./native-signature";
import type { ScriptObject, Value } from "./object";
import { NO_SCOPE } from "./scope";
import { fieldsOf, Shape } from "./shape";
import { type Members, Traits, type Type, TypeKind } from "./traits";
import type { Vm } from "./vm";

const KINDS = new Map([
  ["Object", TypeKind.Object],
  ["int", TypeKind.Int],
  ["uint", TypeKind.Uint],
  ["Number", TypeKind.Number],
  ["Boolean", TypeKind.Boolean],
  ["String", TypeKind.String],
]);

/** A native class in one VM, built in steps as far as it is needed. */
class NativeClass implements Script {
  private madeSpec: ClassSpec<never> | null = null;
  private madeTraits: Traits | null = null;
  private madeShape: Shape | null = null;
  private madeClass: ClassObject | null = null;
  private madeGlobalTraits: Traits | null = null;
  private madeGlobal: ScriptObject | null = null;
  private madeEntries: [members: Entry[], statics: Entry[]] | null = null;
  readonly isReady = true;

  constructor(
    private readonly vm: Vm,
    private readonly definition: ClassDefinition<unknown>,
    readonly uri: string,
    readonly name: string,
  ) {}

  private get spec(): ClassSpec<never> {
    this.madeSpec ??= this.definition.spec(this.vm);
    return this.madeSpec;
  }

  private get entries(): [members: Entry[], statics: Entry[]] {
    if (!this.madeEntries) {
      const { members, statics, constants = {} } = this.spec;
      const typed = Object.entries(constants).map(([name, value]) => [
        name.replace(/[\w$]+$/, "const $&:String"),
        value,
      ]);
      const allStatics = { ...Object.fromEntries(typed), ...statics };
      this.madeEntries = [visibleEntries(this.vm, members), visibleEntries(this.vm, allStatics)];
    }
    return this.madeEntries;
  }

  private get base(): NativeClass | null {
    if (this.definition.kind === "interface" || (this.name === "Object" && this.uri === "")) return null;
    return this.vm.natives.named(this.spec.extends ?? "Object");
  }

  get traits(): Traits {
    if (this.madeTraits) return this.madeTraits;
    const { vm, spec, name } = this;
    const namespace = vm.namespaces.get(this.uri);
    const isInterface = this.definition.kind === "interface";
    const ownNamespace = (kind: NamespaceKind) => vm.namespaces.get(this.uri ? `${this.uri}:${name}` : name, kind);
    const traits = new Traits(vm, {
      namespace,
      name,
      kind: this.uri === "" ? KINDS.get(name) : undefined,
      base: this.base?.traits ?? null,
      interfaces: spec.implements?.map((each) => vm.natives.named(each).traits),
      isDynamic: spec.dynamic,
      isFinal: spec.final,
      isInterface,
      protectedNamespace: ownNamespace(NamespaceKind.Protected),
      object: this.definition.object ?? undefined,
      declare: (members, self) => {
        declareNativeMembers(
          members,
          self,
          this.entries[0],
          false,
          isInterface ? ownNamespace(NamespaceKind.Public) : PUBLIC,
        );
        members.initializer ??= this.implicitInitializer(self);
        linkInterfaces(members, self);
      },
    });
    this.madeTraits = traits;
    traits.metadata = parseTags(spec.metadata ?? "").metadata;
    if (name.startsWith("Vector.<")) traits.elementType = vm.natives.typeInSignature(name.slice(8, -1));
    return traits;
  }

  /** Apart from `traits`, as those of Class must exist first. */
  get staticTraits(): Traits {
    const { traits } = this;
    traits.statics ??= this.vm.newStaticTraits(traits, (members, self) =>
      declareNativeMembers(members, self, this.entries[1], true),
    );
    return traits.statics;
  }

  get shape(): Shape {
    this.madeShape ??= new Shape(this.traits, this.base?.shape ?? null, NO_SCOPE);
    return this.madeShape;
  }

  get cls(): ClassObject {
    if (this.madeClass) return this.madeClass;
    const { vm, spec } = this;
    const base = this.base?.cls ?? null;
    if (this.madeClass) return this.madeClass;
    const cls = new Shape(this.staticTraits, vm.natives.named("Class").shape, NO_SCOPE).newSingleton() as ClassObject;
    this.madeClass = cls;
    const prototypeShape = spec.prototypeIsInstance ? this.shape : vm.natives.named("Object").shape;
    cls.adopt(this.shape, base, new prototypeShape.allocator());
    cls.behaviour = spec;
    this.fillPrototype(cls);
    computeValues(cls, this.entries[1]);
    spec.setUp?.(cls);
    return cls;
  }

  get globalTraits(): Traits {
    this.madeGlobalTraits ??= this.vm.newGlobalTraits((members, owner) => {
      const { namespace, name } = this.traits;
      const slot = { namespace, name, owner, key: "s0", type: this.staticTraits, initialValue: null, metadata: [] };
      members.slots.push({ kind: "slot", isConstant: true, ...slot });
      members.add({ kind: "slot", isConstant: true, ...slot });
    });
    return this.madeGlobalTraits;
  }

  get global(): ScriptObject {
    if (!this.madeGlobal) {
      this.madeGlobal = this.vm.newScopeObject(this.globalTraits);
      fieldsOf(this.madeGlobal).s0 = this.cls;
    }
    return this.madeGlobal;
  }

  private implicitInitializer(traits: Traits): NativeMethod {
    const header = { parameters: "", type: "*", length: 0 };
    const { base } = this;
    return new NativeMethod(this.vm, traits.qualifiedName, header, function initialize() {
      return base?.cls.initializer.call(this);
    });
  }

  private fillPrototype({ prototypeObject }: ClassObject): void {
    const { vm, traits } = this;
    const add = ([header]: Entry, code: Code) => {
      const method = new NativeMethod(vm, "Function/<anonymous>", header, code, true);
      defineHidden(prototypeObject, header.name, vm.functionOf(method));
    };
    for (const entry of this.entries[0]) {
      if (entry[0].modifiers.includes("proto")) add(entry, withReceiver(traits, entry));
    }
    for (const entry of visibleEntries(vm, this.spec.prototype)) add(entry, entry[1] as Code);
  }
}

/** A method as a function of the prototype, which has to check its receiver. */
function withReceiver(traits: Traits, [header, body]: Entry): Code {
  return function checkReceiver(...args) {
    const isPrimitive = traits.kind > TypeKind.Object;
    if (!isPrimitive && !traits.accepts(this)) {
      throw traits.vm.typeError(ErrorCode.IncompatibleObject, `${traits.name}.prototype.${header.name}`);
    }
    const receiver: Value = traits.kind === TypeKind.String ? (traits.coerce(this) ?? "null") : traits.coerce(this);
    return (body as Code).apply(receiver, args);
  };
}

/** The functions and constants of one package. */
class NativeGlobals implements Script {
  readonly isReady = true;
  readonly globalTraits: Traits;
  readonly entries: Entry[];
  readonly namespace: Namespace;
  private madeGlobal: ScriptObject | null = null;

  constructor(
    private readonly vm: Vm,
    definition: GlobalsDefinition,
  ) {
    this.namespace = vm.namespaces.get(definition.packageName, definition.namespaceKind);
    const { namespace } = this;
    this.entries = visibleEntries(vm, definition.spec(vm));
    const declare = (members: Members, self: Traits) =>
      declareNativeMembers(members, self, this.entries, true, namespace);
    this.globalTraits = vm.newGlobalTraits(declare);
  }

  get global(): ScriptObject {
    if (!this.madeGlobal) {
      this.madeGlobal = this.vm.newScopeObject(this.globalTraits);
      computeValues(this.madeGlobal, this.entries);
    }
    return this.madeGlobal;
  }
}

/** The player's own classes and functions, in one VM. */
export class Natives {
  private readonly byDefinition = new Map<ClassDefinition<unknown>, NativeClass>();
  private readonly byName = new Map<string, NativeClass>();

  constructor(private readonly vm: Vm) {}

  /** Classes first: the globals need Object. */
  register(definitions: readonly NativeDefinition[]): void {
    for (const definition of definitions) {
      if (definition.kind !== "globals") this.registerClass(definition);
    }
    for (const definition of definitions) {
      if (definition.kind === "globals") this.registerGlobals(definition);
    }
  }

  /** By dotted or short name. Natives reach a class here even if it is too new for the movie to see. */
  named(name: string | ClassDefinition<unknown>): NativeClass {
    const found = typeof name === "string" ? this.byName.get(name) : this.byDefinition.get(name);
    if (!found) throw new Error(`No native class is registered as ${typeof name === "string" ? name : name.header}`);
    return found;
  }

  has(name: string): boolean {
    return this.byName.has(name);
  }

  /** Looked up by its bare name, such a class is found even if it is too new for the movie. */
  isTopLevelClass(name: string): boolean {
    return this.byName.get(name)?.uri === "";
  }

  /** A class that Afterglow lacks counts as Object, so that the members that mention it still work. */
  typeInSignature(name: string): Type {
    if (name === "*") return null;
    if (name === "void") return this.vm.voidType;
    if (name.startsWith("Vector.<")) return this.vm.vectors.traitsOf(this.typeInSignature(name.slice(8, -1)));
    return (this.byName.get(name.replace("::", ".")) ?? this.named("Object")).traits;
  }

  private registerClass(definition: ClassDefinition<unknown>): void {
    const { vm } = this;
    const start = definition.header.lastIndexOf("]") + 1;
    const dotted = definition.header.slice(start).trim();
    const [uri, name] = splitQualifiedName(dotted);
    const native = new NativeClass(vm, definition, uri, name);
    this.byDefinition.set(definition, native);
    if (!this.byName.has(name)) this.byName.set(name, native);
    this.byName.set(dotted, native);
    if (parseTags(definition.header.slice(0, start)).since > vm.swfVersion) return;
    vm.systemDomain.define(new Definition(vm.namespaces.get(uri), name, native, () => native.staticTraits.instances));
  }

  private registerGlobals(definition: GlobalsDefinition): void {
    const script = new NativeGlobals(this.vm, definition);
    const { namespace } = script;
    for (const [{ name }] of script.entries) this.vm.systemDomain.define(new Definition(namespace, name, script, null));
  }
}
