// The edge pixels that the fills of one shape share, as in graphics/raster/seams.ts, for a group of four at once.
import { SEAM_BYTES, SEAM_COUNT, SEAM_OWNERS, SEAMS } from "../layout";
import { coverageOf, even, highBytes, isClear, odd, over, zero } from "./vectors";

/** A seam's fields. A pixel that has no seam yet counts all its samples as taken. */
const TAKEN = SEAMS;
const BASE = SEAMS + 16;
/** What the pixels have come to, in 256ths: red and blue, then green and alpha. */
const EVENS = SEAMS + 32;
const ODDS = SEAMS + 48;

let slotOrigin = 0;
let slotStride = 0;
let used = 0;

/** Each group has a word for the number of its seam: the one at (x, y) at `origin + y * stride + x`. Any number may lie there. */
export function beginSeams(origin: i32, stride: i32): void {
  slotOrigin = origin;
  slotStride = stride;
  used = 0;
}

// @inline
function evenTotals(base: v128): v128 {
  return v128.or(i16x8.shl(base, 8), i16x8.splat(128));
}

// @inline
function oddTotals(base: v128): v128 {
  return evenTotals(odd(base));
}

/** Moves the totals from `base` towards `color` by each pixel's weight, and gives the pixels that they make. */
// @inline
function addToSeam(seam: i32, evens: v128, odds: v128, base: v128, color: v128, weights: v128): v128 {
  evens = i16x8.add(evens, i16x8.mul(i16x8.sub(even(color), even(base)), weights));
  odds = i16x8.add(odds, i16x8.mul(i16x8.sub(odd(color), odd(base)), weights));
  v128.store(seam, evens, EVENS);
  v128.store(seam, odds, ODDS);
  v128.store(seam, base, BASE);
  return highBytes(evens, odds);
}

/** Blends `source` into some samples of the group at (x, y), whose address is `to`. `hides` says that it is opaque. */
// @inline
export function blendSeams(to: i32, x: i32, y: i32, source: v128, samples: v128, hides: bool): void {
  const current = v128.load(to);
  const isFull = i32x4.eq(samples, i8x16.splat(15));
  const isWhole = v128.or(isFull, isClear(samples));
  const slot = slotOrigin + y * slotStride + x;
  let number = load<u32>(slot);
  if (number >= u32(used) || load<i32>(number << 2, SEAM_OWNERS) !== slot) {
    number = used < SEAM_COUNT ? used : 0;
    used = number + 1;
    store<i32>(slot, number);
    store<i32>(number << 2, slot, SEAM_OWNERS);
    const seam = number * SEAM_BYTES;
    const color = hides ? source : over(source, current);
    v128.store(seam, v128.or(samples, isWhole), TAKEN);
    v128.store(to, addToSeam(seam, evenTotals(current), oddTotals(current), current, color, coverageOf(samples)));
    return;
  }
  const seam = number * SEAM_BYTES;
  const taken = v128.load(seam, TAKEN);
  let evens = v128.load(seam, EVENS);
  let odds = v128.load(seam, ODDS);
  const goesOn = v128.and(i32x4.eq(highBytes(evens, odds), current), i32x4.eq(v128.and(taken, samples), zero()));
  const isKept = v128.or(goesOn, isWhole);
  const base = v128.bitselect(v128.load(seam, BASE), current, isKept);
  const partial = v128.andnot(samples, isFull);
  const color = hides ? source : over(source, v128.bitselect(current, base, isFull));
  evens = v128.bitselect(evens, evenTotals(current), isKept);
  odds = v128.bitselect(odds, oddTotals(current), isKept);
  v128.store(seam, v128.or(v128.and(taken, isKept), partial), TAKEN);
  const result = addToSeam(seam, evens, odds, base, color, coverageOf(partial));
  v128.store(to, v128.bitselect(v128.bitselect(color, current, isFull), result, isWhole));
}
