import { IDENTITY, invert, type Matrix, matrix } from "../geometry/matrix";
import { type Rect, rect } from "../geometry/rect";
import { type Contours, flatten } from "../shapes/flatten";
import { hasUprightLine, hintedPath } from "../shapes/hinting";
import type { Path } from "../shapes/path";
import type { Pen } from "../shapes/shape-geometry";
import { strokeOutline } from "../shapes/stroker";

/** How far, in device pixels, a polygon may stray from the curve that it stands for. */
const TOLERANCE = 0.1;
/** How many sizes of one path are kept. */
const KEPT_OUTLINES = 4;
const NO_PHASE = -1;

/** A polygon in its path's own units, which serves every matrix of about the same size, however it turns or moves. */
export interface Outline extends Contours {
  readonly bounds: Rect;
}

interface CachedOutline extends Outline {
  /** For a fill, the power of two above its scale; for a stroke, its width in pixels. */
  readonly size: number;
  /** A stroke's matrix without its rotation: the squared lengths of its two axes, and their dot product. */
  readonly xx: number;
  readonly yy: number;
  readonly xy: number;
  /** For a stroke that is fitted to the pixels, stands for where in a pixel its origin was. */
  readonly phase: number;
}

class OutlineCache {
  readonly outlines: CachedOutline[] = [];
  hasUprightLine: boolean | null = null;

  constructor(readonly verbCount: number) {}

  add({ points, ends }: Contours, size: number, xx: number, yy: number, xy: number, phase: number): Outline {
    const outline = { points, ends, bounds: boundsOf(points), size, xx, yy, xy, phase };
    if (this.outlines.push(outline) > KEPT_OUTLINES) this.outlines.shift();
    return outline;
  }
}

function cacheOf(path: Path): OutlineCache {
  if (path.cache instanceof OutlineCache && path.cache.verbCount === path.verbs.length) return path.cache;
  const cache = new OutlineCache(path.verbs.length);
  path.cache = cache;
  return cache;
}

function boundsOf(points: readonly number[]): Rect {
  let xMin = Infinity;
  let yMin = Infinity;
  let xMax = -Infinity;
  let yMax = -Infinity;
  for (let at = 0; at < points.length; at += 2) {
    if (points[at] < xMin) xMin = points[at];
    if (points[at] > xMax) xMax = points[at];
    if (points[at + 1] < yMin) yMin = points[at + 1];
    if (points[at + 1] > yMax) yMax = points[at + 1];
  }
  return rect(xMin, yMin, xMax, yMax);
}

export function polygon(points: number[]): Outline {
  return { points, ends: [points.length], bounds: boundsOf(points) };
}

export function fillOutlineOf(path: Path, m: Matrix): Outline {
  const cache = cacheOf(path);
  const scale = Math.sqrt(Math.max(m.a * m.a + m.b * m.b, m.c * m.c + m.d * m.d));
  for (const outline of cache.outlines) {
    if (scale <= outline.size && scale * 2 > outline.size) return outline;
  }
  const size = 2 ** Math.ceil(Math.log2(scale));
  return cache.add(flatten(path, IDENTITY, TOLERANCE / size), size, 0, 0, 0, NO_PHASE);
}

function isHinted(cache: OutlineCache, path: Path, pen: Pen, width: number, m: Matrix): boolean {
  if (m.b !== 0 || m.c !== 0) return false;
  if (pen.pixelHinting) return true;
  if (Math.abs(width - 1) > 0.125 && Math.abs(width - 3) > 0.125) return false;
  // A line that is only drawn a pixel wide because none can be thinner does not snap, unless it is a true hairline.
  if (pen.width > 1 && pen.scaleX && pen.width * Math.max(Math.abs(m.a), Math.abs(m.d)) < 0.5) return false;
  cache.hasUprightLine ??= hasUprightLine(path);
  return cache.hasUprightLine;
}

/** Null when the matrix flattens the plane. `width` is in device pixels. `smoothed` lets thin lines snap to pixels. */
export function strokeOutlineOf(path: Path, pen: Pen, width: number, m: Matrix, smoothed = true): Outline | null {
  const cache = cacheOf(path);
  const hinted = smoothed && isHinted(cache, path, pen, width, m);
  const tx = hinted ? m.tx - Math.floor(m.tx) : 0;
  const ty = hinted ? m.ty - Math.floor(m.ty) : 0;
  const phase = hinted
    ? Math.round(tx * 64) + 128 * Math.round(ty * 64) + (m.a < 0 ? 0.5 : 0) + (m.d < 0 ? 0.25 : 0)
    : NO_PHASE;
  const xx = m.a * m.a + m.b * m.b;
  const yy = m.c * m.c + m.d * m.d;
  const xy = m.a * m.c + m.b * m.d;
  for (const outline of cache.outlines) {
    const drift =
      Math.abs(outline.xx - xx) / xx + Math.abs(outline.yy - yy) / yy + Math.abs(outline.xy - xy) / (xx + yy);
    if (outline.phase === phase && drift < (hinted ? 1e-6 : 1e-3) && Math.abs(outline.size - width) < 1e-3 * width)
      return outline;
  }
  const placement = matrix(m.a, m.b, m.c, m.d, tx, ty);
  const back = invert(placement);
  if (!back) return null;
  const lines = hinted
    ? flatten(hintedPath(path, placement, width, pen.pixelHinting), IDENTITY, TOLERANCE)
    : flatten(path, placement, TOLERANCE);
  const stroke = strokeOutline(lines, pen, hinted ? Math.round(width) : width, TOLERANCE);
  const { points } = stroke;
  for (let at = 0; at < points.length; at += 2) {
    const x = points[at];
    const y = points[at + 1];
    points[at] = back.a * x + back.c * y + back.tx;
    points[at + 1] = back.b * x + back.d * y + back.ty;
  }
  return cache.add(stroke, width, xx, yy, xy, phase);
}
