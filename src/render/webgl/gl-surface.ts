import { type Argb, type ColorTransform, NO_COLOR_TRANSFORM } from "../../core/geometry/color-transform";
import { IDENTITY, type Matrix, matrix, multiply, scaling, translation } from "../../core/geometry/matrix";
import { type Rect, rect, transformRect } from "../../core/geometry/rect";
import type { PixelBlender } from "../../core/graphics/filters/filter";
import { PixelBuffer } from "../../core/graphics/pixels/pixel-buffer";
import { glyphOutline, glyphPlacement } from "../../core/graphics/raster/glyphs";
import { fillOutlineOf, type Outline, polygon, strokeOutlineOf } from "../../core/graphics/raster/outlines";
import { hasPixels, pixelsWithin } from "../../core/graphics/raster/target";
import { projectBox, projectionOf } from "../../core/graphics/shapes/projection";
import type { ShapeGeometry } from "../../core/graphics/shapes/shape-geometry";
import { strokeWidth } from "../../core/graphics/shapes/stroker";
import type { Blend, DeviceText, GlyphRun, Image, Projection, Surface, TextMask } from "../../core/host/renderer";
import type { GlDevice } from "./gl-device";
import { SHADER_BLENDS, Source } from "./paint-shader";
import { bitmapTexture, startImage, startPaint, WHITE } from "./paints";
import { type Destination, Pass, type Pipeline } from "./pipeline";
import type { Target } from "./targets";
import { trianglesOf } from "./tessellation";
import { type SizedTexture, TEXT_ATLAS_SIDE } from "./textures";

const UNIT_SQUARE = rect(0, 0, 1, 1);
const UNIT_TRIANGLES = [0, 0, 1, 0, 0, 1, 1, 0, 1, 1, 0, 1];

/** Turns drawing commands into the pipeline's runs. */
export class GlSurface implements Surface {
  private destination: Destination;
  private readonly outer: Destination[] = [];
  private readonly pipeline: Pipeline;
  /** How many masks are being drawn. A mask within a mask only adds to it. */
  private openMasks = 0;

  constructor(
    private readonly device: GlDevice,
    target: Target,
    width: number,
    height: number,
  ) {
    this.pipeline = device.pipeline;
    this.destination = { target, left: 0, top: 0, clip: rect(0, 0, width, height), maskLevel: 0 };
  }

  clear(color: Argb): void {
    const alpha = (color >>> 24) / 255;
    const [red, green, blue] = [16, 8, 0].map((shift) => (((color >> shift) & 0xff) / 255) * alpha);
    this.pipeline.clear(this.destination, red, green, blue, alpha);
  }

  drawShape({ layers }: ShapeGeometry, m: Matrix, colors: ColorTransform): void {
    for (const { path, paint, pen, nonZeroWinding } of layers) {
      if (pen !== null && this.openMasks > 0) continue;
      const outline =
        pen === null
          ? fillOutlineOf(path, m)
          : strokeOutlineOf(path, pen, strokeWidth(pen, m, this.smoothed), m, this.smoothed);
      const box = outline && this.visiblePart(outline.bounds, m);
      if (outline === null || box === null) continue;
      if (this.openMasks > 0) this.startSolid(WHITE, colors);
      else if (!startPaint(this.aimed(), paint, m, colors, box, this.smoothed)) continue;
      this.fill(outline, m, nonZeroWinding, box);
    }
  }

  drawGlyphs(run: GlyphRun, m: Matrix, colors: ColorTransform): void {
    const { glyphs, color, nonZeroWinding } = run;
    this.startSolid(color, colors);
    for (const [index, glyph] of glyphs.entries()) {
      if (!glyph) continue;
      const placed = glyphPlacement(run, index, m);
      const outline = glyphOutline(glyph, placed, this.smoothed);
      const box = this.visiblePart(outline.bounds, placed);
      if (box !== null) this.fill(outline, placed, nonZeroWinding, box);
    }
  }

