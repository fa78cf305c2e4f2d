import { interned } from "../../codegen/engine-hints";
import type { Source } from "../../codegen/source";
import { isAtom, isNumeric } from "../ir/expressions";
import type { Container, Expression, Helper } from "../ir/ir";
import { ArrayObject, FIRST_FAR_INDEX } from "../runtime/array-object";
import { isIndex, type KeyedSite } from "../runtime/keyed-site";
import { type DomainMemory, VIEW_KINDS } from "../runtime/memory";
import type { NamedSite } from "../runtime/named-site";
import { bagFor, NO_PROPERTIES, PropertyBag, type Value } from "../runtime/object";
import { coerceToClass, type Traits, type Type, TypeKind } from "../runtime/traits";
import type { Vm } from "../runtime/vm";
import { FAST_PATHS } from "./fast-paths";

/** Writes expressions as JavaScript that can stand as an operand anywhere. */
export class ExpressionWriter {
  readonly registers = new Set<number>();
  readonly captured = new Set<number>();
  /** How many scratch variables the most demanding statement needs. */
  scratchCount = 0;
  private nextScratch = 0;

  constructor(
    private readonly vm: Vm,
    private readonly source: Source,
  ) {}

  register(index: number): string {
    this.registers.add(index);
    return `r${index}`;
  }

  /** Writes an expression that is no part of another. */
  root(expression: Expression): string {
    this.nextScratch = 0;
    return this.write(expression);
  }

  private write(expression: Expression): string {
    const { args } = expression;
    switch (expression.op) {
      case "constant":
        return this.refer(expression.value);
      case "register":
        return this.register(expression.index);
      case "captured":
        this.captured.add(expression.index);
        return `c${expression.index}`;
      case "arguments":
        return `${this.refer(argumentsFrom)}(arguments,${expression.index})`;
      case "argumentCount":
        return "arguments.length";
      case "step":
        return `${this.refer(this.vm.watchdog)}.step()`;
      case "unary":
        return `(${expression.operator}${this.write(args[0])})`;
      case "binary":
        return `(${this.write(args[0])}${expression.operator}${this.write(args[1])})`;
      case "select":
        return `(${this.write(args[0])}?${this.write(args[1])}:${this.write(args[2])})`;
      case "list":
        return `[${this.all(args)}]`;
      case "object":
        return this.object(expression.traits, expression.names, args);
      case "cast":
        return this.cast(args[0], expression.traits);
      case "is":
        return this.using(args, ([value]) => `${hasTag(value, expression.traits.tag)}===true`);
      case "as":
        return this.using(args, ([value]) => `${hasTag(value, expression.traits.tag)}?${value}:null`);
      case "helper":
        return this.helper(expression.helper, args);
      case "invoke":
        return `${this.refer(expression.code)}.call(${this.all(args)})`;
      case "method":
        this.linkNative(args[0].type, expression.key);
        return `${this.receiver(args[0])}.${expression.key}(${this.all(args.slice(1))})`;
      case "field":
        return `${this.receiver(args[0])}.${expression.key}`;
      case "setField":
        return `(${this.receiver(args[0])}.${expression.key}=${this.write(args[1])})`;
      case "allocate":
        return `new(${this.write(args[0])})(${this.all(args.slice(1))})`;
      case "call":
        return this.call(args);
      case "getNamed":
        return this.using(args, ([object]) => this.getNamed(expression.site, object));
      case "setNamed":
        return this.using(args, ([object, value]) => this.setNamed(expression.site, object, value));
      case "callNamed":
        return this.using(args.slice(0, 1), ([object]) => this.callNamed(expression.site, object, args.slice(1)));
      case "getKeyed":
        return this.using(args, (names) => this.getKeyed(expression.site, expression.container, args[1], names));
      case "setKeyed":
        return this.using(args, (names) => this.setKeyed(expression.site, expression.container, args[1], names));
      case "load":
        return this.using(
          args,
          ([address]) => `${this.view(expression.memory)}.get${VIEW_KINDS[expression.width]}(${address},true)`,
        );
      case "store":
        return this.using(
          args,
          ([value, address]) =>
            `${this.view(expression.memory)}.set${VIEW_KINDS[expression.width]}(${address},${value},true)`,
        );
    }
  }

