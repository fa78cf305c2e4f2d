import { spend } from "../../allowance";
import { ZIGZAG } from "../../formats/codecs/zigzag";
import type { ColorImage } from "./encode-png";

// A baseline JPEG without subsampling. Its three components share one quantizer and one pair of Huffman tables.

const SIDE = 8;
const END_OF_BLOCK = 0x00;
const SIXTEEN_ZEROS = 0xf0;
/** The weights of red, green and blue in Y, Cb and Cr, and the offset that centres each on 0. */
const COMPONENTS = [
  [0.299, 0.587, 0.114, -128],
  [-0.168736, -0.331264, 0.5, 0],
  [0.5, -0.418688, -0.081312, 0],
];

/** Canonical codes for symbols that are listed from the likeliest on. `counts` says how many have each length from 1. */
class HuffmanTable {
  readonly codes = new Map<number, readonly [code: number, length: number]>();

  constructor(
    readonly counts: readonly number[],
    readonly symbols: readonly number[],
  ) {
    let code = 0;
    counts.forEach((count, index) => {
      for (let i = 0; i < count; i++) this.codes.set(symbols[this.codes.size], [code++, index + 1]);
      code <<= 1;
    });
  }
}

function dcTable(): HuffmanTable {
  return new HuffmanTable([0, 1, 5, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0], [...Array(12).keys()]);
}

/** A symbol is a run of zeros and the size of the value after it. Short runs and small values are the likeliest. */
function acTable(): HuffmanTable {
  const symbols = Array.from({ length: 160 }, (_, index) => (Math.floor(index / 10) << 4) | ((index % 10) + 1));
  const rarity = (symbol: number) => ((symbol >> 4) + 1.5) * (symbol & 15);
  const [first, second, ...rest] = symbols.sort((p, q) => rarity(p) - rarity(q));
  return new HuffmanTable(
    [0, 2, 1, 3, 3, 2, 4, 3, 5, 5, 4, 4, 0, 0, 1, 125],
    [first, second, END_OF_BLOCK, ...rest, SIXTEEN_ZEROS],
  );
}

class JpegWriter {
  readonly bytes: number[] = [0xff, 0xd8];
  private pending = 0;
  private pendingBits = 0;

  segment(marker: number, body: readonly number[]): void {
    this.bytes.push(0xff, marker, (body.length + 2) >> 8, (body.length + 2) & 0xff, ...body);
  }

  bits(value: number, count: number): void {
    this.pending = (this.pending << count) | (value & ((1 << count) - 1));
    for (this.pendingBits += count; this.pendingBits >= 8; this.pendingBits -= 8) {
      const byte = (this.pending >> (this.pendingBits - 8)) & 0xff;
      this.bytes.push(byte);
      if (byte === 0xff) this.bytes.push(0);
    }
  }

  /** Writes the symbol for a run of zeros and a value, then the value. */
  coefficient(table: HuffmanTable, zeros: number, value: number): void {
    const size = 32 - Math.clz32(Math.abs(value));
    const [code, length] = table.codes.get((zeros << 4) | size) ?? [0, 0];
    this.bits(code, length);
    this.bits(value < 0 ? value - 1 : value, size);
  }
}

/** Takes the cosine transform of each row, and writes it as a column. */
function transformRows(from: Float64Array, to: Float64Array, basis: Float64Array): void {
  for (let row = 0; row < SIDE; row++) {
    for (let frequency = 0; frequency < SIDE; frequency++) {
      let sum = 0;
      for (let x = 0; x < SIDE; x++) sum += from[row * SIDE + x] * basis[frequency * SIDE + x];
      to[frequency * SIDE + row] = sum;
    }
  }
}

function readBlock(
  { width, height, colors }: ColorImage,
  left: number,
  top: number,
  weights: number[],
  block: Float64Array,
): void {
  for (let at = 0; at < block.length; at++) {
    const color = colors[Math.min(height - 1, top + (at >> 3)) * width + Math.min(width - 1, left + (at & 7))];
    block[at] =
      ((color >> 16) & 0xff) * weights[0] +
      ((color >> 8) & 0xff) * weights[1] +
      (color & 0xff) * weights[2] +
      weights[3];
  }
}

function writeDetail(writer: JpegWriter, table: HuffmanTable, values: readonly number[]): void {
  let zeros = 0;
  for (const value of values.slice(1)) {
    if (value === 0) {
      zeros++;
      continue;
    }
    for (; zeros > 15; zeros -= 16) writer.coefficient(table, 15, 0);
    writer.coefficient(table, zeros, value);
    zeros = 0;
  }
  if (zeros > 0) writer.coefficient(table, 0, 0);
}

/** `quality` is 1 to 100. */
export function encodeJpeg(image: ColorImage, quality: number): Uint8Array {
  const { width, height } = image;
  const level = Math.max(1, Math.min(100, quality));
  const coarseness = level < 50 ? 50 / level : 2 - level / 50;
  const steps = Array.from(ZIGZAG, (at) =>
    Math.max(1, Math.min(255, Math.round((12 + 7 * ((at >> 3) + (at & 7))) * coarseness))),
  );
  const basis = new Float64Array(SIDE * SIDE).map(
    (_, at) => (at < SIDE ? Math.SQRT1_2 : Math.cos(((2 * (at & 7) + 1) * (at >> 3) * Math.PI) / 16)) / 2,
  );
  const [dc, ac] = [dcTable(), acTable()];
  const writer = new JpegWriter();
  writer.segment(0xe0, [0x4a, 0x46, 0x49, 0x46, 0, 1, 1, 0, 0, 1, 0, 1, 0, 0]);
  writer.segment(0xdb, [0, ...steps]);
  writer.segment(0xc0, [
    8,
    height >> 8,
    height & 0xff,
    width >> 8,
    width & 0xff,
    3,
    1,
    0x11,
    0,
    2,
    0x11,
    0,
    3,
    0x11,
    0,
  ]);
  writer.segment(0xc4, [0x00, ...dc.counts, ...dc.symbols, 0x10, ...ac.counts, ...ac.symbols]);
  writer.segment(0xda, [3, 1, 0, 2, 0, 3, 0, 0, 63, 0]);
  const [block, turned] = [new Float64Array(SIDE * SIDE), new Float64Array(SIDE * SIDE)];
  const lastAverages = [0, 0, 0];
  for (let top = 0; top < height; top += SIDE) {
    spend(width * SIDE ** 3);
    for (let left = 0; left < width; left += SIDE) {
      COMPONENTS.forEach((weights, component) => {
        readBlock(image, left, top, weights, block);
        transformRows(block, turned, basis);
        transformRows(turned, block, basis);
        const values = steps.map((step, index) => Math.round(block[ZIGZAG[index]] / step));
        writer.coefficient(dc, 0, values[0] - lastAverages[component]);
        lastAverages[component] = values[0];
        writeDetail(writer, ac, values);
      });
    }
  }
  writer.bits(0x7f, 7);
  writer.bytes.push(0xff, 0xd9);
  return Uint8Array.from(writer.bytes);
}
