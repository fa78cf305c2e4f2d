import type { GradientFill, GradientStop } from "../../formats/swf/records";
import { type ColorTransform, NO_COLOR_TRANSFORM } from "../../geometry/color-transform";
import { type Matrix, matrix } from "../../geometry/matrix";
import { COLORS } from "../../simd/layout";
import type { Simd, SpanReader } from "../../simd/module";
import { Source, Spread } from "../../simd/operations";
import { colorsEqual, premultiply, swapRedBlue, transformColor } from "../pixels/pixel-math";
import type { SpanSource } from "./brushes";

export const RAMP_SIZE = 256;
/** Half the side of the square that a gradient is defined on, in twips. */
export const GRADIENT_RADIUS = 16384;
/** A focal point on the rim would make the gradient's equation degenerate. */
export const MAX_FOCAL_POINT = 0.98;

/** `m` for a gradient fill. When it smooths, Flash Player takes a pixel's colour at its top left corner, not its centre. */
export function gradientPlacement(m: Matrix, smoothed: boolean): Matrix {
  return smoothed ? matrix(m.a, m.b, m.c, m.d, m.tx + 0.5, m.ty + 0.5) : m;
}

function toLinear(channel: number): number {
  const value = channel / 255;
  return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
}

function fromLinear(value: number): number {
  return 255 * (value <= 0.0031308 ? value * 12.92 : 1.055 * value ** (1 / 2.4) - 0.055);
}

function interpolate(from: number, to: number, t: number, linearRgb: boolean): number {
  let result = 0;
  for (let shift = 0; shift < 32; shift += 8) {
    const start = (from >>> shift) & 0xff;
    const end = (to >>> shift) & 0xff;
    const inLight = linearRgb && shift < 24;
    const value = inLight ? fromLinear(toLinear(start) * (1 - t) + toLinear(end) * t) + 0.5 : start + (end - start) * t;
    result |= value << shift;
  }
  return result;
}

/** A gradient's colours as 0xAABBGGRR, not premultiplied. */
export function buildRamp(stops: readonly GradientStop[], linearRgb: boolean): Int32Array {
  const ramp = new Int32Array(RAMP_SIZE);
  if (stops.length === 0) return ramp;
  let next = 1;
  for (let ratio = 0; ratio < RAMP_SIZE; ratio++) {
    // Flash Player passes one stop for each entry at most, so stops that share a ratio each get an entry.
    if (next < stops.length && ratio > stops[next].ratio) next++;
    const from = stops[next - 1];
    const to = stops[Math.min(next, stops.length - 1)];
    const t = to.ratio > from.ratio ? Math.max(0, Math.min(1, (ratio - from.ratio) / (to.ratio - from.ratio))) : 0;
    ramp[ratio] = swapRedBlue(interpolate(from.color, to.color, t, linearRgb));
  }
  return ramp;
}

interface Ramp {
  readonly straight: Int32Array;
  /** Premultiplied, after `colors`. */
  readonly pixels: Int32Array;
  colors: ColorTransform | null;
  opaque: boolean;
}

const ramps = new WeakMap<readonly GradientStop[], Ramp>();

function rampFor(fill: GradientFill, colors: ColorTransform): Ramp {
  let ramp = ramps.get(fill.stops);
  if (!ramp) {
    const straight = buildRamp(fill.stops, fill.linearRgb);
    ramp = { straight, pixels: new Int32Array(RAMP_SIZE), colors: null, opaque: false };
    ramps.set(fill.stops, ramp);
  }
  if (ramp.colors && colorsEqual(ramp.colors, colors)) return ramp;
  let shared = -1;
  for (let i = 0; i < RAMP_SIZE; i++) {
    const color = ramp.straight[i];
    ramp.pixels[i] = premultiply(colors === NO_COLOR_TRANSFORM ? color : transformColor(color, colors));
    shared &= ramp.pixels[i];
  }
  ramp.colors = colors;
  ramp.opaque = shared >>> 24 === 255;
  return ramp;
}

