import type { BlendMode } from "../filters/filter";
import { clampByte, fade, over, type Pixel, scalePixel } from "../pixels/pixel-math";

const OPAQUE = 0xff000000 | 0;

/** Blends `count` pixels of `from` onto `to`. */
export type RowBlender = (to: Int32Array, toAt: number, from: Int32Array, fromAt: number, count: number) => void;

export const blendOver: RowBlender = (to, toAt, from, fromAt, count) => {
  const end = (fromAt + count) | 0;
  for (let i = fromAt | 0, at = toAt | 0; i < end; i = (i + 1) | 0, at = (at + 1) | 0) {
    const pixel = from[i];
    if (pixel >> 24 === -1) to[at] = pixel;
    else if (pixel !== 0) to[at] = over(pixel, to[at]);
  }
};

/** As `blendOver`, with an opacity of 0 to 255. */
export function blendFaded(
  to: Int32Array,
  toAt: number,
  from: Int32Array,
  fromAt: number,
  count: number,
  opacity: number,
): void {
  const end = (fromAt + count) | 0;
  const factor = opacity + 1;
  for (let i = fromAt | 0, at = toAt | 0; i < end; i = (i + 1) | 0, at = (at + 1) | 0) {
    const pixel = from[i];
    if (pixel !== 0) to[at] = over(fade(pixel, factor), to[at]);
  }
}

/** Rounds x / 255. */
function divide(x: number): number {
  return (x + 128 + ((x + 128) >> 8)) >> 8;
}

function unionAlpha(top: Pixel, bottom: Pixel): number {
  return (top >>> 24) + divide((bottom >>> 24) * (255 - (top >>> 24)));
}

/** Adds two channels at a time; the carry out of each is spread over it to clamp it. */
function addPixels(top: Pixel, bottom: Pixel): Pixel {
  const redBlue = (top & 0xff00ff) + (bottom & 0xff00ff);
  const carries = redBlue & 0x1000100;
  const green = Math.min((top & 0xff00) + (bottom & 0xff00), 0xff00);
  const alpha = bottom >>> 24 === 255 ? 255 : Math.min(255, (top >>> 24) + (bottom >>> 24));
  return ((redBlue | (carries - (carries >> 8))) & 0xff00ff) | green | (alpha << 24);
}

enum Formula {
  Multiply,
  Screen,
  Lighten,
  Darken,
  Difference,
  Subtract,
  Invert,
  Overlay,
  HardLight,
}

/** One premultiplied channel of the result, times 255. */
function blendChannel(formula: Formula, top: number, topAlpha: number, bottom: number, bottomAlpha: number): number {
  const apart = top * (255 - bottomAlpha) + bottom * (255 - topAlpha);
  switch (formula) {
    case Formula.Multiply:
      return apart + top * bottom;
    case Formula.Screen:
      return (top + bottom) * 255 - top * bottom;
    case Formula.Lighten:
      return apart + Math.max(top * bottomAlpha, bottom * topAlpha);
    case Formula.Darken:
      return apart + Math.min(top * bottomAlpha, bottom * topAlpha);
    case Formula.Difference:
      return apart + Math.abs(top * bottomAlpha - bottom * topAlpha);
    case Formula.Subtract:
      return (bottom - top) * 255;
    case Formula.Invert:
      return apart + topAlpha * (bottomAlpha - bottom);
    default: {
      const darkens = formula === Formula.Overlay ? 2 * bottom <= bottomAlpha : 2 * top <= topAlpha;
      if (darkens) return apart + 2 * top * bottom;
      return apart + topAlpha * bottomAlpha - 2 * (bottomAlpha - bottom) * (topAlpha - top);
    }
  }
}

function blendByFormula(formula: Formula, top: Pixel, bottom: Pixel): Pixel {
  const alpha = unionAlpha(top, bottom);
  let result = alpha << 24;
  for (let shift = 0; shift < 24; shift += 8) {
    const channel = blendChannel(formula, (top >> shift) & 0xff, top >>> 24, (bottom >> shift) & 0xff, bottom >>> 24);
    result |= Math.min(alpha, clampByte(divide(channel))) << shift;
  }
  return result;
}

