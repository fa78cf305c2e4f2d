import type { ByteBuffer } from "../byte-buffer";
import { decodeUtf8, encodeUtf8 } from "../utf8";

/** AMF's scalars. They are big-endian whatever the buffer is set to. */
export class Wire {
  constructor(readonly buffer: ByteBuffer) {}

  readU16(): number {
    return this.buffer.view.getUint16(this.buffer.take(2));
  }

  readU32(): number {
    return this.buffer.view.getUint32(this.buffer.take(4));
  }

  readDouble(): number {
    return this.buffer.view.getFloat64(this.buffer.take(8));
  }

  readU29(): number {
    let value = 0;
    for (let count = 0; count < 3; count++) {
      const byte = this.buffer.readU8();
      value = (value << 7) | (byte & 0x7f);
      if (byte < 0x80) return value;
    }
    return (value << 8) | this.buffer.readU8();
  }

  readText(length: number): string {
    return decodeUtf8(this.buffer.readBytes(length));
  }

  /** A string behind a 16-bit length. */
  readName(): string {
    return this.readText(this.readU16());
  }

  writeU16(value: number): void {
    const offset = this.buffer.reserve(2);
    this.buffer.view.setUint16(offset, value);
  }

  writeU32(value: number): void {
    const offset = this.buffer.reserve(4);
    this.buffer.view.setUint32(offset, value);
  }

  writeDouble(value: number): void {
    const offset = this.buffer.reserve(8);
    this.buffer.view.setFloat64(offset, value);
  }

  writeU29(value: number): void {
    const { buffer } = this;
    if (value >= 0x200000) {
      for (const shift of [22, 15, 8]) buffer.writeU8((value >> shift) | 0x80);
      buffer.writeU8(value);
      return;
    }
    if (value >= 0x4000) buffer.writeU8((value >> 14) | 0x80);
    if (value >= 0x80) buffer.writeU8((value >> 7) | 0x80);
    buffer.writeU8(value & 0x7f);
  }

  writeName(text: string): void {
    const bytes = encodeUtf8(text).subarray(0, 0xffff);
    this.writeU16(bytes.length);
    this.buffer.writeBytes(bytes);
  }

  /** Writes what `body` writes, behind its 32-bit length. */
  writeSized(body: () => void): void {
    const offset = this.buffer.reserve(4);
    body();
    this.buffer.view.setUint32(offset, this.buffer.position - offset - 4);
  }
}
