import type { BitReader } from "./bit-reader";

const LOOKUP_BITS = 10;
const MAX_CODE_BITS = 24;

/** A table of numbers, written as text so that the formatter keeps it compact. */
export function numbers(text: string): number[] {
  return text.trim().split(/\s+/).map(Number);
}

/** A variable-length code. Each code word is given with a 1 bit before it, which marks its length; 0 is no word. */
export class PrefixCode {
  /** For short words: the symbol times 32, plus the length. */
  private readonly lookup = new Uint16Array(1 << LOOKUP_BITS);
  private readonly longWords = new Map<number, number>();

  constructor(words: readonly number[]) {
    words.forEach((word, symbol) => {
      if (word === 0) return;
      const length = 31 - Math.clz32(word);
      const spare = LOOKUP_BITS - length;
      const code = word - (1 << length);
      if (spare < 0) this.longWords.set(word, symbol);
      else this.lookup.fill((symbol << 5) | length, code << spare, (code + 1) << spare);
    });
  }

  /** The index of the next word, or -1 when the bits are none. */
  read(reader: BitReader): number {
    const entry = this.lookup[reader.peek(LOOKUP_BITS)];
    if (entry === 0) return this.readLong(reader);
    reader.position += entry & 31;
    return entry >> 5;
  }

  private readLong(reader: BitReader): number {
    for (let length = LOOKUP_BITS + 1; length <= MAX_CODE_BITS; length++) {
      const symbol = this.longWords.get((1 << length) | reader.peek(length));
      if (symbol === undefined) continue;
      reader.position += length;
      return symbol;
    }
    return -1;
  }
}