/** Subtracts each colour channel, and stops at 0. Alpha comes out 0. */
function subtractColors(from: Pixel, taken: Pixel): Pixel {
  const redBlue = ((from & 0xff00ff) | 0x1000100) - (taken & 0xff00ff);
  const kept = redBlue & 0x1000100;
  return (redBlue & (kept - (kept >> 8))) | Math.max((from & 0xff00) - (taken & 0xff00), 0);
}

function multiplyColors(p: Pixel, q: Pixel): Pixel {
  const green = divide(((p >> 8) & 0xff) * ((q >> 8) & 0xff));
  return divide((p & 0xff) * (q & 0xff)) | (green << 8) | (divide(((p >> 16) & 0xff) * ((q >> 16) & 0xff)) << 16);
}

/** The usual case, in which most formulas can work on all channels at once. */
function blendOnOpaque(formula: Formula, top: Pixel, bottom: Pixel): Pixel {
  const covered = top >> 24 === -1 ? bottom : fade(bottom, top >>> 24);
  switch (formula) {
    case Formula.Multiply:
      return (bottom - subtractColors(covered, multiplyColors(top, bottom))) | 0;
    case Formula.Screen:
      return ~multiplyColors(~top, ~bottom);
    case Formula.Lighten:
      return addPixels(subtractColors(top, covered), bottom);
    case Formula.Darken:
      return (bottom - subtractColors(covered, top)) | 0;
    case Formula.Difference:
      return addPixels(subtractColors(top, covered) | subtractColors(covered, top), (bottom - covered) | OPAQUE);
    case Formula.Subtract:
      return subtractColors(bottom, top) | OPAQUE;
    default:
      return blendByFormula(formula, top, bottom);
  }
}

function byFormula(formula: Formula): RowBlender {
  return (to, toAt, from, fromAt, count) => {
    for (let i = 0; i < count; i++) {
      const top = from[fromAt + i];
      if (top === 0) continue;
      const bottom = to[toAt + i];
      to[toAt + i] = bottom >> 24 === -1 ? blendOnOpaque(formula, top, bottom) : blendByFormula(formula, top, bottom);
    }
  };
}

const blendAdd: RowBlender = (to, toAt, from, fromAt, count) => {
  for (let i = 0; i < count; i++) {
    if (from[fromAt + i] !== 0) to[toAt + i] = addPixels(from[fromAt + i], to[toAt + i]);
  }
};

/** Where the top has drawn nothing, the bottom stays. */
const blendAlpha: RowBlender = (to, toAt, from, fromAt, count) => {
  for (let i = 0; i < count; i++) {
    if (from[fromAt + i] !== 0) to[toAt + i] = scalePixel(to[toAt + i], from[fromAt + i] >>> 24);
  }
};

const blendErase: RowBlender = (to, toAt, from, fromAt, count) => {
  for (let i = 0; i < count; i++) to[toAt + i] = scalePixel(to[toAt + i], 255 - (from[fromAt + i] >>> 24));
};

/** Keeps the bottom only as far as the top covers it: an alpha mask. */
const blendInside: RowBlender = (to, toAt, from, fromAt, count) => {
  for (let i = 0; i < count; i++) to[toAt + i] = scalePixel(to[toAt + i], from[fromAt + i] >>> 24);
};

export const ROW_BLENDERS: Readonly<Record<BlendMode | "mask", RowBlender>> = {
  normal: blendOver,
  layer: blendOver,
  shader: blendOver,
  add: blendAdd,
  alpha: blendAlpha,
  erase: blendErase,
  mask: blendInside,
  multiply: byFormula(Formula.Multiply),
  screen: byFormula(Formula.Screen),
  lighten: byFormula(Formula.Lighten),
  darken: byFormula(Formula.Darken),
  difference: byFormula(Formula.Difference),
  subtract: byFormula(Formula.Subtract),
  invert: byFormula(Formula.Invert),
  overlay: byFormula(Formula.Overlay),
  hardlight: byFormula(Formula.HardLight),
};
