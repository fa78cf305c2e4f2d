import { IDENTITY, invert, type Matrix, matrix } from "../../geometry/matrix";
import type { Rect } from "../../geometry/rect";
import { type Contours, flatten } from "../shapes/flatten";
import { hasUprightLine, hintedPath } from "../shapes/hinting";
import type { Path } from "../shapes/path";
import type { Pen } from "../shapes/shape-geometry";
import { strokeOutline } from "../shapes/stroker";

/** How far, in device pixels, a polygon may stray from the curve that it stands for. */
const TOLERANCE = 0.1;
/** How many sizes of one path are kept. */
const KEPT_OUTLINES = 4;
const MAX_LENGTH = 1e9;
const NO_PHASE = -1;

/**
 * A polygon in its path's own units, which serves every matrix of about the same size, however it turns or moves. It is
 * also the box around itself. Its numbers are whole, so that the engine keeps them within the object.
 */
export interface Outline extends Contours, Rect {
  readonly pointCount: number;
  /** Roughly how long its edges are together. */
  readonly length: number;
  /** Where it is a path with its curves flattened, the `fitFor` that it serves. */
  readonly fit: number;
  /** For `OutlineStore`: when it took a copy, and where that lies. */
  storedIn: number;
  storedAt: number;
}

/** What a stroke's outline depends on. */
interface StrokeKey {
  /** In device pixels; 0 for the centre lines alone. */
  readonly width: number;
  /** The matrix without its rotation: the squared lengths of its two axes, and their dot product. */
  readonly xx: number;
  readonly yy: number;
  readonly xy: number;
  /** For a stroke that is fitted to the pixels, stands for where in a pixel its origin lies. */
  readonly phase: number;
}

class OutlineCache {
  /** The one that was used last. Most paths never have another. */
  flat: Outline | null = null;
  otherFlats: Outline[] | null = null;
  strokes: { key: StrokeKey; outline: Outline }[] | null = null;
  hasUprightLine: boolean | null = null;
}

function cacheOf(path: Path): OutlineCache {
  path.cache ??= new OutlineCache();
  return path.cache as OutlineCache;
}

function lengthOf(points: readonly number[], ends: readonly number[]): number {
  let length = 0;
  for (let contour = 0, at = 0; contour < ends.length; contour++) {
    for (at += 2; at < ends[contour]; at += 2)
      length += Math.max(Math.abs(points[at] - points[at - 2]), Math.abs(points[at + 1] - points[at - 1]));
  }
  return length;
}

function outlineOf(points: number[], ends: number[], fit: number): Outline {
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
  const isEmpty = xMin > xMax || yMin > yMax;
  return {
    xMin: isEmpty ? 0 : roundedDown(xMin),
    yMin: isEmpty ? 0 : roundedDown(yMin),
    xMax: isEmpty ? 0 : 0 - roundedDown(-xMax),
    yMax: isEmpty ? 0 : 0 - roundedDown(-yMax),
    fit,
    pointCount: points.length >> 1,
    length: Math.min(lengthOf(points, ends), MAX_LENGTH) | 0,
    storedIn: 0,
    storedAt: 0,
    points,
    ends,
  };
}

function roundedDown(value: number): number {
  const whole = Math.floor(value);
  return whole === (whole | 0) ? whole | 0 : whole;
}

export function polygon(points: number[]): Outline {
  return outlineOf(points, [points.length], 0);
}

/** Curves are flattened for a power of two, which is at least the matrix's scale times `fineness`. This is its exponent. */
export function fitFor({ a, b, c, d }: Matrix, fineness = 1): number {
  // The margin keeps a shape at exactly a power of two from changing sides as it turns.
  const squared = 0.998 * fineness * fineness * Math.max(a * a + b * b, c * c + d * d, Number.EPSILON);
  return Math.ceil(Math.log2(squared) / 2) | 0;
}

export function fillOutlineOf(path: Path, fit: number): Outline {
  const cache = cacheOf(path);
  return cache.flat?.fit === fit ? cache.flat : changeFlat(path, cache, fit);
}

function changeFlat(path: Path, cache: OutlineCache, fit: number): Outline {
  const others = cache.otherFlats ?? [];
  const index = others.findIndex((flat) => flat.fit === fit);
  const known = index < 0 ? null : others.splice(index, 1)[0];
  if (cache.flat !== null) cache.otherFlats = [cache.flat, ...others.slice(0, KEPT_OUTLINES - 2)];
  cache.flat = known ?? flattenFor(path, fit);
  return cache.flat;
}

