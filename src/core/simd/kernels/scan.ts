// Fills polygons with the samples of graphics/raster/scan-converter.ts, a band of rows at a time.
//
// Four neighbouring pixels make a group. It has a vector of 16 cells for each row of samples, and a byte that marks it as
// touched. A crossing adds ±1 to its group's cells from its column on, and the last cell is carried to the next group.
// Crossings beyond the box count at its sides, so each row ends with no winding, and a band is swept as if it were one row.
import { BAND_STARTS, CELLS, EDGE_GROUPS, ROW_CELLS, RUNS, SEAMS, TOUCHED } from "../layout";
import {
  isShaded,
  listRun,
  paintShadedRuns,
  paintSolidGroups,
  paintSolidRuns,
  prefetchBand,
  prefetchRuns,
} from "./brushes";
import { crossBand, listEdges } from "./edges";
import { NARROW_PIXELS } from "./prefetch";
import { laneIndices, zero } from "./vectors";

/** A band has about so many groups at most, so that its cells stay in the processor's cache. */
const BAND_GROUPS = 4096;
const MAX_BAND_SHIFT = 6;

/** It stays set if an error cuts a fill short, which leaves cells and edges behind. */
let isScanning = false;

/** A bit for each touched group of the 64 from `group` on. It clears their marks. */
// @inline
function takeTouched(group: i32): u64 {
  const first = v128.load(group, TOUCHED);
  const second = v128.load(group, TOUCHED + 16);
  const third = v128.load(group, TOUCHED + 32);
  const fourth = v128.load(group, TOUCHED + 48);
  v128.store(group, zero(), TOUCHED);
  v128.store(group, zero(), TOUCHED + 16);
  v128.store(group, zero(), TOUCHED + 32);
  v128.store(group, zero(), TOUCHED + 48);
  const low = u32(i8x16.bitmask(first) | (i8x16.bitmask(second) << 16));
  return u64(low) | (u64(i8x16.bitmask(third) | (i8x16.bitmask(fourth) << 16)) << 32);
}

// @inline
function lastCell(cells: v128): v128 {
  return i8x16.swizzle(cells, i8x16.splat(15));
}

/** Doubles `bits`, and takes one away in each column that is outside. */
// @inline
function withRow(bits: v128, windings: v128, rule: v128): v128 {
  return i8x16.add(i8x16.add(bits, bits), i8x16.eq(v128.and(windings, rule), zero()));
}

/** Lists a band's runs, and paints them. `rule` keeps the bits of a winding count that mean inside. */
// @inline
function sweep(left: i32, top: i32, rows: i32, pitch: i32, rule: v128, shift: i32, shaded: bool): void {
  const reciprocal = u64(0xffffffff / u32(pitch)) + 1;
  let runs = RUNS;
  let groups = EDGE_GROUPS;
  let first = zero();
  let second = zero();
  let third = zero();
  let fourth = zero();
  let inside = zero();
  let next = 0;
  for (let base = 0; base < rows * pitch; base += 64) {
    for (let bits = takeTouched(base); bits !== 0; bits &= bits - 1) {
      const group = base + i32(ctz(bits));
      const row = i32((u64(u32(group)) * reciprocal) >> 32);
      const x = left + ((group - row * pitch) << 2);
      runs = listRun(runs, next, top + row, x, inside, i32(x > next));
      const cell = group << 6;
      first = i8x16.add(lastCell(first), v128.load(cell, CELLS));
      second = shift === 2 ? i8x16.add(lastCell(second), v128.load(cell, CELLS + 16)) : first;
      third = shift === 0 ? first : i8x16.add(lastCell(third), v128.load(cell + (shift << 4), CELLS));
      fourth = shift === 2 ? i8x16.add(lastCell(fourth), v128.load(cell, CELLS + 48)) : third;
      v128.store(cell, zero(), CELLS);
      v128.store(cell, zero(), CELLS + 16);
      v128.store(cell, zero(), CELLS + 32);
      v128.store(cell, zero(), CELLS + 48);
      const lower = withRow(i8x16.eq(v128.and(fourth, rule), zero()), third, rule);
      const samples = i8x16.add(withRow(withRow(lower, second, rule), first, rule), i8x16.splat(15));
      next = x + 4;
      if (shaded) runs = listRun(runs, x, top + row, next, samples, 1);
      else groups = listRun(groups, x, top + row, next, samples, 1);
      inside = lastCell(samples);
    }
  }
  if (pitch * 4 > NARROW_PIXELS) prefetchRuns(shaded ? RUNS : EDGE_GROUPS, shaded ? runs : groups);
  if (shaded) {
    paintShadedRuns(runs);
  } else {
    paintSolidRuns(runs);
    paintSolidGroups(groups);
  }
}

