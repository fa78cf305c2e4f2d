import type { Matrix } from "../../geometry/matrix";
import type { Rect } from "../../geometry/rect";
import type { Sampling } from "../../host/renderer";
import type { Contours } from "../shapes/flatten";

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
/** Points snap to this fraction of a sample, so that rounding noise cannot decide which side an edge falls on. */
const GRID = 256;
/** The winding count of each row of samples starts in the middle of its byte, so that it may go either way. */
const WINDING_BIAS = 0x40404040;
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
  private left = 0;
  private top = 0;
  private width = 0;
  private height = 0;
  private shift = 0;

  /** Sets the box to scan: the pixels of `clip` within `margin` of the transformed `bounds`. False if there are none. */
  frame({ xMin, yMin, xMax, yMax }: Rect, { a, b, c, d, tx, ty }: Matrix, clip: Rect, margin: number): boolean {
    const x = (xMin + xMax) / 2;
    const y = (yMin + yMax) / 2;
    const across = Math.abs(a) * (xMax - x) + Math.abs(c) * (yMax - y) + margin;
    const down = Math.abs(b) * (xMax - x) + Math.abs(d) * (yMax - y) + margin;
    const left = Math.max(Math.floor(a * x + c * y + tx - across), clip.xMin);
    const top = Math.max(Math.floor(b * x + d * y + ty - down), clip.yMin);
    const right = Math.min(Math.ceil(a * x + c * y + tx + across), clip.xMax);
    const bottom = Math.min(Math.ceil(b * x + d * y + ty + down), clip.yMax);
    if (!(left < right && top < bottom)) return false;
    this.left = left | 0;
    this.top = top | 0;
    this.width = (right - left) | 0;
    this.height = (bottom - top) | 0;
    return true;
  }

  /** Reports what the outline covers of the box that `frame` has set. */
  scan(outline: Contours, m: Matrix, sampling: Sampling, nonZero: boolean, sink: RunSink): void {
    const { left, top, height } = this;
    this.shift = sampling >> 1;
    this.place(outline.points, m, left, top, sampling);
    const bandRows = Math.min(height, (BAND_PIXELS / this.width) | 0);
    for (let row = 0; row < height; row += bandRows) {
      const rows = Math.min(bandRows, height - row);
      this.addEdges(outline.ends, row << this.shift, (row + rows) << this.shift);
      this.sweep(left, top + row, rows, nonZero ? -1 : LOW_BITS, sink);
    }
  }

  /** Moves the points to where the box's first sample is (0, 0), and the next one is 1 away. */
  private place(source: readonly number[], m: Matrix, left: number, top: number, sampling: number): void {
    if (this.points.length < source.length) this.points = new Float64Array(source.length * 2);
    const { points } = this;
    const scale = sampling * GRID;
    const a = m.a * scale;
    const b = m.b * scale;
    const c = m.c * scale;
    const d = m.d * scale;
    const tx = (m.tx - left) * scale - GRID / 2 + 0.5;
    const ty = (m.ty - top) * scale - GRID / 2 + 0.5;
    for (let at = 0; at < source.length; at += 2) {
      const x = source[at];
      const y = source[at + 1];
      points[at] = Math.floor(a * x + c * y + tx) / GRID;
      points[at + 1] = Math.floor(b * x + d * y + ty) / GRID;
    }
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
        const first = y0 > top ? Math.ceil(y0) | 0 : top;
        const last = y1 < bottom ? Math.ceil(y1) | 0 : bottom;
        if (first >= last) continue;
        const slope = (points[lower] - points[upper]) / (y1 - y0);
        const step = downward ? unit : -unit;
        // Measured from the right, so that truncation finds the first sample at or after the crossing.
        let distance = right - points[upper] - (first - y0) * slope + 1e-7;
        for (let row = first - top, stop = last - top; row < stop; row++, distance -= slope) {
          if (!(distance >= 1)) continue;
          const column = distance < right ? right - (distance | 0) : 0;
          const y = row >> shift;
          const x = column >> shift;
          const cell = (Math.imul(y, width) << 2) + (column << columnShift);
          cells[cell] = (cells[cell] + (step << ((row & rowMask) << byteShift))) | 0;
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
      let winding = WINDING_BIAS;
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
          winding = (winding + cells[cell]) | 0;
          const first = insideRows(winding, rule);
          winding = (winding + cells[cell + 1]) | 0;
          const second = insideRows(winding, rule);
          winding = (winding + cells[cell + 2]) | 0;
          const third = insideRows(winding, rule);
          winding = (winding + cells[cell + 3]) | 0;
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

/** Sets the low bit of each byte whose winding count means inside. */
function insideRows(winding: number, rule: number): number {
  const counts = (winding ^ WINDING_BIAS) & rule;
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
