// Arithmetic on four pixels at once. Each function gives what its namesake in graphics/pixels/pixel-math.ts gives.
import { PARAMETERS } from "../layout";

// @inline
export function zero(): v128 {
  return i32x4.splat(0);
}

// @inline
export function alphaBits(): v128 {
  return i32x4.splat(0xff000000);
}

// @inline
export function laneIndices(): v128 {
  return i32x4(0, 1, 2, 3);
}

/** A number from PARAMETERS, in every lane. */
// @inline
export function parameter(index: i32): v128 {
  return v128.load32_splat(PARAMETERS + index * 4);
}

/** Red and blue, in lanes of 16 bits. */
// @inline
export function even(pixels: v128): v128 {
  return v128.and(pixels, i16x8.splat(0xff));
}

/** Green and alpha, in lanes of 16 bits. */
// @inline
export function odd(pixels: v128): v128 {
  return i16x8.shr_u(pixels, 8);
}

/** Makes pixels of the high bytes of `even`'s lanes and of `odd`'s. */
// @inline
export function highBytes(evens: v128, odds: v128): v128 {
  return v128.or(i16x8.shr_u(evens, 8), v128.and(odds, i16x8.splat(-256)));
}

/** Each pixel's alpha, in both its lanes of 16 bits. */
// @inline
export function alphas(pixels: v128): v128 {
  const odds = odd(pixels);
  return v128.shuffle<i16>(odds, odds, 1, 1, 3, 3, 5, 5, 7, 7);
}

/** From a byte for each column of samples, with a bit for each row, to each pixel's share in 256ths, as `fade` takes it. */
// @inline
export function coverageOf(samples: v128): v128 {
  const counts = i8x16.swizzle(i8x16(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4), samples);
  return i16x8.shl(alphas(i32x4.mul(counts, i8x16.splat(1))), 4);
}

// @inline
export function isOpaque(pixels: v128): bool {
  return !v128.any_true(v128.andnot(alphaBits(), pixels));
}

// @inline
export function isClear(pixels: v128): v128 {
  return i32x4.eq(pixels, zero());
}

// @inline
export function swapRedBlue(pixels: v128): v128 {
  return i8x16.swizzle(pixels, i8x16(2, 1, 0, 3, 6, 5, 4, 7, 10, 9, 8, 11, 14, 13, 12, 15));
}

// @inline
export function fade(pixels: v128, factors: v128): v128 {
  return highBytes(i16x8.mul(even(pixels), factors), i16x8.mul(odd(pixels), factors));
}

// @inline
export function over(top: v128, bottom: v128): v128 {
  return i32x4.add(top, fade(bottom, i16x8.sub(i16x8.splat(256), alphas(top))));
}

/** The high byte of each lane is the product over 255, rounded. */
// @inline
function product(p: v128, q: v128): v128 {
  const rounded = i16x8.add(i16x8.mul(p, q), i16x8.splat(128));
  return i16x8.add(rounded, i16x8.shr_u(rounded, 8));
}

// @inline
export function scalePixels(pixels: v128, factors: v128): v128 {
  return highBytes(product(even(pixels), factors), product(odd(pixels), factors));
}

// @inline
export function multiplyChannels(p: v128, q: v128): v128 {
  return highBytes(product(even(p), even(q)), product(odd(p), odd(q)));
}

// @inline
function mixLanes(from: v128, to: v128, weights: v128): v128 {
  return i16x8.add(v128.or(i16x8.shl(from, 8), i16x8.splat(128)), i16x8.mul(i16x8.sub(to, from), weights));
}

// @inline
export function mix(from: v128, to: v128, weights: v128): v128 {
  return highBytes(mixLanes(even(from), even(to), weights), mixLanes(odd(from), odd(to), weights));
}

// @inline
export function channel(pixels: v128, shift: i32): v128 {
  return v128.and(i32x4.shr_u(pixels, shift), i32x4.splat(0xff));
}

/** The four bytes at an address, each in a lane. */
// @inline
export function widenBytes(at: i32): v128 {
  return i32x4.extend_low_i16x8_u(v128.load8x8_u(at));
}

/** Makes pixels of four channels, each clamped to a byte. */
// @inline
export function pack(red: v128, green: v128, blue: v128, alpha: v128): v128 {
  const planes = i8x16.narrow_i16x8_u(i16x8.narrow_i32x4_s(red, green), i16x8.narrow_i32x4_s(blue, alpha));
  return i8x16.swizzle(planes, i8x16(0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15));
}

// @inline
export function premultiply(colors: v128): v128 {
  return isOpaque(colors) ? colors : scalePixels(v128.or(colors, alphaBits()), alphas(colors));
}

/** Floats rounded down to whole numbers between two limits, which lie within ±2²². A NaN gives the lower limit. */
// @inline
export function floorWithin(values: v128, least: v128, most: v128): v128 {
  // Adding this leaves a whole number in the low bits, and is quicker than the conversion that saturates.
  const shifter = f32x4.splat(12582912);
  return i32x4.sub(f32x4.add(f32x4.floor(f32x4.pmin(most, f32x4.pmax(least, values))), shifter), shifter);
}

// @inline
function divided(pixels: v128, shift: i32, factors: v128): v128 {
  return i32x4.shr_u(i32x4.add(i32x4.mul(channel(pixels, shift), factors), i32x4.splat(0x7f)), 8);
}

// @inline
export function unpremultiply(pixels: v128): v128 {
  if (isOpaque(pixels)) return pixels;
  const alpha = i32x4.shr_u(pixels, 24);
  const divisors = f32x4.convert_i32x4_s(v128.bitselect(i32x4.splat(255), alpha, isClear(alpha)));
  const factors = floorWithin(f32x4.div(f32x4.splat(0xff00), divisors), zero(), f32x4.splat(0xff00));
  return pack(divided(pixels, 0, factors), divided(pixels, 8, factors), divided(pixels, 16, factors), alpha);
}

/** The four pixels at `base` plus each lane's offset. */
// @inline
export function gather(base: i32, offsets: v128): v128 {
  let pixels = v128.load32_zero(base + i32x4.extract_lane(offsets, 0));
  pixels = v128.load32_lane(base + i32x4.extract_lane(offsets, 1), pixels, 1);
  pixels = v128.load32_lane(base + i32x4.extract_lane(offsets, 2), pixels, 2);
  return v128.load32_lane(base + i32x4.extract_lane(offsets, 3), pixels, 3);
}

/** Stores as many of the pixels as lie before `end`. */
// @inline
export function storeBefore(at: i32, end: i32, pixels: v128): void {
  if (end - at >= 16) {
    v128.store(at, pixels);
  } else if (end - at === 4) {
    v128.store32_lane(at, pixels, 0);
  } else {
    v128.store64_lane(at, pixels, 0);
    if (end - at === 12) v128.store32_lane(at + 8, pixels, 2);
  }
}

// @inline
export function fadeOne(pixel: i32, factor: i32): i32 {
  return ((((pixel & 0xff00ff) * factor) >>> 8) & 0xff00ff) | ((((pixel >>> 8) & 0xff00ff) * factor) & 0xff00ff00);
}
