import type { ColorTransform } from "../../geometry/color-transform";
import { type Matrix, matrix, multiply, scaling } from "../../geometry/matrix";
import type { Projection } from "../../host/renderer";
import { PARAMETERS } from "../../simd/layout";
import { type Simd, type SpanReader, simd } from "../../simd/module";
import { MAX_TEXEL, PERSPECTIVE_STEP, Source } from "../../simd/operations";
import type { PixelBuffer } from "../pixels/pixel-buffer";
import { mix, mixPair, recoloring, transformPixels } from "../pixels/pixel-math";
import type { ShaderPaint } from "../shapes/shape-geometry";
import type { SpanSource } from "./brushes";
import { mipmapFor } from "./mipmaps";
import { setFloats } from "./target";

const FIXED_ONE = 0x10000;
/** Keeps a pixel's centre that falls exactly between two texels from wavering with rounding noise. */
const NUDGE = 1 / 512;
/** Half the step that smoothing weights go in. */
const ROUNDING = 1 / 512;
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
  const even = mixPair(mixPair(a & PAIR, c & PAIR, down), mixPair(b & PAIR, d & PAIR, down), across);
  const oddLeft = mixPair((a >> 8) & PAIR, (c >> 8) & PAIR, down);
  return even | (mixPair(oddLeft, mixPair((b >> 8) & PAIR, (d >> 8) & PAIR, down), across) << 8);
}

/** `u` and `v` are whole 256ths of a texel. When smoothing, texel centres are at multiples of 256. */
export function sample(
  { data, width, height }: PixelBuffer,
  u: number,
  v: number,
  repeat: boolean,
  smooth: boolean,
): number {
  const left = wrap(u >> 8, width, repeat);
  const upper = Math.imul(wrap(v >> 8, height, repeat), width);
  if (!smooth) return data[upper + left];
  const lower = Math.imul(wrap((v >> 8) + 1, height, repeat), width);
  return mixFour(data, upper, lower, left, wrap((u >> 8) + 1, width, repeat), u & 0xff, v & 0xff);
}

function toFixed(position: number): number {
  return Math.floor(position * 256) | 0;
}

/** Has the kernels read from a bitmap. False if they cannot. */
export function handOverTexture(pixels: PixelBuffer, repeat: boolean, smooth: boolean): boolean {
  const address = Math.max(pixels.width, pixels.height) < MAX_TEXEL ? pixels.reach() : 0;
  if (address !== 0) simd().kernels.setTexture(address, pixels.width, pixels.height, repeat, smooth);
  return address !== 0;
}

/** Cuts off a fraction, and stops at the ends of 32 bits, as WebAssembly does. */
function saturated(value: number): number {
  return Math.max(-0x80000000, Math.min(0x7fffffff, value)) | 0;
}

function toFine(position: number): number {
  return Math.floor(position * FIXED_ONE + 0.5) | 0;
}