  drawDeviceText(text: DeviceText, m: Matrix, colors: ColorTransform): void {
    if (this.openMasks > 0 || !hasPixels(this.destination.clip)) return;
    this.device.text.place(text, m, (mask, left, top) => this.drawTextMask(mask, left, top, text.color, colors));
  }

  drawImage(image: Image, m: Matrix, colors: ColorTransform, smooth: boolean, blend: Blend): void {
    const mayHalve = smooth && this.smoothed && image instanceof PixelBuffer && !image.disposed;
    const texture = mayHalve ? bitmapTexture(this.pipeline, image, m, true) : this.device.textureOf(image);
    if (texture === null) return;
    const placed = multiply(m, scaling(texture.width, texture.height));
    const box = this.visiblePart(UNIT_SQUARE, placed);
    if (box === null) return;
    this.captureBackdrop(blend, box);
    if (startImage(this.aimed(), texture, projectionOf(m), colors, smooth)) this.addQuad(placed, blend);
  }

  drawProjected(image: Image, projection: Projection, colors: ColorTransform): void {
    const texture = this.device.textureOf(image);
    if (texture === null) return;
    const outline = polygon(projectBox(projection, rect(0, 0, texture.width, texture.height)));
    const box = this.visiblePart(outline.bounds, IDENTITY);
    if (box !== null && startImage(this.aimed(), texture, projection, colors, true))
      this.fill(outline, IDENTITY, true, box);
  }

  fillQuad(m: Matrix, color: Argb): void {
    this.startSolid(color, NO_COLOR_TRANSFORM);
    this.addQuad(m, "normal");
  }

  pushClip(box: Rect): void {
    this.push({ clip: pixelsWithin(box, this.destination.clip) });
  }

  popClip(): void {
    this.pop();
  }

  beginMask(box: Rect): void {
    this.pushClip(box);
    this.openMasks++;
  }

  useMask(): void {
    if (--this.openMasks > 0) return;
    this.destination = { ...this.destination, maskLevel: this.destination.maskLevel + 1 };
    this.coverClip(this.destination.clip, Pass.EnterMask);
  }

  endMask(): void {
    const { clip } = this.pop();
    if (this.openMasks === 0) this.coverClip(clip, Pass.LeaveMask);
  }

  beginLayer(box: Rect): void {
    const clip = pixelsWithin(box, this.destination.clip);
    if (this.openMasks > 0 || !hasPixels(clip)) {
      this.push({ clip });
      return;
    }
    const target = this.device.pool.borrow(
      clip.xMax - clip.xMin,
      clip.yMax - clip.yMin,
      this.destination.target.samples,
    );
    this.push({ target, left: clip.xMin, top: clip.yMin, clip, maskLevel: 0 });
    this.clear(0);
  }

  endLayer(blend: Blend | PixelBlender, colors: ColorTransform): void {
    const { target, clip } = this.pop();
    if (target === this.destination.target) return;
    this.pipeline.flush();
    target.resolve(0, 0, clip.xMax - clip.xMin, clip.yMax - clip.yMin);
    if (typeof blend === "string") this.composite(target, clip, blend, colors);
    else this.blendInScript(blend, target, clip);
    this.pipeline.flush();
    this.device.pool.giveBack(target);
  }

  private get smoothed(): boolean {
    return this.destination.target.samples > 1;
  }

  private aimed(): Pipeline {
    this.pipeline.aim(this.destination);
    return this.pipeline;
  }

  private push(changes: Partial<Destination>): void {
    this.outer.push(this.destination);
    this.destination = { ...this.destination, ...changes };
  }

  /** Gives the destination that has ended. */
  private pop(): Destination {
    const ended = this.destination;
    this.destination = this.outer.pop() ?? ended;
    return ended;
  }

  private visiblePart(bounds: Rect, m: Matrix): Rect | null {
    const box = pixelsWithin(transformRect(m, bounds), this.destination.clip);
    return hasPixels(box) ? box : null;
  }

  private startSolid(color: Argb, colors: ColorTransform): void {
    this.aimed().batch.addPaint(Source.Solid, null, color, colors);
  }

