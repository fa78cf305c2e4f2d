import { type Matrix, matrix, multiply, type Point } from "../../../geometry/matrix";
import { EMPTY_RECT, type Rect, rect, transformRect, union } from "../../../geometry/rect";
import { filterMargin, filterReach } from "../../../graphics/filters/apply";
import { hasPixels, NO_PIXELS, pixelCount, pixelsWithin } from "../../../graphics/raster/target";
import type { Device, Offscreen, Sampling, Surface } from "../../../host/renderer";
import { localBounds } from "../bounds";
import type { DisplayNode } from "../node";
import { clipDepthOf, scrolled, stateOf } from "./paint-state";
import { flatMatrix, isProjected } from "./perspective";

/** Flash Player's limits for a cached bitmap. */
const MAX_SIDE = 8191;
const OLD_MAX_SIDE = 2880;
const FIRST_VERSION_WITH_LARGE_BITMAPS = 10;
const MAX_PIXELS = 0xffffff;
/** A picture this many times the size of the surface is kept only where it shows. */
const CROP_RATIO = 3;
const NO_NUDGE: Point = { x: 0, y: 0 };

/** What a picture is drawn for. */
export interface View {
  readonly device: Device;
  readonly sampling: Sampling;
  /** The size of a stage pixel, which filters are measured in. */
  readonly scale: number;
  readonly smoothsAll: boolean;
}

export function grownBy(box: Rect, margin: Rect): Rect {
  return rect(box.xMin + margin.xMin, box.yMin + margin.yMin, box.xMax + margin.xMax, box.yMax + margin.yMax);
}

/** The tight box of a node's content and children on a surface, before its own filters. */
export function contentBox(node: DisplayNode, m: Matrix, scale: number, asMask: boolean): Rect {
  const scroll = node.effects.scrollRect;
  if (scroll !== null && !asMask) return transformRect(scrolled(node, m), scroll);
  const state = stateOf(node);
  if (state.holdsProjected || scroll !== null) return state.whole.onSurface(m, scale, 0);
  let box = state.own.isEmpty ? EMPTY_RECT : state.own.onSurface(m, scale, 0);
  if (node.isTooDeep) return box;
  for (const child of node.children) {
    if (!(child.isShown || asMask) || clipDepthOf(child) > 0 || child.maskOf !== null || isProjected(child)) continue;
    const childBox = contentBox(child, multiply(m, flatMatrix(child)), scale, asMask);
    box = union(box, grownBy(childBox, filterMargin(child.effects.filters, scale)));
  }
  return box;
}

/**
 * Whether Flash Player would find a node too large to cache, and so draw it without its filters and as a plain mask.
 * Sizes count in stage pixels, so that a dense or a large screen does not take filters away.
 */
export function isOversize(node: DisplayNode, m: Matrix, scale: number): boolean {
  const maxSide = node.movie.version < FIRST_VERSION_WITH_LARGE_BITMAPS ? OLD_MAX_SIDE : MAX_SIDE;
  const exceeds = ({ xMin, yMin, xMax, yMax }: Rect) => {
    const [width, height] = [xMax - xMin, yMax - yMin].map((side) => Math.round(side / Math.max(scale, 1)));
    return Math.max(width, height) >= maxSide || width * height > MAX_PIXELS;
  };
  // The extent is at hand, and holds the tight box.
  if (!exceeds(stateOf(node).whole.onSurface(m, scale, 0))) return false;
  return exceeds(grownBy(contentBox(node, m, scale, false), filterMargin(node.effects.filters, scale)));
}

/** A node's picture with its filters applied. It is drawn anew only when the node changes, turns or scales. */
export class BitmapCache {
  readonly image: Offscreen;
  /** Where the image lies, from the whole pixel nearest to the node's origin. */
  box = NO_PIXELS;
  /** How far the picture was moved up and left within the image. */
  nudge = NO_NUDGE;
  /** Where all of the picture would lie. */
  private fullBox = NO_PIXELS;
  private croppedFor: Rect | null = null;
  private drawnWith: { version: number; m: Matrix; view: View } | null = null;

  constructor(readonly device: Device) {
    this.image = device.createOffscreen();
  }

  /** `visible` is measured as `box` is. Returns false if the picture is too large to keep. */
  prepare(
    node: DisplayNode,
    m: Matrix,
    view: View,
    visible: Rect,
    ownOnly: boolean,
    draw: (surface: Surface, m: Matrix, box: Rect) => void,
  ): boolean {
    const { version, own } = stateOf(node);
    if (this.matches(version, m, view) && this.covers(visible)) return true;
    const filters = node.effects.filters.length > 0 && isOversize(node, m, view.scale) ? [] : node.effects.filters;
    this.nudge = view.sampling === 1 ? cornerFraction(node, m) : NO_NUDGE;
    const linear = matrix(m.a, m.b, m.c, m.d, -this.nudge.x, -this.nudge.y);
    const content = ownOnly ? own.onSurface(linear, view.scale, 0) : contentBox(node, linear, view.scale, false);
    this.fullBox = roundedOut(grownBy(content, filterMargin(filters, view.scale)));
    const crops = pixelCount(this.fullBox) > CROP_RATIO * pixelCount(visible) + (1 << 18);
    const reach = filterReach(filters, view.scale);
    this.box = crops ? pixelsWithin(this.fullBox, grownBy(visible, rect(-reach, -reach, reach, reach))) : this.fullBox;
    this.croppedFor = crops ? visible : null;
    const { xMin, yMin, xMax, yMax } = this.box;
    this.drawnWith = null;
    if (Math.max(xMax - xMin, yMax - yMin) > MAX_SIDE || pixelCount(this.box) > MAX_PIXELS) return false;
    this.drawnWith = { version, m, view };
    if (!hasPixels(this.box)) return true;
    const surface = this.image.begin(xMax - xMin, yMax - yMin, view.sampling);
    draw(surface, matrix(m.a, m.b, m.c, m.d, linear.tx - xMin, linear.ty - yMin), rect(0, 0, xMax - xMin, yMax - yMin));
    this.image.end(filters, view.scale);
    return true;
  }

  private matches(version: number, m: Matrix, view: View): boolean {
    const old = this.drawnWith;
    if (old?.version !== version || old.view.sampling !== view.sampling || old.view.scale !== view.scale) return false;
    return Math.abs(old.m.a - m.a) + Math.abs(old.m.b - m.b) + Math.abs(old.m.c - m.c) + Math.abs(old.m.d - m.d) < 1e-7;
  }

  private covers(visible: Rect): boolean {
    if (this.croppedFor === null) return true;
    const needed = pixelsWithin(this.fullBox, visible);
    return pixelCount(pixelsWithin(needed, this.croppedFor)) === pixelCount(needed);
  }
}

/** Without smoothing, a picture's corner goes on a pixel's corner, so that a thin stroke along its edge is kept whole. */
function cornerFraction(node: DisplayNode, m: Matrix): Point {
  const { xMin, yMin } = transformRect(matrix(m.a, m.b, m.c, m.d, 0, 0), localBounds(node));
  return { x: xMin - Math.floor(xMin) || 0, y: yMin - Math.floor(yMin) || 0 };
}

/** Ignores rounding noise, which would add a row to a box that is whole already. */
function roundedOut(box: Rect): Rect {
  const noise = 1e-3;
  const whole = rect(
    Math.floor(box.xMin + noise),
    Math.floor(box.yMin + noise),
    Math.ceil(box.xMax - noise),
    Math.ceil(box.yMax - noise),
  );
  return hasPixels(whole) ? whole : NO_PIXELS;
}
