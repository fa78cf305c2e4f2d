import type { CapStyle } from "../../formats/swf/records";
import { type Matrix, TWIPS_PER_PIXEL } from "../../geometry/matrix";
import type { Contours } from "./flatten";
import type { Pen } from "./shape-geometry";

const MAX_ARC_STEPS = 64;
/** Points closer than this, in pixels, give no direction to go by. */
const SAME_POINT = 1e-4;

/**
 * A stroke's width in device pixels. Flash Player's pen stays round under any matrix, and is at least a pixel wide. When
 * it smooths, the pen's radius is a whole number of quarter pixels.
 */
export function strokeWidth(pen: Pen, m: Matrix, smoothed: boolean): number {
  const across = Math.abs(m.a + m.c);
  const down = Math.abs(m.b + m.d);
  let scale = 1 / TWIPS_PER_PIXEL;
  if (pen.scaleX && pen.scaleY) scale = Math.sqrt((across * across + down * down) / 2);
  else if (pen.scaleX) scale = across;
  else if (pen.scaleY) scale = down;
  const width = pen.width * scale;
  return Math.max(1, smoothed ? Math.floor(Math.round(width * 4) / 2) / 2 : width);
}

/** The outline of a stroke along `lines`, to be filled by the non-zero rule. */
export function strokeOutline(lines: Contours, pen: Pen, width: number, tolerance: number): Contours {
  const stroker = new Stroker(pen, width / 2, tolerance);
  let start = 0;
  for (const end of lines.ends) {
    stroker.addContour(lines.points, start, end);
    start = end;
  }
  return { points: stroker.points, ends: stroker.ends };
}

/** Walks along a line and back, always drawing the edge on one side. */
class Stroker {
  readonly points: number[] = [];
  readonly ends: number[] = [];
  /** The contour at hand, without repeated points. */
  private readonly line: number[] = [];
  private readonly arcStep: number;

  constructor(
    private readonly pen: Pen,
    private readonly radius: number,
    private readonly tolerance: number,
  ) {
    this.arcStep = Math.max(2 * Math.acos(Math.max(0, 1 - tolerance / radius)), Math.PI / MAX_ARC_STEPS);
  }

  addContour(source: readonly number[], start: number, end: number): void {
    const { line, pen } = this;
    let size = 0;
    for (let at = start; at < end; at += 2) {
      const x = source[at];
      const y = source[at + 1];
      if (size > 0 && Math.abs(x - line[size - 2]) + Math.abs(y - line[size - 1]) < SAME_POINT) continue;
      line[size++] = x;
      line[size++] = y;
    }
    const last = size - 2;
    if (last === 0) {
      this.addDot(line[0], line[1]);
    } else if (
      !pen.noClose &&
      last > 4 &&
      Math.abs(line[0] - line[last]) + Math.abs(line[1] - line[last + 1]) < SAME_POINT
    ) {
      for (let at = 0; at < last; at += 2) this.addJoin(at === 0 ? last - 2 : at - 2, at, at + 2);
      this.ends.push(this.points.length);
      for (let at = last; at > 0; at -= 2) this.addJoin(at === last ? 2 : at + 2, at, at - 2);
    } else {
      this.addEnd(2, 0, pen.startCap);
      for (let at = 2; at < last; at += 2) this.addJoin(at - 2, at, at + 2);
      this.addEnd(last - 2, last, pen.endCap);
      for (let at = last - 2; at > 0; at -= 2) this.addJoin(at + 2, at, at - 2);
    }
    this.ends.push(this.points.length);
  }

  private addDot(x: number, y: number): void {
    this.addCap(x, y, this.radius, 0, this.pen.endCap);
    this.addCap(x, y, -this.radius, 0, this.pen.startCap);
  }

  private addEnd(from: number, at: number, cap: CapStyle): void {
    const { line } = this;
    const alongX = line[at] - line[from];
    const alongY = line[at + 1] - line[from + 1];
    const scale = this.radius / Math.sqrt(alongX * alongX + alongY * alongY);
    this.addCap(line[at], line[at + 1], alongX * scale, alongY * scale, cap);
  }

  /** (outX, outY) points out of the line's end, and is one radius long. */
  private addCap(x: number, y: number, outX: number, outY: number, cap: CapStyle): void {
    const { points } = this;
    const reach = cap === "square" ? 1 : 0;
    points.push(x + outY + outX * reach, y - outX + outY * reach);
    if (cap === "round") this.addArc(x, y, outY, -outX, Math.PI);
    points.push(x - outY + outX * reach, y + outX + outY * reach);
  }

  /** Adds the points between the ends of an arc around (x, y) that starts at an offset from it. */
  private addArc(x: number, y: number, startX: number, startY: number, angle: number): void {
    const steps = Math.ceil(angle / this.arcStep);
    if (!(steps > 1)) return;
    const cos = Math.cos(angle / steps);
    const sin = Math.sin(angle / steps);
    let offsetX = startX;
    let offsetY = startY;
    for (let step = 1; step < steps; step++) {
      const turnedX = offsetX * cos - offsetY * sin;
      offsetY = offsetX * sin + offsetY * cos;
      offsetX = turnedX;
      this.points.push(x + offsetX, y + offsetY);
    }
  }

  private addJoin(from: number, at: number, to: number): void {
    const { line, points, radius, pen } = this;
    const x = line[at];
    const y = line[at + 1];
    const lengthIn = Math.sqrt((x - line[from]) ** 2 + (y - line[from + 1]) ** 2);
    const lengthOut = Math.sqrt((line[to] - x) ** 2 + (line[to + 1] - y) ** 2);
    const inX = (x - line[from]) / lengthIn;
    const inY = (y - line[from + 1]) / lengthIn;
    const outX = (line[to] - x) / lengthOut;
    const outY = (line[to + 1] - y) / lengthOut;
    const sin = inX * outY - inY * outX;
    const cos = inX * outX + inY * outY;
    // How many radii from the corner the two edges meet.
    const miter = Math.sqrt(2 / (1 + cos));
    const outer = sin >= 0;
    const edgesMeet = outer
      ? (miter - 1) * radius < this.tolerance || (pen.join === "miter" && miter <= pen.miterLimit)
      : (-sin / (1 + cos)) * radius * 2 < Math.min(lengthIn, lengthOut);
    if (edgesMeet && cos > -1) {
      points.push(x + ((inY + outY) * radius) / (1 + cos), y - ((inX + outX) * radius) / (1 + cos));
      return;
    }
    points.push(x + inY * radius, y - inX * radius);
    if (!outer) {
      points.push(x, y);
    } else if (pen.join === "round") {
      this.addArc(x, y, inY * radius, -inX * radius, Math.atan2(Math.abs(sin), cos));
    } else if (pen.join === "miter") {
      // Flash Player cuts a long miter off at the limit, and does not fall back to a bevel.
      const extra = (Math.max(1, pen.miterLimit) - (1 / miter || 0)) / Math.sqrt((1 - cos) / 2);
      points.push(x + (inY + inX * extra) * radius, y + (inY * extra - inX) * radius);
      points.push(x + (outY - outX * extra) * radius, y - (outX + outY * extra) * radius);
    }
    points.push(x + outY * radius, y - outX * radius);
  }
}
