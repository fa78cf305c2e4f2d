import type { PixelBuffer } from "../bitmap/pixel-buffer";
import { mix, transformPixels } from "../bitmap/pixel-math";
import type { ColorTransform } from "../geometry/color-transform";
import type { Matrix } from "../geometry/matrix";
import type { Projection } from "../host/renderer";
import type { ShaderPaint } from "../shapes/shape-geometry";
import type { SpanSource } from "./brushes";
import { copyRun } from "./target";

const FIXED_ONE = 0x10000;
/** Keeps a pixel's centre that falls exactly between two texels from wavering with rounding noise. */
const NUDGE = 1e-6;

function wrap(index: number, size: number, repeat: boolean): number {
  if (index >= 0 && index < size) return index | 0;
  if (!repeat) return index < 0 ? 0 : size - 1;
  return (index - Math.floor(index / size) * size) | 0;
}

function sampleNearest({ data, width, height }: PixelBuffer, u: number, v: number, repeat: boolean): number {
  return data[wrap(Math.floor(v), height, repeat) * width + wrap(Math.floor(u), width, repeat)] | 0;
}

/** Texel centres are at whole `u` and `v`. */
export function sampleSmooth({ data, width, height }: PixelBuffer, u: number, v: number, repeat: boolean): number {
  const x = Math.floor(u);
  const y = Math.floor(v);
  const left = wrap(x, width, repeat);
  const right = wrap(x + 1, width, repeat);
  const upper = wrap(y, height, repeat) * width;
  const lower = wrap(y + 1, height, repeat) * width;
  const across = ((u - x) * 256 + 0.5) | 0;
  const above = mix(data[upper + left], data[upper + right], across);
  return mix(above, mix(data[lower + left], data[lower + right], across), ((v - y) * 256 + 0.5) | 0);
}

export class TextureSource implements SpanSource {
  readonly opaque: boolean;
  private readonly smooth: boolean;

  /** `inverse` maps the surface's pixels to the bitmap's. */
  constructor(
    private readonly pixels: PixelBuffer,
    private readonly inverse: Matrix,
    private readonly repeat: boolean,
    smooth: boolean,
  ) {
    this.opaque = !pixels.transparent;
    this.smooth = smooth && !isWholeShift(inverse);
  }

  read(out: Int32Array, x: number, y: number, count: number): void {
    const { inverse: m, pixels, smooth, repeat } = this;
    const shift = smooth ? -0.5 : NUDGE;
    const u = m.a * (x + 0.5) + m.c * (y + 0.5) + m.tx + shift;
    const v = m.b * (x + 0.5) + m.d * (y + 0.5) + m.ty + shift;
    // The ends of a span may lie off the bitmap. Its middle mostly needs no such checks.
    let first = 0;
    let end = count;
    for (; first < end && !this.isInside(u + first * m.a, v + first * m.b); first++) {
      out[first] = (smooth ? sampleSmooth : sampleNearest)(pixels, u + first * m.a, v + first * m.b, repeat);
    }
    while (first < end && !this.isInside(u + (end - 1) * m.a, v + (end - 1) * m.b)) {
      end--;
      out[end] = (smooth ? sampleSmooth : sampleNearest)(pixels, u + end * m.a, v + end * m.b, repeat);
    }
    if (first === end) return;
    if (smooth) this.readSmooth(out, first, end, u + first * m.a, v + first * m.b);
    else this.readNearest(out, first, end, u + first * m.a, v + first * m.b);
  }

  private isInside(u: number, v: number): boolean {
    const margin = this.smooth ? 1 : 0;
    return u >= 0 && v >= 0 && u < this.pixels.width - margin && v < this.pixels.height - margin;
  }

  private readNearest(out: Int32Array, first: number, end: number, startU: number, startV: number): void {
    const { data, width } = this.pixels;
    const { a: stepU, b: stepV } = this.inverse;
    let u = startU;
    let v = startV;
    if (stepV !== 0) {
      for (let i = first; i < end; i++, u += stepU, v += stepV) out[i] = data[Math.imul(v | 0, width) + (u | 0)];
      return;
    }
    const row = Math.imul(v | 0, width);
    if (Math.abs(stepU - 1) < 1e-9) copyRun(out, first, data, row + (u | 0), end - first);
    else for (let i = first; i < end; i++, u += stepU) out[i] = data[row + (u | 0)];
  }

  private readSmooth(out: Int32Array, first: number, end: number, startU: number, startV: number): void {
    const { data, width } = this.pixels;
    // Truncated steps fall short, so they never leave the bitmap.
    const stepU = (this.inverse.a * FIXED_ONE) | 0;
    const stepV = (this.inverse.b * FIXED_ONE) | 0;
    let u = (startU * FIXED_ONE) | 0;
    let v = (startV * FIXED_ONE) | 0;
    for (let i = first; i < end; i++, u = (u + stepU) | 0, v = (v + stepV) | 0) {
      const at = (Math.imul(v >> 16, width) + (u >> 16)) | 0;
      const topLeft = data[at];
      const topRight = data[at + 1];
      const bottomLeft = data[at + width];
      const bottomRight = data[at + width + 1];
      if (((topLeft ^ topRight) | (topLeft ^ bottomLeft) | (topLeft ^ bottomRight)) === 0) {
        out[i] = topLeft;
        continue;
      }
      const across = ((u & 0xffff) + 0x80) >> 8;
      out[i] = mix(mix(topLeft, topRight, across), mix(bottomLeft, bottomRight, across), ((v & 0xffff) + 0x80) >> 8);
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
    const { inverse: p, pixels, repeat, smooth } = this;
    let u = p[0] * (x + 0.5) + p[1] * (y + 0.5) + p[2];
    let v = p[3] * (x + 0.5) + p[4] * (y + 0.5) + p[5];
    let w = p[6] * (x + 0.5) + p[7] * (y + 0.5) + p[8];
    for (let i = 0; i < count; i++, u += p[0], v += p[3], w += p[6]) {
      const scale = 1 / w;
      if (smooth) out[i] = sampleSmooth(pixels, u * scale - 0.5, v * scale - 0.5, repeat);
      else out[i] = sampleNearest(pixels, u * scale, v * scale, repeat);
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
