import type { Code } from "./method";
import type { ScriptObject, Value } from "./object";
import type { Scope } from "./scope";
import type { Traits, Virtual } from "./traits";

export type Allocator = new () => ScriptObject;

/** An object, as the table of slots and methods that it is to compiled code. */
export type Fields = Record<string, Value>;
export type MethodTable = Record<string, Code>;

export function fieldsOf(object: ScriptObject): Fields {
  return object as unknown as Fields;
}

/** The JavaScript side of traits: a prototype that holds the methods, and a constructor that lays out the slots. */
export class Shape {
  readonly prototype: ScriptObject;
  readonly methods: MethodTable;
  private readonly virtuals = new Map<string, Virtual>();
  private readonly linked = new Map<string, Code>();
  private madeAllocator: Allocator | null = null;

  constructor(
    readonly traits: Traits,
    readonly base: Shape | null,
    readonly scope: Scope,
  ) {
    const sharesObject = base !== null && base.traits.object === traits.object;
    this.prototype = Object.create(sharesObject ? base.prototype : traits.object.prototype);
    this.methods = this.prototype as unknown as MethodTable;
    if (base && !sharesObject) base.lendMethods(this.methods);
    Object.assign(this.prototype, { vm: traits.vm, traits, shape: this });
    for (const virtual of traits.members.virtuals) {
      this.virtuals.set(virtual.key, virtual);
      this.methods[virtual.key] = this.linkOnCall(virtual.key, this.methods);
    }
  }

  get allocator(): Allocator {
    this.madeAllocator ??= this.traits.vm.backend.allocator(this);
    return this.madeAllocator;
  }

  /** The code of a method as this class has it, whatever subclasses override. */
  codeOf(key: string): Code {
    const virtual = this.virtuals.get(key);
    if (!virtual) return (this.base as Shape).codeOf(key);
    let code = this.linked.get(key);
    if (!code) {
      code = virtual.method.link(this.scope, this.traits);
      this.linked.set(key, code);
    }
    return code;
  }

  private linkOnCall(key: string, table: MethodTable): Code {
    const shape = this;
    return function link(...args) {
      table[key] = shape.codeOf(key);
      return table[key].apply(this, args);
    };
  }

  /** A native class with a TypeScript class of its own starts a new prototype chain, so it needs copies. */
  private lendMethods(table: MethodTable): void {
    this.base?.lendMethods(table);
    for (const key of this.virtuals.keys()) table[key] = this.linkOnCall(key, table);
  }
}

export function shapeOf(object: ScriptObject): Shape {
  return (object as unknown as { shape: Shape }).shape;
}
