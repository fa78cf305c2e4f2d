import type { StringDecoder } from "../../formats/swf/strings";
import type { Value } from "../runtime/value";
import { Instruction, type Parameter } from "./instruction";
import { FIRST_LONG_ACTION, Op } from "./opcodes";

/** The bytes that code comes from, and how their strings are encoded. */
export interface CodeSource {
  readonly bytes: Uint8Array;
  readonly decodeText: StringDecoder;
}

enum PushType {
  String,
  Float,
  Null,
  Undefined,
  Register,
  Boolean,
  Double,
  Integer,
  ShortConstant,
  LongConstant,
}

const TRY_HAS_CATCH = 1;
const TRY_HAS_FINALLY = 2;
const TRY_CATCHES_IN_REGISTER = 4;
const scratch = new DataView(new ArrayBuffer(8));

/** Reads zeros past the end of the movie, so that cut code simply ends. */
class Reader {
  constructor(
    private readonly source: CodeSource,
    public position: number,
  ) {}

  u8(): number {
    return this.source.bytes[this.position++] ?? 0;
  }

  u16(): number {
    return this.u8() | (this.u8() << 8);
  }

  i32(): number {
    return this.u16() | (this.u16() << 16);
  }

  text(): string {
    const { bytes } = this.source;
    const start = this.position;
    while (bytes[this.position]) this.position++;
    return this.source.decodeText(bytes, start, this.position++);
  }
}

/** Decodes the action at any offset. It never fails: what it does not know does nothing, as in Flash Player. */
export function decode(source: CodeSource, offset: number): Instruction {
  const reader = new Reader(source, offset);
  const op = reader.u8();
  if (op < FIRST_LONG_ACTION) return new Instruction(op, reader.position);
  const length = reader.u16();
  const instruction = new Instruction(op, reader.position + length);
  if (op === Op.Push) return decodePush(reader, instruction.nextOffset);
  readOperands(source, reader, instruction);
  return instruction;
}

function readOperands(source: CodeSource, reader: Reader, instruction: Instruction): void {
  switch (instruction.op) {
    case Op.GotoFrame:
      instruction.operand = reader.u16();
      break;
    case Op.StoreRegister:
    case Op.GetUrl2:
      instruction.operand = reader.u8();
      break;
    case Op.GotoFrame2:
      instruction.operand = reader.u8();
      instruction.value = instruction.operand & 2 ? reader.u16() : 0;
      break;
    case Op.GetUrl:
      instruction.strings = [reader.text(), reader.text()];
      break;
    case Op.SetTarget:
    case Op.GotoLabel:
      instruction.value = reader.text();
      break;
    case Op.ConstantPool:
      instruction.strings = readPool(reader, instruction.nextOffset);
      break;
    case Op.WaitForFrame:
    case Op.WaitForFrame2:
      if (instruction.op === Op.WaitForFrame) instruction.operand = reader.u16();
      instruction.jumpOffset = skipActions(source, instruction.nextOffset, reader.u8());
      break;
    case Op.Jump:
    case Op.If:
      instruction.jumpOffset = instruction.nextOffset + ((reader.u16() << 16) >> 16);
      break;
    case Op.With:
      instruction.operand = instruction.nextOffset;
      instruction.nextOffset += reader.u16();
      break;
    case Op.Try:
      readTry(reader, instruction);
      break;
    case Op.DefineFunction:
    case Op.DefineFunction2:
      readFunction(reader, instruction);
      break;
    case Op.Call:
      break;
    default:
      instruction.op = Op.Nothing;
  }
}

function readPool(reader: Reader, end: number): string[] {
  const count = reader.u16();
  const pool: string[] = [];
  while (pool.length < count && reader.position < end) pool.push(reader.text());
  return pool;
}

function skipActions(source: CodeSource, offset: number, count: number): number {
  const reader = new Reader(source, offset);
  for (let skipped = 0; skipped < count; skipped++) {
    const length = reader.u8() < FIRST_LONG_ACTION ? 0 : reader.u16();
    reader.position += length;
  }
  return reader.position;
}

function readTry(reader: Reader, instruction: Instruction): void {
  const flags = reader.u8();
  const start = instruction.nextOffset;
  const catchStart = start + reader.u16();
  const finallyStart = catchStart + reader.u16();
  const end = finallyStart + reader.u16();
  const catchInto = flags & TRY_CATCHES_IN_REGISTER ? reader.u8() : reader.text();
  if (reader.position > start) {
    instruction.op = Op.Nothing;
    return;
  }
  const hasCatch = (flags & TRY_HAS_CATCH) !== 0;
  const hasFinally = (flags & TRY_HAS_FINALLY) !== 0;
  instruction.tryBlock = { start, catchStart, finallyStart, end, hasCatch, hasFinally, catchInto };
  instruction.nextOffset = end;
}

function readFunction(reader: Reader, instruction: Instruction): void {
  const hasRegisters = instruction.op === Op.DefineFunction2;
  const start = instruction.nextOffset;
  const name = reader.text();
  const parameterCount = reader.u16();
  const registerCount = hasRegisters ? reader.u8() : 0;
  const flags = hasRegisters ? reader.u16() : 0;
  const parameters: Parameter[] = [];
  while (parameters.length < parameterCount && reader.position < start) {
    const register = hasRegisters ? reader.u8() : 0;
    parameters.push({ register, name: reader.text() });
  }
  const end = start + reader.u16();
  instruction.definition = { name, parameters, registerCount, flags, start, end };
  instruction.nextOffset = end;
}

function decodePush(reader: Reader, end: number): Instruction {
  const head = new Instruction(Op.Nothing, end);
  let last = head;
  while (reader.position < end) {
    const instruction = readPushed(reader, end);
    if (!instruction) continue;
    last.next = instruction;
    last = instruction;
  }
  return head.next ?? head;
}

function readPushed(reader: Reader, end: number): Instruction | null {
  const type = reader.u8();
  if (type > PushType.LongConstant) return null;
  const instruction = new Instruction(Op.Push, end);
  if (type === PushType.Register || type === PushType.ShortConstant || type === PushType.LongConstant) {
    instruction.op = type === PushType.Register ? Op.PushRegister : Op.PushConstant;
    instruction.operand = type === PushType.LongConstant ? reader.u16() : reader.u8();
  } else {
    instruction.value = readLiteral(reader, type);
  }
  return instruction;
}

function readLiteral(reader: Reader, type: PushType): Value {
  switch (type) {
    case PushType.String:
      return reader.text();
    case PushType.Float:
      scratch.setInt32(0, reader.i32());
      return scratch.getFloat32(0);
    case PushType.Null:
      return null;
    case PushType.Boolean:
      return reader.u8() !== 0;
    case PushType.Double:
      // The high half comes first.
      scratch.setInt32(0, reader.i32());
      scratch.setInt32(4, reader.i32());
      return scratch.getFloat64(0);
    case PushType.Integer:
      return reader.i32();
    default:
      return undefined;
  }
}
