import { type ImageHeader, Layout, type PlaneHeader } from "./header";
import { inverseBlock, inverseLowpass, overlapFilter } from "./transforms";

/** One component of a plane, in macroblocks of up to 4 by 4 blocks. */
export class Channel {
  readonly blockCount: number;
  /** In samples. */
  readonly width: number;
  /** Each block's highpass coefficients in its own place, and in the end its samples. */
  readonly samples: Int32Array;
  /** Each block's mean. */
  readonly means: Int32Array;
  /** 16 numbers for each macroblock: its DC and lowpass coefficients, still quantized. */
  readonly lowpass: Int32Array;
  /** For each macroblock, a bit for each block that has highpass coefficients. */
  readonly patterns: Uint16Array;
  /** From a block's first sample to each of its 16. */
  readonly offsets: Int32Array;

  /** `across` and `down` count a macroblock's blocks. */
  constructor(
    private readonly image: ImageHeader,
    readonly across: number,
    readonly down: number,
  ) {
    const [columns, rows] = [image.columns[image.columns.length - 1], image.rows[image.rows.length - 1]];
    this.blockCount = across * down;
    this.width = columns * across * 4;
    this.means = new Int32Array(columns * rows * this.blockCount);
    this.samples = new Int32Array(this.means.length * 16);
    this.lowpass = new Int32Array(columns * rows * 16);
    this.patterns = new Uint16Array(columns * rows);
    this.offsets = Int32Array.from({ length: 16 }, (_, at) => (at >> 2) * this.width + (at & 3));
  }

  /** The first sample of a block of the macroblock at (x, y). */
  blockStart(x: number, y: number, block: number): number {
    const { across } = this;
    return 4 * ((y * this.down + Math.floor(block / across)) * this.width + x * across + (block % across));
  }

  /** Turns a macroblock's dequantized DC and lowpass coefficients into its blocks' means. */
  setMeans(x: number, y: number, coefficients: Int32Array, gain: number): void {
    const { across, down } = this;
    inverseLowpass(coefficients, this.blockCount);
    for (let row = 0; row < down; row++) {
      const at = ((y * down + row) * this.width) / 4 + x * across;
      for (let column = 0; column < across; column++)
        this.means[at + column] = coefficients[row * across + column] * gain;
    }
  }

  /** Turns the coefficients into samples. */
  reconstruct(): void {
    const { samples, means, width, offsets } = this;
    if (this.image.overlap >= 2) this.smooth(means, 1, this.across);
    const block = new Int32Array(16);
    for (let mean = 0, rowStart = 0; rowStart < samples.length; rowStart += width * 4) {
      for (let start = rowStart; start < rowStart + width; start += 4) {
        for (let at = 1; at < 16; at++) block[at] = samples[start + offsets[at]];
        block[0] = means[mean++];
        inverseBlock(block);
        for (let at = 0; at < 16; at++) samples[start + offsets[at]] = block[at];
      }
    }
    if (this.image.overlap >= 1) this.smooth(samples, 4, 4);
  }

  /** `data` has `side` numbers along each side of a block. */
  private smooth(data: Int32Array, side: number, filterSize: number): void {
    const stride = (this.width / 4) * side;
    const edges = (all: readonly number[], blocks: number) =>
      (this.image.hardTiles ? all : [0, all[all.length - 1]]).map((edge) => edge * blocks * side);
    const [xs, ys] = [edges(this.image.columns, this.across), edges(this.image.rows, this.down)];
    for (let row = 1; row < ys.length; row++) {
      for (let column = 1; column < xs.length; column++) {
        const start = ys[row - 1] * stride + xs[column - 1];
        overlapFilter(data, start, stride, xs[column] - xs[column - 1], ys[row] - ys[row - 1], filterSize);
      }
    }
  }
}

/** The colours of an image, or its alpha. */
export class Plane {
  readonly channels: readonly Channel[];
  /** For each macroblock, which of its tile's lowpass quantizers it has. */
  readonly lowpassChoices: Uint8Array;

  constructor(
    readonly image: ImageHeader,
    readonly header: PlaneHeader,
  ) {
    const { layout, channelCount } = header;
    const [across, down] = [layout === Layout.Yuv444 ? 4 : 2, layout === Layout.Yuv420 ? 2 : 4];
    this.channels = Array.from({ length: channelCount }, (_, at) =>
      at === 0 ? new Channel(image, 4, 4) : new Channel(image, across, down),
    );
    this.lowpassChoices = new Uint8Array(this.channels[0].patterns.length);
  }

  /** The step that a quantization parameter stands for. `fine` halves it, for chroma whose means are doubled later. */
  step(parameter: number, fine: boolean): number {
    if (parameter === 0) return 1;
    const growing = parameter < 16 ? parameter : (16 + (parameter & 15)) << ((parameter >> 4) - 1);
    if (this.header.scaled) return fine ? growing : growing * 2;
    return parameter < 32 ? (parameter + 3) >> 2 : (growing + 2) >> 2;
  }
}
