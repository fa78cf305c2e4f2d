import { ByteBuffer, EndOfDataError } from "../../formats/codecs/byte-buffer";
import { decodeUtf8 } from "../../formats/codecs/utf8";
import {
  type Cell,
  INTEGER_REGISTERS,
  isIntegerCell,
  type Metadata,
  Opcode,
  ShaderFormatError,
  type ShaderInstruction,
  type ShaderProgram,
} from "./program";

const MAX_INSTRUCTIONS = 0x10000;
const MAX_BRANCH_DEPTH = 256;
const OUTPUT_QUALIFIER = 2;
const ALL_CHANNELS = 0xf;

enum Record {
  Metadata = 0xa0,
  Parameter = 0xa1,
  ParameterMetadata = 0xa2,
  Input = 0xa3,
  Name = 0xa4,
  Version = 0xa5,
}

/** By type code, from 1: the name and how many numbers a value has. */
const TYPES: readonly (readonly [string, number])[] = [
  ["float", 1],
  ["float2", 2],
  ["float3", 3],
  ["float4", 4],
  ["matrix2x2", 4],
  ["matrix3x3", 9],
  ["matrix4x4", 16],
  ["int", 1],
  ["int2", 2],
  ["int3", 3],
  ["int4", 4],
  ["string", 0],
  ["bool", 1],
  ["bool2", 2],
  ["bool3", 3],
  ["bool4", 4],
];

function maskedCells(register: number, mask: number): Cell[] {
  return [0, 1, 2, 3].filter((channel) => mask & (8 >> channel)).map((channel) => register * 4 + channel);
}

function swizzledCells(register: number, swizzle: number, count: number): Cell[] {
  return [6, 4, 2, 0].slice(0, count).map((shift) => register * 4 + ((swizzle >> shift) & 3));
}

/** A 2x2 matrix fits one register. Larger ones take a register for each column. */
function matrixCells(register: number, size: number): Cell[] {
  const stride = size === 2 ? 2 : 4;
  return Array.from({ length: size * size }, (_, at) => register * 4 + Math.floor(at / size) * stride + (at % size));
}

function checkRegisters(opcode: Opcode, integerTarget: boolean, integerSource: boolean): void {
  const wantsFloats = opcode >= Opcode.Sin && opcode <= Opcode.Fract;
  if (wantsFloats && (integerTarget || integerSource)) throw new ShaderFormatError("A function is given integers");
  const wantsCondition = opcode === Opcode.If || opcode === Opcode.Select;
  if (wantsCondition && !integerSource) throw new ShaderFormatError("A condition is a float");
}

class ShaderParser {
  private readonly program: ShaderProgram = {
    name: "",
    metadata: [],
    parameters: [],
    inputs: [],
    coordinate: [],
    output: [],
    instructions: [],
  };
  private parameterMetadata: Metadata = [];
  /** For each open `if`, whether its `else` has come. */
  private readonly branches: boolean[] = [];

  constructor(private readonly buffer: ByteBuffer) {
    buffer.littleEndian = true;
  }

  parse(): ShaderProgram {
    while (this.buffer.available > 0) this.readRecord(this.buffer.readU8());
    if (this.program.output.length === 0) throw new ShaderFormatError("The shader has no output");
    if (this.branches.length > 0) throw new ShaderFormatError("An if has no end");
    return this.program;
  }

  private readRecord(code: number): void {
    const { buffer, program } = this;
    if (code === Record.Metadata) program.metadata.push(this.readMetadata());
    else if (code === Record.ParameterMetadata) this.parameterMetadata.push(this.readMetadata());
    else if (code === Record.Parameter) this.readParameter();
    else if (code === Record.Name) program.name = decodeUtf8(buffer.readBytes(buffer.readU16()));
    else if (code === Record.Version) buffer.readU32();
    else if (code === Record.Input) {
      const input = { index: buffer.readU8(), channels: buffer.readU8(), name: this.readString() };
      if (input.channels < 1 || input.channels > 4) throw new ShaderFormatError("An input has 1 to 4 channels");
      program.inputs.push(input);
    } else if (code > Opcode.All) throw new ShaderFormatError(`Unknown shader opcode ${code}`);
    else if (program.instructions.push(this.readInstruction(code)) > MAX_INSTRUCTIONS) {
      throw new ShaderFormatError("The shader is too long");
    }
  }

