import type { ColorTransform } from "../../core/geometry/color-transform";
import { invert, type Matrix, multiply, translation } from "../../core/geometry/matrix";
import { type Rect, rect, transformRect } from "../../core/geometry/rect";
import { PixelBuffer } from "../../core/graphics/pixels/pixel-buffer";
import { glyphPlacement } from "../../core/graphics/raster/glyphs";
import { mipmapFor } from "../../core/graphics/raster/mipmaps";
import { isHinted } from "../../core/graphics/raster/outlines";
import { hasPixels, pixelsWithin } from "../../core/graphics/raster/target";
import type { BitmapPaint, Paint, Pen, ShaderPaint, ShapeLayer } from "../../core/graphics/shapes/shape-geometry";
import { strokeWidth } from "../../core/graphics/shapes/stroker";
import type { GlyphRun } from "../../core/host/renderer";
import type { GlDevice } from "./gl-device";
import { BLANK, type MeshDrawer, WHITE } from "./mesh-drawer";
import type { Mesh, MeshStore } from "./mesh-store";
import { Flag } from "./paint-shader";
import { detailOf, type KeptPaint, PathMeshes } from "./path-meshes";
import { reachOf } from "./stroke-mesh";
import type { SizedTexture } from "./targets";

/** A kept stroke's corners are worked out for a matrix that keeps angles. Round ones bear this much distortion. */
const [ROUND_DISTORTION, POINTED_DISTORTION] = [3, 1.1];

/** Whether a box comes within `margin` pixels of a clip. */
export function touches({ xMin, yMin, xMax, yMax }: Rect, m: Matrix, margin: number, clip: Rect): boolean {
  const x = (xMin + xMax) / 2;
  const y = (yMin + yMax) / 2;
  const across = Math.abs(m.a) * (xMax - x) + Math.abs(m.c) * (yMax - y) + margin;
  const down = Math.abs(m.b) * (xMax - x) + Math.abs(m.d) * (yMax - y) + margin;
  const centerX = m.a * x + m.c * y + m.tx;
  const centerY = m.b * x + m.d * y + m.ty;
  return (
    centerX + across > clip.xMin &&
    centerX - across < clip.xMax &&
    centerY + down > clip.yMin &&
    centerY - down < clip.yMax
  );
}

export function flattensPlane({ a, b, c, d }: Matrix): boolean {
  const area = Math.abs(a * d - b * c);
  return !(area > 0 && area < Infinity);
}

/** Whether a matrix stretches one way by more than `limit` times as much as another. */
function distorts({ a, b, c, d }: Matrix, limit: number): boolean {
  return a * a + b * b + c * c + d * d > Math.abs(a * d - b * c) * (limit + 1 / limit);
}

/** Draws shapes and glyphs from their kept meshes. */
export class ShapeDrawer {
  private readonly store: MeshStore;
  private readonly flags: number;
  /** The pen's radius in the last placement, if that can serve the shape's next layer. */
  private placedRadius = NaN;

  /** `smoothed` is false at low quality. */
  constructor(
    private readonly device: GlDevice,
    private readonly drawer: MeshDrawer,
    private readonly smoothed: boolean,
  ) {
    this.store = device.kit.pipeline.store;
    this.flags = smoothed ? Flag.AtCorner : 0;
  }

  drawLayers(layers: readonly ShapeLayer[], m: Matrix, colors: ColorTransform): void {
    const { drawer } = this;
    if (flattensPlane(m)) return;
    const detail = detailOf(m);
    this.placedRadius = NaN;
    for (let index = 0; index < layers.length; index++) {
      const layer = layers[index];
      if (layer.pen === null) this.drawFill(layer, m, colors, detail);
      else if (!drawer.marks) this.drawStroke(layer, layer.pen, m, colors, detail);
    }
  }

  drawGlyphs(run: GlyphRun, m: Matrix, colors: ColorTransform): void {
    const { drawer } = this;
    if (run.glyphs.length === 0 || flattensPlane(m)) return;
    if (!run.nonZeroWinding) {
      this.placeGlyphs(run, m, colors, (mesh) => drawer.fill(mesh, false));
      return;
    }
    this.placeGlyphs(run, m, colors, (mesh) => drawer.count(mesh));
    this.placeGlyphs(run, m, colors, (mesh) => drawer.cover(mesh));
  }

  /** The texture of a bitmap, or with `mipmaps` of the halving that suits `placement`. */
  bitmapTexture(pixels: PixelBuffer, placement: Matrix, mipmaps: boolean): SizedTexture {
    const { a, b, c, d } = placement;
    const inverse = mipmaps && this.smoothed && Math.abs(a * d - b * c) <= 1 / 4 ? invert(placement) : null;
    return this.device.bitmaps.of(inverse === null ? pixels : mipmapFor(pixels, inverse));
  }

