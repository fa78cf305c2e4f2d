import type { Matrix } from "../../geometry/matrix";
import type { Rect } from "../../geometry/rect";
import { simd } from "../../simd/module";
import { fade, over, type Pixel } from "../pixels/pixel-math";
import { outlineStore } from "./outline-store";
import type { Outline } from "./outlines";
import { addressOf, type Target } from "./target";

/** Up to this width in pixels, a stroke's joins and caps are too small to see. */
export const THIN_WIDTH = 1.5;

/**
 * Draws thin strokes of one colour straight from their centre lines, several times faster than filling their outlines.
 * A line steps along its longer axis, and at each step covers the one to four pixels that its width spans. `cap`
 * lengthens the two ends of each open contour.
 */
export function drawThinLines(
  target: Target,
  clip: Rect,
  lines: Outline,
  m: Matrix,
  pixel: Pixel,
  width: number,
  cap: number,
): void {
  const stored = target.address === 0 ? 0 : outlineStore.addressOf(lines);
  if (stored === 0) {
    new ThinLines(target, clip, pixel, width).draw(lines, m, cap);
    return;
  }
  const { kernels } = simd();
  kernels.setLineTarget(addressOf(target, 0, 0), target.stride * 4, clip.xMin, clip.yMin, clip.xMax, clip.yMax);
  kernels.drawThinLines(stored, pixel, width, cap, m.a, m.b, m.c, m.d, m.tx, m.ty);
}

class ThinLines {
  constructor(
    private readonly target: Target,
    private readonly clip: Rect,
    private readonly pixel: Pixel,
    private readonly width: number,
  ) {}

  draw({ points, ends }: Outline, m: Matrix, cap: number): void {
    for (let contour = 0, start = 0; contour < ends.length; start = ends[contour++]) {
      const last = ends[contour] - 2;
      const isOpen = last === start + 2 || points[start] !== points[last] || points[start + 1] !== points[last + 1];
      this.drawContour(points, start, last, m, isOpen ? cap : 0);
    }
  }

  private drawContour(points: readonly number[], start: number, last: number, m: Matrix, cap: number): void {
    const { a, b, c, d, tx, ty } = m;
    let x0 = a * points[start] + c * points[start + 1] + tx;
    let y0 = b * points[start] + d * points[start + 1] + ty;
    for (let at = start + 2; at <= last; at += 2) {
      const x1 = a * points[at] + c * points[at + 1] + tx;
      const y1 = b * points[at] + d * points[at + 1] + ty;
      const steep = Math.abs(y1 - y0) > Math.abs(x1 - x0);
      const from = steep ? y0 : x0;
      const to = steep ? y1 : x1;
      const slope = to === from ? 0 : (steep ? x1 - x0 : y1 - y0) / (to - from);
      const before = at === start + 2 ? cap : 0;
      const after = at === last ? cap : 0;
      // A line takes the pixel centres from its start up to its end, which is left to the next line.
      const first = to >= from ? Math.ceil(from - before - 0.5001) : Math.floor(to - after - 0.4999) + 1;
      const end = to >= from ? Math.ceil(to + after - 0.5001) : Math.floor(from + before - 0.4999) + 1;
      if (first < end) this.walk(steep, first, end, (steep ? x0 : y0) + (0.5 - from) * slope, slope);
      x0 = x1;
      y0 = y1;
    }
  }

  /** The line's middle is at `offset + step * slope` across its longer axis. */
  private walk(steep: boolean, first: number, end: number, offset: number, slope: number): void {
    const { clip } = this;
    const { data, stride, origin } = this.target;
    const pixel = this.pixel | 0;
    const along = steep ? stride : 1;
    const across = steep ? 1 : stride;
    const stop = Math.min(end, steep ? clip.yMax : clip.xMax);
    const start = Math.max(first, steep ? clip.yMin : clip.xMin);
    if (!(start < stop)) return;
    // Positions across are in 256ths of a pixel.
    const least = (steep ? clip.xMin : clip.yMin) << 8;
    const most = (steep ? clip.xMax : clip.yMax) << 8;
    const thickness = (this.width * Math.sqrt(1 + slope * slope) * 256 + 0.5) | 0;
    const shift = slope * 256;
    const firstEdge = (offset + start * slope) * 256 - thickness / 2 + 0.5;
    for (let step = start | 0, last = stop | 0; step < last; step++) {
      const edge = Math.floor(firstEdge + (step - start) * shift);
      if (!(edge < most && edge + thickness > least)) continue;
      const high = Math.min(most, (edge + thickness) | 0);
      let low = edge > least ? edge | 0 : least;
      let at = (origin + Math.imul(step, along) + Math.imul(low >> 8, across)) | 0;
      while (low < high) {
        const next = Math.min(high, (low | 0xff) + 1);
        data[at] = over(fade(pixel, next - low), data[at]);
        low = next;
        at = (at + across) | 0;
      }
    }
  }
}
