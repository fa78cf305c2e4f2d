import type { ColorTransform } from "../../geometry/color-transform";
import { type Matrix, multiply, scaling } from "../../geometry/matrix";
import type { Projection } from "../../host/renderer";
import type { PixelBuffer } from "../pixels/pixel-buffer";
import { mix, mixPair, transformPixels } from "../pixels/pixel-math";
import type { ShaderPaint } from "../shapes/shape-geometry";
import type { SpanSource } from "./brushes";
import { mipmapFor } from "./mipmaps";
import { copyRun } from "./target";

const FIXED_ONE = 0x10000;
/** Keeps a pixel's centre that falls exactly between two texels from wavering with rounding noise. */
const NUDGE = 1 / 512;
/** Half the step that smoothing weights go in. */
const ROUNDING = 1 / 512;
const DRIFT = 1 / 16;
const PERSPECTIVE_STEP = 8;
const PAIR = 0xff00ff;

function wrap(index: number, size: number, repeat: boolean): number {
  if (index >>> 0 < size) return index;
  if (!repeat) return index < 0 ? 0 : size - 1;
  const rest = (index % size) | 0;
  return rest < 0 ? rest + size : rest;
}

/** Mixes the four texels at `left` and `right` of the rows that start at `upper` and `lower`. Weights are in 256ths. */
function mixFour(
  data: Int32Array,
  upper: number,
  lower: number,
  left: number,
  right: number,
  across: number,
  down: number,
): number {
  const a = data[upper + left];
  const b = data[upper + right];
  const c = data[lower + left];
  const d = data[lower + right];
  if (((a ^ b) | (a ^ c) | (a ^ d)) === 0) return a;
  const even = mixPair(mixPair(a & PAIR, b & PAIR, across), mixPair(c & PAIR, d & PAIR, across), down);
  const oddAbove = mixPair((a >> 8) & PAIR, (b >> 8) & PAIR, across);
  return even | (mixPair(oddAbove, mixPair((c >> 8) & PAIR, (d >> 8) & PAIR, across), down) << 8);
}

/** `u` and `v` are whole 256ths of a texel. When smoothing, texel centres are at multiples of 256. */
function sample({ data, width, height }: PixelBuffer, u: number, v: number, repeat: boolean, smooth: boolean): number {
  const left = wrap(u >> 8, width, repeat);
  const upper = Math.imul(wrap(v >> 8, height, repeat), width);
  if (!smooth) return data[upper + left];
  const lower = Math.imul(wrap((v >> 8) + 1, height, repeat), width);
  return mixFour(data, upper, lower, left, wrap((u >> 8) + 1, width, repeat), u & 0xff, v & 0xff);
}

function toFixed(position: number): number {
  return Math.floor(position * 256) | 0;
}

/** Texel centres are at whole `u` and `v`. */
export function sampleSmooth(pixels: PixelBuffer, u: number, v: number, repeat: boolean): number {
  return sample(pixels, toFixed(u + ROUNDING), toFixed(v + ROUNDING), repeat, true);
}

/** A position in 16.16 fixed point, brought into the first repeat. */
function withinTile(position: number, size: number): number {
  return Math.min(size * FIXED_ONE - 1, (position - Math.floor(position / size) * size) * FIXED_ONE + 0.5) | 0;
}

/** The source for a bitmap under `inverse`, which maps the surface's pixels to the bitmap's. */
export function textureSource(
  pixels: PixelBuffer,
  inverse: Matrix,
  repeat: boolean,
  smooth: boolean,
  mipmaps: boolean,
): SpanSource {
  const level = smooth && mipmaps ? mipmapFor(pixels, inverse) : pixels;
  const share = level.width / pixels.width;
  const toLevel = level === pixels ? inverse : multiply(scaling(share, share), inverse);
  return new TextureSource(level, toLevel, repeat, smooth && !isWholeShift(toLevel));
}

class TextureSource implements SpanSource {
  readonly opaque: boolean;

  constructor(
    private readonly pixels: PixelBuffer,
    private readonly inverse: Matrix,
    private readonly repeat: boolean,
    private readonly smooth: boolean,
  ) {
    this.opaque = !pixels.transparent;
  }

