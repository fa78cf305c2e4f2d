// Boxes that a node is sure to cover. What lies behind one is not drawn, and a mask does nothing within its own.
import type { ColorTransform } from "../../../geometry/color-transform";
import { invert, type Matrix } from "../../../geometry/matrix";
import { type Rect, rect, transformRect } from "../../../geometry/rect";
import { NO_PIXELS, pixelCount, pixelsWithin } from "../../../graphics/raster/target";
import { type Path, Verb } from "../../../graphics/shapes/path";
import type { Paint } from "../../../graphics/shapes/shape-geometry";
import type { DisplayNode } from "../node";
import type { PaintState } from "./paint-state";

/** A rectangle may have its sides in pieces. */
const MAX_RECTANGLE_VERBS = 12;
/** An edge this near a pixel's side covers all its samples. */
const EDGE_SLACK = 0.05;

export interface Solid {
  readonly box: Rect;
  /** For a bitmap that snaps to its own size, the sides of one of its pixels. Otherwise 0. */
  readonly texelWidth: number;
  readonly texelHeight: number;
}

/** Whether a path runs once around its own bounds. */
export function isRectangle(path: Path): boolean {
  const { verbs, coordinates } = path;
  if (verbs.length < 4 || verbs.length > MAX_RECTANGLE_VERBS) return false;
  if (verbs.some((verb, index) => verb !== (index === 0 ? Verb.Move : Verb.Line))) return false;
  const { xMin, yMin, xMax, yMax } = path.bounds;
  let area = 0;
  for (let at = 0, before = coordinates.length - 2; at < coordinates.length; before = at, at += 2) {
    const [x, y] = [coordinates[at], coordinates[at + 1]];
    if (x === coordinates[before] && (x === xMin || x === xMax)) area += (x - xMin) * (y - coordinates[before + 1]);
    else if (y !== coordinates[before + 1] || (y !== yMin && y !== yMax)) return false;
  }
  return Math.abs(area) === (xMax - xMin) * (yMax - yMin);
}

export function isOpaquePaint(paint: Paint): boolean {
  if (paint.kind === "solid") return paint.color >>> 24 === 255;
  if (paint.kind === "shader" || invert(paint.matrix) === null) return false;
  if (paint.kind === "bitmap") return !paint.pixels.transparent && !paint.pixels.disposed && paint.projection === null;
  return paint.stops.length > 0 && paint.stops.every(({ color }) => color >>> 24 === 255);
}

export function keepsOpaque({ alphaMultiplier, alphaOffset }: ColorTransform): boolean {
  return alphaMultiplier >= 1 && alphaOffset >= 0;
}

/** Null unless the matrix keeps the box upright. */
export function transformSolid({ box, texelWidth, texelHeight }: Solid, m: Matrix): Solid | null {
  if (m.b !== 0 || m.c !== 0) return null;
  return { box: transformRect(m, box), texelWidth: texelWidth * m.a, texelHeight: texelHeight * m.d };
}

/** Of two that are about as large, the later hides more. */
export function betterSolid(earlier: Solid | null, later: Solid | null): Solid | null {
  if (earlier === null || later === null) return later ?? earlier;
  return pixelCount(later.box) * 2 > pixelCount(earlier.box) ? later : earlier;
}

/** Whether the node is drawn straight on the surface, and whole. */
export function isPlain({ effects, mask }: DisplayNode): boolean {
  if (mask !== null || effects.cacheAsBitmap || effects.filters.length > 0 || effects.blendMode !== "normal")
    return false;
  return effects.scrollRect === null && effects.scale9Grid === null && effects.matrix3d === null;
}

/** In its parent's twips. */
export function solidOfChild(child: DisplayNode, { solid, inMask, holdsBlended }: PaintState): Solid | null {
  if (solid === null || holdsBlended || !isPlain(child) || !(inMask || keepsOpaque(child.colorTransform))) return null;
  return transformSolid(solid, child.matrix);
}

/** Picks a node's solid from its own and its children's. A masked child counts only within its mask's. */
export function findSolid(state: PaintState): void {
  const { slots } = state;
  let maskedUntil = -Infinity;
  let mask: Solid | null = null;
  state.solid = state.ownSolid;
  state.solidIndex = -1;
  for (let i = 0; i < slots.length; i++) {
    const { solid, clipDepth, depth } = slots[i];
    if (solid === null && clipDepth === 0) continue;
    const shown: Solid | null = depth <= maskedUntil ? overlapOf(solid, mask) : solid;
    if (clipDepth > 0) {
      mask = shown;
      maskedUntil = Math.max(maskedUntil, clipDepth);
    } else if (shown !== null && betterSolid(state.solid, shown) === shown) {
      state.solid = shown;
      state.solidIndex = i;
    }
  }
}

function overlapOf(solid: Solid | null, mask: Solid | null): Solid | null {
  if (solid === null || mask === null || mask.texelWidth !== 0) return null;
  const [p, q] = [solid.box, mask.box];
  const box = rect(
    Math.max(p.xMin, q.xMin),
    Math.max(p.yMin, q.yMin),
    Math.min(p.xMax, q.xMax),
    Math.min(p.yMax, q.yMax),
  );
  return box.xMin < box.xMax && box.yMin < box.yMax ? { ...solid, box } : null;
}

/** The whole pixels of `clip` that a solid covers on a surface. */
export function solidPixels(solid: Solid | null, m: Matrix, clip: Rect): Rect {
  const placed = solid && transformSolid(solid, m);
  if (!placed || snapsSmaller(placed.texelWidth) || snapsSmaller(placed.texelHeight)) return NO_PIXELS;
  const { xMin, yMin, xMax, yMax } = placed.box;
  const start = (edge: number) => Math.ceil(edge - EDGE_SLACK);
  const end = (edge: number) => Math.floor(edge + EDGE_SLACK);
  return pixelsWithin(rect(start(xMin), start(yMin), end(xMax), end(yMax)), clip);
}

/** A bitmap at a little over its own size is drawn at its own size. */
function snapsSmaller(texel: number): boolean {
  return texel > 1 + 1e-6 && texel < 1.002;
}
