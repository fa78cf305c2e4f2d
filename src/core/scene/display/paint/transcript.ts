import type { Argb } from "../../../geometry/color-transform";
import { IDENTITY, type Matrix } from "../../../geometry/matrix";
import type { Rect } from "../../../geometry/rect";
import { PixelBuffer } from "../../../graphics/pixels/pixel-buffer";
import { Path } from "../../../graphics/shapes/path";
import type { ShapeGeometry } from "../../../graphics/shapes/shape-geometry";
import type { DeviceText, GlyphRun } from "../../../host/renderer";
import type { DisplayNode } from "../node";
import type { Painter, PixelSnapping } from "./painter";

/** A node that has differed so many times running is looked at only twice in every `REST` changes. */
const MAX_MISSES = 4;
const REST = 32;

/** Compares paths, lists and plain records by what they hold. Code and a script's bitmap may have changed within, so they never match. */
export function haveSameValues(p: unknown, q: unknown): boolean {
  if (p === q) return typeof p !== "function" && !(p instanceof PixelBuffer && p.writable);
  if (p instanceof Path && q instanceof Path)
    return haveSameValues(p.coordinates, q.coordinates) && haveSameValues(p.verbs, q.verbs);
  if (Array.isArray(p) && Array.isArray(q))
    return p.length === q.length && p.every((item, index) => haveSameValues(item, q[index]));
  if (!isRecord(p) || !isRecord(q)) return false;
  for (const key in p) if (!haveSameValues(p[key], q[key])) return false;
  for (const key in q) if (!(key in p)) return false;
  return true;
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value?.constructor === Object;
}

/** A painter that draws nothing, and tells whether a node asks for the same as it did before. */
export class Transcript implements Painter {
  readonly matrix = IDENTITY;
  isMask = false;
  private items: unknown[] = [];
  private misses = 0;

  repeats(node: DisplayNode, isMask: boolean): boolean {
    const before = this.items;
    this.items = [];
    this.isMask = isMask;
    if (this.misses < MAX_MISSES || this.misses % REST < 2) node.paintSelf(this);
    const isSame = before.length > 0 && haveSameValues(before, this.items);
    this.misses = isSame ? 0 : this.misses + 1;
    return isSame;
  }

  shape({ layers }: ShapeGeometry): void {
    // A drawing adds to its last path in place.
    for (const { path, paint, pen, nonZeroWinding } of layers)
      this.items.push(path.verbs.length, path, paint.kind === "shader" ? NaN : paint, pen, nonZeroWinding);
  }

  bitmap(pixels: PixelBuffer, placement: Matrix, smooth: boolean, snapping?: PixelSnapping): void {
    this.items.push(pixels, pixels.version, placement, smooth, snapping);
  }

  glyphs(run: GlyphRun): void {
    this.items.push({ ...run, glyphs: [...run.glyphs], xs: Array.from(run.xs) });
  }

  deviceText(text: DeviceText): void {
    this.items.push({ ...text });
  }

  fillRect(box: Rect, color: Argb, snap?: boolean): void {
    this.items.push("fill", box, color, snap);
  }

  hairline(x0: number, y0: number, x1: number, y1: number, color: Argb, isStroke?: boolean): void {
    this.items.push("line", x0, y0, x1, y1, color, isStroke);
  }

  clipped(box: Rect, draw: () => void): void {
    this.nested(box, draw);
  }

  transformed(inner: Matrix, draw: () => void): void {
    this.nested(inner, draw);
  }

  private nested(setting: Rect | Matrix, draw: () => void): void {
    this.items.push("begin", setting);
    draw();
    this.items.push("end");
  }
}
