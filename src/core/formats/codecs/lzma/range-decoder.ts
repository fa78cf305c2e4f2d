import { NO_BYTES } from "../bytes";

const PROBABILITY_BITS = 11;
const CERTAIN = 1 << PROBABILITY_BITS;
const ADAPT_SHIFT = 5;
/** Flipping the sign bit lets signed integers compare as unsigned ones. */
const SIGN = -0x80000000;
const RANGE = 0;
const CODE = 1;

/**
 * LZMA's adaptive binary range decoder. The loops repeat the step of `bit` so that range and code stay in registers,
 * and select by masks because a literal's bits defeat branch prediction.
 */
export class RangeDecoder {
  input = NO_BYTES;
  position = 0;
  /** Not fields, because a field that needs all 32 bits is kept as a float. */
  private readonly registers = Int32Array.of(-1, 0);
  private readonly probabilities: Uint16Array;

  constructor(contextCount: number, code: number) {
    this.probabilities = new Uint16Array(contextCount).fill(CERTAIN / 2);
    this.registers[CODE] = code;
  }

  /** An encoder's last bytes leave a code of zero. */
  get isFlushed(): boolean {
    return this.registers[CODE] === 0;
  }

  bit(context: number): number {
    const { registers, probabilities } = this;
    let range = registers[RANGE];
    let code = registers[CODE];
    const probability = probabilities[context];
    const bound = Math.imul(range >>> PROBABILITY_BITS, probability);
    let bit = 0;
    if ((code ^ SIGN) < (bound ^ SIGN)) {
      range = bound;
      probabilities[context] = probability + ((CERTAIN - probability) >> ADAPT_SHIFT);
    } else {
      range = (range - bound) | 0;
      code = (code - bound) | 0;
      probabilities[context] = probability - (probability >> ADAPT_SHIFT);
      bit = 1;
    }
    if (range >>> 24 === 0) {
      range <<= 8;
      code = (code << 8) | this.input[this.position++];
    }
    registers[RANGE] = range;
    registers[CODE] = code;
    return bit;
  }

  /** A number of `bitCount` bits, highest first, each in the context of those before. */
  tree(base: number, bitCount: number): number {
    return this.descend(base, 1 << bitCount, 0, 0);
  }

  /** A byte whose bits have contexts of their own for as long as they agree with `expected`. */
  matchedLiteral(base: number, expected: number): number {
    return this.descend(base, 0x100, expected, 0x100);
  }

  /** As `tree`, lowest bit first. */
  reverseTree(base: number, bitCount: number): number {
    let forward = this.descend(base, 1 << bitCount, 0, 0);
    let reversed = 0;
    for (let index = 0; index < bitCount; index++) {
      reversed = (reversed << 1) | (forward & 1);
      forward >>= 1;
    }
    return reversed;
  }

  /** Bits that are as likely 0 as 1. */
  direct(bitCount: number): number {
    const { registers, input } = this;
    let range = registers[RANGE];
    let code = registers[CODE];
    let value = 0;
    for (let index = 0; index < bitCount; index++) {
      range >>>= 1;
      code = (code - range) | 0;
      const zeroMask = code >> 31;
      code = (code + (range & zeroMask)) | 0;
      value = (value << 1) + zeroMask + 1;
      if (range >>> 24 === 0) {
        range <<= 8;
        code = (code << 8) | input[this.position++];
      }
    }
    registers[RANGE] = range;
    registers[CODE] = code;
    return value;
  }

  private descend(base: number, leafCount: number, expectedByte: number, agreeing: number): number {
    const { registers, probabilities, input } = this;
    let range = registers[RANGE];
    let code = registers[CODE];
    let position = this.position;
    let expected = expectedByte;
    let agreement = agreeing;
    let node = 1;
    do {
      expected <<= 1;
      const expectedBit = expected & agreement;
      const context = base + agreement + expectedBit + node;
      const probability = probabilities[context];
      const bound = Math.imul(range >>> PROBABILITY_BITS, probability);
      const bit = +((code ^ SIGN) >= (bound ^ SIGN));
      const oneMask = -bit | 0;
      code = (code - (bound & oneMask)) | 0;
      range = (bound + ((range - bound - bound) & oneMask)) | 0;
      probabilities[context] = probability - ((probability - (~oneMask & (CERTAIN - 31))) >> ADAPT_SHIFT);
      node = (node << 1) | bit;
      agreement &= expectedBit ^ ~oneMask;
      if (range >>> 24 === 0) {
        range <<= 8;
        code = (code << 8) | input[position++];
      }
    } while (node < leafCount);
    registers[RANGE] = range;
    registers[CODE] = code;
    this.position = position;
    return node - leafCount;
  }
}
