import { IDENTITY, type Matrix, matrix, multiply } from "../../core/geometry/matrix";
import { type Rect, rect, transformRect } from "../../core/geometry/rect";
import { flatten } from "../../core/graphics/shapes/flatten";
import { hintedPath } from "../../core/graphics/shapes/hinting";
import { type Path, Verb } from "../../core/graphics/shapes/path";
import { combineProjections, projectionOf } from "../../core/graphics/shapes/projection";
import type { Paint, Pen, ShaderPaint } from "../../core/graphics/shapes/shape-geometry";
import { buildFill } from "./fill-mesh";
import { imagePaint, type MeshPaint } from "./mesh-head";
import type { Mesh, MeshStore } from "./mesh-store";
import { buildStroke, TOLERANCE } from "./stroke-mesh";

/** How many sizes of one path are kept. */
const KEPT_MESHES = 4;
/** A fitted stroke serves while its origin stays within the same one of so many parts of a pixel. */
const PHASES = 64;
const MAX_WIDTH_CLASS = 15;

/** A paint that stays the same from frame to frame. */
export type KeptPaint = Exclude<Paint, ShaderPaint>;

interface Variant {
  readonly mesh: Mesh;
  readonly paint: KeptPaint;
  readonly key: number;
  /** For a stroke that was built in device pixels. */
  readonly fittedTo: Matrix | null;
}

/**
 * Which power of 4 a matrix scales by, rounded up. All the paths of a shape are flattened by it alike, so that no crack
 * opens between them.
 */
export function detailOf({ a, b, c, d }: Matrix): number {
  // The margin keeps a shape at exactly such a power from changing sides as it turns.
  return Math.ceil(Math.log2(0.998 * Math.max(a * a + b * b, c * c + d * d)) / 4) | 0;
}

/** `m` leads from the path to the mesh. */
function meshPaintOf(paint: KeptPaint, m: Matrix): MeshPaint {
  if (paint.kind === "solid") return paint;
  if (paint.kind !== "bitmap") return m === IDENTITY ? paint : { ...paint, matrix: multiply(m, paint.matrix) };
  const placement = combineProjections(projectionOf(m), paint.projection ?? projectionOf(paint.matrix));
  return imagePaint(placement, paint.pixels.width, paint.pixels.height);
}

/** The meshes of a path, which is either filled or stroked, and then always with one pen. */
export class PathMeshes {
  readonly bounds: Rect;
  private readonly verbCount: number;
  private readonly isCurved: boolean;
  private readonly variants: Variant[] = [];

  private constructor(private readonly path: Path) {
    this.bounds = path.bounds;
    this.verbCount = path.verbs.length;
    this.isCurved = path.verbs.includes(Verb.Quadratic) || path.verbs.includes(Verb.Cubic);
  }

  static of(path: Path): PathMeshes {
    const known = path.meshes as PathMeshes | null;
    if (known !== null && known.verbCount === path.verbs.length) return known;
    const meshes = new PathMeshes(path);
    path.meshes = meshes;
    return meshes;
  }

  fill(store: MeshStore, paint: KeptPaint, detail: number): Mesh {
    const key = this.isCurved ? detail : 0;
    const known = this.find(store, paint, key, null);
    if (known !== null) return known;
    const mesh = buildFill(store, this.flattened(key), this.roomyBounds, meshPaintOf(paint, IDENTITY));
    return this.keep({ mesh, paint, key, fittedTo: null });
  }

  /** `width` is in device pixels. */
  stroke(store: MeshStore, paint: KeptPaint, pen: Pen, width: number, detail: number): Mesh {
    // Widths up to 2, 8, 32 and so on share their arcs.
    const widthClass = Math.min(MAX_WIDTH_CLASS, (32 - Math.clz32(Math.ceil(width) - 1)) >> 1);
    const key = (this.isCurved ? detail : 0) * (MAX_WIDTH_CLASS + 1) + widthClass;
    const known = this.find(store, paint, key, null);
    if (known !== null) return known;
    const lines = this.flattened(detail);
    const mesh = buildStroke(store, lines, this.roomyBounds, meshPaintOf(paint, IDENTITY), pen, 4 ** widthClass);
    return this.keep({ mesh, paint, key, fittedTo: null });
  }

  /** A stroke in device pixels, from the corner of the pixel that holds the matrix's origin. */
  fittedStroke(store: MeshStore, paint: KeptPaint, pen: Pen, width: number, m: Matrix, isHinted: boolean): Mesh {
    const x = m.tx - Math.floor(m.tx);
    const y = m.ty - Math.floor(m.ty);
    const key = Math.round(x * PHASES) + 2 * PHASES * (Math.round(y * PHASES) + 2 * PHASES * Math.round(width));
    const known = this.find(store, paint, key, m);
    if (known !== null) return known;
    const fittedTo = matrix(m.a, m.b, m.c, m.d, x, y);
    const lines = isHinted
      ? flatten(hintedPath(this.path, fittedTo, width, pen.pixelHinting), IDENTITY, TOLERANCE)
      : flatten(this.path, fittedTo, TOLERANCE);
    const bounds = grown(transformRect(fittedTo, this.roomyBounds));
    const mesh = buildStroke(store, lines, bounds, meshPaintOf(paint, fittedTo), pen, width / 2);
    return this.keep({ mesh, paint, key, fittedTo });
  }

  /** A curve's extremes are rounded in the path's bounds. */
  private get roomyBounds(): Rect {
    return this.isCurved ? grown(this.bounds) : this.bounds;
  }

  private flattened(detail: number) {
    return flatten(this.path, IDENTITY, TOLERANCE / 4 ** detail);
  }

  private find(store: MeshStore, paint: KeptPaint, key: number, m: Matrix | null): Mesh | null {
    const { variants } = this;
    for (let index = variants.length - 1; index >= 0; index--) {
      const variant = variants[index];
      if (variant.key !== key || variant.paint !== paint || !sameAxes(variant.fittedTo, m)) continue;
      if (store.keeps(variant.mesh)) return variant.mesh;
      variants.splice(index, 1);
    }
    return null;
  }

  private keep(variant: Variant): Mesh {
    if (this.variants.push(variant) > KEPT_MESHES) this.variants.shift();
    return variant.mesh;
  }
}

function sameAxes(p: Matrix | null, q: Matrix | null): boolean {
  return p === q || (p !== null && q !== null && p.a === q.a && p.b === q.b && p.c === q.c && p.d === q.d);
}

function grown({ xMin, yMin, xMax, yMax }: Rect): Rect {
  return rect(xMin - 1, yMin - 1, xMax + 1, yMax + 1);
}
