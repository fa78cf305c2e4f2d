import { once } from "../once";
import { type AudioDecoder, toSample } from "./decoder";
import { InverseMdct } from "./inverse-mdct";
import { BAND_WIDTHS, ENERGY_CHANGES, FIRST_ENERGIES, LEVELS } from "./nellymoser-tables";
import { NELLYMOSER_BLOCK } from "./packet-sizes";

/** A block is an envelope, then two transforms that share it. */
const TRANSFORM_SIZE = 128;
const CODED_LINES = 124;
const ENVELOPE_BITS = 116;
const TRANSFORM_BITS = 198;
const MAX_LINE_BITS = 6;
const SEARCH_STEPS = 19;
/** Energies are logarithms, with this many to an octave. */
const OCTAVE = 2048;

const transform = once(() => ({
  mdct: new InverseMdct(TRANSFORM_SIZE),
  window: Float32Array.from({ length: 2 * TRANSFORM_SIZE }, (_, at) => Math.sin((Math.PI * (at + 0.5)) / 256)),
}));

/** Nellymoser packs the lowest bit first. */
class BlockReader {
  position = 0;

  constructor(private readonly bytes: Uint8Array) {}

  read(count: number): number {
    const { bytes, position } = this;
    this.position += count;
    return ((bytes[position >> 3] | (bytes[(position >> 3) + 1] << 8)) >> (position & 7)) & ((1 << count) - 1);
  }
}

export class NellymoserDecoder implements AudioDecoder {
  private readonly lines = new Float32Array(TRANSFORM_SIZE);
  private readonly block = new Float32Array(2 * TRANSFORM_SIZE);
  private readonly overlap = new Float32Array(TRANSFORM_SIZE);
  private noise = 1;

  decode(packet: Uint8Array): Int16Array {
    const blockCount = Math.floor(packet.length / NELLYMOSER_BLOCK.bytes);
    const samples = new Int16Array(blockCount * NELLYMOSER_BLOCK.samples);
    for (let index = 0; index < blockCount; index++) {
      const reader = new BlockReader(packet.subarray(index * NELLYMOSER_BLOCK.bytes));
      const energies = readEnvelope(reader);
      const sizes = allocateBits(energies);
      for (let half = 0; half < 2; half++) {
        reader.position = ENVELOPE_BITS + half * TRANSFORM_BITS;
        this.readLines(reader, energies, sizes);
        this.synthesize(samples, (2 * index + half) * TRANSFORM_SIZE);
      }
    }
    return samples;
  }

  /** A line that got no bits is noise of its band's energy. */
  private readLines(reader: BlockReader, energies: readonly number[], sizes: readonly number[]): void {
    sizes.forEach((size, line) => {
      this.noise = (Math.imul(this.noise, 1664525) + 1013904223) | 0;
      const level = size > 0 ? LEVELS[(1 << size) - 1 + reader.read(size)] : Math.sign(this.noise) * Math.SQRT1_2;
      this.lines[line] = level * 2 ** (energies[line] / OCTAVE - 3);
    });
  }

  private synthesize(samples: Int16Array, start: number): void {
    const { block, overlap } = this;
    const { mdct, window } = transform();
    mdct.run(this.lines, 0, 1, block);
    for (let at = 0; at < TRANSFORM_SIZE; at++) {
      samples[start + at] = toSample(overlap[at] + block[at] * window[at]);
      overlap[at] = block[TRANSFORM_SIZE + at] * window[TRANSFORM_SIZE + at];
    }
  }
}

function readEnvelope(reader: BlockReader): number[] {
  let energy = 0;
  return BAND_WIDTHS.flatMap((width, band) => {
    energy += band === 0 ? FIRST_ENERGIES[reader.read(6)] : ENERGY_CHANGES[reader.read(5)];
    return new Array<number>(width).fill(energy);
  });
}

/** Division by the number of lines, as the format's 16-bit arithmetic rounds it. */
function perLine(total: number): number {
  const exponent = 17 - Math.clz32(Math.abs(total));
  const mantissa = Math.floor(total / 2 ** exponent);
  return Math.floor(((mantissa * 4228) >> 15) * 2 ** (exponent - 4));
}

interface Trial {
  readonly threshold: number;
  readonly sizes: number[];
  /** Bits over the budget. */
  readonly excess: number;
}

/**
 * The stream does not say how many bits each line has. A line gets one for each unit that it stands above a threshold,
 * and the decoder must find the same threshold as the encoder: by equal steps past the budget, then by halving.
 */
function allocateBits(energies: readonly number[]): number[] {
  const scale = 2 ** (Math.clz32(Math.max(1, ...energies)) - 17);
  const unit = OCTAVE * scale;
  const heights = energies.map((energy) => (3 * Math.floor(energy * scale)) >> 2);
  const sum = (values: readonly number[]) => values.reduce((total, value) => total + value, 0);
  const attempt = (threshold: number): Trial => {
    const sizes = heights.map((height) =>
      Math.max(0, Math.min(MAX_LINE_BITS, Math.round((height - threshold) / unit))),
    );
    return { threshold, sizes, excess: sum(sizes) - TRANSFORM_BITS };
  };
  const guess = attempt(perLine(sum(heights) - TRANSFORM_BITS * unit));
  const { sizes } = guess.excess === 0 ? guess : search(guess, perLine(guess.excess * unit), attempt);
  let budget = TRANSFORM_BITS;
  for (let line = 0; line < CODED_LINES; line++) {
    sizes[line] = Math.min(sizes[line], budget);
    budget -= sizes[line];
  }
  return sizes;
}

function search(guess: Trial, stride: number, attempt: (threshold: number) => Trial): Trial {
  let [previous, latest] = [guess, attempt(guess.threshold + stride)];
  let step = 1;
  while (previous.excess * latest.excess > 0 && ++step <= SEARCH_STEPS) {
    [previous, latest] = [latest, attempt(latest.threshold + stride)];
  }
  let [over, under] = latest.excess > 0 ? [latest, previous] : [previous, latest];
  for (; latest.excess !== 0 && step <= SEARCH_STEPS; step++) {
    latest = attempt((over.threshold + under.threshold) >> 1);
    if (latest.excess > 0) over = latest;
    else under = latest;
  }
  return Math.abs(over.excess) < Math.abs(under.excess) ? over : under;
}
