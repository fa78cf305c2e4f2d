import type { FunctionCode } from "../execute/function-code";
import type { Frame } from "../runtime/frame";
import { type CodeSource, decode } from "./decode";
import { type FunctionDefinition, Instruction } from "./instruction";
import { Op } from "./opcodes";

/** What running a routine gives when it returned, in place of the offset where it left. The value is `frame.result`. */
export const RETURNED = -1;

export type Pool = readonly string[];

/** Code that has set no constant pool uses the last one that any code set. */
export const NO_POOL: Pool = [];

export interface CompiledCode {
  /** The constant pool that the code assumes on entry. */
  readonly pool: Pool;
  readonly run: (frame: Frame) => number;
}

/**
 * A stretch of code as one SWF version runs it: a frame script, a function's body, or the body of a With or Try.
 * Actions are decoded when control reaches them, so junk between them is never read.
 */
export class Routine {
  /** Grows with each entry and each turn of a loop. */
  heat = 0;
  compilations = 0;
  /** By the offset where it enters. */
  readonly compiled = new Map<number, CompiledCode>();
  readonly functions = new Map<FunctionDefinition, FunctionCode>();
  private first: Instruction | null = null;
  private readonly instructions = new Map<number, Instruction>();
  private readonly blocks = new Map<number, Routine[]>();

  constructor(
    readonly source: CodeSource,
    readonly version: number,
    readonly start: number,
    readonly end: number,
    /** Control leaves below this offset. Obfuscated code jumps back out of its tag, so only blocks set it. */
    private readonly floor = 0,
  ) {}

  /** Whether it is the body of a With or a part of a Try. */
  get isBlock(): boolean {
    return this.floor > 0;
  }

  contains(offset: number): boolean {
    return offset >= this.floor && offset < this.end;
  }

  at(offset: number): Instruction {
    if (offset !== this.start) return this.find(offset);
    this.first ??= this.find(offset);
    return this.first;
  }

  private find(offset: number): Instruction {
    let instruction = this.instructions.get(offset);
    if (!instruction) {
      instruction = this.contains(offset) ? decode(this.source, offset) : exitTo(offset);
      this.instructions.set(offset, instruction);
    }
    return instruction;
  }

  after(instruction: Instruction): Instruction {
    instruction.next ??= this.at(instruction.nextOffset);
    return instruction.next;
  }

  jumpTarget(instruction: Instruction): Instruction {
    instruction.jump ??= this.at(instruction.jumpOffset);
    return instruction.jump;
  }

  /** The body of a With, or a part of a Try. */
  block(start: number, end: number): Routine {
    const sameStart = this.blocks.get(start) ?? [];
    let block = sameStart.find((each) => each.end === end);
    if (!block) {
      block = new Routine(this.source, this.version, start, end, start);
      this.blocks.set(start, [...sameStart, block]);
    }
    return block;
  }
}

function exitTo(offset: number): Instruction {
  const exit = new Instruction(Op.Exit, offset);
  exit.operand = Math.max(offset, RETURNED);
  return exit;
}
