// Paints runs, as graphics/raster/brushes.ts and seams.ts do.
import { EDGE_PIXELS, RUNS, SEAM_BYTES, SEAM_COUNT, SEAMS, SPAN } from "../layout";
import { copyRow, fadedOverRow, fillRow, overRow, tintRow } from "./rows";
import { readSource } from "./sources";
import { fadeOne, overOne } from "./vectors";

/** A run is its address, its length in bytes, and a bit for each sample that it covers. */
export const RUN_BYTES = 12;
const ALL_SAMPLES = 0xffff;

const SPREAD_ONES: u64 = 0x1000100010001;
const SPREAD_BYTES: u64 = SPREAD_ONES * 0xff;

/** A seam's fields, by their offsets. */
const ADDRESS = 0;
const SAMPLES = 4;
const BASE = 8;
const RESULT = 12;
const SUMS = 16;

/** From a pixel's address to that of its seam's slot. */
let toSlot = 0;
let seamsUsed = 0;

/** `slots` has a number for each pixel from `pixels` on: 0, or what an earlier shape left. */
export function beginSeams(pixels: i32, slots: i32): void {
  toSlot = slots - pixels;
  seamsUsed = 0;
}

/** A pixel's channels, 16 bits apart. */
// @inline
function spread(pixel: i32): u64 {
  return (u64(u32(pixel)) | (u64(u32(pixel)) << 24)) & SPREAD_BYTES;
}

// @inline
function blendSeam(at: i32, source: i32, samples: i32): void {
  const current = load<i32>(at);
  let seam = load<i32>(at + toSlot);
  let base = current;
  let taken = samples;
  let sums: u64 = 0;
  if (u32(seam) >= u32(seamsUsed) || load<i32>(seam, SEAMS + ADDRESS) !== at) {
    seam = seamsUsed < SEAM_COUNT * SEAM_BYTES ? seamsUsed : 0;
    seamsUsed = seam + SEAM_BYTES;
    store<i32>(at + toSlot, seam);
    store<i32>(seam, at, SEAMS + ADDRESS);
  } else if (load<i32>(seam, SEAMS + RESULT) === current && (load<i32>(seam, SEAMS + SAMPLES) & samples) === 0) {
    base = load<i32>(seam, SEAMS + BASE);
    taken |= load<i32>(seam, SEAMS + SAMPLES);
    sums = load<u64>(seam, SEAMS + SUMS);
  }
  sums += spread(source >>> 24 === 255 ? source : overOne(source, base)) * u64(popcnt(samples));
  const mean = ((sums + spread(base) * u64(16 - popcnt(taken)) + SPREAD_ONES * 8) >> 4) & SPREAD_BYTES;
  const result = i32(mean | (mean >> 24));
  store<i32>(at, result);
  store<i32>(seam, taken, SEAMS + SAMPLES);
  store<i32>(seam, base, SEAMS + BASE);
  store<i32>(seam, result, SEAMS + RESULT);
  store<u64>(seam, sums, SEAMS + SUMS);
}

/** Paints the runs in EDGE_PIXELS before `end`, which are one pixel long. */
export function paintEdgePixels(end: i32, pixel: i32, hasSeams: bool): void {
  for (let run = EDGE_PIXELS; run < end; run += RUN_BYTES) {
    const to = load<i32>(run);
    const samples = load<i32>(run, 8);
    if (hasSeams && samples !== ALL_SAMPLES) blendSeam(to, pixel, samples);
    else store<i32>(to, overOne(fadeOne(pixel, popcnt(samples) << 4), load<i32>(to)));
  }
}

function blendSeams(to: i32, end: i32, from: i32, step: i32, factor: i32, samples: i32): void {
  for (; to < end; to += 4, from += step) blendSeam(to, fadeOne(load<i32>(from), factor), samples);
}

/** Paints the runs in RUNS before `end` with one colour. */
export function paintSolidRuns(end: i32, pixel: i32, hasSeams: bool): void {
  store<i32>(SPAN, pixel);
  for (let run = RUNS; run < end; run += RUN_BYTES) {
    const to = load<i32>(run);
    const stop = to + load<i32>(run, 4);
    const samples = load<i32>(run, 8);
    if (samples === ALL_SAMPLES && pixel >>> 24 === 255) fillRow(to, stop, pixel);
    else if (samples !== ALL_SAMPLES && hasSeams) blendSeams(to, stop, SPAN, 0, 256, samples);
    else tintRow(to, stop, fadeOne(pixel, popcnt(samples) << 4));
  }
}

// @inline
function paintSpan(to: i32, end: i32, samples: i32, from: i32, factor: i32, isOpaque: bool, hasSeams: bool): void {
  if (samples !== ALL_SAMPLES && hasSeams) {
    blendSeams(to, end, from, 4, factor, samples);
    return;
  }
  factor = (factor * popcnt(samples)) >> 4;
  if (end - to === 4) store<i32>(to, overOne(fadeOne(load<i32>(from), factor), load<i32>(to)));
  else if (factor < 256) fadedOverRow(to, end, from, factor);
  else if (isOpaque) copyRow(to, end, from);
  else overRow(to, end, from);
}

/** Paints one row's runs before `end` from the source. `row` is the address of (0, y), and `factor` is in 256ths. */
export function paintRuns(row: i32, y: i32, end: i32, factor: i32, isOpaque: bool, hasSeams: bool): void {
  for (let run = RUNS; run < end; ) {
    // Runs that touch are read from the source in one go.
    const left = load<i32>(run);
    let right = left;
    let stop = run;
    for (; stop < end && load<i32>(stop) === right; stop += RUN_BYTES) right += load<i32>(stop, 4);
    readSource((left - row) >> 2, y, (right - left) >> 2);
    for (; run < stop; run += RUN_BYTES) {
      const to = load<i32>(run);
      paintSpan(to, to + load<i32>(run, 4), load<i32>(run, 8), SPAN + to - left, factor, isOpaque, hasSeams);
    }
  }
}