  read(out: Int32Array, x: number, y: number, count: number): void {
    const { inverse: m, pixels, smooth, repeat } = this;
    const shift = smooth ? ROUNDING - 0.5 : NUDGE;
    const u = m.a * (x + 0.5) + m.c * (y + 0.5) + m.tx + shift;
    const v = m.b * (x + 0.5) + m.d * (y + 0.5) + m.ty + shift;
    // The ends of a span may lie off a bitmap that does not repeat, and show its edge.
    let first = 0;
    let end = count;
    for (; !repeat && first < end && !this.isInside(u + first * m.a, v + first * m.b); first++) {
      out[first] = sample(pixels, toFixed(u + first * m.a), toFixed(v + first * m.b), false, smooth);
    }
    while (!repeat && first < end && !this.isInside(u + (end - 1) * m.a, v + (end - 1) * m.b)) {
      end--;
      out[end] = sample(pixels, toFixed(u + end * m.a), toFixed(v + end * m.b), false, smooth);
    }
    if (first === end) return;
    const startU = withinTile(u + first * m.a, pixels.width);
    const startV = withinTile(v + first * m.b, pixels.height);
    if (smooth && m.b === 0 && Math.abs(m.a) < 1) this.readEnlarged(out, first, end, startU, startV);
    else if (smooth) this.readSmooth(out, first, end, startU, startV);
    else if (m.b === 0 && Math.abs(m.a - 1) < 1e-9) this.readRow(out, first, end, startU >> 16, startV >> 16);
    else this.readNearest(out, first, end, startU, startV);
  }

  /** Keeps clear of the edges by more than fixed-point steps can drift, so that they never wrap around. */
  private isInside(u: number, v: number): boolean {
    const margin = DRIFT + (this.smooth ? 1 : 0);
    const isLevel = this.inverse.b === 0;
    const inRows = isLevel
      ? v >= 0 && v < this.pixels.height - margin + DRIFT
      : v >= DRIFT && v < this.pixels.height - margin;
    return inRows && u >= DRIFT && u < this.pixels.width - margin;
  }

  private readRow(out: Int32Array, first: number, end: number, x: number, y: number): void {
    const { data, width } = this.pixels;
    for (let at = first, from = x; at < end; at += width - from, from = 0) {
      copyRun(out, at, data, y * width + from, Math.min(end - at, width - from));
    }
  }

  // The three below step backwards by a tile less a step, which cannot overflow as stepping forwards could.

  private readNearest(out: Int32Array, first: number, end: number, startU: number, startV: number): void {
    const { data, width, height } = this.pixels;
    const tileU = width << 16;
    const tileV = height << 16;
    const backU = (tileU - withinTile(this.inverse.a, width)) | 0;
    const backV = (tileV - withinTile(this.inverse.b, height)) | 0;
    for (let i = first, u = startU | 0, v = startV | 0; i < end; i++) {
      out[i] = data[Math.imul(v >> 16, width) + (u >> 16)];
      u = (u - backU + (((u - backU) >> 31) & tileU)) | 0;
      v = (v - backV + (((v - backV) >> 31) & tileV)) | 0;
    }
  }

  /** Along a level row, neighbouring pixels share their two columns of texels, which are mixed downwards only once. */
  private readEnlarged(out: Int32Array, first: number, end: number, startU: number, v: number): void {
    const { data, width, height } = this.pixels;
    const tileU = width << 16;
    const backU = (tileU - withinTile(this.inverse.a, width)) | 0;
    const upper = Math.imul(v >> 16, width);
    const lower = (v >> 16) + 1 === height ? 0 : (upper + width) | 0;
    const down = (v >> 8) & 0xff;
    let column = -2;
    let before = 0;
    let after = 0;
    for (let i = first, u = startU | 0; i < end; i++) {
      const left = u >> 16;
      if (left !== column) {
        const right = left + 1 === width ? 0 : left + 1;
        before = left === column + 1 ? after : mix(data[upper + left], data[lower + left], down);
        after = mix(data[upper + right], data[lower + right], down);
        column = left;
      }
      out[i] = before === after ? before : mix(before, after, (u >> 8) & 0xff);
      u = (u - backU + (((u - backU) >> 31) & tileU)) | 0;
    }
  }