// The usual sampling gets copies of the loops with its shifts worked out.

function crossFineBand(band: i32, bandShift: i32, right: i32, inset: i32): void {
  crossBand(band, bandShift, right, inset, 0);
}

function sweepFineSolid(left: i32, top: i32, rows: i32, pitch: i32, rule: v128): void {
  sweep(left, top, rows, pitch, rule, 2, false);
}

function sweepFineShaded(left: i32, top: i32, rows: i32, pitch: i32, rule: v128): void {
  sweep(left, top, rows, pitch, rule, 2, true);
}

function sweepCoarse(left: i32, top: i32, rows: i32, pitch: i32, rule: v128, shift: i32): void {
  sweep(left, top, rows, pitch, rule, shift, isShaded());
}

/** Notes where each row of samples has its first cell. */
// @inline
function layOutRows(rows: i32, pitch: i32, shift: i32): void {
  let cells = i32x4.shl(laneIndices(), 4);
  for (let row = 0; row < rows; row++, cells = i32x4.add(cells, i32x4.splat(pitch << 6))) {
    v128.store(row << (shift + 2), cells, ROW_CELLS);
  }
}

/**
 * `outline` is laid out by `OutlineStore`, and the matrix is `ScanBox`'s. `shift` is half the sampling. There are
 * SCAN_BYTES_PER_POINT to work in for each point, from `room` on.
 */
export function scan(
  outline: i32,
  room: i32,
  left: i32,
  top: i32,
  width: i32,
  height: i32,
  shift: i32,
  nonZero: bool,
  a: f64,
  b: f64,
  c: f64,
  d: f64,
  tx: f64,
  ty: f64,
): void {
  if (isScanning) memory.fill(BAND_STARTS, 0, SEAMS - BAND_STARTS);
  const pitch = (((left & 3) + width) >> 2) + 1;
  const rowsShift = max(0, min(MAX_BAND_SHIFT, clz(pitch) - clz(BAND_GROUPS)));
  const bandShift = rowsShift + shift;
  const right = width << shift;
  const corner = f64x2(f64(right), f64(height << shift));
  isScanning = listEdges(outline, room, f64x2(a, b), f64x2(c, d), f64x2(tx, ty), corner, bandShift);
  if (!isScanning) return;
  layOutRows(min(height, 1 << rowsShift), pitch, shift);
  const rule = i8x16.splat(nonZero ? -1 : 1);
  const inset = (left & 3) << 2;
  for (let band = 0, y = 0; y < height; band++, y += 1 << rowsShift) {
    const rows = min(1 << rowsShift, height - y);
    if (pitch * 4 <= NARROW_PIXELS) prefetchBand(left, top + y, width, rows);
    if (shift < 2) {
      crossBand(band, bandShift, right, inset, 2 - shift);
      sweepCoarse(left & ~3, top + y, rows, pitch, rule, shift);
      continue;
    }
    crossFineBand(band, bandShift, right, inset);
    if (isShaded()) sweepFineShaded(left & ~3, top + y, rows, pitch, rule);
    else sweepFineSolid(left & ~3, top + y, rows, pitch, rule);
  }
  isScanning = false;
}