function flattenFor(path: Path, fit: number): Outline {
  const { points, ends } = flatten(path, IDENTITY, TOLERANCE / 2 ** fit);
  return outlineOf(points, ends, fit);
}

/** Whether level and plumb lines stay so: the matrix turns by quarters, if at all. */
function keepsAxes({ a, b, c, d }: Matrix): boolean {
  return (b === 0 && c === 0) || Math.abs(a) + Math.abs(d) < 1e-6 * (Math.abs(b) + Math.abs(c));
}

/** Whether a smoothed stroke of `width` device pixels is fitted to the pixels. */
export function isHinted(path: Path, pen: Pen, width: number, m: Matrix): boolean {
  if (!keepsAxes(m)) return false;
  if (pen.pixelHinting) return true;
  if (Math.abs(width - 1) > 0.125 && Math.abs(width - 3) > 0.125) return false;
  // A line that is a pixel wide only because none can be thinner does not snap, unless it is a true hairline.
  if (pen.width > 1 && pen.scaleX && pen.width * Math.max(Math.abs(m.a + m.b), Math.abs(m.c + m.d)) < 0.5) return false;
  const cache = cacheOf(path);
  cache.hasUprightLine ??= hasUprightLine(path);
  return cache.hasUprightLine;
}

/** The lines along the middle of a stroke that is `width` device pixels wide. */
export function centerLinesOf(path: Path, pen: Pen, width: number, m: Matrix, fit: number): Outline {
  const hinted = isHinted(path, pen, width, m) ? cachedStroke(path, pen, 0, m, true) : null;
  return hinted ?? fillOutlineOf(path, fit);
}

/** Null when the matrix flattens the plane. `width` is in device pixels. `smoothed` lets thin lines snap to pixels. */
export function strokeOutlineOf(path: Path, pen: Pen, width: number, m: Matrix, smoothed = true): Outline | null {
  const hinted = smoothed && isHinted(path, pen, width, m);
  return cachedStroke(path, pen, hinted ? Math.round(width) : width, m, hinted);
}

function keysMatch(p: StrokeKey, q: StrokeKey): boolean {
  const drift = Math.abs(p.xx - q.xx) / q.xx + Math.abs(p.yy - q.yy) / q.yy + Math.abs(p.xy - q.xy) / (q.xx + q.yy);
  return (
    p.phase === q.phase && drift < (q.phase === NO_PHASE ? 1e-3 : 1e-6) && Math.abs(p.width - q.width) <= 1e-3 * q.width
  );
}

/** A stroke is outlined in device pixels, and then taken back to its path's units. */
function cachedStroke(path: Path, pen: Pen, width: number, m: Matrix, hinted: boolean): Outline | null {
  const { a, b, c, d } = m;
  const cache = cacheOf(path);
  const tx = hinted ? m.tx - Math.floor(m.tx) : 0;
  const ty = hinted ? m.ty - Math.floor(m.ty) : 0;
  const turn = (a + b < 0 ? 0.5 : 0) + (c + d < 0 ? 0.25 : 0) + (b === 0 ? 0 : 0.125);
  const phase = hinted ? Math.round(tx * 64) + 128 * Math.round(ty * 64) + turn : NO_PHASE;
  const key = { width, xx: a * a + b * b, yy: c * c + d * d, xy: a * c + b * d, phase };
  cache.strokes ??= [];
  for (const known of cache.strokes) if (keysMatch(known.key, key)) return known.outline;
  const placement = matrix(a, b, c, d, tx, ty);
  const back = invert(placement);
  if (!back) return null;
  const lines = hinted
    ? flatten(hintedPath(path, placement, width || 1, pen.pixelHinting), IDENTITY, TOLERANCE)
    : flatten(path, placement, TOLERANCE);
  const { points, ends } = width === 0 ? lines : strokeOutline(lines, pen, width, TOLERANCE);
  for (let at = 0; at < points.length; at += 2) {
    const x = points[at];
    const y = points[at + 1];
    points[at] = back.a * x + back.c * y + back.tx;
    points[at + 1] = back.b * x + back.d * y + back.ty;
  }
  const outline = outlineOf(points, ends, 0);
  if (cache.strokes.push({ key, outline }) > KEPT_OUTLINES) cache.strokes.shift();
  return outline;
}