  private readString(): string {
    const { buffer } = this;
    const end = buffer.contents().indexOf(0, buffer.position);
    if (end < 0) throw new EndOfDataError();
    return decodeUtf8(buffer.readBytes(end + 1 - buffer.position).subarray(0, -1));
  }

  /** Floats alone are big-endian. */
  private readFloat(): number {
    return this.buffer.view.getFloat32(this.buffer.take(4));
  }

  private readType(): readonly [string, number] {
    const type = TYPES[this.buffer.readU8() - 1];
    if (!type) throw new ShaderFormatError("Unknown shader type");
    return type;
  }

  private readMetadata(): Metadata[number] {
    const [type, length] = this.readType();
    const name = this.readString();
    if (type === "string") return [name, this.readString()];
    const integers = /^(int|bool)/.test(type);
    return [name, Array.from({ length }, () => (integers ? this.buffer.readI16() : this.readFloat()))];
  }

  private readParameter(): void {
    const { buffer, program } = this;
    const qualifier = buffer.readU8();
    const [type, count] = this.readType();
    const register = buffer.readU16();
    const mask = buffer.readU8();
    const name = this.readString();
    const cells = type.startsWith("matrix") ? matrixCells(register, Math.sqrt(count)) : maskedCells(register, mask);
    this.parameterMetadata = [];
    if (qualifier === OUTPUT_QUALIFIER) program.output = cells;
    else if (name === "_OutCoord") program.coordinate = cells;
    else program.parameters.push({ name, type, cells, metadata: this.parameterMetadata });
  }

  private readInstruction(opcode: Opcode): ShaderInstruction {
    const { buffer } = this;
    const targetRegister = buffer.readU16();
    const shape = buffer.readU8();
    const target = maskedCells(targetRegister, shape >> 4);
    if (opcode === Opcode.Load) {
      const value = isIntegerCell(targetRegister * 4) ? buffer.readI32() : this.readFloat();
      return { opcode, target, source: [], value };
    }
    const sourceRegister = buffer.readU16();
    const source = swizzledCells(sourceRegister, buffer.readU8(), (shape & 3) + 1);
    const instruction: ShaderInstruction = { opcode, target, source, value: buffer.readU8() };
    checkRegisters(opcode, targetRegister >= INTEGER_REGISTERS, sourceRegister >= INTEGER_REGISTERS);
    const matrixSize = ((shape >> 2) & 3) + 1;
    if (opcode === Opcode.Select) instruction.choices = [this.readChoice(target), this.readChoice(target)];
    else if (opcode >= Opcode.If && opcode <= Opcode.EndIf) this.trackBranch(opcode);
    else if (matrixSize > 1) {
      instruction.source = matrixCells(sourceRegister, matrixSize);
      const ontoVector = opcode === Opcode.VectorTimesMatrix || opcode === Opcode.MatrixTimesVector;
      if (!ontoVector) instruction.target = matrixCells(targetRegister, matrixSize);
      else if (target.length === 0) instruction.target = maskedCells(targetRegister, ALL_CHANNELS).slice(0, matrixSize);
    }
    return instruction;
  }

  private readChoice(target: Cell[]): Cell[] {
    const register = this.buffer.readU16();
    const cells = swizzledCells(register, this.buffer.readU16(), target.length);
    if (isIntegerCell(register * 4) !== isIntegerCell(target[0])) throw new ShaderFormatError("A select mixes types");
    return cells;
  }

  private trackBranch(opcode: Opcode): void {
    const hadElse = opcode === Opcode.If ? false : this.branches.pop();
    if (hadElse === undefined || (hadElse && opcode === Opcode.Else)) throw new ShaderFormatError("A branch has no if");
    if (opcode !== Opcode.EndIf) this.branches.push(opcode === Opcode.Else);
    if (this.branches.length > MAX_BRANCH_DEPTH) throw new ShaderFormatError("Branches nest too deeply");
  }
}

/** Throws ShaderFormatError, or EndOfDataError for a file that is cut short. */
export function parseShader(bytes: Uint8Array): ShaderProgram {
  return new ShaderParser(new ByteBuffer(bytes)).parse();
}
