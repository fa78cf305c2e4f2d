import type { BitReader } from "../../bit-reader";
import { AdaptiveCode, clamp, codeFamily, fixedCode } from "./codes";
import { Layout } from "./header";
import type { Channel } from "./plane";

const COUNT_CODES = codeFamily("1 01 001 0000 0001", "1 000 001 010 011");
const COLOR_QUARTER_CODES = codeFamily(
  "010 00000 0010 00001 00010 1 011 00011 0011",
  "1 001 010 0001 000001 011 00001 0000000 0000001",
);
const ONE_OF_THREE = fixedCode("1 01 00");
const CHROMA_COUNT_CODE = fixedCode("1 01 000 001");
const PAIR_CODE = fixedCode("00 01 100 101 110 111");
const PAIRS = [3, 5, 6, 9, 10, 12];
/** The patterns of a quarter's four luma blocks, by class. */
const LUMA_CLASSES = [[0], [1, 2, 4, 8], [3, 12], [5, 6, 9, 10], [7, 11, 13, 14], [15]];
const FIRST_CLASS_WITH_CHROMA = 6;

/** Which block each bit of a pattern stands for, counting along the rows. A whole channel goes quarter by quarter. */
export function blockOrder({ blockCount }: Channel): readonly number[] {
  return blockCount === 16 ? BY_QUARTERS : BY_ROWS;
}

// Each is its own inverse.
const BY_QUARTERS = [0, 1, 4, 5, 2, 3, 6, 7, 8, 9, 12, 13, 10, 11, 14, 15];
const BY_ROWS = [0, 1, 2, 3, 4, 5, 6, 7];

/** Four bits, of which `count` are set. */
function readSubset(bits: BitReader, count: number): number {
  if (count === 2) return PAIRS[PAIR_CODE.read(bits)];
  const few = count % 4 === 0 ? 0 : 1 << bits.read(2);
  return count > 2 ? 15 ^ few : few;
}

/** Tallies how full recent patterns were, which decides how the next is stored. */
class Fullness {
  set = -4;
  clear = 4;

  note(setOf16: number): void {
    this.set = clamp(this.set + setOf16 - 3, -16, 15);
    this.clear = clamp(this.clear + 13 - setOf16, -16, 15);
  }
}

/** Reads which blocks of each macroblock of a tile have highpass coefficients. */
export class BlockPatterns {
  private readonly countCode = new AdaptiveCode(COUNT_CODES);
  private readonly quarterCode: AdaptiveCode;
  private readonly fullness = [new Fullness(), new Fullness()];
  /** How luma's and chroma's next pattern is stored. */
  private readonly forms: ("predicted" | "plain" | "inverted")[] = ["predicted", "predicted"];

  constructor(private readonly layout: Layout) {
    this.quarterCode = new AdaptiveCode(layout === Layout.Gray ? COUNT_CODES : COLOR_QUARTER_CODES);
  }

  /** Sets the channels' patterns at `index`. `left` and `above` are its neighbours in the tile, or -1. */
  read(bits: BitReader, channels: readonly Channel[], index: number, left: number, above: number): void {
    const stored = [0, 0, 0];
    const quarters = readSubset(bits, this.countCode.read(bits));
    for (let quarter = 0; quarter < 4; quarter++)
      if (quarters & (1 << quarter)) this.readQuarter(bits, quarter, stored);
    for (const [number, channel] of channels.entries()) {
      const chroma = Math.min(number, 1);
      const form = this.forms[chroma];
      let pattern = stored[number];
      if (form === "predicted") pattern = predicted(channel, pattern, left, above);
      else if (form === "inverted") pattern ^= (1 << channel.blockCount) - 1;
      channel.patterns[index] = pattern;
      this.learn(chroma, (countBits(pattern) * 16) / channel.blockCount);
    }
  }

  adapt(): void {
    this.countCode.adapt();
    this.quarterCode.adapt();
  }

  private readQuarter(bits: BitReader, quarter: number, stored: number[]): void {
    let kind = this.quarterCode.read(bits) + 1;
    const chromaChannels = kind >= FIRST_CLASS_WITH_CHROMA ? ONE_OF_THREE.read(bits) + 1 : 0;
    if (kind === 9) kind += ONE_OF_THREE.read(bits);
    const choices = LUMA_CLASSES[kind % FIRST_CLASS_WITH_CHROMA];
    stored[0] |= choices[bits.read(choices.length >> 1)] << (quarter * 4);
    for (let channel = 1; channel <= 2; channel++)
      if (chromaChannels & channel) stored[channel] |= this.readChroma(bits, quarter);
  }

  private readChroma(bits: BitReader, quarter: number): number {
    if (this.layout === Layout.Yuv444) return readSubset(bits, CHROMA_COUNT_CODE.read(bits) + 1) << (quarter * 4);
    if (this.layout === Layout.Yuv420) return 1 << quarter;
    return [1, 4, 5][ONE_OF_THREE.read(bits)] << BY_QUARTERS[quarter];
  }

  private learn(chroma: number, setOf16: number): void {
    const tally = this.fullness[chroma];
    tally.note(setOf16);
    const isLopsided = Math.min(tally.set, tally.clear) < 0;
    this.forms[chroma] = !isLopsided ? "predicted" : tally.set < tally.clear ? "plain" : "inverted";
  }
}

/** Each bit is stored as its difference from the block above, or in the top row from the block to the left. */
function predicted(channel: Channel, differences: number, left: number, above: number): number {
  const { across, blockCount, patterns } = channel;
  const bitOf = blockOrder(channel);
  let first = 1;
  if (left >= 0) first = patterns[left] >> bitOf[across - 1];
  else if (above >= 0) first = patterns[above] >> bitOf[blockCount - across];
  let pattern = differences ^ (first & 1);
  for (let block = 1; block < blockCount; block++) {
    pattern ^= ((pattern >> bitOf[block < across ? block - 1 : block - across]) & 1) << bitOf[block];
  }
  return pattern;
}

function countBits(pattern: number): number {
  let count = 0;
  for (let rest = pattern; rest !== 0; rest &= rest - 1) count++;
  return count;
}
