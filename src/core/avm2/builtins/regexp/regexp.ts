import { type ArrayObject, nativeClass, ScriptObject, toText, type Value, type Vm } from "../../runtime";
import { type Matcher, matcherFor } from "./matcher";

const FLAGS_WITH_REGEXP_ERROR = 1100;
const FLAGS = { g: "global", i: "ignoreCase", m: "multiline", s: "dotall", x: "extended" } as const;

export class RegExpObject extends ScriptObject {
  source = "(?:)";
  global = false;
  ignoreCase = false;
  multiline = false;
  dotall = false;
  extended = false;
  lastIndex = 0;
  private madeMatcher: Matcher | null = null;

  get matcher(): Matcher {
    this.madeMatcher ??= matcherFor(this.source, this);
    return this.madeMatcher;
  }

  get flags(): string {
    return Object.entries(FLAGS).reduce((text, [letter, flag]) => (this[flag] ? text + letter : text), "");
  }

  define(source: string, flags: string): void {
    this.source = source;
    this.global = flags.includes("g");
    this.ignoreCase = flags.includes("i");
    this.multiline = flags.includes("m");
    this.dotall = flags.includes("s");
    this.extended = flags.includes("x");
  }

  /** Searches once, from and to `lastIndex` if the expression is global. */
  advance(text: string) {
    if (!this.global) return this.matcher.search(text, 0);
    const match = this.lastIndex < 0 ? null : this.matcher.search(text, this.lastIndex);
    this.lastIndex = match ? match.index + match[0].length : 0;
    return match;
  }

  exec(text: string): ArrayObject | null {
    const match = this.advance(text);
    if (!match) return null;
    const result = this.vm.newArray(match.slice());
    result.setDynamic("index", match.index);
    result.setDynamic("input", text);
    for (const [name, group] of this.matcher.names) result.setDynamic(name, match[group] ?? "");
    return result;
  }

  override call(_receiver: Value, args: Value[]): Value {
    return this.exec(args.length > 0 ? toText(args[0]) : "");
  }
}

/** Given no flags, Flash Player looks for them after a pattern's second bare slash, and yet keeps the pattern whole. */
function flagsWithin(source: string): string {
  return source
    .split(/(?<!\\)\//)
    .slice(2)
    .join("");
}

export function asRegExp(vm: Vm, pattern: Value): RegExpObject {
  return pattern instanceof RegExpObject ? pattern : vm.create<RegExpObject>("RegExp", toText(pattern), "");
}

export const RegExpClass = nativeClass("RegExp", RegExpObject, (vm) => ({
  dynamic: true,
  prototypeIsInstance: true,
  call: (args): Value =>
    args[0] instanceof RegExpObject && args[1] === undefined ? args[0] : vm.classOf("RegExp").construct(args),
  members: {
    "new(pattern = undefined, flags = undefined, ...ignored)"(pattern: Value, flags: Value) {
      if (!(pattern instanceof RegExpObject)) {
        const source = pattern === undefined ? "" : toText(pattern);
        this.define(source, flags === undefined ? flagsWithin(source) : toText(flags));
      } else if (flags === undefined) this.define(pattern.source, pattern.flags);
      else throw vm.typeError(FLAGS_WITH_REGEXP_ERROR);
    },
    "get source:String": "source",
    "get global:Boolean": "global",
    "get ignoreCase:Boolean": "ignoreCase",
    "get multiline:Boolean": "multiline",
    "get dotall:Boolean": "dotall",
    "get extended:Boolean": "extended",
    "get set lastIndex:int": "lastIndex",
    'AS3 proto exec(text:String = "")'(text: string | null) {
      return this.exec(toText(text));
    },
    'AS3 proto test(text:String = ""):Boolean'(text: string | null) {
      return this.advance(toText(text)) !== null;
    },
  },
  statics: { "const length:int": 1 },
  prototype: {
    "toString():String"() {
      const regExp = vm.classOf("RegExp").instanceTraits.coerce(this) as RegExpObject;
      return `/${regExp.source}/${regExp.flags}`;
    },
  },
}));
