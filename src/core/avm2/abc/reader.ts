import { ErrorCode } from "../runtime/error-code";

/** Malformed bytecode. Scripts get it as a VerifyError of the same number. */
export class AbcError extends Error {
  readonly args: (string | number)[];

  constructor(
    readonly code: ErrorCode,
    ...args: (string | number)[]
  ) {
    super(`Invalid ActionScript bytecode (error ${code})`);
    this.args = args;
  }
}

const U30_LIMIT = 0x40000000;

export class AbcReader {
  constructor(
    readonly bytes: Uint8Array,
    public position = 0,
  ) {}

  u8(): number {
    if (this.position >= this.bytes.length) throw new AbcError(ErrorCode.CorruptAbc);
    return this.bytes[this.position++];
  }

  u16(): number {
    return this.u8() | (this.u8() << 8);
  }

  s24(): number {
    return this.u16() | ((this.u8() << 24) >> 8);
  }

  /** Variable length. Whatever the specification says, Flash Player doesn't extend the sign of a short one. */
  s32(): number {
    let value = 0;
    for (let shift = 0; shift <= 28; shift += 7) {
      const byte = this.u8();
      value |= (byte & 0x7f) << shift;
      if (byte < 0x80) break;
    }
    return value;
  }

  u30(): number {
    const value = this.s32() >>> 0;
    if (value >= U30_LIMIT) throw new AbcError(ErrorCode.CorruptAbc);
    return value;
  }

  f64(): number {
    const bytes = this.take(8);
    return new DataView(bytes.buffer, bytes.byteOffset).getFloat64(0, true);
  }

  /** Gives the position of the bytes that it passes over. */
  skip(length: number): number {
    if (length > this.bytes.length - this.position) throw new AbcError(ErrorCode.CorruptAbc);
    this.position += length;
    return this.position - length;
  }

  take(length: number): Uint8Array {
    return this.bytes.subarray(this.skip(length), this.position);
  }

  /** Every entry takes a byte at least, which bounds what a false count can cost. */
  repeat<T>(count: number, read: (index: number) => T): T[] {
    if (count > this.bytes.length - this.position) throw new AbcError(ErrorCode.CorruptAbc);
    const entries: T[] = [];
    for (let index = 0; index < count; index++) entries.push(read(index));
    return entries;
  }

  list<T>(read: (index: number) => T): T[] {
    return this.repeat(this.u30(), read);
  }

  /** A constant pool, whose entry 0 is not stored. */
  pool<T>(first: T, read: () => T): T[] {
    return [first].concat(this.repeat(Math.max(this.u30() - 1, 0), read));
  }
}