  private readSmooth(out: Int32Array, first: number, end: number, startU: number, startV: number): void {
    const { data, width, height } = this.pixels;
    const tileU = width << 16;
    const tileV = height << 16;
    const backU = (tileU - withinTile(this.inverse.a, width)) | 0;
    const backV = (tileV - withinTile(this.inverse.b, height)) | 0;
    for (let i = first, u = startU | 0, v = startV | 0; i < end; i++) {
      const left = u >> 16;
      const upper = Math.imul(v >> 16, width);
      const lower = (v >> 16) + 1 === height ? 0 : (upper + width) | 0;
      out[i] = mixFour(data, upper, lower, left, left + 1 === width ? 0 : left + 1, (u >> 8) & 0xff, (v >> 8) & 0xff);
      u = (u - backU + (((u - backU) >> 31) & tileU)) | 0;
      v = (v - backV + (((v - backV) >> 31) & tileV)) | 0;
    }
  }
}

/** Whether a matrix does nothing but move by whole pixels. */
export function isWholeShift(m: Matrix): boolean {
  const error = Math.abs(m.a - 1) + Math.abs(m.d - 1) + Math.abs(m.b) + Math.abs(m.c);
  return error < 1e-6 && Math.abs(m.tx - Math.round(m.tx)) + Math.abs(m.ty - Math.round(m.ty)) < 1e-3;
}

export class ProjectedSource implements SpanSource {
  readonly opaque: boolean;

  /** `inverse` maps the surface's pixels to the bitmap's. */
  constructor(
    private readonly pixels: PixelBuffer,
    private readonly inverse: Projection,
    private readonly repeat: boolean,
    private readonly smooth: boolean,
  ) {
    this.opaque = !pixels.transparent;
  }

  read(out: Int32Array, x: number, y: number, count: number): void {
    const { inverse: p, smooth } = this;
    let u = p[0] * (x + 0.5) + p[1] * (y + 0.5) + p[2];
    let v = p[3] * (x + 0.5) + p[4] * (y + 0.5) + p[5];
    let w = p[6] * (x + 0.5) + p[7] * (y + 0.5) + p[8];
    const shift = smooth ? -127.5 : 0;
    // Dividing is slow, so it is done every few pixels, with even steps between.
    for (let i = 0; i < count; ) {
      const length = Math.min(PERSPECTIVE_STEP, count - i);
      const startU = (u / w) * 256 + shift;
      const startV = (v / w) * 256 + shift;
      u += p[0] * length;
      v += p[3] * length;
      w += p[6] * length;
      const stepU = (((u / w) * 256 + shift - startU) / length) | 0;
      const stepV = (((v / w) * 256 + shift - startV) / length) | 0;
      this.readRun(out, i, i + length, startU | 0, startV | 0, stepU, stepV);
      i += length;
    }
  }

  private readRun(
    out: Int32Array,
    first: number,
    end: number,
    u: number,
    v: number,
    stepU: number,
    stepV: number,
  ): void {
    const { pixels, repeat, smooth } = this;
    const { data, width, height } = pixels;
    const lastU = u + stepU * (end - first - 1);
    const lastV = v + stepV * (end - first - 1);
    const margin = smooth ? 1 : 0;
    const isInside =
      Math.min(u, v, lastU, lastV) >= 0 &&
      Math.max(u, lastU) < (width - margin) << 8 &&
      Math.max(v, lastV) < (height - margin) << 8;
    for (let i = first, atU = u, atV = v; i < end; i++, atU = (atU + stepU) | 0, atV = (atV + stepV) | 0) {
      const at = (Math.imul(atV >> 8, width) + (atU >> 8)) | 0;
      if (!isInside) out[i] = sample(pixels, atU, atV, repeat, smooth);
      else out[i] = smooth ? mixFour(data, at, at + width, 0, 1, atU & 0xff, atV & 0xff) : data[at];
    }
  }
}

export function shaderSource(paint: ShaderPaint, m: Matrix): SpanSource {
  return {
    opaque: false,
    read(out, x, y, count) {
      const u = m.a * (x + 0.5) + m.c * (y + 0.5) + m.tx;
      paint.shade(out, count, u, m.b * (x + 0.5) + m.d * (y + 0.5) + m.ty, m.a, m.b);
    },
  };
}

export class RecoloredSource implements SpanSource {
  readonly opaque: boolean;

  constructor(
    private readonly source: SpanSource,
    private readonly colors: ColorTransform,
  ) {
    this.opaque = source.opaque && colors.alphaMultiplier * 255 + colors.alphaOffset >= 255;
  }

  read(out: Int32Array, x: number, y: number, count: number): void {
    this.source.read(out, x, y, count);
    transformPixels(out, count, this.colors);
  }
}
