import type { Matrix } from "../../geometry/matrix";
import type { Sampling } from "../../host/renderer";
import { CROSSING_NUDGE, CROSSING_ZERO } from "../../simd/layout";
import type { Contours } from "../shapes/flatten";
import type { ScanBox } from "./scan-box";

/**
 * A run is RUN_SIZE numbers: `x | y << 16`, its length, and `coverage << 16 | samples`. Coverage counts 1 to 16 of a
 * pixel's samples, and `samples` has a bit for each of them.
 */
export const RUN_SIZE = 3;
export const FULL_COVERAGE = 16;
export const FULL_RUN = (FULL_COVERAGE << 16) | 0xffff;

export interface RunSink {
  /** Runs come in reading order, and `end` is the index after the last one. */
  takeRuns(runs: Int32Array, end: number): void;
}

/** A taller shape is scanned in bands of at most this many pixels. */
const BAND_PIXELS = 1 << 18;
const RUN_BUFFER_LENGTH = RUN_SIZE << 16;
const LOW_BITS = 0x01010101;

/**
 * Finds the pixels that polygons cover, with up to 4 by 4 samples each, as Flash Player does.
 *
 * Nothing is sorted. An edge adds ±1 to a cell wherever it crosses a row of samples, and a sweep sums the cells from left
 * to right. A pixel has four cells, one for each column of samples, and each cell has a byte for each row. A bit set marks
 * the pixels that an edge touched, so the sweep skips the rest.
 */
export class ScanConverter {
  private readonly cells = new Int32Array(BAND_PIXELS * 4);
  private readonly touched = new Int32Array(BAND_PIXELS);
  private readonly runs = new Int32Array(RUN_BUFFER_LENGTH);
  private points = new Float64Array(1024);
  private width = 0;
  private shift = 0;
  /** It stays set if an error cuts a scan short, which leaves cells behind. */
  private isScanning = false;

  constructor(private readonly box: ScanBox) {}

  /** Reports what the outline covers of the box. */
  scan(outline: Contours, m: Matrix, sampling: Sampling, nonZero: boolean, sink: RunSink): void {
    const { left, top, width, height } = this.box;
    if (this.isScanning) for (const numbers of [this.cells, this.touched]) numbers.fill(0);
    this.isScanning = true;
    this.width = width;
    this.shift = sampling >> 1;
    if (this.points.length < outline.points.length) this.points = new Float64Array(outline.points.length * 2);
    this.box.place(outline.points, m, sampling, this.points);
    const bandRows = Math.min(height, (BAND_PIXELS / width) | 0);
    for (let row = 0; row < height; row += bandRows) {
      const rows = Math.min(bandRows, height - row);
      this.addEdges(outline.ends, row << this.shift, (row + rows) << this.shift);
      this.sweep(left, top + row, rows, nonZero ? -1 : LOW_BITS, sink);
    }
    this.isScanning = false;
  }

  /** Adds the crossings with the rows of samples from `top` up to `bottom`. */
  private addEdges(ends: readonly number[], top: number, bottom: number): void {
    const { points, cells, touched, shift, width } = this;
    const right = width << shift;
    const words = (width + 31) >> 5;
    const columnShift = 2 - shift;
    const rowMask = (1 << shift) - 1;
    const byteShift = 5 - shift;
    const unit = shift === 2 ? 1 : shift === 1 ? 0x0101 : LOW_BITS;
    let at = 0;
    for (let contour = 0; contour < ends.length; contour++) {
      const end = ends[contour];
      for (let before = end - 2; at < end; before = at, at += 2) {
        const downward = points[before + 1] < points[at + 1];
        const upper = downward ? before : at;
        const lower = downward ? at : before;
        const y0 = points[upper + 1];
        const y1 = points[lower + 1];
        if (!(y1 > top && y0 < bottom)) continue;
        const start = y0 > 0 ? Math.ceil(y0) | 0 : 0;
        const first = Math.max(start, top);
        const last = y1 < bottom ? Math.ceil(y1) | 0 : bottom;
        if (first >= last) continue;
        const slope = (points[lower] - points[upper]) / (y1 - y0);
        const step = downward ? unit : Math.imul(unit, 0xff);
        let crossing = points[upper] + (start - y0) * slope + (CROSSING_ZERO + CROSSING_NUDGE);
        for (let row = start; row < first; row++) crossing += slope;
        for (let row = first - top, stop = last - top; row < stop; row++, crossing += slope) {
          if (crossing >= CROSSING_ZERO + right) continue;
          const column = crossing > CROSSING_ZERO ? (crossing - CROSSING_ZERO) | 0 : 0;
          const y = row >> shift;
          const x = column >> shift;
          const cell = (Math.imul(y, width) << 2) + (column << columnShift);
          cells[cell] = addBytes(cells[cell], step << ((row & rowMask) << byteShift));
          touched[Math.imul(y, words) + (x >> 5)] |= 1 << x;
        }
      }
    }
  }

