import type { ColorTransform } from "../../../src/core/geometry/color-transform";
import type { Matrix } from "../../../src/core/geometry/matrix";
import type { Rect } from "../../../src/core/geometry/rect";

export function signedSize(...values: number[]): number {
  return Math.max(...values.map((value) => 33 - Math.clz32(value < 0 ? ~value : value)));
}

/** Writes SWF's basic types. Every method returns the writer. */
export class Writer {
  private readonly out: number[] = [];
  private freeBits = 0;

  get length(): number {
    return this.out.length;
  }

  done(): Uint8Array {
    return Uint8Array.from(this.out);
  }

  u8(...values: number[]): this {
    return this.bytes(values);
  }

  u16(...values: number[]): this {
    return this.bytes(values.flatMap((value) => [value, value >> 8]));
  }

  u32(value: number): this {
    return this.u16(value, value >> 16);
  }

  bytes(...chunks: Iterable<number>[]): this {
    this.freeBits = 0;
    for (const chunk of chunks) for (const byte of chunk) this.out.push(byte & 0xff);
    return this;
  }

  string(text: string): this {
    return this.bytes(new TextEncoder().encode(text), [0]);
  }

  bits(size: number, ...values: number[]): this {
    for (const value of values) {
      for (let bit = size - 1; bit >= 0; bit--) {
        if (this.freeBits === 0) this.out.push(0);
        this.freeBits = (this.freeBits + 7) % 8;
        this.out[this.out.length - 1] |= ((value >> bit) & 1) << this.freeBits;
      }
    }
    return this;
  }

  /** Signed values, after a field of five bits that gives their size. */
  sized(...values: number[]): this {
    return this.bits(5, signedSize(...values)).bits(signedSize(...values), ...values);
  }

  rgb(color: number): this {
    return this.u8(color >> 16, color >> 8, color);
  }

  rgba(argb: number): this {
    return this.rgb(argb).u8(argb >> 24);
  }

  rect({ xMin, xMax, yMin, yMax }: Rect): this {
    return this.bytes().sized(xMin, xMax, yMin, yMax).bytes();
  }

  matrix({ a, b, c, d, tx, ty }: Matrix): this {
    const fixed = (value: number) => Math.round(value * 0x10000);
    this.bytes().bits(1, 1).sized(fixed(a), fixed(d));
    return this.bits(1, 1).sized(fixed(b), fixed(c)).sized(tx, ty).bytes();
  }

  colorTransform(colors: ColorTransform): this {
    const multipliers = [colors.redMultiplier, colors.greenMultiplier, colors.blueMultiplier, colors.alphaMultiplier];
    const offsets = [colors.redOffset, colors.greenOffset, colors.blueOffset, colors.alphaOffset];
    const values = [...multipliers.map((value) => Math.round(value * 256)), ...offsets];
    return this.bytes()
      .bits(2, 3)
      .bits(4, 15)
      .bits(15, ...values)
      .bytes();
  }
}
