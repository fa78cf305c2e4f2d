import type { Clock } from "../host/clock";

const FEEDBACK_TAPS = 0x48000000;
const MAX_VALUE = 0x7fffffff;

function scramble(bits: number): number {
  return (((bits << 13) ^ bits) - (bits >> 21)) | 0;
}

/**
 * Flash Player's generator: a shift register whose state is hashed. It is seeded from the clock, so a movie on a
 * virtual clock plays the same each time.
 */
export class Random {
  state: number;

  constructor(clock: Clock) {
    this.state = (clock.wallTime() * 1000) >>> 0 || 1;
  }

  /** A whole number below 2³¹. */
  next(): number {
    const { state } = this;
    this.state = state & 1 ? (state >>> 1) ^ FEEDBACK_TAPS : state >>> 1;
    const seed = scramble(Math.imul(this.state, 71));
    const cubic = Math.imul(seed, Math.imul(Math.imul(seed, seed), 15731) + 789221) + 1376312589;
    return scramble(((cubic & MAX_VALUE) + seed) | 0) & MAX_VALUE;
  }

  /** From 0 up to, but not including, 1. */
  fraction(): number {
    return this.next() / (MAX_VALUE + 1);
  }
}
