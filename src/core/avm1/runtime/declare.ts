/**
 * How built-ins are declared. A declaration is plain data; each player builds the objects on first use.
 *
 *     class Counter { count = 0; }
 *
 *     export const counterClass = defineClass("flash.demo.Counter", {
 *       native: [900, 0],
 *       construct(_vm, self) { self.native = new Counter(); },
 *       prototype: [
 *         methodsOf(Counter, { native: [900, 1] }, { add: (vm, counter, [by]) => (counter.count += vm.toInt32(by)) }),
 *         accessorsOf(Counter, { flags: 0, since: 8 }, { count: { get: (_vm, counter) => counter.count } }),
 *       ],
 *       statics: [constants({ flags: LOCKED }, { MAX: 10 })],
 *     });
 *
 * Members are made in the order written, so `for..in` lists them backwards.
 */
import type { NativeCode, NativeResult } from "./function";
import type { ScriptObject, StateClass } from "./object";
import type { Arguments, Value } from "./value";
import type { Avm1 } from "./vm";

/** The two numbers of `ASnative`. */
export type NativeId = readonly [table: number, index: number];

export interface MemberOptions {
  /** `HIDDEN` unless given. */
  readonly flags?: number;
  /** The first SWF version that sees these members. */
  readonly since?: number;
  /** The first Flash Player that has them. */
  readonly sincePlayer?: number;
  /** The first member's number. The rest count up from it, and an accessor takes two: getter, then setter. */
  readonly native?: NativeId;
  /** Flash Player writes these in ActionScript, so each has a `prototype`. */
  readonly scripted?: boolean;
}

type Member =
  | { readonly kind: "method"; readonly name: string; readonly code: NativeCode; readonly onString?: StringCode }
  | { readonly kind: "accessor"; readonly name: string; readonly get: NativeCode; readonly set?: NativeCode }
  | { readonly kind: "constant"; readonly name: string; readonly value: Value | ((vm: Avm1) => Value) };

export interface MemberGroup extends MemberOptions {
  readonly list: () => Member[];
}

/** A group of members, or a step that finishes the object by hand, such as `makeBroadcaster`. */
export type Members = MemberGroup | ((vm: Avm1, target: ScriptObject) => void);

export type StringCode = (vm: Avm1, text: string, args: Arguments) => Value;
export type MethodOf<State> = (vm: Avm1, state: State, args: Arguments, self: ScriptObject) => NativeResult;

export interface AccessorOf<State> {
  get(vm: Avm1, state: State, self: ScriptObject): NativeResult;
  set?(vm: Avm1, state: State, value: Value, self: ScriptObject): void;
}

interface Placement {
  /** Of the global or package member itself: `DONT_ENUM` for a global and none inside a package, unless given. */
  readonly flags?: number;
  readonly since?: number;
  /** The first Flash Player that has it. */
  readonly sincePlayer?: number;
}

export interface ClassOptions extends Placement {
  readonly native?: NativeId;
  /** Flash Player writes the constructor in ActionScript: its `prototype` comes last, and `super()` gives nothing. */
  readonly scripted?: boolean;
  /** The full name of the class whose prototype this one's inherits. */
  readonly extends?: string;
  /** Runs for `new` and `super()`. Returning an object replaces `self`; returning null makes `new` give undefined. */
  readonly construct?: NativeCode;
  /** Runs for a plain call. The same as `construct` unless given. */
  readonly call?: NativeCode;
  readonly prototype?: readonly Members[];
  readonly statics?: readonly Members[];
}

export type Declaration =
  | (ClassOptions & { readonly kind: "class"; readonly name: string })
  | (Placement & { readonly kind: "object"; readonly name: string; readonly members: readonly Members[] })
  | { readonly kind: "globals" | "unnamed"; readonly name: ""; readonly members: readonly Members[] };

/** `name` is the full dotted name. A parent that nothing declares becomes a plain package object. */
export function defineClass(name: string, options: ClassOptions): Declaration {
  return { kind: "class", name, ...options };
}

/** A single object, such as `Math` or `System.capabilities`. */
export function defineObject(name: string, members: readonly Members[], placement: Placement = {}): Declaration {
  return { kind: "object", name, members, ...placement };
}

/** Members of `_global` itself. */
export function defineGlobals(...members: Members[]): Declaration {
  return { kind: "globals", name: "", members };
}

/** Functions that only `ASnative` reaches. */
export function defineUnnamed(...members: MemberGroup[]): Declaration {
  return { kind: "unnamed", name: "", members };
}

function group<Entry>(
  options: MemberOptions,
  entries: Record<string, Entry>,
  toMember: (name: string, entry: Entry) => Member,
): MemberGroup {
  return { ...options, list: () => Object.entries(entries).map(([name, entry]) => toMember(name, entry)) };
}

/** Methods that work on any object. */
export function methods(options: MemberOptions, entries: Record<string, NativeCode>): MemberGroup {
  return group(options, entries, (name, code) => ({ kind: "method", name, code }));
}

/** Methods that need native state of one class, and give `undefined` on any other object. */
export function methodsOf<State>(
  type: StateClass<State>,
  options: MemberOptions,
  entries: Record<string, MethodOf<State>>,
): MemberGroup {
  return group(options, entries, (name, method) => ({ kind: "method", name, code: withState(type, method) }));
}

/** Methods that take `this` as a string. */
export function stringMethods(options: MemberOptions, entries: Record<string, StringCode>): MemberGroup {
  return group(options, entries, (name, onString) => ({
    kind: "method",
    name,
    code: (vm, self, args) => onString(vm, vm.toText(self === vm.nothing ? undefined : self), args),
    onString,
  }));
}

/** Getters and setters that work on any object. Their second parameter is `self`. */
export function accessors(options: MemberOptions, entries: Record<string, AccessorOf<ScriptObject>>): MemberGroup {
  return group(options, entries, (name, { get, set }) => ({
    kind: "accessor",
    name,
    get: (vm, self) => get(vm, self, self),
    set: set && ((vm, self, args) => (args.length > 0 ? set(vm, self, args[0], self) : undefined)),
  }));
}

export function accessorsOf<State>(
  type: StateClass<State>,
  options: MemberOptions,
  entries: Record<string, AccessorOf<State>>,
): MemberGroup {
  return group(options, entries, (name, { get, set }) => ({
    kind: "accessor",
    name,
    get: withState(type, (vm, state, _args, self) => get(vm, state, self)),
    set: set && withState(type, (vm, state, args, self) => set(vm, state, args[0], self)),
  }));
}

/** Data members. A function makes the value when the object is built. */
export function constants(options: MemberOptions, entries: Record<string, Value | ((vm: Avm1) => Value)>): MemberGroup {
  return group(options, entries, (name, value) => ({ kind: "constant", name, value }));
}

/** A second name for a member that the object has. */
export function alias(name: string, original: string): Members {
  return (_vm, target) => target.define(name, target.storedValue(original), target.shape.find(original)?.flags);
}

/** Changes the flags of all that the object has so far. */
export function flagAll(set: number): Members {
  return (_vm, target) => {
    for (const name of target.ownKeys(0)) target.changeFlags(name, set, 0);
  };
}

/** Makes empty members, so that those declared elsewhere enumerate in this order. */
export function inOrder(names: string): Members {
  return (_vm, target) => {
    for (const name of names.trim().split(/\s+/)) target.editProperty(name);
  };
}

function withState<State>(type: StateClass<State>, method: MethodOf<State>): NativeCode {
  return (vm, self, args) => (self.native instanceof type ? method(vm, self.native, args, self) : undefined);
}
