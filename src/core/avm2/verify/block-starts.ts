import { decodeInstruction, type Instruction } from "../abc/instruction";
import { Opcode } from "../abc/opcode";
import { AbcError } from "../abc/reader";
import type { HandlerRecord } from "../abc/records";

const ENDS_FLOW = [Opcode.Jump, Opcode.LookupSwitch, Opcode.ReturnValue, Opcode.ReturnVoid, Opcode.Throw];

const SETS_LOCAL = [
  Opcode.SetLocal,
  Opcode.Kill,
  Opcode.IncLocal,
  Opcode.DecLocal,
  Opcode.IncLocalInt,
  Opcode.DecLocalInt,
];

export interface Layout {
  /** By offset. Only what control can reach is decoded: obfuscators leave junk between. */
  readonly instructions: ReadonlyMap<number, Instruction>;
  readonly starts: ReadonlySet<number>;
  /** The targets of jumps back. The time limit is checked there, so they can throw. */
  readonly loopHeads: ReadonlySet<number>;
  /** Whether no instruction changes local 0. */
  readonly keepsReceiver: boolean;
}

/** Finds where blocks begin. Whatever is malformed is left for the verifier to report, if it gets there. */
export function findBlockStarts(code: Uint8Array, handlers: readonly HandlerRecord[]): Layout {
  const instructions = new Map<number, Instruction>();
  const pending = [0, ...handlers.map((handler) => handler.target)];
  const starts = new Set(pending);
  const loopHeads = new Set<number>();
  let keepsReceiver = true;
  for (let start = pending.pop(); start !== undefined; start = pending.pop()) {
    for (let offset = start; offset >= 0 && offset < code.length; ) {
      if (instructions.has(offset)) {
        starts.add(offset);
        break;
      }
      const instruction = tryToDecode(code, offset);
      if (!instruction) break;
      const { targets, opcode, end } = instruction;
      instructions.set(offset, instruction);
      if (setsReceiver(instruction)) keepsReceiver = false;
      for (const target of targets) {
        starts.add(target);
        pending.push(target);
        if (target <= offset) loopHeads.add(target);
      }
      if (ENDS_FLOW.includes(opcode)) break;
      if (targets.length > 0 || crossesRange(handlers, offset, end)) starts.add(end);
      offset = end;
    }
  }
  return { instructions, starts, loopHeads, keepsReceiver };
}

function setsReceiver({ opcode, first, second }: Instruction): boolean {
  if (opcode === Opcode.HasNext2) return first === 0 || second === 0;
  return opcode === Opcode.SetLocal0 || (first === 0 && SETS_LOCAL.includes(opcode));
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
