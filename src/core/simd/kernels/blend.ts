// The blend modes, as in graphics/raster/blend.ts.
import { Operation } from "../operations";
import { alphaBits, alphas, channel, fade, isClear, isOpaque, multiplyChannels, pack, scalePixels } from "./vectors";

// @inline
function divide(x: v128): v128 {
  const rounded = i32x4.add(x, i32x4.splat(128));
  return i32x4.shr_s(i32x4.add(rounded, i32x4.shr_s(rounded, 8)), 8);
}

/** For lanes that hold less than 2¹⁵, and are not negative in at least one of the two. */
// @inline
function times(p: v128, q: v128): v128 {
  return i32x4.dot_i16x8_s(p, q);
}

// @inline
function rest(alpha: v128): v128 {
  return i32x4.sub(i32x4.splat(255), alpha);
}

function blendChannel(mode: Operation, top: v128, topAlpha: v128, bottom: v128, bottomAlpha: v128): v128 {
  const apart = i32x4.add(times(top, rest(bottomAlpha)), times(bottom, rest(topAlpha)));
  const both = times(top, bottom);
  const above = times(top, bottomAlpha);
  const below = times(bottom, topAlpha);
  switch (mode) {
    case Operation.Multiply:
      return i32x4.add(apart, both);
    case Operation.Screen:
      return i32x4.sub(times(i32x4.add(top, bottom), i32x4.splat(255)), both);
    case Operation.Lighten:
      return i32x4.add(apart, i32x4.max_s(above, below));
    case Operation.Darken:
      return i32x4.add(apart, i32x4.min_s(above, below));
    case Operation.Difference:
      return i32x4.add(apart, i32x4.abs(i32x4.sub(above, below)));
    case Operation.Subtract:
      return times(i32x4.sub(bottom, top), i32x4.splat(255));
    case Operation.Invert:
      return i32x4.add(apart, times(topAlpha, i32x4.sub(bottomAlpha, bottom)));
    default: {
      const darkens =
        mode === Operation.Overlay
          ? i32x4.le_s(i32x4.shl(bottom, 1), bottomAlpha)
          : i32x4.le_s(i32x4.shl(top, 1), topAlpha);
      const missing = i32x4.mul(i32x4.sub(bottomAlpha, bottom), i32x4.sub(topAlpha, top));
      const lighter = i32x4.sub(times(topAlpha, bottomAlpha), i32x4.shl(missing, 1));
      return i32x4.add(apart, v128.bitselect(i32x4.shl(both, 1), lighter, darkens));
    }
  }
}

function blendByFormula(mode: Operation, top: v128, bottom: v128): v128 {
  const topAlpha = channel(top, 24);
  const bottomAlpha = channel(bottom, 24);
  const alpha = i32x4.add(topAlpha, divide(times(bottomAlpha, rest(topAlpha))));
  const red = divide(blendChannel(mode, channel(top, 0), topAlpha, channel(bottom, 0), bottomAlpha));
  const green = divide(blendChannel(mode, channel(top, 8), topAlpha, channel(bottom, 8), bottomAlpha));
  const blue = divide(blendChannel(mode, channel(top, 16), topAlpha, channel(bottom, 16), bottomAlpha));
  return pack(i32x4.min_s(red, alpha), i32x4.min_s(green, alpha), i32x4.min_s(blue, alpha), alpha);
}

/** The result's alpha means nothing. */
// @inline
function blendOnOpaque(mode: Operation, top: v128, bottom: v128): v128 {
  const topAlphas = alphas(top);
  const covered = fade(bottom, i16x8.sub(topAlphas, i16x8.eq(topAlphas, i16x8.splat(255))));
  switch (mode) {
    case Operation.Multiply:
      return i8x16.sub(bottom, i8x16.sub_sat_u(covered, multiplyChannels(top, bottom)));
    case Operation.Screen:
      return v128.not(multiplyChannels(v128.not(top), v128.not(bottom)));
    case Operation.Lighten:
      return i8x16.add_sat_u(i8x16.sub_sat_u(top, covered), bottom);
    case Operation.Darken:
      return i8x16.sub(bottom, i8x16.sub_sat_u(covered, top));
    case Operation.Difference: {
      const distance = v128.or(i8x16.sub_sat_u(top, covered), i8x16.sub_sat_u(covered, top));
      return i8x16.add_sat_u(distance, i8x16.sub(bottom, covered));
    }
    default:
      return i8x16.sub_sat_u(bottom, top);
  }
}

// @inline
function byFormula(mode: Operation, top: v128, bottom: v128): v128 {
  if (mode > Operation.Subtract) return blendByFormula(mode, top, bottom);
  const onOpaque = v128.or(blendOnOpaque(mode, top, bottom), alphaBits());
  if (isOpaque(bottom)) return onOpaque;
  const where = isClear(v128.andnot(alphaBits(), bottom));
  return v128.bitselect(onOpaque, blendByFormula(mode, top, bottom), where);
}

// @inline
export function blend(mode: Operation, top: v128, bottom: v128): v128 {
  if (mode === Operation.Inside) return scalePixels(bottom, alphas(top));
  if (!v128.any_true(top)) return bottom;
  if (mode === Operation.Add) return i8x16.add_sat_u(top, bottom);
  if (mode === Operation.Erase) return scalePixels(bottom, alphas(v128.not(top)));
  const blended = mode === Operation.Alpha ? scalePixels(bottom, alphas(top)) : byFormula(mode, top, bottom);
  return v128.bitselect(bottom, blended, isClear(top));
}
