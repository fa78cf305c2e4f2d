import { ErrorCode } from "../runtime/error-code";
import type { Opcode } from "./opcode";
import { OPERANDS, Operands } from "./operands";
import { AbcError, AbcReader } from "./reader";

export interface Instruction {
  opcode: Opcode;
  offset: number;
  /** The offset of the instruction that follows. */
  end: number;
  first: number;
  second: number;
  /** Where it may jump. A switch has its default first. */
  targets: readonly number[];
}

const NO_TARGETS: readonly number[] = [];

export function decodeInstruction(code: Uint8Array, offset: number): Instruction {
  const reader = new AbcReader(code, offset);
  const instruction = { opcode: reader.u8(), offset, end: 0, first: 0, second: 0, targets: NO_TARGETS };
  try {
    readOperands(reader, instruction);
  } catch (error) {
    throw reader.position >= code.length ? new AbcError(ErrorCode.LastInstructionTooLong) : error;
  }
  instruction.end = reader.position;
  return instruction;
}

function readOperands(reader: AbcReader, instruction: Instruction): void {
  switch (OPERANDS[instruction.opcode] as Operands) {
    case Operands.Byte:
      instruction.first = reader.u8();
      break;
    case Operands.Word:
      instruction.first = reader.s32();
      break;
    case Operands.Index:
      instruction.first = reader.u30();
      break;
    case Operands.TwoIndices:
      instruction.first = reader.u30();
      instruction.second = reader.u30();
      break;
    case Operands.Offset:
      instruction.targets = [reader.s24() + reader.position];
      break;
    case Operands.Switch: {
      const target = () => instruction.offset + reader.s24();
      instruction.targets = [target()].concat(reader.repeat(reader.u30() + 1, target));
      break;
    }
    case Operands.Debug:
      reader.u8();
      reader.s32();
      reader.u8();
      reader.s32();
      break;
  }
}