  private refer(value: unknown): string {
    return this.source.refer(value);
  }

  private all(args: readonly Expression[]): string {
    return args.map((arg) => this.write(arg)).join();
  }

  /** A number needs brackets before a dot. */
  private receiver(expression: Expression): string {
    return expression.op === "constant" ? `(${this.write(expression)})` : this.write(expression);
  }

  /** Left until its first call, a method of Array would change the prototype under all code that the engine has optimized. */
  private linkNative(receiver: Type, key: string): void {
    if (receiver?.object === ArrayObject && receiver.origin === null)
      void this.vm.natives.named("Array").shape.methods[key];
  }

  private scratch(): string {
    this.scratchCount = Math.max(this.scratchCount, this.nextScratch + 1);
    return `t${this.nextScratch++}`;
  }

  /** Evaluates the operands once, and gives `body` names for them. */
  private using(args: readonly Expression[], body: (names: string[]) => string): string {
    const firstScratch = this.nextScratch;
    let prefix = "";
    const names = args.map((arg) => {
      if (isAtom(arg)) return this.receiver(arg);
      const value = this.write(arg);
      const name = this.scratch();
      prefix += `${name}=${value},`;
      return name;
    });
    const text = `(${prefix}${body(names)})`;
    this.nextScratch = firstScratch;
    return text;
  }

  private helper(helper: Helper, args: readonly Expression[]): string {
    const fastPath = FAST_PATHS.get(helper);
    if (!fastPath) return `${this.refer(helper)}(${this.all(args)})`;
    return this.using(args, (names) => fastPath(names, `${this.refer(helper)}(${names.join()})`, args));
  }

  private object(traits: Traits, names: readonly string[], values: readonly Expression[]): string {
    const allocation = `new ${this.refer(this.vm.natives.named(traits.name).shape.allocator)}()`;
    if (names.length === 0) return allocation;
    return this.using(values, (given) => {
      const object = this.scratch();
      const bag = this.scratch();
      const stores = names.map((name, at) => `${bag}[${this.refer(interned(name))}]=${given[at]}`).reverse();
      return `${bag}=new ${this.refer(bagFor(names.length))}(),${stores.join()},${object}=${allocation},${object}.bag=${bag},${object}`;
    });
  }

  private cast(value: Expression, to: Traits): string {
    const slow = (name: string) => `${this.refer(coerceToClass)}(${name},${this.refer(to)})`;
    return this.using([value], ([name]) => `${hasTag(name, to.tag)}?${name}:${slow(name)}`);
  }

  private call(operands: readonly Expression[]): string {
    const { tag } = this.vm.types.Function;
    return this.using(operands, ([callee, receiver, ...args]) => {
      const code = `${this.refer(this.vm)}.codeOf(${callee})`;
      const rest = `.call(${[receiver, ...args].join()})`;
      if (operands[1].op !== "constant") return `(${callee}?.${tag}&&${callee}.linked||${code})${rest}`;
      // The engine can inline a plain call, but not one through `call`.
      const needsNoReceiver = `${hasTag(callee, tag)}${operands[1].notNull ? `&&${callee}.home===${receiver}` : ""}`;
      return `${needsNoReceiver}?(${callee}.linked??${callee}.code)(${args.join()}):${code}${rest}`;
    });
  }

  private getNamed(site: NamedSite, object: string): string {
    const cache = this.refer(site);
    const value = this.scratch();
    const inBag = `${value}===${cache}.bagTraits&&(${value}=${object}.bag[${this.nameOf(site)}])!==void 0`;
    const length = site.name.isDynamic && site.name.local === "length" ? knownLength(object) : "";
    return `(${value}=${object}?.traits)===${cache}.fieldTraits?${object}[${cache}.key]:${length}${inBag}?${value}:${cache}.get(${object})`;
  }

  private setNamed(site: NamedSite, object: string, value: string): string {
    const cache = this.refer(site);
    const traits = this.scratch();
    const toField = `${object}[${cache}.key]=${cache}.coerce(${value})`;
    const bag = `${object}.bag===${this.refer(NO_PROPERTIES)}?${object}.bag=new ${this.refer(PropertyBag)}():${object}.bag`;
    const toBag = `(${bag})[${this.nameOf(site)}]=${value}`;
    return `(${traits}=${object}?.traits)===${cache}.fieldTraits?${toField}:${traits}===${cache}.bagTraits?${toBag}:${cache}.set(${object},${value})`;
  }