function staysNear(start: number, step: number, count: number): boolean {
  return Math.abs(start) + Math.abs(step) * count < MAX_TEXEL;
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
  /** From a pixel's column and row to the texel that it shows, or to the first of those that it mixes. */
  private readonly m: Matrix;

  constructor(
    private readonly pixels: PixelBuffer,
    { a, b, c, d, tx, ty }: Matrix,
    private readonly repeat: boolean,
    private readonly smooth: boolean,
  ) {
    this.opaque = !pixels.transparent;
    const shift = smooth ? ROUNDING - 0.5 : NUDGE;
    const u = (a + c) / 2 + tx + shift;
    const v = (b + d) / 2 + ty + shift;
    this.m = matrix(a, b, c, d, repeat ? u % pixels.width : u, repeat ? v % pixels.height : v);
  }

  handOver({ kernels }: Simd): SpanReader {
    const { a, b, c, d, tx, ty } = this.m;
    if (handOverTexture(this.pixels, this.repeat, this.smooth)) kernels.setSource(Source.Texture, a, b, c, d, tx, ty);
    return this;
  }

  read(out: Int32Array, x: number, y: number, count: number): void {
    const { m, pixels, smooth, repeat } = this;
    const u = m.a * x + m.c * y + m.tx;
    const v = m.b * x + m.d * y + m.ty;
    if (!staysNear(u, m.a, count) || !staysNear(v, m.b, count)) {
      for (let i = 0; i < count; i++)
        out[i] = sample(pixels, toFixed(u + i * m.a), toFixed(v + i * m.b), repeat, smooth);
      return;
    }
    const stepU = toFine(m.a);
    const stepV = toFine(m.b);
    if (stepV !== 0) this.readSlanted(out, count, toFine(u), toFine(v), stepU, stepV);
    else if (smooth) this.mixLevel(out, count, toFine(u), toFine(v), stepU);
    else this.readLevel(out, count, toFine(u), toFine(v), stepU);
  }

  // The three below take positions in 16.16 fixed point.

  private readLevel(out: Int32Array, count: number, startU: number, v: number, step: number): void {
    const { repeat } = this;
    const { data, width, height } = this.pixels;
    const row = Math.imul(wrap(v >> 16, height, repeat), width);
    for (let i = 0, u = startU | 0; i < count; i++, u = (u + step) | 0)
      out[i] = data[row + wrap(u >> 16, width, repeat)];
  }

  /** Neighbouring pixels share their two columns of texels, which are mixed downwards only once. */
  private mixLevel(out: Int32Array, count: number, startU: number, v: number, step: number): void {
    const { repeat } = this;
    const { data, width, height } = this.pixels;
    const upper = Math.imul(wrap(v >> 16, height, repeat), width);
    const lower = Math.imul(wrap((v >> 16) + 1, height, repeat), width);
    const down = (v >> 8) & 0xff;
    let column = (startU >> 16) + 1;
    let before = 0;
    let after = 0;
    for (let i = 0, u = startU | 0; i < count; i++, u = (u + step) | 0) {
      if (u >> 16 !== column) {
        const left = wrap(u >> 16, width, repeat);
        const right = wrap((u >> 16) + 1, width, repeat);
        before = u >> 16 === column + 1 ? after : mix(data[upper + left], data[lower + left], down);
        after = mix(data[upper + right], data[lower + right], down);
        column = u >> 16;
      }
      out[i] = before === after ? before : mix(before, after, (u >> 8) & 0xff);
    }
  }

  private readSlanted(out: Int32Array, count: number, startU: number, startV: number, stepU: number, stepV: number) {
    const { pixels, repeat, smooth } = this;
    for (let i = 0, u = startU | 0, v = startV | 0; i < count; i++, u = (u + stepU) | 0, v = (v + stepV) | 0) {
      out[i] = sample(pixels, u >> 8, v >> 8, repeat, smooth);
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

  /** Texel centres are at multiples of 256 when smoothing. */
  private get shift(): number {
    return this.smooth ? -127.5 : 0;
  }

  handOver({ kernels, doubles }: Simd): SpanReader {
    if (!handOverTexture(this.pixels, this.repeat, this.smooth)) return this;
    doubles.set([...this.inverse, this.shift], PARAMETERS / 8 + 4);
    kernels.setSource(Source.Projected, 0, 0, 0, 0, 0, 0);
    return this;
  }

  read(out: Int32Array, x: number, y: number, count: number): void {
    const { inverse: p, shift } = this;
    let u = p[0] * (x + 0.5) + p[1] * (y + 0.5) + p[2];
    let v = p[3] * (x + 0.5) + p[4] * (y + 0.5) + p[5];
    let w = p[6] * (x + 0.5) + p[7] * (y + 0.5) + p[8];
    for (let i = 0; i < count; ) {
      const length = Math.min(PERSPECTIVE_STEP, count - i);
      const startU = (u / w) * 256 + shift;
      const startV = (v / w) * 256 + shift;
      u += p[0] * length;
      v += p[3] * length;
      w += p[6] * length;
      const stepU = saturated(((u / w) * 256 + shift - startU) / length);
      const stepV = saturated(((v / w) * 256 + shift - startV) / length);
      this.readRun(out, i, i + length, saturated(startU), saturated(startV), stepU, stepV);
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

  handOver(module: Simd): SpanReader {
    const reader = this.source.handOver?.(module) ?? this.source;
    setFloats(recoloring(this.colors));
    module.kernels.recolorSource();
    return reader;
  }

  read(out: Int32Array, x: number, y: number, count: number): void {
    this.source.read(out, x, y, count);
    transformPixels(out, count, this.colors);
  }
}
