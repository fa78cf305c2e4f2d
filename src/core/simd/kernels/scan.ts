// Fills polygons, by the method of graphics/raster/scan-converter.ts. A pixel's four cells make one vector.
import { BAND_PIXELS, CELLS, RUNS, TOUCHED } from "../layout";
import { paintRuns, paintSolid, RUN_BYTES } from "./brushes";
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

/** For a number from 0 to 2³¹. It is quicker than the conversion that saturates. */
// @inline
function wholePart(value: f64): i32 {
  return i32(reinterpret<i64>(floor(value) + 4503599627370496));
}

// @inline
function touch(x: i32, y: i32, words: i32): void {
  const word = (y * words + (x >> 6)) << 3;
  store<u64>(word, load<u64>(word, TOUCHED) | (u64(1) << u64(x)), TOUCHED);
}

// @inline
function addToCell(column: i32, y: i32, width: i32, shift: i32, amount: i32): void {
  const cell = ((y * width) << 4) + (column << (4 - shift));
  store<i32>(cell, load<i32>(cell, CELLS) + amount, CELLS);
  touch(column >> shift, y, (width + 63) >> 6);
}

/** The edge runs down from (x0, y0), and adds `sign` to the rows of samples that it crosses from `top` up to `bottom`. */
// @inline
function addEdge(x0: f64, y0: f64, x1: f64, y1: f64, sign: i32, top: i32, bottom: i32, width: i32, shift: i32): void {
  const first = y0 > f64(top) ? wholePart(ceil(y0)) : top;
  const stop = (y1 < f64(bottom) ? wholePart(ceil(y1)) : bottom) - top;
  let row = first - top;
  const right = width << shift;
  const limit = f64(right);
  if (row >= stop || (x0 > limit && x1 > limit)) return;
  const rowMask = (1 << shift) - 1;
  const step = sign * (shift === 2 ? 1 : shift === 1 ? 0x0101 : LOW_BITS);
  const slope = x0 < -1 && x1 < -1 ? 0 : (x1 - x0) / (y1 - y0);
  let distance = limit - x0 - (f64(first) - y0) * slope + 1e-7;
  for (; row < stop; row++, distance -= slope) {
    if (!(distance >= 1)) continue;
    const column = distance < limit ? right - wholePart(distance) : 0;
    // A plumb edge takes whole pixels at a time.
    for (; slope === 0 && (row & rowMask) === 0 && row + rowMask + 1 < stop; row += rowMask + 1) {
      addToCell(column, row >> shift, width, shift, sign * LOW_BITS);
    }
    addToCell(column, row >> shift, width, shift, step << ((row & rowMask) << (5 - shift)));
  }
}

// @inline
function addContours(points: i32, ends: i32, contours: i32, top: i32, bottom: i32, width: i32, shift: i32): void {
  for (let at = points; contours > 0; contours--, ends += 4) {
    const end = points + load<i32>(ends) * 8;
    for (let before = end - 16; at < end; before = at, at += 16) {
      const downward = load<f64>(before, 8) < load<f64>(at, 8);
      const upper = select(before, at, downward);
      const lower = select(at, before, downward);
      const y0 = load<f64>(upper, 8);
      const y1 = load<f64>(lower, 8);
      if (y1 > f64(top) && y0 < f64(bottom))
        addEdge(load<f64>(upper), y0, load<f64>(lower), y1, select(1, -1, downward), top, bottom, width, shift);
    }
  }
}

/** The usual sampling gets a copy of the loop with its shifts worked out. */
function addEdges(points: i32, ends: i32, contours: i32, top: i32, bottom: i32, width: i32, shift: i32): void {
  if (shift === 2) addContours(points, ends, contours, top, bottom, width, 2);
  else addContours(points, ends, contours, top, bottom, width, shift);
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

// @inline
function sweepWith(left: i32, top: i32, width: i32, rows: i32, rule: i32, isSolid: bool, seams: bool): void {
  const bias = i32x4.splat(WINDING_BIAS);
  const counted = i32x4.splat(rule);
  for (let y = 0, word = 0; y < rows; y++) {
    const row = origin + (top + y) * stride;
    let run = RUNS;
    let winding = bias;
    let inside = 0;
    let next = 0;
    for (let base = 0; base < width; base += 64, word += 8) {
      let bits = load<u64>(word, TOUCHED);
      if (bits === 0) continue;
      store<u64>(word, 0, TOUCHED);
      do {
        const x = base + i32(ctz(bits));
        bits &= bits - 1;
        if (inside !== 0 && x > next) run = takeRun(run, row, left + next, x - next, inside, isSolid, seams);
        const sums = i32x4.add(takeCells((y * width + x) << 4), winding);
        winding = v128.shuffle<i32>(sums, sums, 3, 3, 3, 3);
        const samples = i8x16.bitmask(i8x16.eq(v128.and(v128.xor(sums, bias), counted), zero())) ^ 0xffff;
        if (samples !== 0) run = takeRun(run, row, left + x, 1, samples, isSolid, seams);
        inside = (samples >> 12) * 0x1111;
        next = x + 1;
      } while (bits !== 0);
    }
    if (inside !== 0 && next < width) run = takeRun(run, row, left + next, width - next, inside, isSolid, seams);
    if (run > RUNS) paintRuns(row, top + y, run, sourceFactor, isSourceOpaque, seams);
  }
}

function sweep(left: i32, top: i32, width: i32, rows: i32, rule: i32): void {
  if (sourceFactor > 0) sweepWith(left, top, width, rows, rule, false, hasSeams);
  else if (hasSeams) sweepWith(left, top, width, rows, rule, true, true);
  else sweepWith(left, top, width, rows, rule, true, false);
}

/** `points` are placed as `ScanConverter` places them, and `shift` is half the sampling. */
export function scan(
  points: i32,
  ends: i32,
  contours: i32,
  left: i32,
  top: i32,
  width: i32,
  height: i32,
  shift: i32,
  nonZero: bool,
): void {
  const bandRows = min(height, BAND_PIXELS / width);
  for (let row = 0; row < height; row += bandRows) {
    const rows = min(bandRows, height - row);
    addEdges(points, ends, contours, row << shift, (row + rows) << shift, width, shift);
    sweep(left, top + row, width, rows, nonZero ? -1 : LOW_BITS);
  }
}
