import type { Site } from "../execute/site";
import type { Value } from "../runtime/value";
import type { Op } from "./opcodes";

export interface Parameter {
  readonly name: string;
  /** 0 for a parameter that lives in a local variable. */
  readonly register: number;
}

export interface FunctionDefinition {
  readonly name: string;
  readonly parameters: readonly Parameter[];
  /** 0 for a function that uses the four shared registers. */
  readonly registerCount: number;
  readonly flags: number;
  readonly start: number;
  readonly end: number;
}

export enum FunctionFlag {
  PreloadThis = 1 << 0,
  SuppressThis = 1 << 1,
  PreloadArguments = 1 << 2,
  SuppressArguments = 1 << 3,
  PreloadSuper = 1 << 4,
  SuppressSuper = 1 << 5,
  PreloadRoot = 1 << 6,
  PreloadParent = 1 << 7,
  PreloadGlobal = 1 << 8,
}

/** The three parts follow each other: each ends where the next starts. */
export interface TryBlock {
  readonly start: number;
  readonly catchStart: number;
  readonly finallyStart: number;
  readonly end: number;
  readonly hasCatch: boolean;
  readonly hasFinally: boolean;
  /** A variable's name or a register's number. */
  readonly catchInto: string | number;
}

/** The `operand` of a call that the interpreter has seen through. */
export const HAS_RETURNED = 1;

/** A decoded action. All have the same fields, so that the interpreter sees one JavaScript shape. */
export class Instruction {
  /** A register, a constant's index, a frame, flags, or where the body of a With starts. */
  operand = 0;
  /** Where a branch goes. */
  jumpOffset = 0;
  value: Value = undefined;
  strings: readonly string[] | null = null;
  definition: FunctionDefinition | null = null;
  tryBlock: TryBlock | null = null;
  /** These three are filled in when the instruction first needs them. */
  next: Instruction | null = null;
  jump: Instruction | null = null;
  site: Site | null = null;

  constructor(
    public op: Op,
    /** Where the following action starts, past any body that this one has. */
    public nextOffset: number,
  ) {}
}
