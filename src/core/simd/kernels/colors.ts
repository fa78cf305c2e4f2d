// Changes of colour, four pixels at a time. Their numbers are in PARAMETERS, as operations.ts lists them.
import { COLORS, PARAMETERS } from "../layout";
import {
  channel,
  floorWithin,
  gather,
  isClear,
  pack,
  parameter,
  premultiply,
  swapRedBlue,
  unpremultiply,
  zero,
} from "./vectors";

// @inline
function toByte(values: v128): v128 {
  return floorWithin(values, zero(), f32x4.splat(255));
}

// @inline
function weighed(colors: v128, shift: i32, index: i32): v128 {
  return f32x4.mul(f32x4.convert_i32x4_s(channel(colors, shift)), parameter(index));
}

// @inline
function transformed(colors: v128, index: i32): v128 {
  return toByte(f32x4.add(weighed(colors, index * 8, index), parameter(index + 4)));
}

// @inline
export function recolor(pixels: v128): v128 {
  if (!v128.any_true(pixels)) return pixels;
  const colors = unpremultiply(pixels);
  const result = pack(transformed(colors, 0), transformed(colors, 1), transformed(colors, 2), transformed(colors, 3));
  return v128.andnot(premultiply(result), isClear(pixels));
}

// @inline
function matrixRow(colors: v128, first: i32): v128 {
  const redGreen = f32x4.add(weighed(colors, 0, first), weighed(colors, 8, first + 1));
  const blueAlpha = f32x4.add(weighed(colors, 16, first + 2), weighed(colors, 24, first + 3));
  return toByte(f32x4.add(f32x4.add(redGreen, blueAlpha), parameter(first + 4)));
}

// @inline
export function colorMatrix(pixels: v128): v128 {
  const colors = unpremultiply(pixels);
  return premultiply(pack(matrixRow(colors, 0), matrixRow(colors, 5), matrixRow(colors, 10), matrixRow(colors, 15)));
}

// @inline
function fixed(colors: v128, index: i32): v128 {
  const scaled = i32x4.shr_s(i32x4.dot_i16x8_s(channel(colors, index * 8), parameter(index)), 8);
  return i32x4.add(scaled, parameter(index + 4));
}

// @inline
export function recolorFixed(pixels: v128): v128 {
  if (!v128.any_true(pixels)) return pixels;
  const colors = unpremultiply(pixels);
  const result = pack(fixed(colors, 0), fixed(colors, 1), fixed(colors, 2), fixed(colors, 3));
  return v128.andnot(premultiply(result), isClear(pixels));
}

// @inline
export function copyChannel(source: v128, target: v128): v128 {
  const fromShift = load<i32>(PARAMETERS);
  const toShift = load<i32>(PARAMETERS, 4);
  const values = fromShift < 0 ? zero() : channel(unpremultiply(source), fromShift);
  const others = v128.andnot(unpremultiply(target), i32x4.splat(0xff << toShift));
  return premultiply(v128.or(others, i32x4.shl(values, toShift)));
}

// @inline
function shared(top: v128, bottom: v128, index: i32): v128 {
  const below = channel(bottom, index * 8);
  const change = i32x4.dot_i16x8_s(i32x4.sub(channel(top, index * 8), below), parameter(index));
  return i32x4.add(below, i32x4.shr_s(change, 8));
}

// @inline
export function merge(source: v128, target: v128): v128 {
  const top = unpremultiply(source);
  const bottom = unpremultiply(target);
  const colors = pack(shared(top, bottom, 0), shared(top, bottom, 1), shared(top, bottom, 2), shared(top, bottom, 3));
  return premultiply(v128.or(colors, parameter(4)));
}

// @inline
function lookedUp(colors: v128, index: i32): v128 {
  return gather(COLORS + index * 1024, i32x4.shl(channel(colors, index * 8), 2));
}

// @inline
export function fromArgb(colors: v128): v128 {
  return premultiply(v128.or(swapRedBlue(colors), parameter(0)));
}

// @inline
export function paletteMap(source: v128): v128 {
  const colors = unpremultiply(source);
  const redGreen = i32x4.add(lookedUp(colors, 0), lookedUp(colors, 1));
  return fromArgb(i32x4.add(redGreen, i32x4.add(lookedUp(colors, 2), lookedUp(colors, 3))));
}

/** Only the first `count` pixels are counted. */
// @inline
export function threshold(source: v128, target: v128, count: i32): v128 {
  const values = v128.and(swapRedBlue(source), parameter(0));
  const limit = parameter(1);
  const less = v128.and(i32x4.lt_u(values, limit), parameter(3));
  const equal = v128.and(i32x4.eq(values, limit), parameter(4));
  const passes = v128.or(v128.or(less, equal), v128.and(i32x4.gt_u(values, limit), parameter(5)));
  const passed = popcnt(i32x4.bitmask(passes) & ((1 << min(count, 4)) - 1));
  store<i32>(PARAMETERS, load<i32>(PARAMETERS, 28) + passed, 28);
  return v128.bitselect(parameter(2), v128.bitselect(source, target, parameter(6)), passes);
}