  private fill(outline: Outline, m: Matrix, nonZeroWinding: boolean, box: Rect): void {
    const { pipeline } = this;
    const triangles = trianglesOf(outline, nonZeroWinding);
    if (triangles !== null) {
      pipeline.beginRun(this.openMasks > 0 ? Pass.Mark : Pass.Color);
      pipeline.batch.addTriangles(triangles, m);
      return;
    }
    pipeline.beginRun(nonZeroWinding ? Pass.WindNonZero : Pass.WindEvenOdd);
    pipeline.batch.addFans(outline, m);
    pipeline.beginRun(this.openMasks > 0 ? Pass.CoverMark : Pass.Cover);
    pipeline.batch.addBox(box);
  }

  private addQuad(m: Matrix, blend: Blend): void {
    this.pipeline.beginRun(this.openMasks > 0 ? Pass.Mark : Pass.Color, blend);
    this.pipeline.batch.addTriangles(UNIT_TRIANGLES, m);
  }

  private coverClip(clip: Rect, pass: Pass): void {
    this.startSolid(WHITE, NO_COLOR_TRANSFORM);
    this.pipeline.beginRun(pass);
    this.pipeline.batch.addBox(clip);
  }

  private drawTextMask(mask: TextMask, left: number, top: number, color: Argb, colors: ColorTransform): void {
    const box = this.visiblePart(rect(left, top, left + mask.width, top + mask.height), IDENTITY);
    if (box === null) return;
    if (Math.max(mask.width, mask.height) > TEXT_ATLAS_SIDE) {
      this.drawTextMask(cropMask(mask, left, top, box), box.xMin, box.yMin, color, colors);
      return;
    }
    const pipeline = this.aimed();
    const spot = pipeline.text.spotOf(mask);
    pipeline.batch.addPaint(Source.Text, [1, 0, spot.x - left, 0, 1, spot.y - top, 0, 0, 1], color, colors);
    pipeline.beginRun(Pass.Color);
    pipeline.batch.addBox(box);
  }

  /** A blend that the shader does reads what is beneath from the target's own picture. */
  private captureBackdrop(blend: Blend, box: Rect): void {
    if (SHADER_BLENDS.includes(blend)) this.resolve(box);
  }

  private resolve({ xMin, yMin, xMax, yMax }: Rect): void {
    const { target, left, top } = this.destination;
    this.pipeline.flush();
    target.resolve(xMin - left, yMin - top, xMax - left, yMax - top);
  }

  private composite(texture: SizedTexture, box: Rect, blend: Blend, colors: ColorTransform): void {
    this.captureBackdrop(blend, box);
    startImage(this.aimed(), texture, projectionOf(translation(box.xMin, box.yMin)), colors, false);
    this.pipeline.beginRun(Pass.Color, blend);
    this.pipeline.batch.addBox(box);
  }

  private blendInScript(blender: PixelBlender, layer: Target, box: Rect): void {
    const { target, left, top } = this.destination;
    const [width, height] = [box.xMax - box.xMin, box.yMax - box.yMin];
    const result = new PixelBuffer(width, height, true);
    this.resolve(box);
    blender.blend(target.read(box.xMin - left, box.yMin - top, width, height), layer.read(0, 0, width, height), result);
    layer.write(result);
    this.startSolid(WHITE, NO_COLOR_TRANSFORM);
    this.addQuad(matrix(width, 0, 0, height, box.xMin, box.yMin), "erase");
    this.composite(layer, box, "normal", NO_COLOR_TRANSFORM);
  }
}

/** The part of a huge mask that lies in a box, as far as the atlas can hold it. */
function cropMask(mask: TextMask, left: number, top: number, box: Rect): TextMask {
  const [width, height] = [box.xMax - box.xMin, box.yMax - box.yMin].map((side) => Math.min(side, TEXT_ATLAS_SIDE));
  const coverage = new Uint8Array(width * height);
  for (let row = 0; row < height; row++) {
    const start = (box.yMin - top + row) * mask.width + box.xMin - left;
    coverage.set(mask.coverage.subarray(start, start + width), row * width);
  }
  return { left: 0, top: 0, width, height, coverage };
}