  private callNamed(site: NamedSite, object: string, args: readonly Expression[]): string {
    const cache = this.refer(site);
    const name = this.nameOf(site);
    const found = this.scratch();
    const value = `(${found}=(${name} in ${object}.bag?${object}:${object}.proto)?.bag[${name}])`;
    const inBags = `${object}?.traits===${cache}.bagTraits&&${value}?.${this.vm.types.Function.tag}&&(${found}=${found}.linked)`;
    const code = `${object}?.shape===${cache}.shape?${cache}.code:${inBags}?${found}:${cache}.callee(${object})`;
    return `(${code}).call(${[object, ...args.map((arg) => this.write(arg))].join()})`;
  }

  private nameOf(site: NamedSite): string {
    return this.refer(interned(site.name.local));
  }

  /** A test that the key is an array index. */
  private indexTest(key: Expression, name: string): string {
    if (key.op === "constant" && isIndex(key.value as Value)) return "true";
    if (key.type?.kind === TypeKind.Int) return `${name}>=0`;
    if (isNumeric(key.type)) return `(${name}>>>0)===${name}&&${name}<4294967295`;
    return `${this.refer(isIndex)}(${name})`;
  }

  private getKeyed(site: KeyedSite, container: Container, key: Expression, [object, index]: string[]): string {
    const slow = `${this.refer(site)}.get(${object},${index})`;
    if (container === "array") {
      const item = this.scratch();
      return `(${item}=${object}.items[${index}])!==void 0?${item}:${slow}`;
    }
    const test = this.indexTest(key, index);
    if (container === "vector") return `${test}&&${index}<${object}.length?${object}.data[${index}]:${slow}`;
    if (container === "bytes")
      return `${test}&&${index}<${object}.buffer.length?${object}.buffer.bytes[${index}]:${slow}`;
    if (!site.template.isDynamic || key.type?.kind === TypeKind.String) return slow;
    const item = this.scratch();
    return `${hasTag(object, "isArray")}&&typeof ${index}==="number"&&(${item}=${object}.items[${index}])!==void 0?${item}:${test}&&typeof ${object}==="object"?${object}.getIndex(${index}):${slow}`;
  }

  private setKeyed(site: KeyedSite, container: Container, key: Expression, [object, index, value]: string[]): string {
    const slow = `${this.refer(site)}.set(${object},${index},${value})`;
    if (!site.template.isDynamic || key.type?.kind === TypeKind.String) return slow;
    const test = this.indexTest(key, index);
    if (container === "bytes")
      return `${test}&&${index}<${object}.buffer.length?${object}.buffer.bytes[${index}]=${value}:${slow}`;
    if (container === "array") {
      const near = key.type?.kind === TypeKind.Int ? `(${index}>>>0)` : `${test}&&${index}`;
      return `${near}<${FIRST_FAR_INDEX}?${object}.items[${index}]=${value}:${slow}`;
    }
    if (container === "vector") return `${test}&&${index}<${object}.length?${object}.data[${index}]=${value}:${slow}`;
    const toItem = `${object}.isArray&&${index}<${FIRST_FAR_INDEX}?${object}.items[${index}]=${value}`;
    return `${test}&&typeof ${object}==="object"?${toItem}:${object}.setIndex(${index},${value}):${slow}`;
  }

  private view(memory: DomainMemory): string {
    return `${this.refer(memory)}.view`;
  }
}

/** With `?.` in its place, the engine would go on to test a value that it knows. */
function hasTag(value: string, tag: string): string {
  return `${value}!=null&&${value}.${tag}`;
}

/** The first branches of a condition, for an Array and a String. */
function knownLength(object: string): string {
  return `${hasTag(object, "isPlainArray")}?${object}.items.length:typeof ${object}==="string"?${object}.length:`;
}

function argumentsFrom(args: IArguments, from: number): unknown[] {
  const rest = [];
  for (let at = from; at < args.length; at++) rest.push(args[at]);
  return rest;
}
