import type { ClassBehaviour, ClassObject } from "./class-object";
import type { NamespaceKind } from "./names";
import type { Primitive, ScriptObject, Value } from "./object";
import type { Vm } from "./vm";

/** Annotate the parameters with what the signature guarantees, such as `string | null` for `String`. */
// biome-ignore lint/suspicious/noConfusingVoidType: natives that return nothing are written without a return value
export type NativeCode<This> = (this: This, ...args: never[]) => Value | void;

/**
 * Members by signature. A key is `[modifiers] [get|set|get set|var|const] name[(parameters)]:Type`.
 *
 * - Modifiers: `[API 13]` (the SWF version that added it; older movies don't see it), `AS3`, `flash_proxy`,
 *   `protected`, `proto` (also a function on the prototype), `[length 1]` (the function's `length`), and any other
 *   `[Metadata(key="value")]`. Overrides need no mark.
 * - `new(parameters)` is the constructor. It doesn't call that of the base, so share a TypeScript function. A class
 *   that has none takes no arguments, and runs its base's.
 * - Types go by their short names where those are unique. Arguments arrive counted, coerced and with their defaults;
 *   `...rest` arrives spread. Results are trusted: return a true `int` for `int`, and null rather than undefined.
 * - For `var`, `const`, `get`, `set` and `get set`, a string names the TypeScript field or accessor to use.
 */
export type NativeMembers<This> = Record<string, NativeCode<This> | (keyof This & string)>;

/** As members, but `const` and `var` take their value, or a function that makes it once the class exists. */
export type NativeStatics = Record<string, NativeCode<ClassObject> | Primitive>;

export interface ClassSpec<This> extends ClassBehaviour {
  /** Object by default. */
  extends?: string;
  implements?: string[];
  dynamic?: boolean;
  final?: boolean;
  metadata?: string;
  members?: NativeMembers<This>;
  statics?: NativeStatics;
  /** Static constants of type String, by name. */
  constants?: Record<string, string>;
  /** Functions of the prototype object, by signature. They take extra arguments, and any receiver. */
  prototype?: Record<string, NativeCode<Value>>;
  /** The prototype object is itself an instance, as Array's and Date's are. */
  prototypeIsInstance?: boolean;
  /** Runs once the class exists. */
  setUp?(cls: ClassObject): void;
}

export interface ClassDefinition<T = ScriptObject> {
  readonly kind: "class" | "interface";
  /** `flash.geom.Point`, after an optional `[API n]`. */
  readonly header: string;
  readonly object: (new () => T & ScriptObject) | null;
  spec(vm: Vm): ClassSpec<never>;
}

export interface GlobalsDefinition {
  readonly kind: "globals";
  readonly packageName: string;
  /** Public by default. */
  readonly namespaceKind?: NamespaceKind;
  spec(vm: Vm): NativeStatics;
}

export type NativeDefinition = ClassDefinition<unknown> | GlobalsDefinition;

/**
 * Declares a class whose instances are of the TypeScript class `object`, which must extend that of its base. `spec`
 * runs once in each VM that uses the class, so its local variables are the place for static state.
 * `language/error.ts` is an example.
 */
export function nativeClass<T extends ScriptObject>(
  header: string,
  object: new () => T,
  spec: (vm: Vm) => ClassSpec<T>,
): ClassDefinition<T> {
  return { kind: "class", header, object, spec };
}

/** A class with no native state of its own. `This` is the receiver: the base's object, or a primitive for String. */
export function plainClass<This = ScriptObject>(
  header: string,
  spec: (vm: Vm) => ClassSpec<This>,
): ClassDefinition<This> {
  return { kind: "class", header, object: null, spec };
}

/** A final class of String constants, such as `flash.display.BlendMode`. */
export function constantsClass(header: string, constants: Record<string, string>): ClassDefinition {
  return plainClass(header, () => ({ final: true, constants }));
}

export function nativeInterface(header: string, signatures: string[] = [], bases: string[] = []): ClassDefinition {
  const members = () => Object.fromEntries(signatures.map((signature) => [signature, () => undefined]));
  return { kind: "interface", header, object: null, spec: () => ({ implements: bases, members: members() }) };
}

/** The functions and constants of a package ("" is the top level), declared as a class's statics are. */
export function nativeGlobals(packageName: string, spec: (vm: Vm) => NativeStatics): GlobalsDefinition {
  return { kind: "globals", packageName, spec };
}