/** Positions count as no further than this from the ramp's start. */
const FAR = 0x3fffff;
const { fround } = Math;

/** `position` counts the ramp's entries, and may lie beyond either end. */
function rampIndex(position: number, spread: Spread): number {
  if (spread === Spread.Pad) return position > 0 ? (position < 255 ? position | 0 : 255) : 0;
  const index = Math.floor(position > -FAR ? Math.min(position, FAR) : -FAR) | 0;
  return (spread === Spread.Reflect && index & RAMP_SIZE ? ~index : index) & 255;
}

/** Along a row it works in single precision, as the kernels do. */
export class GradientSource implements SpanSource {
  readonly opaque: boolean;
  private readonly ramp: Int32Array;
  private readonly spread: Spread;
  private readonly isLinear: boolean;
  private readonly focus: number;
  private readonly flatness: number;
  /** From a pixel's column and row to a position along the ramp, or to a point measured from the focus. */
  private readonly m: Matrix;

  /** `inverse` maps the surface's pixels to the gradient square. */
  constructor(fill: GradientFill, inverse: Matrix, colors: ColorTransform) {
    const ramp = rampFor(fill, colors);
    this.ramp = ramp.pixels;
    this.opaque = ramp.opaque;
    this.spread = fill.spread === "pad" ? Spread.Pad : fill.spread === "repeat" ? Spread.Repeat : Spread.Reflect;
    this.isLinear = fill.kind === "linear";
    const focus = this.isLinear ? 0 : Math.max(-MAX_FOCAL_POINT, Math.min(MAX_FOCAL_POINT, fill.focalPoint));
    const flatness = 1 - focus * focus;
    this.focus = fround(focus);
    this.flatness = fround(flatness);
    const { a, b, c, d, tx, ty } = inverse;
    const scale = RAMP_SIZE / GRADIENT_RADIUS / (this.isLinear ? 2 : flatness);
    const u = (a + c) / 2 + tx + (this.isLinear ? 1 : -focus) * GRADIENT_RADIUS;
    this.m = matrix(a * scale, b * scale, c * scale, d * scale, u * scale, ((b + d) / 2 + ty) * scale);
  }

  handOver({ kernels, words }: Simd): SpanReader {
    const { a, b, c, d, tx, ty } = this.m;
    words.set(this.ramp, COLORS / 4);
    kernels.setGradient(this.spread, this.focus, this.flatness);
    kernels.setSource(this.isLinear ? Source.Linear : Source.Radial, a, b, c, d, tx, ty);
    return this;
  }

  read(out: Int32Array, x: number, y: number, count: number): void {
    const { m } = this;
    const u = fround(m.a * x + m.c * y + m.tx);
    if (this.isLinear) this.readLinear(out, count, u, fround(m.a));
    else this.readRadial(out, count, u, fround(m.b * x + m.d * y + m.ty));
  }

  private readLinear(out: Int32Array, count: number, start: number, step: number): void {
    const { ramp, spread } = this;
    if (step === 0) out.fill(ramp[rampIndex(start, spread)], 0, count);
    else for (let i = 0; i < count; i++) out[i] = ramp[rampIndex(fround(start + fround(step * i)), spread)];
  }

  private readRadial(out: Int32Array, count: number, startU: number, startV: number): void {
    const { ramp, spread, focus, flatness } = this;
    const stepU = fround(this.m.a);
    const stepV = fround(this.m.b);
    for (let i = 0; i < count; i++) {
      const u = fround(startU + fround(stepU * i));
      const v = fround(startV + fround(stepV * i));
      const distance = fround(Math.sqrt(fround(fround(u * u) + fround(flatness * fround(v * v)))));
      out[i] = ramp[rampIndex(fround(fround(focus * u) + distance), spread)];
    }
  }
}