  /** Turns the cells into runs and clears them. `rule` keeps the bits of a winding count that mean inside. */
  private sweep(left: number, top: number, rows: number, rule: number, sink: RunSink): void {
    const { cells, touched, runs, width } = this;
    let count = 0;
    for (let y = 0, word = 0; y < rows; y++) {
      if (count + width * RUN_SIZE > RUN_BUFFER_LENGTH) {
        sink.takeRuns(runs, count);
        count = 0;
      }
      const position = left | ((top + y) << 16);
      const rowStart = Math.imul(y, width);
      let winding = 0;
      let inside = 0;
      let next = 0;
      for (let base = 0; base < width; base += 32, word++) {
        let bits = touched[word];
        if (bits === 0) continue;
        touched[word] = 0;
        while (bits !== 0) {
          const x = base + 31 - Math.clz32(bits & (0 - bits));
          bits &= bits - 1;
          if (inside !== 0 && x > next) count = addRun(runs, count, position + next, x - next, inside);
          const cell = (rowStart + x) << 2;
          winding = addBytes(winding, cells[cell]);
          const first = insideRows(winding, rule);
          winding = addBytes(winding, cells[cell + 1]);
          const second = insideRows(winding, rule);
          winding = addBytes(winding, cells[cell + 2]);
          const third = insideRows(winding, rule);
          winding = addBytes(winding, cells[cell + 3]);
          inside = insideRows(winding, rule);
          cells[cell] = cells[cell + 1] = cells[cell + 2] = cells[cell + 3] = 0;
          const samples = first | (second << 1) | (third << 2) | (inside << 3);
          if (samples !== 0) {
            runs[count] = position + x;
            runs[count + 1] = 1;
            runs[count + 2] = describe(samples, (first + second + third + inside) | 0);
            count += RUN_SIZE;
          }
          next = x + 1;
        }
      }
      if (inside !== 0 && next < width) count = addRun(runs, count, position + next, width - next, inside);
    }
    if (count > 0) sink.takeRuns(runs, count);
  }
}

/** Adds four pairs of bytes, with no carry from one to the next. */
function addBytes(p: number, q: number): number {
  return ((p & 0x7f7f7f7f) + (q & 0x7f7f7f7f)) ^ ((p ^ q) & 0x80808080);
}

/** Sets the low bit of each byte whose winding count means inside. */
function insideRows(winding: number, rule: number): number {
  const counts = winding & rule;
  return ((((counts & 0x7f7f7f7f) + 0x7f7f7f7f) | counts) >>> 7) & LOW_BITS;
}

/** Each byte of `samples` has a row's four bits, and each byte of `counts` their number. */
function describe(samples: number, counts: number): number {
  return ((Math.imul(counts, LOW_BITS) >>> 24) << 16) | ((samples | (samples >>> 12)) & 0xffff);
}

/** Adds a run that no edge crosses, so that each row of samples is wholly inside or outside. */
function addRun(runs: Int32Array, count: number, position: number, length: number, inside: number): number {
  runs[count] = position;
  runs[count + 1] = length;
  runs[count + 2] = describe(Math.imul(inside, 15), inside << 2);
  return count + RUN_SIZE;
}
