export enum Opcode {
  Nop,
  Add,
  Subtract,
  Multiply,
  Reciprocal,
  Divide,
  Atan2,
  Pow,
  Mod,
  Min,
  Max,
  Step,
  Sin,
  Cos,
  Tan,
  Asin,
  Acos,
  Atan,
  Exp,
  Exp2,
  Log,
  Log2,
  Sqrt,
  InverseSqrt,
  Abs,
  Sign,
  Floor,
  Ceil,
  Fract,
  Move,
  FloatToInt,
  IntToFloat,
  MatrixTimesMatrix,
  VectorTimesMatrix,
  MatrixTimesVector,
  Normalize,
  Length,
  Distance,
  Dot,
  Cross,
  Equal,
  NotEqual,
  Less,
  LessOrEqual,
  Not,
  And,
  Or,
  Xor,
  SampleNearest,
  SampleLinear,
  Load,
  Select,
  If,
  Else,
  EndIf,
  FloatToBool,
  BoolToFloat,
  IntToBool,
  BoolToInt,
  VectorEqual,
  VectorNotEqual,
  Any,
  All,
}

/** One channel of a register: four times the register's number, plus the channel. */
export type Cell = number;

/** Registers from this number on hold integers and booleans. */
export const INTEGER_REGISTERS = 0x8000;

export function isIntegerCell(cell: Cell): boolean {
  return cell >= INTEGER_REGISTERS * 4;
}

export interface ShaderInstruction {
  opcode: Opcode;
  /** Also the first operand. A matrix lists its cells column by column. */
  target: Cell[];
  source: Cell[];
  /** Load: the constant. Samples: the input's index. */
  value: number;
  /** Select only: the cells taken when `source` is true, and when it is not. */
  choices?: [Cell[], Cell[]];
}

export type Metadata = [name: string, value: string | number[]][];

interface ShaderParameter {
  name: string;
  /** As in ShaderParameterType: `float2`, `matrix3x3`. */
  type: string;
  cells: Cell[];
  metadata: Metadata;
}

interface ShaderInput {
  name: string;
  index: number;
  channels: number;
}

/** A Pixel Bender kernel, as a `.pbj` file describes it. */
export interface ShaderProgram {
  name: string;
  metadata: Metadata;
  parameters: ShaderParameter[];
  inputs: ShaderInput[];
  /** Where `outCoord()` is put. */
  coordinate: Cell[];
  output: Cell[];
  instructions: ShaderInstruction[];
}

export class ShaderFormatError extends Error {}
