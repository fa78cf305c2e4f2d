import type { BitReader } from "../../bit-reader";
import { inverseDct } from "../../idct";
import { once } from "../../once";
import { PrefixCode } from "../../prefix-code";
import { ZIGZAG } from "../../zigzag";
import type { Plane, Planes } from "../planes";
import { type PictureHeader, PictureType } from "./header";
import * as tables from "./tables";

/** The bits of a macroblock's type. The lowest two say which chroma blocks have coefficients. */
const INTRA = 4;
const NEW_QUANTIZER = 8;
const FOUR_VECTORS = 16;
const STUFFING = 20;
const QUANTIZER_CHANGES = [-1, -2, 1, 2];
/** Where the third candidate for a block's vector is, in blocks to the right on the row above. */
const THIRD_CANDIDATE = [2, 1, 1, -1];

const codes = once(() => ({
  intraType: new PrefixCode(tables.INTRA_TYPE_WORDS),
  interType: new PrefixCode(tables.INTER_TYPE_WORDS),
  lumaPattern: new PrefixCode(tables.LUMA_PATTERN_WORDS),
  vector: new PrefixCode(tables.VECTOR_WORDS),
  coefficient: new PrefixCode(tables.COEFFICIENT_WORDS),
}));

/** Decodes one picture's macroblocks into `target`, which starts as a copy of `reference`. */
export class PictureDecoder {
  private readonly codes = codes();
  private readonly block = new Int32Array(64);
  private readonly border = new Uint8Array(9 * 9);
  /** In half samples, for each luma block, with a column of zeros between rows. */
  private readonly vectorsX: Int8Array;
  private readonly vectorsY: Int8Array;
  private readonly vectorStride: number;
  private quantizer: number;

  constructor(
    private readonly reader: BitReader,
    private readonly header: PictureHeader,
    private readonly reference: Planes,
    private readonly target: Planes,
  ) {
    this.quantizer = header.quantizer;
    this.vectorStride = (target[0].width >> 3) + 1;
    this.vectorsX = new Int8Array(this.vectorStride * (target[0].height >> 3) + 1);
    this.vectorsY = new Int8Array(this.vectorsX.length);
  }

  /** Stops at damage, which leaves the rest of the picture as it was. */
  decode(): void {
    const { width, height } = this.target[0];
    for (let y = 0; y < height; y += 16) {
      for (let x = 0; x < width; x += 16) {
        if (this.reader.remaining <= 0 || !this.decodeMacroblock(x, y)) return;
      }
    }
  }

  private decodeMacroblock(x: number, y: number): boolean {
    const { reader, codes } = this;
    const isIntraPicture = this.header.type === PictureType.Intra;
    let type = STUFFING;
    while (type === STUFFING) {
      if (!isIntraPicture && reader.flag()) return true;
      type = (isIntraPicture ? codes.intraType : codes.interType).read(reader);
    }
    const lumaPattern = codes.lumaPattern.read(reader);
    if (type < 0 || lumaPattern < 0) return false;
    const isIntra = (type & INTRA) !== 0;
    const pattern = ((isIntra ? lumaPattern : lumaPattern ^ 15) << 2) | (type & 3);
    if (type & NEW_QUANTIZER) {
      this.quantizer = Math.max(1, Math.min(31, this.quantizer + QUANTIZER_CHANGES[reader.read(2)]));
    }
    if (!isIntra) this.predictMacroblock(x, y, (type & FOUR_VECTORS) !== 0);
    for (let index = 0; index < 6; index++) {
      const plane = this.target[index < 4 ? 0 : index - 3];
      const at = index < 4 ? (y + (index & 2) * 4) * plane.width + x + (index & 1) * 8 : (y * plane.width + x) >> 1;
      if (!this.decodeBlock(plane, at, isIntra, (pattern & (32 >> index)) !== 0)) return false;
    }
    return true;
  }

