import { type Argb, type ColorTransform, colorTransform } from "../../geometry/color-transform";
import { type Matrix, matrix } from "../../geometry/matrix";
import { type Rect, rect } from "../../geometry/rect";
import { decodeUtf8 } from "../codecs/utf8";
import { DamagedTag } from "./error";
import type { ActionBlock } from "./records";
import type { StringDecoder } from "./strings";

/** What all the tags of one movie share. */
export interface MovieSource {
  readonly bytes: Uint8Array;
  readonly version: number;
  readonly decodeString: StringDecoder;
  jpegTables: Uint8Array | null;
}

const floatBits = new Uint32Array(1);
const floatValue = new Float32Array(floatBits.buffer);

/** Reads SWF's basic types from a range of a movie. Reading past the range throws `DamagedTag`. */
export class SwfReader {
  private readonly bytes: Uint8Array;
  private bitBuffer = 0;
  private bitsLeft = 0;

  constructor(
    readonly source: MovieSource,
    public position: number,
    readonly end: number,
  ) {
    this.bytes = source.bytes;
  }

  get remaining(): number {
    return this.end - this.position;
  }

  /** A reader of its own from `start` on, for a body that is read later. */
  at(start: number): SwfReader {
    return new SwfReader(this.source, Math.min(start, this.end), this.end);
  }

  u8(): number {
    if (this.position >= this.end) throw new DamagedTag();
    this.bitsLeft = 0;
    return this.bytes[this.position++];
  }

  u16(): number {
    return this.u8() | (this.u8() << 8);
  }

  i16(): number {
    return (this.u16() << 16) >> 16;
  }

  i32(): number {
    return this.u16() | (this.u16() << 16);
  }

  u32(): number {
    return this.i32() >>> 0;
  }

  fixed8(): number {
    return this.i16() / 0x100;
  }

  fixed16(): number {
    return this.i32() / 0x10000;
  }

  f32(): number {
    floatBits[0] = this.u32();
    return floatValue[0];
  }

  encodedU32(): number {
    let value = 0;
    for (let shift = 0; shift < 35; shift += 7) {
      const byte = this.u8();
      value |= (byte & 0x7f) << shift;
      if (byte < 0x80) break;
    }
    return value >>> 0;
  }

  align(): void {
    this.bitsLeft = 0;
  }

  /** Up to 31 bits, unsigned. */
  bits(count: number): number {
    if (count > 24) return (this.bits(count - 16) << 16) | this.bits(16);
    while (this.bitsLeft < count) {
      if (this.position >= this.end) throw new DamagedTag();
      this.bitBuffer = (this.bitBuffer << 8) | this.bytes[this.position++];
      this.bitsLeft += 8;
    }
    this.bitsLeft -= count;
    return (this.bitBuffer >>> this.bitsLeft) & ((1 << count) - 1);
  }

  signedBits(count: number): number {
    return (this.bits(count) << (32 - count)) >> (32 - count);
  }

  flag(): boolean {
    return this.bits(1) === 1;
  }

  /** A view of the next `length` bytes, or of as many as there are. */
  take(length: number): Uint8Array {
    const start = this.position;
    this.position = Math.min(start + length, this.end);
    return this.bytes.subarray(start, this.position);
  }

  rest(): Uint8Array {
    return this.take(this.remaining);
  }

  /** Ends at a zero byte or at the end of the tag. */
  /** Decoded as the names in bytecode are, so that the two match even where they are not UTF-8. */
  className(): string {
    return this.string((bytes, start, end) => decodeUtf8(bytes.subarray(start, end)));
  }

  string(decode = this.source.decodeString): string {
    const start = this.position;
    let end = start;
    while (end < this.end && this.bytes[end] !== 0) end++;
    this.position = Math.min(end + 1, this.end);
    return decode(this.bytes, start, end);
  }

  actions(length: number): ActionBlock {
    const start = this.position;
    this.position = Math.min(start + Math.max(length, 0), this.end);
    return { movie: this.bytes, start, end: this.position };
  }

  list<Item>(count: number, readItem: () => Item): Item[] {
    const items: Item[] = [];
    for (let index = 0; index < count; index++) items.push(readItem());
    return items;
  }

  color(hasAlpha: boolean): Argb {
    const rgb = (this.u8() << 16) | (this.u8() << 8) | this.u8();
    return (((hasAlpha ? this.u8() : 0xff) << 24) | rgb) >>> 0;
  }

  rect(): Rect {
    this.align();
    const size = this.bits(5);
    const xMin = this.signedBits(size);
    const xMax = this.signedBits(size);
    const yMin = this.signedBits(size);
    const yMax = this.signedBits(size);
    return rect(xMin, yMin, xMax, yMax);
  }

  matrix(): Matrix {
    this.align();
    let [a, b, c, d] = [1, 0, 0, 1];
    if (this.flag()) {
      const size = this.bits(5);
      a = this.signedBits(size) / 0x10000;
      d = this.signedBits(size) / 0x10000;
    }
    if (this.flag()) {
      const size = this.bits(5);
      b = this.signedBits(size) / 0x10000;
      c = this.signedBits(size) / 0x10000;
    }
    const size = this.bits(5);
    return matrix(a, b, c, d, this.signedBits(size), this.signedBits(size));
  }

  colorTransform(hasAlpha: boolean): ColorTransform {
    this.align();
    const adds = this.flag();
    const multiplies = this.flag();
    const size = this.bits(4);
    return colorTransform(
      multiplies ? this.signedBits(size) / 0x100 : 1,
      multiplies ? this.signedBits(size) / 0x100 : 1,
      multiplies ? this.signedBits(size) / 0x100 : 1,
      multiplies && hasAlpha ? this.signedBits(size) / 0x100 : 1,
      adds ? this.signedBits(size) : 0,
      adds ? this.signedBits(size) : 0,
      adds ? this.signedBits(size) : 0,
      adds && hasAlpha ? this.signedBits(size) : 0,
    );
  }
}
