import { LOOKUP_BITS, MAX_CODE_BITS } from "../../../../simd/layout";

export class HuffmanTable {
  /** For short codes: the length times 256, plus the symbol. */
  readonly lookup = new Uint16Array(1 << LOOKUP_BITS);
  /** For each length: the first code that is longer, and what to add to a code to find its symbol. */
  readonly limits = new Int32Array(MAX_CODE_BITS + 1);
  readonly offsets = new Int32Array(MAX_CODE_BITS + 1);

  constructor(
    counts: Uint8Array,
    readonly symbols: Uint8Array,
  ) {
    let code = 0;
    let index = 0;
    for (let length = 1; length <= MAX_CODE_BITS; length++, code <<= 1) {
      this.offsets[length] = index - code;
      for (let left = counts[length - 1]; left > 0; left--, code++, index++) {
        const spare = LOOKUP_BITS - length;
        if (spare >= 0) this.lookup.fill((length << 8) | symbols[index], code << spare, (code + 1) << spare);
      }
      this.limits[length] = code;
    }
  }
}

/** Reads a scan's bits. At a marker or the end of the file it gives zeros. */
export class EntropyReader {
  private buffer = 0;
  private count = 0;
  private padding = 0;

  constructor(
    readonly bytes: Uint8Array,
    public position: number,
  ) {}

  get isExhausted(): boolean {
    return this.padding > this.count;
  }

  /** Moves past the next restart marker. False when the scan has none left. */
  restart(): boolean {
    const { bytes } = this;
    this.count = 0;
    this.padding = 0;
    for (; this.position + 1 < bytes.length; this.position++) {
      const next = bytes[this.position + 1];
      if (bytes[this.position] !== 0xff || next === 0 || next === 0xff) continue;
      if ((next & 0xf8) !== 0xd0) return false;
      this.position += 2;
      return true;
    }
    return false;
  }

  bits(length: number): number {
    if (this.count < length) this.fill();
    this.count -= length;
    return (this.buffer >> this.count) & ((1 << length) - 1);
  }

  signed(length: number): number {
    const value = this.bits(length);
    return value < (1 << length) >> 1 ? value - (1 << length) + 1 : value;
  }

  symbol(table: HuffmanTable): number {
    if (this.count < MAX_CODE_BITS) this.fill();
    const window = (this.buffer >> (this.count - MAX_CODE_BITS)) & 0xffff;
    const entry = table.lookup[window >> (MAX_CODE_BITS - LOOKUP_BITS)];
    if (entry !== 0) {
      this.count -= entry >> 8;
      return entry & 0xff;
    }
    let length = LOOKUP_BITS + 1;
    while (length < MAX_CODE_BITS && window >> (MAX_CODE_BITS - length) >= table.limits[length]) length++;
    this.count -= length;
    return table.symbols[(window >> (MAX_CODE_BITS - length)) + table.offsets[length]] ?? 0;
  }

  private fill(): void {
    const { bytes } = this;
    for (; this.count <= MAX_CODE_BITS; this.count += 8) {
      let byte = this.position < bytes.length ? bytes[this.position] : 0xff;
      if (byte !== 0xff) {
        this.position++;
      } else if (bytes[this.position + 1] === 0) {
        this.position += 2;
      } else {
        byte = 0;
        this.padding += 8;
      }
      this.buffer = ((this.buffer & 0xffff) << 8) | byte;
    }
  }
}