  private placeGlyphs(run: GlyphRun, m: Matrix, colors: ColorTransform, draw: (mesh: Mesh) => void): void {
    const { drawer } = this;
    // Without smoothing, the least error in a small curve costs a letter a whole pixel.
    const detail = detailOf(glyphPlacement(run, 0, m)) + (this.smoothed ? 0 : 1);
    for (let index = 0; index < run.glyphs.length; index++) {
      const glyph = run.glyphs[index];
      if (!glyph) continue;
      const placed = glyphPlacement(run, index, m);
      const meshes = PathMeshes.of(glyph);
      if (!touches(meshes.bounds, placed, 1, drawer.destination.clip)) continue;
      drawer.place(placed, run.color, colors);
      draw(meshes.fill(this.store, BLANK, detail));
    }
  }

  private drawFill(
    { path, paint, nonZeroWinding }: ShapeLayer,
    m: Matrix,
    colors: ColorTransform,
    detail: number,
  ): void {
    const meshes = PathMeshes.of(path);
    if (!touches(meshes.bounds, m, 1, this.drawer.destination.clip)) return;
    const kept = this.keptPaint(paint, meshes.bounds, m, 1);
    if (kept === null) return;
    const mesh = meshes.fill(this.store, kept, detail);
    this.place(kept, m, m, colors, 0);
    this.drawer.fill(mesh, nonZeroWinding);
  }

  private drawStroke({ path, paint }: ShapeLayer, pen: Pen, m: Matrix, colors: ColorTransform, detail: number): void {
    const { store, smoothed } = this;
    const meshes = PathMeshes.of(path);
    const exactWidth = strokeWidth(pen, m, smoothed);
    const margin = (exactWidth / 2) * reachOf(pen) + 2;
    if (!touches(meshes.bounds, m, margin, this.drawer.destination.clip)) return;
    const kept = this.keptPaint(paint, meshes.bounds, m, margin);
    if (kept === null) return;
    const hinted = smoothed && isHinted(path, pen, exactWidth, m);
    const width = hinted ? Math.round(exactWidth) : exactWidth;
    const isRound = pen.join === "round" && pen.startCap === "round" && pen.endCap === "round";
    let mesh: Mesh;
    if (hinted || distorts(m, isRound ? ROUND_DISTORTION : POINTED_DISTORTION)) {
      mesh = meshes.fittedStroke(store, kept, pen, width, m, hinted);
      this.place(kept, m, translation(Math.floor(m.tx), Math.floor(m.ty)), colors, width / 2);
    } else {
      mesh = meshes.stroke(store, kept, pen, width, detail);
      this.place(kept, m, m, colors, width / 2);
    }
    const alpha = paint.kind === "solid" ? (paint.color >>> 24) * colors.alphaMultiplier + colors.alphaOffset : 0;
    this.drawer.stroke(mesh, alpha >= 255);
  }

  /** `m` is the shape's matrix and `placement` the mesh's. A fill's radius is 0, and any will do for it. */
  private place(paint: KeptPaint, m: Matrix, placement: Matrix, colors: ColorTransform, radius: number): void {
    const { drawer, placedRadius } = this;
    if (paint.kind === "bitmap") {
      const mipmaps = paint.smooth && !paint.projection;
      const texture = this.bitmapTexture(paint.pixels, mipmaps ? multiply(m, paint.matrix) : m, mipmaps);
      drawer.placeImage(texture, placement, colors, paint.smooth, paint.repeat, radius);
      this.placedRadius = NaN;
    } else if (placement !== m || !(radius === 0 ? placedRadius >= 0 : placedRadius === radius)) {
      drawer.place(placement, WHITE, colors, this.flags, radius);
      this.placedRadius = placement === m ? radius : NaN;
    }
  }

  /** Null when nothing would show. */
  private keptPaint(paint: Paint, bounds: Rect, m: Matrix, margin: number): KeptPaint | null {
    if (this.drawer.marks) return BLANK;
    if (paint.kind === "shader") return this.shade(paint, transformRect(m, bounds), m, margin);
    return paint.kind === "bitmap" && paint.pixels.disposed ? null : paint;
  }

  /** A Pixel Bender fill is JavaScript, so it is run into a bitmap. */
  private shade(paint: ShaderPaint, area: Rect, m: Matrix, margin: number): BitmapPaint | null {
    const around = rect(area.xMin - margin, area.yMin - margin, area.xMax + margin, area.yMax + margin);
    const box = pixelsWithin(around, this.drawer.destination.clip);
    const [toShader, toShape] = [invert(multiply(m, paint.matrix)), invert(m)];
    if (toShader === null || toShape === null || !hasPixels(box)) return null;
    const { a, b, c, d, tx, ty } = toShader;
    const pixels = new PixelBuffer(box.xMax - box.xMin, box.yMax - box.yMin, true);
    for (let row = 0; row < pixels.height; row++) {
      const [x, y] = [box.xMin + 0.5, box.yMin + row + 0.5];
      paint.shade(pixels.data.subarray(row * pixels.width), pixels.width, a * x + c * y + tx, b * x + d * y + ty, a, b);
    }
    this.device.disposeAtEnd(pixels);
    const matrix = multiply(toShape, translation(box.xMin, box.yMin));
    return { kind: "bitmap", pixels, matrix, projection: null, repeat: false, smooth: false };
  }
}
