// A polygon's edges, and where they cross the rows of samples.
import { BAND_STARTS, CELLS, CROSSING_NUDGE, CROSSING_ZERO, ROW_CELLS, TOUCHED } from "../layout";
import { zero } from "./vectors";

/** An edge's fields, by their offsets. It crosses the row of samples ROW at X, which counts from CROSSING_ZERO. */
const X = 0;
const SLOPE = 8;
const ROW = 16;
const STOP = 20;
/** Its place in STEPS. */
const STEP = 24;
/** The next edge that has to be drawn in the same band. */
const NEXT = 28;
const EDGE_BYTES = 32;

/** Any 16 of these that end in ones, or in minus ones, add that to a group's samples from some column on. */
// biome-ignore format: one line for each 16
const STEPS = memory.data<i8>([
  0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
  1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
  0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
  -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1,
], 64);

/** The high word of CROSSING_ZERO. That of a crossing is its column more. */
const ZERO_WORD = 0x41380000;

/** A bit for each side of the box that the point lies beyond. */
// @inline
function sidesOf(point: v128, corner: v128): i32 {
  return i32x4.bitmask(v128.shuffle<i32>(f64x2.lt(point, f64x2.splat(-1)), f64x2.gt(point, corner), 0, 2, 4, 6));
}

/**
 * Writes a contour's points from `to` on, placed as `ScanBox` places them, and returns where they end. A point goes if
 * it and both its neighbours lie beyond one side of the box, since the short cut winds around the same samples.
 */
// @inline
function placeContour(to: i32, from: i32, end: i32, across: v128, down: v128, origin: v128, corner: v128): i32 {
  let sidesBefore = 0;
  let sidesOfLast = 0;
  for (; from < end; from += 16) {
    const turned = f64x2.add(f64x2.mul(v128.load64_splat(from), across), f64x2.mul(v128.load64_splat(from, 8), down));
    const point = f64x2.mul(f64x2.floor(f64x2.add(turned, origin)), f64x2.splat(1.0 / 256));
    const sides = sidesOf(point, corner);
    const keepsLast = i32((sidesBefore & sidesOfLast & sides) === 0);
    to += keepsLast << 4;
    v128.store(to - 16, point);
    sidesBefore = select(sidesOfLast, sidesBefore, keepsLast);
    sidesOfLast = sides;
  }
  return to;
}

// @inline
function listUnder(band: i32, edge: i32): void {
  store<i32>(edge, load<i32>(band << 2, BAND_STARTS), NEXT);
  store<i32>(band << 2, edge, BAND_STARTS);
}

/**
 * Lists an outline's edges under the bands where they start. A band has 2 to the `bandShift` rows of samples, and
 * `corner` is the box's size in samples. False if there are no edges.
 */
export function listEdges(
  outline: i32,
  room: i32,
  across: v128,
  down: v128,
  origin: v128,
  corner: v128,
  bandShift: i32,
): bool {
  const contours = load<i32>(outline);
  const points = outline + ((contours * 4 + 19) & ~15);
  const firstEdge = room + load<i32>(outline + contours * 4) * 8;
  const lowest = v128.shuffle<i64>(corner, corner, 1, 1);
  let edge = firstEdge;
  for (let contour = 1, from = points; contour <= contours; contour++) {
    const next = points + load<i32>(outline + contour * 4) * 8;
    const end = placeContour(room, from, next, across, down, origin, corner);
    from = next;
    if (end - room <= 32) continue;
    for (let before = end - 16, at = room; at < end; before = at, at += 16) {
      const ys = v128.load64_lane(at, v128.load64_zero(before, 8), 1, 8);
      // Adding 2⁵² leaves a whole number in the low bits.
      const rows = f64x2.add(f64x2.ceil(f64x2.pmin(lowest, f64x2.pmax(zero(), ys))), f64x2.splat(4503599627370496));
      const rowBefore = i32x4.extract_lane(rows, 0);
      const row = i32x4.extract_lane(rows, 2);
      if (rowBefore === row) continue;
      const upward = (row - rowBefore) >> 31;
      const upper = before + ((at - before) & upward);
      const lower = at + before - upper;
      const first = rowBefore + ((row - rowBefore) & upward);
      const x0 = load<f64>(upper);
      const y0 = load<f64>(upper, 8);
      const slope = (load<f64>(lower) - x0) / (load<f64>(lower, 8) - y0);
      store<f64>(edge, x0 + (f64(first) - y0) * slope + (CROSSING_ZERO + CROSSING_NUDGE), X);
      store<f64>(edge, slope, SLOPE);
      store<i32>(edge, first, ROW);
      store<i32>(edge, row + rowBefore - first, STOP);
      store<i32>(edge, i32(STEPS) + 16 + (upward & 32), STEP);
      listUnder(first >> bandShift, edge);
      edge += EDGE_BYTES;
    }
  }
  return edge > firstEdge;
}

/**
 * Adds a band's crossings to the cells, and hands the edges that go on to the next band. A sample is 2 to the `widening`
 * cells wide, and the box starts `inset` cells into its first group.
 */
// @inline
export function crossBand(band: i32, bandShift: i32, right: i32, inset: i32, widening: i32): void {
  const least = f64x2.splat(CROSSING_ZERO);
  const most = f64x2.splat(CROSSING_ZERO + f64(right));
  const offset = inset - (ZERO_WORD << widening);
  const top = band << bandShift;
  const bottom = (band + 1) << bandShift;
  let next = load<i32>(band << 2, BAND_STARTS);
  store<i32>(band << 2, 0, BAND_STARTS);
  while (next !== 0) {
    const edge = next;
    next = load<i32>(edge, NEXT);
    const slope = v128.load64_zero(edge, SLOPE);
    const step = load<i32>(edge, STEP);
    const end = (min(load<i32>(edge, STOP), bottom) - top) << 2;
    let x = v128.load64_zero(edge, X);
    let row = (load<i32>(edge, ROW) - top) << 2;
    do {
      const column = (i32x4.extract_lane(f64x2.pmin(most, f64x2.pmax(least, x)), 1) << widening) + offset;
      const cell = load<i32>(row, ROW_CELLS) + ((column & ~15) << 2);
      v128.store(cell, i8x16.add(v128.load(cell, CELLS), v128.load(step - (column & 15))), CELLS);
      store<u8>(cell >>> 6, 0xff, TOUCHED);
      x = f64x2.add(x, slope);
      row += 4;
    } while (row < end);
    if (load<i32>(edge, STOP) <= bottom) continue;
    v128.store64_lane(edge, x, 0, X);
    store<i32>(edge, bottom, ROW);
    listUnder(band + 1, edge);
  }
}
