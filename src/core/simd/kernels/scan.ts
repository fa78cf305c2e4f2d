// Fills polygons with the samples of graphics/raster/scan-converter.ts. It takes a few rows of pixels at a time, so that
// the cells stay in the processor's cache. A pixel's four cells make one vector, and a byte marks each pixel that was touched.
import { CELLS, EDGE_PIXELS, GROUPS, MAX_ROW, ROW_STARTS, RUNS, SEAMS, TOUCHED } from "../layout";
import { paintEdgePixels, paintRuns, paintSolidRuns, RUN_BYTES } from "./brushes";
import { crossRow, listEdges, takeStartingEdges } from "./edges";
import { zero } from "./vectors";

const WINDING_BIAS = 0x40404040;
const LOW_BITS = 0x01010101;
/** Sweeping a row at once would have to wait for its cells to be written. */
const BAND_ROWS = 12;

/** The address that the pixel (0, 0) would have, and the bytes from one row to the next. */
let origin = 0;
let stride = 0;
let solidPixel = 0;
/** In 256ths. It is 0 for a fill of one colour. */
let sourceFactor = 0;
let isSourceOpaque = false;
let hasSeams = false;
/** It stays set if an error cuts a fill short, which leaves cells and edges behind. */
let isScanning = false;

export function setBrush(target: i32, rowBytes: i32, pixel: i32, factor: i32, isOpaque: bool, seams: bool): void {
  origin = target;
  stride = rowBytes;
  solidPixel = pixel;
  sourceFactor = factor;
  isSourceOpaque = isOpaque;
  hasSeams = seams;
}

/** Where the next run goes, and the next edge pixel. */
let runsEnd = 0;
let pixelsEnd = 0;

/** Lists a run unless it is empty, without a branch. Returns where the next one goes. */
// @inline
function listRun(run: i32, address: i32, bytes: i32, samples: i32): i32 {
  store<i32>(run, address);
  store<i32>(run, bytes, 4);
  store<i32>(run, samples, 8);
  return run + select(RUN_BYTES, 0, min(bytes, samples) > 0);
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
  v128.store(x, zero(), TOUCHED);
  v128.store(x, zero(), TOUCHED + 16);
  v128.store(x, zero(), TOUCHED + 32);
  v128.store(x, zero(), TOUCHED + 48);
  const low = u32(i8x16.bitmask(first) | (i8x16.bitmask(second) << 16));
  return u64(low) | (u64(i8x16.bitmask(third) | (i8x16.bitmask(fourth) << 16)) << 32);
}

/** The first column from `x` on that starts 64 pixels of which some may be touched. */
// @inline
function nextGroup(groups: u64, x: i32): i32 {
  return x + (i32(ctz(rotr(groups, u64(x >> 6)))) << 6);
}

/**
 * Lists the runs of the row whose first pixel is at `address`. `rule` keeps the bits of a winding count that mean inside.
 * With `parts`, edge pixels get a list of their own, so that neither list's painter has to tell which it has.
 */
// @inline
function sweep(address: i32, firstCell: i32, width: i32, rule: i32, parts: bool): void {
  const bias = i32x4.splat(WINDING_BIAS);
  const counted = i32x4.splat(rule);
  let runs = runsEnd;
  let pixels = pixelsEnd;
  let winding = bias;
  let inside = 0;
  let next = address;
  const groups = load<u64>(firstCell >> 3, GROUPS);
  for (let x = nextGroup(groups, 0); x < width; x = nextGroup(groups, x + 64)) {
    const base = firstCell + x;
    for (let bits = takeTouched(base); bits !== 0; bits &= bits - 1) {
      const cell = base + i32(ctz(bits));
      const at = address + ((cell - firstCell) << 2);
      runs = listRun(runs, next, at - next, inside);
      const sums = i32x4.add(takeCells(cell << 4), winding);
      winding = v128.shuffle<i32>(sums, sums, 3, 3, 3, 3);
      const samples = i8x16.bitmask(i8x16.eq(v128.and(v128.xor(sums, bias), counted), zero())) ^ 0xffff;
      if (parts) pixels = listRun(pixels, at, 4, samples);
      else runs = listRun(runs, at, 4, samples);
      inside = (samples >> 12) * 0x1111;
      next = at + 4;
    }
  }
  runsEnd = listRun(runs, next, address + width * 4 - next, inside);
  pixelsEnd = pixels;
}

function paintSolidBand(left: i32, top: i32, rows: i32, pitch: i32, width: i32, rule: i32): void {
  runsEnd = RUNS;
  pixelsEnd = EDGE_PIXELS;
  for (let y = 0; y < rows; y++) sweep(origin + (top + y) * stride + left * 4, y * pitch, width, rule, true);
  paintSolidRuns(runsEnd, solidPixel, hasSeams);
  paintEdgePixels(pixelsEnd, solidPixel, hasSeams);
}

function paintShadedBand(left: i32, top: i32, rows: i32, pitch: i32, width: i32, rule: i32): void {
  for (let y = 0; y < rows; y++) {
    const row = origin + (top + y) * stride;
    runsEnd = RUNS;
    sweep(row + left * 4, y * pitch, width, rule, false);
    paintRuns(row, top + y, runsEnd, sourceFactor, isSourceOpaque, hasSeams);
  }
}

// @inline
function crossRows(list: i32, end: i32, top: i32, rows: i32, pitch: i32, right: i32, shift: i32): i32 {
  for (let y = 0; y < rows; y++)
    end = crossRow(list, takeStartingEdges(top + y, end), top + y, y * pitch, right, shift);
  return end;
}

/** The usual sampling gets a copy of the loop with its shifts worked out. */
function crossFineBand(list: i32, end: i32, top: i32, rows: i32, pitch: i32, right: i32): i32 {
  return crossRows(list, end, top, rows, pitch, right, 2);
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
  if (isScanning) memory.fill(ROW_STARTS, 0, SEAMS - ROW_STARTS);
  isScanning = true;
  const right = width << shift;
  const rule = nonZero ? -1 : LOW_BITS;
  const list = listEdges(room, points, ends, contours, right, height << shift, shift);
  const pitch = (width + 63) & ~63;
  const bandRows = min(BAND_ROWS, MAX_ROW / pitch);
  for (let y = 0, end = list; y < height && list > room; y += bandRows) {
    const rows = min(bandRows, height - y);
    end =
      shift === 2
        ? crossFineBand(list, end, y, rows, pitch, right)
        : crossRows(list, end, y, rows, pitch, right, shift);
    if (sourceFactor > 0) paintShadedBand(left, top + y, rows, pitch, width, rule);
    else paintSolidBand(left, top + y, rows, pitch, width, rule);
  }
  isScanning = false;
}
