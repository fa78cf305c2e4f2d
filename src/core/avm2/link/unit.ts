import type { Movie } from "../../scene/library/movie";
import {
  type AbcFile,
  ClassFlag,
  METHOD_TRAITS,
  MethodFlag,
  NameKind,
  type ScriptRecord,
  TraitKind,
} from "../abc/records";
import { Definition, type Domain } from "../runtime/domain";
import { ErrorCode } from "../runtime/error-code";
import type { FunctionObject } from "../runtime/function-object";
import { type Namespace, qualify } from "../runtime/names";
import { Traits, type Type, TypeKind } from "../runtime/traits";
import type { CodeOrigin, Vm } from "../runtime/vm";
import { AbcMethod } from "./abc-method";
import { AbcScript } from "./abc-script";
import { checkInterfaces, declareTraits } from "./declare-traits";
import { Pool } from "./pool";

/** Bounds `Vector.<Vector.<...>>`, which bytecode can also make cyclic. */
const MAX_TYPE_NESTING = 64;

/** An ABC file loaded into a domain. Its classes and methods are built when first used. */
export class Unit implements CodeOrigin {
  readonly pool: Pool;
  readonly scripts: AbcScript[];
  readonly domain: Domain;
  readonly movie: Movie | null;
  /** Whether any method says `default xml namespace`. If none does, no method has to keep track of it. */
  readonly setsDefaultNamespace: boolean;
  readonly closureNamespaces = new WeakMap<FunctionObject, Namespace>();
  private readonly methods: AbcMethod[];
  private readonly types: Traits[];
  /** Null marks a class whose base is being resolved. */
  private readonly classes: (Traits | null)[];

  constructor(
    readonly vm: Vm,
    readonly file: AbcFile,
    origin: CodeOrigin,
  ) {
    this.domain = origin.domain;
    this.movie = origin.movie;
    this.setsDefaultNamespace = file.methods.some(({ flags }) => flags & MethodFlag.SetsDefaultNamespace);
    this.pool = new Pool(vm, file);
    this.methods = new Array(file.methods.length);
    this.types = new Array(file.names.length);
    this.classes = new Array(file.classes.length);
    this.scripts = file.scripts.map((record) => new AbcScript(this, record));
  }

  /** Enters the scripts' names in the domain. */
  define(): void {
    for (const script of this.scripts) {
      for (const trait of script.record.traits) {
        const [namespace, name] = this.pool.declaredName(trait.name);
        const classTraits = trait.kind === TraitKind.Class ? () => this.classTraits(trait.subject) : null;
        this.domain.define(new Definition(namespace, name, script, classTraits));
      }
    }
  }

  method(index: number): AbcMethod {
    const { methods } = this.file;
    if (index >= methods.length) throw this.vm.verifyError(ErrorCode.MethodExceedsCount, index, methods.length);
    this.methods[index] ??= new AbcMethod(this, index, methods[index]);
    return this.methods[index];
  }

  /** A method has its name only once the traits that declare it are built. */
  methodName(index: number): string {
    const declares = ({ initializer, traits }: ScriptRecord) =>
      initializer === index || traits.some(({ kind, subject }) => subject === index && METHOD_TRAITS.includes(kind));
    const inClass = this.file.classes.findIndex(declares);
    const inStatics = this.file.statics.findIndex(declares);
    if (inClass >= 0) void this.classTraits(inClass).members;
    else if (inStatics >= 0) void this.classTraits(inStatics).statics?.members;
    else void this.scripts.find(({ record }) => declares(record))?.globalTraits.members;
    return this.method(index).name;
  }

  /** The type that a name means. Throws error 1014 if there is none. */
  type(index: number, nesting = 0): Type {
    if (index === 0) return null;
    this.types[index] ??= this.resolveType(index, nesting);
    return this.types[index];
  }

  /** A compiler can number slots only if it knew those of the bases, which means that they are in the same file. */
  allowsSlotNumbers(traits: Traits): boolean {
    for (let base = traits.base; base && base.members.slots.length > 0; base = base.base) {
      if (base.origin !== this) return false;
    }
    return true;
  }

