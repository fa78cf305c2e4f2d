import { IDENTITY, TWIPS_PER_PIXEL } from "../../geometry/matrix";
import { type Contours, flatten } from "./flatten";
import type { Path } from "./path";
import type { ShapeGeometry } from "./shape-geometry";

const TOLERANCE_TWIPS = 0.25;

/** A path's lines, and its last answer: a mouse that stands still asks the same in every frame. */
interface Tested extends Contours {
  readonly verbCount: number;
  x: number;
  y: number;
  winding: number;
}

const tested = new WeakMap<Path, Tested>();

function contoursOf(path: Path): Tested {
  const known = tested.get(path);
  if (known?.verbCount === path.verbs.length) return known;
  const { points, ends } = flatten(path, IDENTITY, TOLERANCE_TWIPS);
  const made = { points, ends, verbCount: path.verbs.length, x: NaN, y: NaN, winding: 0 };
  tested.set(path, made);
  return made;
}

/** Whether a fill or a stroke covers the point. `hairline` gives a pixel of the stage in the shape's twips. */
export function shapeContains(
  { layers }: ShapeGeometry,
  x: number,
  y: number,
  hairline = () => TWIPS_PER_PIXEL,
): boolean {
  let least = NaN;
  for (const { path, pen, nonZeroWinding } of layers) {
    if (pen === null) {
      if (pathContains(path, x, y, nonZeroWinding)) return true;
      continue;
    }
    const isThin = pen.width < TWIPS_PER_PIXEL;
    if (isThin && Number.isNaN(least)) least = hairline();
    if (strokeContains(path, x, y, (isThin ? Math.max(pen.width, least) : pen.width) / 2)) return true;
  }
  return false;
}

function isNear(path: Path, x: number, y: number, distance: number): boolean {
  const { xMin, yMin, xMax, yMax } = path.bounds;
  return x >= xMin - distance && x <= xMax + distance && y >= yMin - distance && y <= yMax + distance;
}

export function pathContains(path: Path, x: number, y: number, nonZeroWinding: boolean): boolean {
  if (!isNear(path, x, y, 0)) return false;
  const last = contoursOf(path);
  if (last.x !== x || last.y !== y) {
    last.x = x;
    last.y = y;
    last.winding = windingAt(last, x, y);
  }
  return nonZeroWinding ? last.winding !== 0 : (last.winding & 1) === 1;
}

function windingAt({ points, ends }: Contours, x: number, y: number): number {
  let winding = 0;
  let at = 0;
  for (const end of ends) {
    let x0 = points[end - 2];
    let y0 = points[end - 1];
    for (; at < end; at += 2) {
      const x1 = points[at];
      const y1 = points[at + 1];
      if (y0 <= y !== y1 <= y && x0 + ((y - y0) * (x1 - x0)) / (y1 - y0) < x) winding += y1 > y0 ? 1 : -1;
      x0 = x1;
      y0 = y1;
    }
  }
  return winding;
}

function strokeContains(path: Path, x: number, y: number, radius: number): boolean {
  if (!isNear(path, x, y, radius)) return false;
  const { points, ends } = contoursOf(path);
  let start = 0;
  for (const end of ends) {
    for (let at = start; at + 2 < end; at += 2) {
      const toX = x - points[at];
      const toY = y - points[at + 1];
      const alongX = points[at + 2] - points[at];
      const alongY = points[at + 3] - points[at + 1];
      const t = Math.min(1, Math.max(0, (toX * alongX + toY * alongY) / (alongX * alongX + alongY * alongY) || 0));
      if ((toX - t * alongX) ** 2 + (toY - t * alongY) ** 2 <= radius * radius) return true;
    }
    start = end;
  }
  return false;
}
