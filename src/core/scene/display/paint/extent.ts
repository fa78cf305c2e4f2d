import { IDENTITY, type Matrix, multiply, TWIPS_PER_PIXEL } from "../../../geometry/matrix";
import { type Rect, rect, transformRect } from "../../../geometry/rect";
import type { PixelBuffer } from "../../../graphics/pixels/pixel-buffer";
import type { Pen, ShapeGeometry } from "../../../graphics/shapes/shape-geometry";
import type { DeviceText, GlyphRun } from "../../../host/renderer";
import type { Painter, PixelSnapping } from "./painter";
import { betterSolid, isOpaquePaint, isRectangle, type Solid, transformSolid } from "./solid";

/** The most that a matrix can lengthen anything, or a little more. */
export function stretchOf(m: Matrix): number {
  return Math.sqrt(Math.max(m.a * m.a + m.b * m.b, m.c * m.c + m.d * m.d) + Math.abs(m.a * m.c + m.b * m.d));
}

/** How far some drawing reaches. Pens and filters do not stretch along with a box, so they are kept apart from it. */
export class Extent {
  xMin = Infinity;
  yMin = Infinity;
  xMax = -Infinity;
  yMax = -Infinity;
  /** How far strokes that scale stick out of the box, in its twips. */
  pen = 0.0;
  /** How far filters, hairlines and strokes that do not scale stick out, in the stage's pixels. */
  reach = 0.0;

  get isEmpty(): boolean {
    return !(this.xMin <= this.xMax);
  }

  clear(): void {
    this.xMin = this.yMin = Infinity;
    this.xMax = this.yMax = -Infinity;
    this.pen = this.reach = 0;
  }

  addBox(box: Rect): void {
    if (box.xMin < this.xMin) this.xMin = box.xMin;
    if (box.yMin < this.yMin) this.yMin = box.yMin;
    if (box.xMax > this.xMax) this.xMax = box.xMax;
    if (box.yMax > this.yMax) this.yMax = box.yMax;
  }

  add(other: Extent): void {
    if (other.xMin < this.xMin) this.xMin = other.xMin;
    if (other.yMin < this.yMin) this.yMin = other.yMin;
    if (other.xMax > this.xMax) this.xMax = other.xMax;
    if (other.yMax > this.yMax) this.yMax = other.yMax;
    if (other.pen > this.pen) this.pen = other.pen;
    if (other.reach > this.reach) this.reach = other.reach;
  }

  setTransformed(source: Extent, m: Matrix): void {
    this.clear();
    if (source.isEmpty) return;
    this.addBox(source.box(m, 0));
    this.pen = source.pen * stretchOf(m);
    this.reach = source.reach;
  }

  /** The box on a surface. `scale` is the size of a stage pixel there, and `slack` is added all round. */
  onSurface(m: Matrix, scale: number, slack: number): Rect {
    return this.box(m, (this.pen > 0 ? this.pen * stretchOf(m) : 0) + this.reach * Math.max(1, scale) + slack);
  }

  /** Whether `onSurface` would overlap `clip`. It makes no box, since every node of every frame comes by here. */
  touches(m: Matrix, scale: number, slack: number, clip: Rect): boolean {
    const margin = (this.pen > 0 ? this.pen * stretchOf(m) : 0) + this.reach * Math.max(1, scale) + slack;
    const x = (this.xMin + this.xMax) / 2;
    const y = (this.yMin + this.yMax) / 2;
    const across = Math.abs(m.a) * (this.xMax - x) + Math.abs(m.c) * (this.yMax - y) + margin;
    const down = Math.abs(m.b) * (this.xMax - x) + Math.abs(m.d) * (this.yMax - y) + margin;
    const centerX = m.a * x + m.c * y + m.tx;
    const centerY = m.b * x + m.d * y + m.ty;
    return (
      centerX + across > clip.xMin &&
      centerX - across < clip.xMax &&
      centerY + down > clip.yMin &&
      centerY - down < clip.yMax
    );
  }

  private box({ a, b, c, d, tx, ty }: Matrix, margin: number): Rect {
    if (this.isEmpty) return rect(Infinity, Infinity, -Infinity, -Infinity);
    const x = (this.xMin + this.xMax) / 2;
    const y = (this.yMin + this.yMax) / 2;
    const across = Math.abs(a) * (this.xMax - x) + Math.abs(c) * (this.yMax - y) + margin;
    const down = Math.abs(b) * (this.xMax - x) + Math.abs(d) * (this.yMax - y) + margin;
    const centerX = a * x + c * y + tx;
    const centerY = b * x + d * y + ty;
    return rect(centerX - across, centerY - down, centerX + across, centerY + down);
  }
}