  private predictMacroblock(x: number, y: number, hasFourVectors: boolean): void {
    const { vectorsX, vectorsY, vectorStride } = this;
    const first = (y >> 3) * vectorStride + (x >> 3) + 1;
    let sumX = 0;
    let sumY = 0;
    for (let index = 0; index < 4; index++) {
      const at = first + (index >> 1) * vectorStride + (index & 1);
      const isCoded = index === 0 || hasFourVectors;
      vectorsX[at] = isCoded ? this.readVector(vectorsX, at, index) : vectorsX[first];
      vectorsY[at] = isCoded ? this.readVector(vectorsY, at, index) : vectorsY[first];
      sumX += vectorsX[at];
      sumY += vectorsY[at];
      this.predictBlock(0, x + (index & 1) * 8, y + (index & 2) * 4, vectorsX[at], vectorsY[at]);
    }
    this.predictBlock(1, x >> 1, y >> 1, chromaVector(sumX), chromaVector(sumY));
    this.predictBlock(2, x >> 1, y >> 1, chromaVector(sumX), chromaVector(sumY));
  }

  private readVector(vectors: Int8Array, at: number, index: number): number {
    const { reader } = this;
    const above = at - this.vectorStride;
    const left = vectors[at - 1];
    const predicted = above < 0 ? left : median(left, vectors[above], vectors[above + THIRD_CANDIDATE[index]]);
    const size = Math.max(0, this.codes.vector.read(reader));
    // Vectors wrap around at 16 samples.
    return ((predicted + (size > 0 && reader.flag() ? -size : size)) << 26) >> 26;
  }

  private predictBlock(planeIndex: number, x: number, y: number, vectorX: number, vectorY: number): void {
    if (vectorX === 0 && vectorY === 0) return;
    const reference = this.reference[planeIndex];
    const plane = this.target[planeIndex];
    const sourceX = x + (vectorX >> 1);
    const sourceY = y + (vectorY >> 1);
    const isInside = reference.holds(sourceX, sourceY, 9);
    if (!isInside) reference.fetch(sourceX, sourceY, 9, this.border);
    const source = isInside ? reference.samples : this.border;
    const stride = isInside ? reference.width : 9;
    const start = isInside ? sourceY * stride + sourceX : 0;
    const at = y * plane.width + x;
    if (((vectorX | vectorY) & 1) === 0) plane.copyBlock(at, source, start, stride);
    else average(plane, at, source, start, stride, vectorX & 1, (vectorY & 1) * stride);
  }

  private decodeBlock(plane: Plane, at: number, isIntra: boolean, hasCoefficients: boolean): boolean {
    const { block } = this;
    if (isIntra) {
      const code = this.reader.read(8);
      plane.fillBlock(at, code === 255 ? 128 : code);
    }
    if (!hasCoefficients) return true;
    if (!this.readCoefficients(isIntra ? 1 : 0)) return false;
    plane.addTransformed(at, block, inverseDct);
    return true;
  }

  private readCoefficients(first: number): boolean {
    const { reader, quantizer, block } = this;
    const rounding = (quantizer - 1) | 1;
    for (let index = first; ; index++) {
      const symbol = this.codes.coefficient.read(reader);
      if (symbol < 0) return false;
      let isLast = symbol >= tables.FIRST_LAST_COEFFICIENT;
      let level: number;
      if (symbol < tables.RUNS.length) {
        index += tables.RUNS[symbol];
        level = reader.flag() ? -tables.LEVELS[symbol] : tables.LEVELS[symbol];
      } else {
        const levelBits = this.header.version === 0 ? 8 : reader.flag() ? 11 : 7;
        isLast = reader.flag();
        index += reader.read(6);
        level = reader.signed(levelBits);
      }
      if (index > 63) return false;
      block[ZIGZAG[index]] = 2 * level * quantizer + (level < 0 ? -rounding : rounding);
      if (isLast) return true;
    }
  }
}

function median(first: number, second: number, third: number): number {
  return Math.max(Math.min(first, second), Math.min(Math.max(first, second), third));
}

/** From the sum of the four luma vectors: sixteenths of a sample, rounded towards the half. */
function chromaVector(sum: number): number {
  const sixteenths = sum & 15;
  return ((sum >> 3) & ~1) + (sixteenths < 3 ? 0 : sixteenths < 14 ? 1 : 2);
}

function average(
  plane: Plane,
  at: number,
  source: Uint8Array,
  start: number,
  stride: number,
  right: number,
  down: number,
) {
  const { samples, width } = plane;
  for (let row = 0; row < 8; row++) {
    for (let from = start + row * stride, to = at + row * width, end = to + 8; to < end; from++, to++) {
      samples[to] = (source[from] + source[from + right] + source[from + down] + source[from + right + down] + 2) >> 2;
    }
  }
}
