import type { GradientFill, SolidFill } from "../../formats/swf/records";
import { type Matrix, matrix, TWIPS_PER_PIXEL } from "../../geometry/matrix";
import type { PixelBuffer } from "../pixels/pixel-buffer";
import { clampByte } from "../pixels/pixel-math";
import type { BitmapPaint, Pen } from "./shape-geometry";

// The paints and pens that scripts describe, in pixels.

export const MAX_GRADIENT_COLORS = 15;
const MAX_THICKNESS = 255;
/** The least scale that a file's matrix can hold. */
const SLIVER = 1 / 0x10000;

/** A fill's matrix that flattens the plane still fills: it counts as a sliver, with the fill's ends on its two sides. */
export function invertible(m: Matrix): Matrix {
  const { a, b, c, d, tx, ty } = m;
  if (a * d !== b * c) return m;
  const [across, down] = [Math.hypot(a, b) / SLIVER, Math.hypot(c, d) / SLIVER];
  if (across > 0) return matrix(a, b, -b / across, a / across, tx, ty);
  return down > 0 ? matrix(d / down, -c / down, c, d, tx, ty) : matrix(SLIVER, 0, 0, SLIVER, tx, ty);
}

/** `alpha` is 0 to 1. */
export function solidPaint(rgb: number, alpha: number): SolidFill {
  return { kind: "solid", color: ((clampByte(alpha * 255) << 24) | (rgb & 0xffffff)) >>> 0 };
}

export interface GradientOptions {
  readonly kind: "linear" | "radial";
  readonly colors: readonly number[];
  readonly alphas: readonly number[];
  readonly ratios: readonly number[];
  readonly matrix: Matrix;
  readonly spread: string | null;
  readonly interpolation: string | null;
  readonly focalPoint: number;
}

export function gradientPaint({
  kind,
  colors,
  alphas,
  ratios,
  matrix: m,
  spread,
  ...rest
}: GradientOptions): GradientFill {
  const count = Math.min(colors.length, alphas.length, ratios.length, MAX_GRADIENT_COLORS);
  return {
    kind,
    matrix: invertible(
      matrix(m.a || 0, m.b || 0, m.c || 0, m.d || 0, m.tx * TWIPS_PER_PIXEL || 0, m.ty * TWIPS_PER_PIXEL || 0),
    ),
    spread: spread === "reflect" || spread === "repeat" ? spread : "pad",
    linearRgb: rest.interpolation === "linearRGB",
    focalPoint: ((Math.max(-1, Math.min(1, rest.focalPoint)) * 256) | 0) / 256,
    stops: colors
      .slice(0, count)
      .map((color, i) => ({ ratio: clampByte(ratios[i]), color: solidPaint(color, alphas[i]).color })),
  };
}

/** From a matrix between pixels to one from pixels to twips. */
export function intoTwips({ a, b, c, d, tx, ty }: Matrix): Matrix {
  const unit = TWIPS_PER_PIXEL;
  return matrix(a * unit, b * unit, c * unit, d * unit, tx * unit, ty * unit);
}

export function bitmapPaint(pixels: PixelBuffer, m: Matrix, repeat: boolean, smooth: boolean): BitmapPaint {
  return { kind: "bitmap", pixels, matrix: invertible(intoTwips(m)), projection: null, repeat, smooth };
}

export function scriptPen(
  thickness: number,
  pixelHinting: boolean,
  scaleMode: string | null,
  caps: string | null,
  joints: string | null,
  miterLimit: number,
): Pen {
  const cap = caps === "none" || caps === "square" ? caps : "round";
  return {
    width: (Math.max(0, Math.min(MAX_THICKNESS, thickness)) * TWIPS_PER_PIXEL) | 0,
    startCap: cap,
    endCap: cap,
    join: joints === "miter" || joints === "bevel" ? joints : "round",
    miterLimit: Math.max(1, Math.min(255, miterLimit)) || 3,
    scaleX: scaleMode !== "none" && scaleMode !== "vertical",
    scaleY: scaleMode !== "none" && scaleMode !== "horizontal",
    pixelHinting,
    noClose: false,
  };
}