  /** As `type`, where `void` is illegal. */
  valueType(index: number): Type {
    const type = this.type(index);
    if (type?.kind === TypeKind.Void) throw this.vm.verifyError(ErrorCode.IllegalVoid);
    return type;
  }

  classTraits(index: number): Traits {
    const { classes } = this.file;
    if (index >= classes.length) throw this.vm.verifyError(ErrorCode.ClassExceedsCount, index, classes.length);
    const known = this.classes[index];
    if (known) return known;
    if (known === null) throw this.vm.verifyError(ErrorCode.ClassNotFound, this.pool.name(classes[index].name).known);
    this.classes[index] = null;
    try {
      const traits = this.buildClass(index);
      this.classes[index] = traits;
      return traits;
    } finally {
      if (this.classes[index] === null) delete this.classes[index];
    }
  }

  private resolveType(index: number, nesting: number): Traits {
    const { vm, pool } = this;
    const record = pool.entry(this.file.names, index);
    if (record.kind === NameKind.TypeName) {
      if (nesting > MAX_TYPE_NESTING) throw vm.verifyError(ErrorCode.CorruptAbc);
      const generic = this.type(record.qualifier, nesting + 1);
      if (generic !== vm.natives.named("Vector").traits) throw vm.verifyError(ErrorCode.NotParameterized);
      return vm.vectors.traitsOf(this.type(record.name, nesting + 1));
    }
    const name = pool.name(index).known;
    if (name.local === "void" && name.isDynamic) return vm.voidType;
    const traits = this.domain.find(name)?.classTraits?.();
    if (traits) return traits;
    const unlisted = this.file.classes.findIndex((each) => {
      const [namespace, local] = pool.declaredName(each.name);
      return local === name.local && name.namespaces?.includes(namespace);
    });
    if (unlisted < 0) throw vm.verifyError(ErrorCode.ClassNotFound, name);
    return this.classTraits(unlisted);
  }

  private buildClass(index: number): Traits {
    const { vm, pool } = this;
    const record = this.file.classes[index];
    const [namespace, name] = pool.declaredName(record.name);
    const isInterface = (record.flags & ClassFlag.Interface) !== 0;
    const base = this.type(record.base);
    if (base && (base.isFinal || base === vm.types.Class || base === vm.types.Function)) {
      throw vm.verifyError(ErrorCode.ExtendsFinal, qualify(namespace, name));
    }
    if (base && (base.isInterface || isInterface)) {
      throw vm.verifyError(ErrorCode.CannotExtend, qualify(namespace, name), base.dottedName);
    }
    const interfaces = record.interfaces.map((each) => {
      const type = this.type(each);
      if (type?.isInterface) return type;
      throw vm.verifyError(ErrorCode.CannotImplement, qualify(namespace, name), type?.dottedName ?? "*");
    });
    const traits = new Traits(vm, {
      namespace,
      name,
      base,
      interfaces,
      isInterface,
      isDynamic: !(record.flags & ClassFlag.Sealed),
      isFinal: (record.flags & ClassFlag.Final) !== 0,
      protectedNamespace: record.protectedNamespace ? pool.namespace(record.protectedNamespace) : null,
      declare: (members, self) => {
        // Instances are read before any class is, so they can't hold one.
        const nested = record.traits.find(({ kind }) => kind === TraitKind.Class);
        if (nested) throw vm.verifyError(ErrorCode.ClassOrder, nested.subject);
        declareTraits(this, members, self, record.traits);
        members.initializer = this.method(record.initializer).bind(self, () => self.shownName);
        checkInterfaces(members, self);
      },
    });
    traits.origin = this;
    this.addStatics(traits, index);
    return traits;
  }

  private addStatics(traits: Traits, index: number): void {
    const record = this.file.statics[index];
    traits.statics = this.vm.newStaticTraits(traits, (members, self) => {
      declareTraits(this, members, self, record.traits);
      members.initializer = this.method(record.initializer).bind(self, () => `${self.shownName}cinit`);
    });
    traits.statics.origin = this;
  }
}
