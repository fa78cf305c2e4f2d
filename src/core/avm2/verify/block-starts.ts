import { decodeInstruction, type Instruction } from "../abc/instruction";
import { Opcode } from "../abc/opcode";
import { OPERANDS, Operands } from "../abc/operands";
import { AbcError } from "../abc/reader";
import type { HandlerRecord } from "../abc/records";

function endsFlow(opcode: Opcode): boolean {
  const returns = opcode === Opcode.ReturnValue || opcode === Opcode.ReturnVoid;
  return returns || opcode === Opcode.Jump || opcode === Opcode.LookupSwitch || opcode === Opcode.Throw;
}

const SETS_LOCAL = [
  Opcode.SetLocal,
  Opcode.Kill,
  Opcode.IncLocal,
  Opcode.DecLocal,
  Opcode.IncLocalInt,
  Opcode.DecLocalInt,
];

/** What is known of an offset in the code. The verifier adds the last three. */
export enum Mark {
  StartsBlock = 1,
  /** A jump back goes here. The time limit is checked there, so it can throw. */
  LoopHead = 2,
  JumpTarget = 4,
  Translated = 8,
  InsideTranslated = 16,
}

export interface Layout {
  /** By offset. Only what control can reach is decoded: obfuscators leave junk between. */
  readonly instructions: readonly (Instruction | undefined)[];
  /** By offset. Marks outside the code are lost, and don't matter. */
  readonly marks: Uint8Array;
  /** Whether no instruction changes local 0. */
  readonly keepsReceiver: boolean;
}

/** Finds where blocks begin. Whatever is malformed is left for the verifier to report, if it gets there. */
export function findBlockStarts(code: Uint8Array, handlers: readonly HandlerRecord[]): Layout {
  const instructions = new Array<Instruction | undefined>(code.length);
  const marks = new Uint8Array(code.length);
  const pending = [0];
  for (const { target } of handlers) pending.push(target);
  let keepsReceiver = true;
  for (let start = pending.pop(); start !== undefined; start = pending.pop()) {
    if (start < 0 || start >= code.length) continue;
    marks[start] |= Mark.StartsBlock;
    for (let offset = start; offset < code.length; ) {
      if (instructions[offset]) {
        marks[offset] |= Mark.StartsBlock;
        break;
      }
      const instruction = tryToDecode(code, offset);
      if (!instruction) break;
      const { targets, opcode, end } = instruction;
      instructions[offset] = instruction;
      if (setsReceiver(instruction)) keepsReceiver = false;
      for (let at = 0; at < targets.length; at++) {
        pending.push(targets[at]);
        if (targets[at] <= offset) marks[targets[at]] |= Mark.LoopHead;
      }
      if (endsFlow(opcode)) break;
      if (targets.length > 0 || (handlers.length > 0 && crossesRange(handlers, offset, end)))
        marks[end] |= Mark.StartsBlock;
      offset = end;
    }
  }
  return { instructions, marks, keepsReceiver };
}

function setsReceiver({ opcode, first, second }: Instruction): boolean {
  if (opcode === Opcode.HasNext2) return first === 0 || second === 0;
  return (
    opcode === Opcode.SetLocal0 || (first === 0 && OPERANDS[opcode] === Operands.Index && SETS_LOCAL.includes(opcode))
  );
}

function crossesRange(handlers: readonly HandlerRecord[], offset: number, end: number): boolean {
  for (const { from, to } of handlers) {
    if ((offset < from && from <= end) || (offset < to && to <= end)) return true;
  }
  return false;
}

function tryToDecode(code: Uint8Array, offset: number): Instruction | null {
  try {
    return decodeInstruction(code, offset);
  } catch (error) {
    if (error instanceof AbcError) return null;
    throw error;
  }
}
