import { defineLazily } from "./engine-hints";
import type { Code, Method } from "./method";
import type { ScriptObject, Value } from "./object";
import type { Scope } from "./scope";
import type { Callable, Traits } from "./traits";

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
  private readonly virtuals = new Map<string, Method>();
  private readonly linked = new Map<string, Code>();
  private readonly checked = new Map<string, Code>();
  private readonly fixedKeys = new Map<string, string>();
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
    const { virtuals, initializer } = traits.members;
    for (const { key, method } of virtuals) this.virtuals.set(key, method);
    if (initializer) this.virtuals.set(traits.initializerKey, initializer);
    for (const key of this.virtuals.keys()) this.offer(key, this.methods);
    for (const type of [traits, ...traits.interfaces]) this.mark(type, this.methods);
  }

  /** The constructor's code, which trusts its arguments. */
  get initializer(): Code {
    return this.codeOf(this.traits.initializerKey);
  }

  get allocator(): Allocator {
    this.madeAllocator ??= this.traits.vm.backend.allocator(this);
    return this.madeAllocator;
  }

  /** The code of a method as this class has it, whatever subclasses override. */
  codeOf(key: string): Code {
    const method = this.virtuals.get(key);
    if (!method) return (this.base as Shape).codeOf(key);
    let code = this.linked.get(key);
    if (!code) {
      code = method.link(this.scope, this);
      this.linked.set(key, code);
    }
    return code;
  }

  /** As `codeOf`, for a caller that knows nothing of the signature. */
  checkedCodeOf(virtual: Callable): Code {
    const { key } = virtual;
    const method = this.virtuals.get(key);
    if (!method) return (this.base as Shape).checkedCodeOf(virtual);
    let code = this.checked.get(key);
    if (!code) {
      code = method.check(this.codeOf(key));
      this.checked.set(key, code);
    }
    return code;
  }

  /** A second key for a method as this class has it. No subclass overrides that one, so it serves `super`. */
  fixedKey(key: string): string {
    let fixed = this.fixedKeys.get(key);
    if (!fixed) {
      fixed = this.traits.vm.keys.fresh("method");
      this.fixedKeys.set(key, fixed);
      this.offer(key, this.methods, fixed);
    }
    return fixed;
  }

  private offer(key: string, table: MethodTable, keyInTable = key): void {
    defineLazily(table, keyInTable, () => this.codeOf(key));
  }

  private mark(type: Traits, table: object): void {
    if (!(type.tag in table)) Object.defineProperty(table, type.tag, { value: true });
  }

  /** A native class with a TypeScript class of its own starts a new prototype chain, so it needs copies. */
  private lendMethods(table: MethodTable): void {
    this.base?.lendMethods(table);
    for (const key of this.virtuals.keys()) this.offer(key, table);
    this.mark(this.traits, table);
  }
}

export function shapeOf(object: ScriptObject): Shape {
  return (object as unknown as { shape: Shape }).shape;
}
