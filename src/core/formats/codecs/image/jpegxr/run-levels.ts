import type { BitReader } from "../../bit-reader";
import { ImageError } from "../picture";
import { AdaptiveCode, codeFamily, fixedCode } from "./codes";

export const LEVEL_CODES = codeFamily("01 10 11 001 0001 00000 00001", "1 01 001 0001 00001 000000 000001");
/** Bit 0: no zeros come first. Bit 1: the level is above 1. Then `Next`. */
const FIRST_CODES = codeFamily(
  "00001 000001 0000000 0000001 00100 010 00101 1 00110 0001 00111 011",
  "0010 00010 000000 000001 0011 010 00011 11 011 100 00001 101",
  "11 001 0000000 0000001 00001 010 0000010 011 100 101 0000011 0001",
  "001 11 0000000 00001 00010 010 0000001 011 00011 100 000001 101",
  "010 1 0000001 0001 0000010 011 00000000 0010 0000011 0011 00000001 00001",
);
/** Bit 0: the level is above 1. Then `Next`. */
const LATER_CODES = codeFamily(
  "1 00000 001 00001 01 0001",
  "01 0000 10 0001 11 001",
  "0000 0001 01 10 11 001",
  "00000 00001 01 1 0001 001",
);
const LAST_BUT_ONE_CODE = fixedCode("0 110 10 111");
const RUN_CLASS_CODE = fixedCode("1 01 001 0000 0001");
/** The extra bits of each class of run, when up to 6, up to 10 and up to 14 zeros could follow. */
const RUN_BITS = [
  [0, 0, 0, 0, 1],
  [0, 0, 1, 1, 2],
  [0, 0, 1, 1, 3],
];
const LEVEL_BITS = [0, 0, 1, 2, 2, 2];

enum Next {
  Nothing,
  Coefficient,
  Zeros,
}

/** Classes cover the numbers from 0 in turn, each as many as its extra bits can tell apart. */
function readInClass(bits: BitReader, extraBits: readonly number[], index: number): number {
  let value = bits.read(extraBits[index]);
  for (let before = 0; before < index; before++) value += 1 << extraBits[before];
  return value;
}

/** A level of 2 or more. */
export function readLevel(bits: BitReader, code: AdaptiveCode): number {
  const index = code.read(bits);
  if (index < LEVEL_BITS.length) return 2 + readInClass(bits, LEVEL_BITS, index);
  let length = 4 + bits.read(4);
  if (length === 19) length += bits.read(2);
  if (length === 22) length += bits.read(3);
  return 2 + (1 << length) + ((bits.read(length - 4) << 4) | bits.read(4));
}

function readRun(bits: BitReader, longest: number): number {
  if (longest >= 5) return 1 + readInClass(bits, RUN_BITS[(longest - 3) >> 2], RUN_CLASS_CODE.read(bits));
  let run = 1;
  while (run < longest && !bits.flag()) run++;
  return run;
}

/** Adds plainly stored low bits to a coefficient that has room for them. A zero has no sign until then. */
export function refined(bits: BitReader, coefficient: number, count: number, shift: number): number {
  const low = bits.read(count) << shift;
  const isNegative = coefficient === 0 ? low !== 0 && bits.flag() : coefficient < 0;
  return isNegative ? coefficient - low : coefficient + low;
}

/** Reads the coefficients of a band's blocks that are not zero. */
export class RunLevels {
  /** Of the last block: each coefficient's place in the scan, and its value. */
  readonly places = new Int32Array(16);
  readonly levels = new Int32Array(16);
  private readonly firstCodes = [0, 1].map(() => new AdaptiveCode(FIRST_CODES));
  private readonly laterCodes = [0, 1, 2, 3].map(() => new AdaptiveCode(LATER_CODES));
  private readonly levelCodes = [0, 1].map(() => new AdaptiveCode(LEVEL_CODES));

  /** The block's places run from `start` to 15. `chroma` is 0 or 1. Returns how many coefficients there are. */
  read(bits: BitReader, chroma: number, start: number): number {
    const first = this.firstCodes[chroma].read(bits);
    let next: Next = first >> 2;
    // 1 for as long as no zero has come between coefficients.
    let dense = first & next & 1;
    this.levels[0] = this.readSigned(bits, first & 2, dense);
    let place = start + (first & 1 ? 0 : readRun(bits, 15 - start));
    for (let count = 1; ; count++) {
      if (place > 15) throw new ImageError("The JPEG XR image has a block with too many coefficients");
      this.places[count - 1] = place++;
      if (next === Next.Nothing) return count;
      if (next === Next.Zeros) place += readRun(bits, 15 - place);
      const code = place < 14 ? this.laterCodes[chroma * 2 + dense] : LAST_BUT_ONE_CODE;
      const symbol = place < 15 ? code.read(bits) : bits.read(1);
      next = symbol >> 1;
      dense &= next;
      this.levels[count] = this.readSigned(bits, symbol & 1, dense);
    }
  }

  adapt(): void {
    for (const code of [...this.firstCodes, ...this.laterCodes, ...this.levelCodes]) code.adapt();
  }

  private readSigned(bits: BitReader, isLarge: number, dense: number): number {
    const isNegative = bits.flag();
    const level = isLarge ? readLevel(bits, this.levelCodes[dense]) : 1;
    return isNegative ? -level : level;
  }
}
