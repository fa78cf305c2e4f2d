import { once } from "../../once";
import { numbers } from "../../prefix-code";
import { toSample } from "../decoder";
import { InverseMdct } from "../inverse-mdct";
import { type Bands, type Granule, SHORT_BLOCKS } from "./side-info";
import { LINES } from "./spectrum";
import { HALF_SYNTHESIS_WINDOW } from "./tables";

const SUBBANDS = 32;
const SLOTS = 18;
const HISTORY = 1024;
const ALIAS_COEFFICIENTS = [-0.6, -0.535, -0.33, -0.185, -0.095, -0.041, -0.0142, -0.0037];

const longSine = (index: number) => Math.sin((Math.PI * (index + 0.5)) / 36);
const shortSine = (index: number) => Math.sin((Math.PI * (index + 0.5)) / 12);

function startWindow(index: number): number {
  if (index < 24) return index < 18 ? longSine(index) : 1;
  return index < 30 ? shortSine(index - 18) : 0;
}

const tables = once(() => {
  const half = numbers(HALF_SYNTHESIS_WINDOW);
  const shapes = [longSine, startWindow, shortSine, (index: number) => startWindow(35 - index)];
  return {
    longMdct: new InverseMdct(18),
    shortMdct: new InverseMdct(6),
    /** By block type. */
    windows: shapes.map((shape) => Float32Array.from({ length: 36 }, (_, index) => shape(index))),
    aliasCosines: Float32Array.from(ALIAS_COEFFICIENTS, (value) => 1 / Math.hypot(1, value)),
    aliasSines: Float32Array.from(ALIAS_COEFFICIENTS, (value) => value / Math.hypot(1, value)),
    cosines: Float32Array.from({ length: 512 }, (_, at) => Math.cos(((at >> 4) * (2 * (at & 15) + 1) * Math.PI) / 64)),
    // Halved, which takes 65536ths of full scale to 16-bit samples.
    window: Float32Array.from(
      { length: 512 },
      (_, at) => (at <= 256 ? half[at] : half[512 - at] * (at & 63 ? -1 : 1)) / 2,
    ),
  };
});

/** One channel's hybrid filter bank: frequency lines to samples. */
export class Synthesis {
  private readonly overlap = new Float32Array(LINES);
  /** By time slot, then by subband. */
  private readonly slots = new Float32Array(LINES);
  private readonly block = new Float32Array(36);
  private readonly scratch = new Float32Array(LINES);
  /** The newest values come first. They are there twice, so that reading never wraps. */
  private readonly history = new Float32Array(2 * HISTORY);
  private newest = 0;

  run(lines: Float32Array, granule: Granule, output: Int16Array, start: number, step: number): void {
    const isShort = granule.blockType === SHORT_BLOCKS;
    const longSubbands = isShort ? (granule.bands.longCount > 0 ? 2 : 0) : SUBBANDS;
    if (isShort) this.interleaveWindows(lines, granule.bands);
    reduceAliasing(lines, longSubbands);
    let used = LINES;
    while (used > 0 && lines[used - 1] === 0) used--;
    for (let subband = 0; subband < SUBBANDS; subband++) {
      if (subband * SLOTS >= used) this.block.fill(0);
      else if (subband < longSubbands) this.transformLong(lines, subband, isShort ? 0 : granule.blockType);
      else this.transformShort(lines, subband);
      this.overlapBlock(subband);
    }
    for (let slot = 0; slot < SLOTS; slot++) {
      this.matrixSlot(slot * SUBBANDS);
      this.windowSlot(output, start + slot * SUBBANDS * step, step);
    }
  }

  private interleaveWindows(lines: Float32Array, { widths, longCount }: Bands): void {
    const { scratch } = this;
    scratch.set(lines);
    for (let band = 0, start = 0; band < widths.length; band += band < longCount ? 1 : 3) {
      const width = widths[band];
      const count = band < longCount ? 0 : Math.min(3 * width, LINES - start);
      for (let index = 0; index < count; index++) {
        lines[start + index] = scratch[start + (index % 3) * width + ((index / 3) | 0)];
      }
      start += count || width;
    }
  }

  private transformLong(lines: Float32Array, subband: number, blockType: number): void {
    const { block } = this;
    const { longMdct, windows } = tables();
    const window = windows[blockType];
    longMdct.run(lines, subband * SLOTS, 1, block);
    for (let index = 0; index < 36; index++) block[index] *= window[index];
  }

  private transformShort(lines: Float32Array, subband: number): void {
    const { block, scratch } = this;
    const { shortMdct, windows } = tables();
    block.fill(0);
    for (let window = 0; window < 3; window++) {
      shortMdct.run(lines, subband * SLOTS + window, 3, scratch);
      for (let index = 0; index < 12; index++)
        block[6 + 6 * window + index] += scratch[index] * windows[SHORT_BLOCKS][index];
    }
  }

  private overlapBlock(subband: number): void {
    const { block, overlap, slots } = this;
    for (let slot = 0, at = subband * SLOTS; slot < SLOTS; slot++, at++) {
      const value = block[slot] + overlap[at];
      slots[slot * SUBBANDS + subband] = subband & slot & 1 ? -value : value;
      overlap[at] = block[SLOTS + slot];
    }
  }

  /** A 32-point cosine transform, whose even and odd outputs need only the sums and the differences of mirrored inputs. */
  private matrixSlot(start: number): void {
    const { slots, block, history } = this;
    const { cosines } = tables();
    for (let index = 0; index < 16; index++) {
      block[index] = slots[start + index] + slots[start + 31 - index];
      block[16 + index] = slots[start + index] - slots[start + 31 - index];
    }
    const newest = (this.newest - 64) & (HISTORY - 1);
    for (let row = 0; row < SUBBANDS; row += 2) {
      let even = 0;
      let odd = 0;
      for (let index = 0; index < 16; index++) {
        even += block[index] * cosines[row * 16 + index];
        odd += block[16 + index] * cosines[row * 16 + 16 + index];
      }
      history[newest + 48 - row] = -even;
      history[newest + 47 - row] = -odd;
      history[newest + (row < 16 ? 48 + row : row - 16)] = row < 16 ? -even : even;
      history[newest + (row < 16 ? 49 + row : row - 15)] = row < 16 ? -odd : odd;
    }
    history.copyWithin(newest + HISTORY, newest, newest + 64);
    this.newest = newest;
  }

  private windowSlot(output: Int16Array, start: number, step: number): void {
    const { history, newest } = this;
    const { window } = tables();
    for (let index = 0; index < SUBBANDS; index++) {
      let sum = 0;
      for (let tap = index, at = newest + index; tap < 512; tap += 64, at += 128) {
        sum += history[at] * window[tap] + history[at + 96] * window[tap + 32];
      }
      output[start + index * step] = toSample(sum);
    }
  }
}

function reduceAliasing(lines: Float32Array, longSubbands: number): void {
  const { aliasCosines, aliasSines } = tables();
  for (let edge = SLOTS; edge < longSubbands * SLOTS; edge += SLOTS) {
    for (let index = 0; index < 8; index++) {
      const below = lines[edge - 1 - index];
      const above = lines[edge + index];
      lines[edge - 1 - index] = below * aliasCosines[index] - above * aliasSines[index];
      lines[edge + index] = above * aliasCosines[index] + below * aliasSines[index];
    }
  }
}