/** Pixels that a script may change, as they were when last seen. */
export interface PixelWatch {
  readonly pixels: PixelBuffer;
  readonly version: number;
  /** From its pixels to the node's twips, if a change to some of them shows only there. */
  readonly placement: Matrix | null;
}

function penRadius(pen: Pen): number {
  const corner = pen.startCap === "square" || pen.endCap === "square" ? Math.SQRT2 : 1;
  return (pen.width / 2) * (pen.join === "miter" ? Math.hypot(Math.max(1, pen.miterLimit), 1) : corner);
}

/** A painter that draws nothing, and notes where a node would draw and with which bitmaps. */
export class Measurer implements Painter {
  matrix = IDENTITY;
  watches: PixelWatch[] | null = null;
  solid: Solid | null = null;

  constructor(
    private readonly extent: Extent,
    readonly isMask: boolean,
  ) {}

  shape({ layers }: ShapeGeometry): void {
    const { extent } = this;
    for (const { path, pen, paint } of layers) {
      this.fillRect(path.bounds);
      if (paint.kind === "bitmap") this.watch(paint.pixels, null);
      if (pen === null && isRectangle(path) && (this.isMask || isOpaquePaint(paint)))
        this.addSolid({ box: path.bounds, texelWidth: 0, texelHeight: 0 }, this.matrix);
      if (pen === null) continue;
      const scales = pen.scaleX || pen.scaleY;
      if (scales) extent.pen = Math.max(extent.pen, penRadius(pen) * stretchOf(this.matrix));
      extent.reach = Math.max(extent.reach, scales ? 1 : 1 + penRadius(pen) / TWIPS_PER_PIXEL);
    }
  }

  bitmap(pixels: PixelBuffer, placement: Matrix, smooth: boolean, snapping: PixelSnapping = "never"): void {
    const m = multiply(this.matrix, placement);
    // A smoothed bitmap may be read from a mipmap, which any change replaces.
    this.watch(pixels, smooth ? null : m);
    if (pixels.disposed) return;
    const box = rect(0, 0, pixels.width, pixels.height);
    const texel = snapping === "auto" ? 1 : 0;
    this.fillRect(transformRect(placement, box));
    if (snapping !== "always" && (this.isMask || !pixels.transparent))
      this.addSolid({ box, texelWidth: texel, texelHeight: texel }, m);
  }

  glyphs({ glyphs, xs, y, scale }: GlyphRun): void {
    for (let i = 0; i < glyphs.length; i++) {
      const glyph = glyphs[i];
      if (!glyph || glyph.isEmpty) continue;
      const { xMin, yMin, xMax, yMax } = glyph.bounds;
      this.fillRect(rect(xs[i] + xMin * scale, y + yMin * scale, xs[i] + xMax * scale, y + yMax * scale));
    }
  }

  deviceText({ text, font, size, x, y, letterSpacing }: DeviceText): void {
    const width = font.measure(text) * size + (Math.max(0, letterSpacing) + TWIPS_PER_PIXEL) * text.length;
    this.fillRect(rect(x - size / 2, y - size * 1.5, x + width + size, y + size * 0.6));
  }

  fillRect(box: Rect): void {
    this.extent.addBox(this.matrix === IDENTITY ? box : transformRect(this.matrix, box));
  }

  hairline(x0: number, y0: number, x1: number, y1: number): void {
    this.fillRect(rect(Math.min(x0, x1), Math.min(y0, y1), Math.max(x0, x1), Math.max(y0, y1)));
    this.extent.reach = Math.max(this.extent.reach, 2);
  }

  clipped(box: Rect, draw: () => void): void {
    this.fillRect(box);
    if (this.isMask) draw();
  }

  transformed(inner: Matrix, draw: () => void): void {
    const outer = this.matrix;
    this.matrix = multiply(outer, inner);
    draw();
    this.matrix = outer;
  }

  private addSolid(solid: Solid, m: Matrix): void {
    this.solid = betterSolid(this.solid, transformSolid(solid, m));
  }

  private watch(pixels: PixelBuffer, placement: Matrix | null): void {
    const last = this.watches?.at(-1);
    if (!pixels.writable || (last?.pixels === pixels && last.placement === null)) return;
    this.watches ??= [];
    this.watches.push({ pixels, version: pixels.version, placement });
  }
}
