import { spend } from "../../allowance";
import type { Point } from "../../geometry/matrix";
import type { PixelBuffer } from "../pixels/pixel-buffer";
import { clampByte } from "../pixels/pixel-math";
import { OPAQUE } from "./basics";
import { ALPHA_CHANNEL, NoiseRandom } from "./noise";

// Flash Player's Perlin noise is the turbulence function of SVG's feTurbulence.

const LATTICE = 256;
const LATTICE_OFFSET = 4096;
/** Further octaves add less than any rounding shows. */
export const MAX_OCTAVES = 24;

export interface PerlinOptions {
  readonly baseX: number;
  readonly baseY: number;
  readonly octaves: number;
  readonly seed: number;
  readonly stitch: boolean;
  readonly fractal: boolean;
  readonly channels: number;
  readonly gray: boolean;
  readonly offsets: readonly Point[];
}

interface Lattice {
  readonly order: Uint8Array;
  /** For each of four channels, the x and y of a unit vector at each point. */
  readonly gradients: Float64Array[];
}

function buildLattice(seed: number): Lattice {
  const random = new NoiseRandom(seed);
  const component = () => ((random.next() % (2 * LATTICE)) - LATTICE) / LATTICE;
  const gradients = Array.from({ length: 4 }, () => {
    const vectors = new Float64Array(2 * LATTICE);
    for (let at = 0; at < vectors.length; at += 2) {
      const x = component();
      const y = component();
      const length = Math.sqrt(x * x + y * y);
      vectors[at] = x / length;
      vectors[at + 1] = y / length;
    }
    return vectors;
  });
  const order = Uint8Array.from({ length: LATTICE }, (_, index) => index);
  for (let i = LATTICE - 1; i > 0; i--) {
    const other = random.next() % LATTICE;
    [order[i], order[other]] = [order[other], order[i]];
  }
  return { order, gradients };
}

/** Where each row or column of pixels falls on the lattice, in one octave. */
class Axis {
  readonly before: Int32Array;
  readonly after: Int32Array;
  readonly fraction: Float64Array;

  constructor(size: number, base: number, octave: number, offset: number, stitch: boolean) {
    const frequency = frequencyFor(size, base, stitch);
    const period = Math.floor(size * frequency + 0.5) * 2 ** octave;
    const wrapped = (cell: number) =>
      (stitch && cell >= LATTICE_OFFSET + period ? cell - period : cell) & (LATTICE - 1);
    this.before = new Int32Array(size);
    this.after = new Int32Array(size);
    this.fraction = new Float64Array(size);
    for (let i = 0; i < size; i++) {
      const position = (i + offset) * frequency * 2 ** octave + LATTICE_OFFSET;
      const cell = Math.floor(position);
      this.before[i] = wrapped(cell);
      this.after[i] = wrapped(cell + 1);
      this.fraction[i] = position - cell;
    }
  }
}

/** To stitch, a whole number of waves has to fit the bitmap. */
function frequencyFor(size: number, base: number, stitch: boolean): number {
  const frequency = base === 0 ? 0 : 1 / Math.abs(base) || 0;
  if (!stitch || frequency === 0) return frequency;
  const lower = Math.floor(size * frequency) / size;
  const higher = Math.ceil(size * frequency) / size;
  return frequency / lower < higher / frequency ? lower : higher;
}

/** Adds one octave of one channel to a row's sums. */
function addOctave(
  sums: Float64Array,
  { order }: Lattice,
  vectors: Float64Array,
  across: Axis,
  down: Axis,
  y: number,
  weight: number,
  fractal: boolean,
): void {
  const top = down.fraction[y];
  const bottom = top - 1;
  const easeY = top * top * (3 - 2 * top);
  const { before, after, fraction } = across;
  for (let x = 0; x < sums.length; ) {
    // Within a cell, each of its two sides gives a straight line in x.
    const cell = before[x];
    const corner = (column: number, row: number) => 2 * order[(order[column] + row) & (LATTICE - 1)];
    const topLeft = corner(cell, down.before[y]);
    const bottomLeft = corner(cell, down.after[y]);
    const topRight = corner(after[x], down.before[y]);
    const bottomRight = corner(after[x], down.after[y]);
    const leftSlope = vectors[topLeft] + easeY * (vectors[bottomLeft] - vectors[topLeft]);
    const rightSlope = vectors[topRight] + easeY * (vectors[bottomRight] - vectors[topRight]);
    const leftLevel = (1 - easeY) * top * vectors[topLeft + 1] + easeY * bottom * vectors[bottomLeft + 1];
    const rightLevel = (1 - easeY) * top * vectors[topRight + 1] + easeY * bottom * vectors[bottomRight + 1];
    do {
      const t = fraction[x];
      const left = leftSlope * t + leftLevel;
      const value = left + t * t * (3 - 2 * t) * (rightSlope * (t - 1) + rightLevel - left);
      sums[x] += (fractal ? value : Math.abs(value)) * weight;
      x++;
    } while (x < sums.length && before[x] === cell);
  }
}

/** For each channel of noise in turn, the number that spreads its level over a pixel. */
function channelSpreads({ gray, channels }: PerlinOptions, transparent: boolean): number[] {
  const colors = gray ? [0x010101] : [1, 0x100, 0x10000].filter((_, index) => channels & (1 << index));
  return transparent && channels & ALPHA_CHANNEL ? [...colors, 0x1000000] : colors;
}

/** Flash Player takes the noise as premultiplied already. */
function asPremultiplied(pixel: number): number {
  const alpha = pixel >>> 24;
  const channel = (shift: number) => Math.min(alpha, (pixel >> shift) & 0xff) << shift;
  return channel(0) | channel(8) | channel(16) | (alpha << 24);
}

export function perlinNoise(pixels: PixelBuffer, options: PerlinOptions): void {
  const { data, width, height } = pixels;
  const { fractal, stitch, offsets } = options;
  const { baseX, baseY } = options;
  const lattice = buildLattice(options.seed);
  const octaves = Array.from({ length: Math.max(0, Math.min(options.octaves, MAX_OCTAVES)) }, (_, octave) => [
    new Axis(width, baseX, octave, offsets[octave]?.x || 0, stitch),
    new Axis(height, baseY, octave, offsets[octave]?.y || 0, stitch),
  ]);
  // A base that is not a number gives black.
  const strength = Number.isNaN(baseX + baseY) ? 0 : 1;
  const spreads = channelSpreads(options, pixels.transparent);
  const hasAlpha = spreads.includes(0x1000000);
  const sums = new Float64Array(width);
  data.fill(hasAlpha ? 0 : OPAQUE);
  for (let y = 0; y < height; y++) {
    spend(width * spreads.length * octaves.length);
    const row = y * width;
    for (const [channel, spread] of spreads.entries()) {
      sums.fill(0);
      for (const [octave, [across, down]] of octaves.entries()) {
        addOctave(sums, lattice, lattice.gradients[channel], across, down, y, 1 / 2 ** octave, fractal);
      }
      for (let x = 0; x < width; x++) {
        data[row + x] |= Math.imul(
          clampByte(fractal ? (sums[x] * 255 + 255.5) / 2 : sums[x] * 255 + 0.5),
          spread * strength,
        );
      }
    }
    for (let x = 0; hasAlpha && x < width; x++) data[row + x] = asPremultiplied(data[row + x]);
  }
  pixels.changed();
}
