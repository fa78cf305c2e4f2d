// The commonest work on one row of pixels. Each row runs from `to` up to `end`.
import { alphas, fade, isOpaque, over, storeBefore } from "./vectors";

/** From this many bytes on, the engine's own copy beats a loop. */
const LONG_ROW = 512;

/** For four pixels or more. */
// @inline
export function fillGroups(to: i32, end: i32, pixel: i32): void {
  const pixels = i32x4.splat(pixel);
  if (end - to < 64) {
    const middle = min(16, end - to - 16);
    v128.store(to, pixels);
    v128.store(to + middle, pixels);
    v128.store(end - 16 - middle, pixels);
    v128.store(end - 16, pixels);
    return;
  }
  for (end -= 64; to < end; to += 64) fillSixteen(to, pixels);
  fillSixteen(end, pixels);
}

// @inline
function fillSixteen(to: i32, pixels: v128): void {
  v128.store(to, pixels);
  v128.store(to, pixels, 16);
  v128.store(to, pixels, 32);
  v128.store(to, pixels, 48);
}

// @inline
export function fillRow(to: i32, end: i32, pixel: i32): void {
  if (end - to < 16) storeBefore(to, end, i32x4.splat(pixel));
  else fillGroups(to, end, pixel);
}

/** For a multiple of four pixels. */
// @inline
export function tintGroups(to: i32, end: i32, pixel: i32): void {
  const pixels = i32x4.splat(pixel);
  const rest = i16x8.sub(i16x8.splat(256), alphas(pixels));
  for (; to < end; to += 16) v128.store(to, i32x4.add(pixels, fade(v128.load(to), rest)));
}

// @inline
export function copyRow(to: i32, end: i32, from: i32): void {
  if (end - to >= LONG_ROW) memory.copy(to, from, end - to);
  else for (; to < end; to += 16, from += 16) storeBefore(to, end, v128.load(from));
}

// @inline
export function overRow(to: i32, end: i32, from: i32): void {
  for (; end - to >= 32; to += 32, from += 32) {
    const first = v128.load(from);
    const second = v128.load(from, 16);
    if (!v128.any_true(v128.or(first, second))) continue;
    const hides = isOpaque(v128.and(first, second));
    v128.store(to, hides ? first : over(first, v128.load(to)));
    v128.store(to, hides ? second : over(second, v128.load(to, 16)), 16);
  }
  for (; to < end; to += 16, from += 16) storeBefore(to, end, over(v128.load(from), v128.load(to)));
}

/** `factor` is in 256ths. */
// @inline
export function fadedOverRow(to: i32, end: i32, from: i32, factor: i32): void {
  const factors = i16x8.splat(i16(factor));
  for (; to < end; to += 16, from += 16) {
    const top = v128.load(from);
    if (v128.any_true(top)) storeBefore(to, end, over(fade(top, factors), v128.load(to)));
  }
}
