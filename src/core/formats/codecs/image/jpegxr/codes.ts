import type { BitReader } from "../../bit-reader";
import { PrefixCode } from "../../prefix-code";

/** A complete code, from the word of each symbol in turn. */
export function fixedCode(words: string): PrefixCode {
  return new PrefixCode(words.split(" ").map((word) => Number.parseInt(`1${word}`, 2)));
}

/** Codes for one set of symbols, among which a stream moves by what would have been shortest. */
export interface CodeFamily {
  readonly codes: readonly PrefixCode[];
  readonly lengths: readonly (readonly number[])[];
}

export function codeFamily(...tables: string[]): CodeFamily {
  return { codes: tables.map(fixedCode), lengths: tables.map((words) => words.split(" ").map((word) => word.length)) };
}

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(value, most));
}

const SWITCH_BITS = 8;
const MAX_TALLY = 64;

export class AdaptiveCode {
  private table: number;
  /** How many bits the code before this one, and the code after it, would have saved. */
  private savedBefore = 0;
  private savedAfter = 0;

  constructor(private readonly family: CodeFamily) {
    this.table = family.codes.length > 2 ? 1 : 0;
  }

  read(bits: BitReader): number {
    const { table } = this;
    const { codes, lengths } = this.family;
    const symbol = codes[table].read(bits);
    if (table > 0) this.savedBefore += lengths[table][symbol] - lengths[table - 1][symbol];
    if (table + 1 < codes.length) this.savedAfter += lengths[table][symbol] - lengths[table + 1][symbol];
    return symbol;
  }

  adapt(): void {
    const step = this.savedBefore > SWITCH_BITS ? -1 : this.savedAfter > SWITCH_BITS ? 1 : 0;
    this.table += step;
    this.savedBefore = step === 0 ? clamp(this.savedBefore, -MAX_TALLY, MAX_TALLY) : 0;
    this.savedAfter = step === 0 ? clamp(this.savedAfter, -MAX_TALLY, MAX_TALLY) : 0;
  }
}

/** An order of a block's 15 coefficients, in which those that occur often move to the front. */
export class AdaptiveScan {
  private readonly order: number[];
  private readonly totals = new Int32Array(16);

  constructor(order: readonly number[]) {
    this.order = [0, ...order];
  }

  resetTotals(): void {
    for (let place = 1; place < 16; place++) this.totals[place] = 34 - 2 * place;
  }

  /** The coefficient at a place from 1 to 15, which has just occurred. */
  take(place: number): number {
    const { order, totals } = this;
    const coefficient = order[place];
    const total = ++totals[place];
    if (place > 1 && total > totals[place - 1]) {
      totals[place] = totals[place - 1];
      totals[place - 1] = total;
      order[place] = order[place - 1];
      order[place - 1] = coefficient;
    }
    return coefficient;
  }
}

/** How many low bits of a coefficient are stored plainly. It rises while many coefficients outgrow them. */
export class PlainBits {
  private pressure = 0;
  private seen = 0;

  /** `weight` brings a macroblock's count of coefficients to the scale on which 70 is the aim. */
  constructor(
    public count: number,
    private readonly weight: number,
  ) {}

  note(coefficients: number): void {
    this.seen += coefficients;
  }

  endMacroblock(): void {
    const excess = (Math.floor(this.seen * this.weight) - 70) >> 2;
    this.seen = 0;
    if (Math.abs(excess) < 8) return;
    this.pressure += clamp(excess - 4 * Math.sign(excess), -16, 15);
    if (Math.abs(this.pressure) <= 8) return;
    const count = clamp(this.count + Math.sign(this.pressure), 0, 15);
    this.pressure = count === this.count ? clamp(this.pressure, -8, 8) : 0;
    this.count = count;
  }
}
