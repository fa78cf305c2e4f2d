// Fills polygons with the samples of graphics/raster/scan-converter.ts. It takes one row of pixels at a time, so that the
// cells stay in the processor's cache. A pixel's four cells make one vector, and a byte marks each pixel that was touched.
import { CELLS, RUNS, TOUCHED } from "../layout";
import { paintRuns, paintSolid, RUN_BYTES } from "./brushes";
import { crossRow, listEdges, takeStartingEdges } from "./edges";
import { zero } from "./vectors";

const WINDING_BIAS = 0x40404040;
const LOW_BITS = 0x01010101;

/** The address that the pixel (0, 0) would have, and the bytes from one row to the next. */
let origin = 0;
let stride = 0;
let solidPixel = 0;
/** In 256ths. It is 0 for a fill of one colour. */
let sourceFactor = 0;
let isSourceOpaque = false;
let hasSeams = false;

export function setBrush(target: i32, rowBytes: i32, pixel: i32, factor: i32, isOpaque: bool, seams: bool): void {
  origin = target;
  stride = rowBytes;
  solidPixel = pixel;
  sourceFactor = factor;
  isSourceOpaque = isOpaque;
  hasSeams = seams;
}

/** Paints a run of one colour at once, and lists any other at `run`. Returns where the next one goes. */
// @inline
function takeRun(run: i32, row: i32, x: i32, length: i32, samples: i32, isSolid: bool, seams: bool): i32 {
  if (isSolid) {
    paintSolid(row + x * 4, length, samples, solidPixel, seams);
    return run;
  }
  store<i32>(run, x);
  store<i32>(run, length, 4);
  store<i32>(run, samples, 8);
  return run + RUN_BYTES;
}

/** Sums a pixel's cells from left to right, and clears them. */
// @inline
function takeCells(cell: i32): v128 {
  const cells = v128.load(cell, CELLS);
  v128.store(cell, zero(), CELLS);
  const pairs = i32x4.add(cells, i64x2.shl(cells, 32));
  return i32x4.add(pairs, i8x16.swizzle(pairs, i8x16(-1, -1, -1, -1, -1, -1, -1, -1, 4, 5, 6, 7, 4, 5, 6, 7)));
}

/** A bit for each touched pixel of the 64 from `x` on. It clears their marks. */
// @inline
function takeTouched(x: i32): u64 {
  const first = v128.load(x, TOUCHED);
  const second = v128.load(x, TOUCHED + 16);
  const third = v128.load(x, TOUCHED + 32);
  const fourth = v128.load(x, TOUCHED + 48);
  if (!v128.any_true(v128.or(v128.or(first, second), v128.or(third, fourth)))) return 0;
  v128.store(x, zero(), TOUCHED);
  v128.store(x, zero(), TOUCHED + 16);
  v128.store(x, zero(), TOUCHED + 32);
  v128.store(x, zero(), TOUCHED + 48);
  const low = u32(i8x16.bitmask(first) | (i8x16.bitmask(second) << 16));
  return u64(low) | (u64(i8x16.bitmask(third) | (i8x16.bitmask(fourth) << 16)) << 32);
}

/** `rule` keeps the bits of a winding count that mean inside. */
// @inline
function sweep(left: i32, y: i32, width: i32, rule: i32, isSolid: bool, seams: bool): void {
  const bias = i32x4.splat(WINDING_BIAS);
  const counted = i32x4.splat(rule);
  const row = origin + y * stride;
  let run = RUNS;
  let winding = bias;
  let inside = 0;
  let next = 0;
  for (let base = 0; base < width; base += 64) {
    for (let bits = takeTouched(base); bits !== 0; bits &= bits - 1) {
      const x = base + i32(ctz(bits));
      if (inside !== 0 && x > next) run = takeRun(run, row, left + next, x - next, inside, isSolid, seams);
      const sums = i32x4.add(takeCells(x << 4), winding);
      winding = v128.shuffle<i32>(sums, sums, 3, 3, 3, 3);
      const samples = i8x16.bitmask(i8x16.eq(v128.and(v128.xor(sums, bias), counted), zero())) ^ 0xffff;
      if (samples !== 0) run = takeRun(run, row, left + x, 1, samples, isSolid, seams);
      inside = (samples >> 12) * 0x1111;
      next = x + 1;
    }
  }
  if (inside !== 0 && next < width) run = takeRun(run, row, left + next, width - next, inside, isSolid, seams);
  if (run > RUNS) paintRuns(row, y, run, sourceFactor, isSourceOpaque, seams);
}

/**
 * `points` are placed by `ScanBox`, and `shift` is half the sampling. There are SCAN_BYTES_PER_POINT to work in for each
 * point, from `room` on.
 */
export function scan(
  points: i32,
  ends: i32,
  contours: i32,
  room: i32,
  left: i32,
  top: i32,
  width: i32,
  height: i32,
  shift: i32,
  nonZero: bool,
): void {
  const right = width << shift;
  const rule = nonZero ? -1 : LOW_BITS;
  const list = listEdges(room, points, ends, contours, right, height << shift, shift);
  if (list === room) return;
  for (let y = 0, end = list; y < height; y++) {
    end = takeStartingEdges(y, end);
    if (end === list) continue;
    // The usual cases get copies of the loops with their choices made.
    end = shift === 2 ? crossRow(list, end, y, right, 2) : crossRow(list, end, y, right, shift);
    if (sourceFactor > 0) sweep(left, top + y, width, rule, false, hasSeams);
    else if (hasSeams) sweep(left, top + y, width, rule, true, true);
    else sweep(left, top + y, width, rule, true, false);
  }
}
