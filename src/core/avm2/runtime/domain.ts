import { ErrorCode } from "./error-code";
import { DomainMemory } from "./memory";
import { Multiname, type Namespace, NamespaceKind, qualify, splitQualifiedName } from "./names";
import type { ScriptObject, Value } from "./object";
import { getProperty } from "./properties";
import type { Traits } from "./traits";
import type { Vm } from "./vm";

/** What defines names in a domain: a script of a movie, or a part of the player's library. */
export interface Script {
  readonly globalTraits: Traits;
  /** Reading it runs the script's initializer, the first time. */
  readonly global: ScriptObject;
  /** Whether reading `global` can run no code of a movie. */
  readonly isReady: boolean;
}

export class Definition {
  constructor(
    readonly namespace: Namespace,
    readonly name: string,
    readonly script: Script,
    /** For a class, gives its instances' traits without running any script. */
    readonly classTraits: (() => Traits | null) | null,
  ) {}
}

/** A table of global names. A parent's come before its children's. */
export class Domain {
  /** The ApplicationDomain's `domainMemory`. */
  readonly memory = new DomainMemory();
  private readonly own = new Map<string, Definition[]>();
  /** What a name meant once, it means for good, even if a parent defines it later. */
  private readonly remembered = new Map<string, Definition[]>();

  constructor(
    readonly vm: Vm,
    readonly parent: Domain | null,
  ) {}

  /** The first definition of a name stays. */
  define(definition: Definition): void {
    const sameName = this.own.get(definition.name);
    if (!sameName) this.own.set(definition.name, [definition]);
    else if (!sameName.some((each) => each.namespace === definition.namespace)) sameName.push(definition);
  }

  find(name: Multiname): Definition | null {
    for (let domain: Domain | null = this; domain; domain = domain.parent) {
      const known = match(domain.remembered, name);
      if (known) return known;
    }
    const found = this.findFromRoot(name);
    if (found) this.remembered.set(name.local, [...(this.remembered.get(name.local) ?? []), found]);
    return found;
  }

  /** `name` is `flash.display.Sprite`, `flash.display::Sprite` or `Vector.<int>`. Runs no script. */
  hasDefinition(name: string): boolean {
    const element = vectorElement(name);
    if (element !== null) return element === "*" || this.hasDefinition(element);
    return this.find(this.parse(name)) !== null || this.vm.natives.isTopLevelClass(name);
  }

  /** Throws error 1065 if there is none. */
  getDefinition(name: string): Value {
    const element = vectorElement(name);
    if (element !== null) {
      const { vectors } = this.vm;
      return vectors.apply(this.vm.classOf("Vector"), [element === "*" ? null : this.getDefinition(element)]);
    }
    const multiname = this.parse(name);
    const definition = this.find(multiname);
    if (!definition && this.vm.natives.isTopLevelClass(name)) return this.vm.classOf(name);
    if (!definition) throw this.vm.referenceError(ErrorCode.UndefinedVariable, multiname.local);
    return getProperty(this.vm, definition.script.global, multiname);
  }

  /** The names that this domain itself defines. */
  definedNames(): string[] {
    const visible = [...this.own.values()].flat().filter((each) => each.namespace.kind !== NamespaceKind.Private);
    return visible.map((each) => qualify(each.namespace, each.name));
  }

  private findFromRoot(name: Multiname): Definition | null {
    return this.parent?.findFromRoot(name) ?? match(this.own, name);
  }

  private parse(name: string): Multiname {
    const [uri, local] = splitQualifiedName(name);
    return Multiname.qualified(this.vm.namespaces.get(uri), local);
  }
}

function match(table: Map<string, Definition[]>, name: Multiname): Definition | null {
  const definitions = table.get(name.local);
  if (!definitions || !name.namespaces) return null;
  for (const definition of definitions) if (name.namespaces.includes(definition.namespace)) return definition;
  return null;
}

function vectorElement(name: string): string | null {
  return /^(?:__AS3__\.vec(?:::|\.))?Vector\.<(.*)>$/.exec(name)?.[1] ?? null;
}
