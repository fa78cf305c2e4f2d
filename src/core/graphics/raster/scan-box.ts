import type { Matrix } from "../../geometry/matrix";
import type { Rect } from "../../geometry/rect";

/** Points snap to this fraction of a sample, so that rounding noise cannot decide which side an edge falls on. */
export const GRID = 256;

/** The pixels that one outline is scanned in. */
export class ScanBox {
  left = 0;
  top = 0;
  width = 0;
  height = 0;
  /** How much of the outline's own box this is. */
  share = 1.0;

  /** Becomes the pixels of `clip` within `margin` of the transformed `bounds`. False if there are none. */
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
    this.share = Math.min(1, (this.width * this.height) / (4 * across * down));
    return true;
  }

  /** Where a matrix's origin lies, in GRID's steps from the box's first sample, with half a step added for rounding. */
  originX({ tx }: Matrix, sampling: number): number {
    return (tx - this.left) * sampling * GRID - GRID / 2 + 0.5;
  }

  originY({ ty }: Matrix, sampling: number): number {
    return (ty - this.top) * sampling * GRID - GRID / 2 + 0.5;
  }

  /** Writes the points, moved to where the box's first sample is (0, 0) and the next one is 1 away. */
  place(points: readonly number[], m: Matrix, sampling: number, out: Float64Array): void {
    const scale = sampling * GRID;
    const a = m.a * scale;
    const b = m.b * scale;
    const c = m.c * scale;
    const d = m.d * scale;
    const tx = this.originX(m, sampling);
    const ty = this.originY(m, sampling);
    for (let at = 0; at < points.length; at += 2) {
      const x = points[at];
      const y = points[at + 1];
      out[at] = Math.floor(a * x + c * y + tx) / GRID;
      out[at + 1] = Math.floor(b * x + d * y + ty) / GRID;
    }
  }
}
