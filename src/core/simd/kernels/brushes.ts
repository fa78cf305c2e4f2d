// Paints runs, as graphics/raster/brushes.ts does.
import { EDGE_GROUPS, RUN_BYTES, RUNS, SPAN } from "../layout";
import { keepLoads, prefetchBox } from "./prefetch";
import { copyRow, fadedOverRow, fillGroups, overRow, tintGroups } from "./rows";
import { blendSeams } from "./seams";
import { readSource } from "./sources";
import { coverageOf, fade, fadeOne, isClear, over } from "./vectors";

/**
 * A run is whole groups of four pixels in one row, which all have the same samples: a byte for each column of them, with
 * a bit for each row. These are the offsets of its other fields.
 */
const LEFT = 16;
const Y = 20;
const RIGHT = 24;
const ALL_ROWS: i8 = 15;

/** The address that the pixel (0, 0) would have, and the bytes from one row to the next. */
let origin = 0;
let stride = 0;
let solidPixel = 0;
/** In 256ths. */
let sourceFactor = 0;
let isOpaque = false;
let hasSeams = false;

/** `factor` is 0 for a fill of one colour. */
export function setBrush(target: i32, rowBytes: i32, pixel: i32, factor: i32, isSourceOpaque: bool, seams: bool): void {
  origin = target;
  stride = rowBytes;
  solidPixel = pixel;
  sourceFactor = factor;
  isOpaque = factor > 0 ? isSourceOpaque && factor === 256 : pixel >>> 24 === 255;
  hasSeams = seams;
}

// @inline
export function isShaded(): bool {
  return sourceFactor > 0;
}

/** Lists a run unless it has no samples or `counts` is 0, without a branch. Returns where the next one goes. */
// @inline
export function listRun(run: i32, left: i32, y: i32, right: i32, samples: v128, counts: i32): i32 {
  v128.store(run, samples);
  store<i32>(run, left, LEFT);
  store<i32>(run, y, Y);
  store<i32>(run, right, RIGHT);
  return run + (i32(v128.any_true(samples)) & counts) * RUN_BYTES;
}

// @inline
function addressOf(run: i32): i32 {
  return origin + load<i32>(run, Y) * stride + (load<i32>(run, LEFT) << 2);
}

// @inline
export function prefetchBand(left: i32, top: i32, width: i32, rows: i32): void {
  prefetchBox(origin + top * stride + (left << 2), stride, width, rows);
}

/** Fetches where each run starts. The processor follows a long one by itself. */
// @inline
export function prefetchRuns(run: i32, end: i32): void {
  let any = 0;
  for (; run < end; run += RUN_BYTES) any |= load<i32>(addressOf(run));
  keepLoads(any);
}

/** Paints the runs in EDGE_GROUPS before `end`, which are one group long, with one colour. */
export function paintSolidGroups(end: i32): void {
  const pixels = i32x4.splat(solidPixel);
  const hides = isOpaque;
  if (hasSeams) {
    for (let run = EDGE_GROUPS; run < end; run += RUN_BYTES) {
      blendSeams(addressOf(run), load<i32>(run, LEFT), load<i32>(run, Y), pixels, v128.load(run), hides);
    }
    return;
  }
  for (let run = EDGE_GROUPS; run < end; run += RUN_BYTES) {
    const to = addressOf(run);
    v128.store(to, over(fade(pixels, coverageOf(v128.load(run))), v128.load(to)));
  }
}

/** Each group's colours lie `step` bytes after the last one's. */
function paintSeams(run: i32, from: i32, step: i32, factor: i32): void {
  const factors = i16x8.splat(i16(factor));
  const y = load<i32>(run, Y);
  let to = addressOf(run);
  for (let x = load<i32>(run, LEFT); x < load<i32>(run, RIGHT); x += 4, to += 16, from += step) {
    blendSeams(to, x, y, isOpaque ? v128.load(from) : fade(v128.load(from), factors), v128.load(run), isOpaque);
  }
}

/** Paints the runs in RUNS before `end`, which no edge crosses, with one colour. */
export function paintSolidRuns(end: i32): void {
  const pixel = solidPixel;
  v128.store(SPAN, i32x4.splat(pixel));
  for (let run = RUNS; run < end; run += RUN_BYTES) {
    const to = addressOf(run);
    const stop = to + ((load<i32>(run, RIGHT) - load<i32>(run, LEFT)) << 2);
    const rows = i32(load<u8>(run));
    if (rows === ALL_ROWS && isOpaque) fillGroups(to, stop, pixel);
    else if (rows !== ALL_ROWS && hasSeams) paintSeams(run, SPAN, 0, 256);
    else tintGroups(to, stop, fadeOne(pixel, popcnt(rows) << 6));
  }
}

// @inline
function paintShadedRun(run: i32, from: i32, factor: i32): void {
  const samples = v128.load(run);
  const to = addressOf(run);
  const end = to + ((load<i32>(run, RIGHT) - load<i32>(run, LEFT)) << 2);
  if (i8x16.all_true(i8x16.eq(samples, i8x16.splat(ALL_ROWS)))) {
    if (isOpaque) copyRow(to, end, from);
    else if (factor < 256) fadedOverRow(to, end, from, factor);
    else overRow(to, end, from);
  } else if (hasSeams) {
    paintSeams(run, from, 16, factor);
  } else {
    const factors = i16x8.shr_u(i16x8.mul(i16x8.shr_u(coverageOf(samples), 4), i16x8.splat(i16(factor))), 4);
    for (let at = to; at < end; at += 16, from += 16)
      v128.store(at, over(fade(v128.load(from), factors), v128.load(at)));
  }
}

/** A bit for each pixel of a run's groups that has any samples. */
// @inline
function pixelsOf(run: i32): i32 {
  return i32x4.bitmask(isClear(v128.load(run))) ^ 15;
}

/** Paints the runs in RUNS before `end` from the source. */
export function paintShadedRuns(end: i32): void {
  for (let run = RUNS; run < end; ) {
    // Runs that touch are read from the source in one go.
    const y = load<i32>(run, Y);
    let last = run;
    for (; last + RUN_BYTES < end; last += RUN_BYTES) {
      if (((load<i32>(last, RUN_BYTES + LEFT) ^ load<i32>(last, RIGHT)) | (load<i32>(last, RUN_BYTES + Y) ^ y)) !== 0)
        break;
    }
    const left = load<i32>(run, LEFT) + ctz(pixelsOf(run));
    readSource(left, y, load<i32>(last, RIGHT) - clz(pixelsOf(last) << 28) - left);
    for (; run <= last; run += RUN_BYTES)
      paintShadedRun(run, SPAN + ((load<i32>(run, LEFT) - left) << 2), sourceFactor);
  }
}
