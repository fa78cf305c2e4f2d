/** Big-endian fields of a font table. Reading beyond its end gives zeros, so a damaged font loses glyphs and no more. */
export class Table {
  constructor(readonly bytes: Uint8Array) {}

  get length(): number {
    return this.bytes.length;
  }

  u8(at: number): number {
    return this.bytes[at] ?? 0;
  }

  i8(at: number): number {
    return (this.u8(at) << 24) >> 24;
  }

  u16(at: number): number {
    return (this.u8(at) << 8) | this.u8(at + 1);
  }

  i16(at: number): number {
    return (this.u16(at) << 16) >> 16;
  }

  u32(at: number): number {
    return this.u16(at) * 0x10000 + this.u16(at + 2);
  }

  tag(at: number): string {
    return String.fromCharCode(...this.bytes.subarray(at, at + 4));
  }

  slice(start: number, end?: number): Table {
    return new Table(this.bytes.subarray(start, end));
  }

  /** The table that the 16-bit offset at `at` points to. */
  follow(at: number): Table {
    return this.slice(this.u16(at));
  }
}

export const NO_TABLE = new Table(new Uint8Array(0));

/** The first of `count` sorted records whose key is `wanted` or more; `count` when there is none. */
export function lowerBound(count: number, wanted: number, keyOf: (index: number) => number): number {
  let low = 0;
  let high = count;
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (keyOf(middle) < wanted) low = middle + 1;
    else high = middle;
  }
  return low;
}
