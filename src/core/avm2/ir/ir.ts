import type { KeyedSite } from "../runtime/keyed-site";
import type { DomainMemory, MemoryWidth } from "../runtime/memory";
import type { Code, Method } from "../runtime/method";
import type { NamedSite } from "../runtime/named-site";
import type { Traits, Type } from "../runtime/traits";

/** JavaScript's own operators, applied only to operands for which they mean what ActionScript's do. */
export type BinaryOperator =
  "+" | "-" | "*" | "/" | "%" | "<<" | ">>" | ">>>" | "&" | "|" | "^" | "<" | "<=" | ">" | ">=" | "===" | "==" | "??";
export type UnaryOperator = "-" | "+" | "!" | "!!" | "~";

/** What is known of the object in `object[key]`. */
export type Container = "array" | "vector" | "bytes" | "any";

export type Helper = (...args: never[]) => unknown;

/** Operands are evaluated once each, in the order of `args`. No expression writes a register. */
export type Operation =
  | { op: "constant"; value: unknown }
  | { op: "register"; index: number }
  /** An object that a closure captured. */
  | { op: "captured"; index: number }
  /** The arguments from `index` on, as a JavaScript array. */
  | { op: "arguments"; index: number }
  | { op: "argumentCount" }
  /** Counts against the time limit. */
  | { op: "step" }
  | { op: "unary"; operator: UnaryOperator }
  | { op: "binary"; operator: BinaryOperator }
  /** Evaluates the first operand, and then only one of the others. */
  | { op: "select" }
  /** A JavaScript array of the operands. */
  | { op: "list" }
  /** An object literal with the operands as its values, which are stored last first. */
  | { op: "object"; names: readonly string[]; traits: Traits }
  /** Assignment to a variable of a class or interface. */
  | { op: "cast"; traits: Traits }
  /** The operators, for a class or interface. */
  | { op: "is" | "as"; traits: Traits }
  | { op: "helper"; helper: Helper }
  /** Known code, called on the first operand. */
  | { op: "invoke"; code: Code }
  /** A JavaScript method of the first operand. */
  | { op: "method"; key: string }
  | { op: "field"; key: string }
  | { op: "setField"; key: string }
  /** Runs the allocator that is its first operand. An Array's takes the list of elements. */
  | { op: "allocate" }
  /** Function, receiver, arguments. */
  | { op: "call" }
  | { op: "getNamed" | "setNamed"; site: NamedSite }
  | { op: "callNamed"; site: NamedSite }
  | { op: "getKeyed" | "setKeyed"; site: KeyedSite; container: Container }
  /** Address; or value and address. */
  | { op: "load" | "store"; memory: DomainMemory; width: MemoryWidth };

export enum Effect {
  None,
  /** May throw, or give another result after a store. */
  Reads,
  /** May do anything. */
  Writes,
}

/** What the verifier knows of a value. */
export interface Fact {
  readonly type: Type;
  readonly notNull: boolean;
}

export type Expression = Operation & Fact & { readonly args: readonly Expression[]; readonly effect: Effect };

/** An assignment to a register, or with NO_REGISTER an evaluation for its effect. */
export interface Statement {
  target: number;
  readonly value: Expression;
}

export const NO_REGISTER = -1;

/**
 * How a block ends. A branch goes to its first successor if its value is true. A switch takes its value as an index
 * into the successors, of which the last is the default.
 */
export type Exit = "jump" | "branch" | "switch" | "return" | "throw";

export interface Handler {
  readonly type: Type;
  readonly block: Block;
}

export class Block {
  statements: Statement[] = [];
  exit: Exit = "jump";
  value: Expression | null = null;
  successors: Block[] = [];
  /** Tried in order for what the statements or the exit's value throw. */
  handlers: Handler[] = [];

  /** `offset` orders the blocks: every cycle has an edge that doesn't go forward. */
  constructor(readonly offset: number) {}
}

/** Where control may go from a block. */
export function targetsOf({ exit, successors, handlers }: Block): readonly Block[] {
  if (exit !== "switch" && handlers.length === 0) return successors;
  return [...(exit === "switch" ? new Set(successors) : successors), ...handlers.map(({ block }) => block)];
}

/** A verified method. Register 0 starts as the receiver, and the next ones as the arguments. */
export interface Program {
  readonly method: Method;
  readonly entry: Block;
  readonly blocks: readonly Block[];
  readonly hasLoop: boolean;
  readonly parameterCount: number;
  readonly registerCount: number;
  /** Where a handler finds the exception. */
  readonly exceptionRegister: number;
}
