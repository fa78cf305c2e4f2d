import type { PixelBuffer } from "../pixels/pixel-buffer";
import { premultiply } from "../pixels/pixel-math";
import type { Transfer } from "./area";
import { OPAQUE, pixelFor } from "./basics";

export const ALPHA_CHANNEL = 8;
const MODULUS = 0x7fffffff;

/** Park and Miller's minimal standard generator, which Flash Player uses for both kinds of noise. */
export class NoiseRandom {
  private state: number;

  constructor(seed: number) {
    this.state = Math.min(seed <= 0 ? 1 - seed : seed, MODULUS - 1);
  }

  next(): number {
    const product = this.state * 16807;
    this.state = product - Math.floor(product / MODULUS) * MODULUS;
    return this.state | 0;
  }
}

export function noise(
  pixels: PixelBuffer,
  seed: number,
  low: number,
  high: number,
  channels: number,
  gray: boolean,
): void {
  const random = new NoiseRandom(seed);
  const least = Math.max(0, Math.min(255, low));
  const range = Math.max(least, Math.min(255, high)) - least + 1;
  const level = () => least + (random.next() % range);
  const { data, transparent } = pixels;
  for (let at = 0; at < data.length; at++) {
    let color = gray ? level() * 0x010101 : 0;
    for (let channel = 0; channel < 3 && !gray; channel++)
      if (channels & (1 << channel)) color |= level() << (channel * 8);
    data[at] = transparent && channels & ALPHA_CHANNEL ? premultiply(color | (level() << 24)) : color | OPAQUE;
  }
  pixels.changed();
}

/** The taps of a shift register that visits every number of as many bits as the index, but 0. */
const FULL_CYCLE_TAPS = [
  0, 0x1, 0x3, 0x6, 0xc, 0x14, 0x30, 0x60, 0xb8, 0x110, 0x240, 0x500, 0xca0, 0x1b00, 0x3500, 0x6000, 0xb400, 0x12000,
  0x20400, 0x72000, 0x90000, 0x140000, 0x300000, 0x420000, 0xd80000, 0x1200000, 0x3880000, 0x7200000, 0x9000000,
  0x14000000, 0x32800000,
];

/**
 * Copies `count` scattered pixels, or fills them if the source is the target. Returns the seed that goes on from there,
 * so that no pixel comes twice.
 */
export function pixelDissolve(transfer: Transfer, seed: number, count: number, fillColor: number): number {
  const { source, target, width, height } = transfer;
  if (width === 0) return seed;
  const fill = pixelFor(target, fillColor);
  const dissolve = (x: number, y: number) => {
    const copied = source.data[(transfer.sourceY + y) * source.width + transfer.sourceX + x];
    target.data[(transfer.y + y) * target.width + transfer.x + x] = source === target ? fill : copied;
  };
  dissolve(0, 0);
  target.changed();
  const columnBits = 32 - Math.clz32(width - 1);
  const bits = columnBits + 32 - Math.clz32(height - 1);
  if (count === 0 || bits === 0 || bits >= FULL_CYCLE_TAPS.length) return seed;
  let state = seed >>> 0 || FULL_CYCLE_TAPS[bits];
  const area = width * height;
  // A negative count is taken for a huge one, which goes round and round (avm1/bitmap_data_thorough/pixelDissolve).
  for (
    let left = count < 0 ? area - 1 + ((count >>> 0) % (area - 1)) : Math.min(count, area);
    left > 0 && state !== 0;
  ) {
    const x = state & ((1 << columnBits) - 1);
    const y = state >>> columnBits;
    if (x < width && y < height) {
      dissolve(x, y);
      left--;
    }
    state = state & 1 ? (state >>> 1) ^ FULL_CYCLE_TAPS[bits] : state >>> 1;
  }
  return state;
}
