import { spend } from "../../allowance";
import { type Argb, type ColorTransform, NO_COLOR_TRANSFORM } from "../../geometry/color-transform";
import { IDENTITY, invert, type Matrix, matrix, multiply } from "../../geometry/matrix";
import { type Rect, rect, transformRect } from "../../geometry/rect";
import type { Blend, DeviceText, GlyphRun, Image, Projection, Sampling, Surface } from "../../host/renderer";
import { Scratch } from "../../simd/block";
import type { PixelBlender } from "../filters/filter";
import { PixelBuffer } from "../pixels/pixel-buffer";
import { type Pixel, plainOpacity, premultiply, swapRedBlue, toPixel, transformColor } from "../pixels/pixel-math";
import { combineProjections, invertProjection, projectBox, projectionOf } from "../shapes/projection";
import type { Paint, Pen, ShapeGeometry } from "../shapes/shape-geometry";
import { strokeWidth } from "../shapes/stroker";
import type { SpanSource } from "./brushes";
import { composite, unmask } from "./composite";
import type { DeviceTextCache } from "./device-text";
import { type Brush, filler } from "./filler";
import { glyphFit, glyphPlacement } from "./glyphs";
import { GradientSource, gradientPlacement } from "./gradient";
import { centerLinesOf, fillOutlineOf, fitFor, type Outline, polygon, strokeOutlineOf } from "./outlines";
import {
  boxesAround,
  copyBox,
  fillBox,
  hasPixels,
  NO_PIXELS,
  pixelCount,
  pixelsWithin,
  type Target,
  targetFor,
} from "./target";
import { isWholeShift, ProjectedSource, RecoloredSource, shaderSource, textureSource } from "./texture";
import { drawThinLines, THIN_WIDTH } from "./thin-lines";
import { COST } from "./work";

const WHITE: Pixel = -1;
const UNIT_SQUARE = polygon([0, 0, 1, 0, 1, 1, 0, 1]);
/** A shape may have any number of fills and lines, each as large as the surface. */
const WORK_PER_LAYER = 500;

/** Spare memory for layers and masks, which come and go many times a frame. */
const spareMemory: Scratch[] = [];
const MAX_SPARES = 8;

/** A box's worth of borrowed pixels. */
interface Plane {
  readonly target: Target;
  readonly memory: Scratch;
}

function borrowPlane(box: Rect): Plane {
  const memory = spareMemory.pop() ?? new Scratch();
  memory.take(pixelCount(box));
  return { target: targetFor(memory, box), memory };
}

function returnPlane(plane: Plane | null): void {
  if (plane && spareMemory.length < MAX_SPARES) spareMemory.push(plane.memory);
  else plane?.memory.release();
}

/** What a clip, a mask or a layer set aside. */
interface Saved {
  readonly target: Target;
  readonly clip: Rect;
  readonly drawingMask: boolean;
  /** The layer, or the mask's coverage. */
  readonly plane: Plane | null;
  /** The parts of the plane that are used. A mask needs none where it is known to be open. */
  readonly parts: readonly Rect[];
  /** What lay under a mask before its content was drawn. */
  behind: Plane | null;
}

function pixelsOf(image: Image): PixelBuffer {
  if (image instanceof PixelBuffer) return image;
  // It went with the context that this surface stands in for.
  if ("isOnGpu" in image) return new PixelBuffer(0, 0, false);
  if ("pixels" in image && image.pixels instanceof PixelBuffer) return image.pixels;
  throw new Error("An offscreen picture was drawn by a renderer other than its own");
}

/** Carries out drawing commands on a pixel buffer. */
export class SoftwareSurface implements Surface {
  work = 0.0;
  private target: Target;
  private clip: Rect;
  private drawingMask = false;
  private readonly stack: Saved[] = [];

  constructor(
    pixels: PixelBuffer,
    private readonly sampling: Sampling,
    private readonly text: DeviceTextCache,
  ) {
    this.clip = rect(0, 0, pixels.width, pixels.height);
    this.target = targetFor(pixels, this.clip);
  }

  clear(color: Argb): void {
    fillBox(this.target, this.clip, toPixel(color));
  }

  drawShape({ layers }: ShapeGeometry, m: Matrix, colors: ColorTransform): void {
    const seams = this.sampling > 1 && hasSeveralFills(layers);
    const fit = fitFor(m);
    this.work += COST.shape;
    if (seams) filler.beginSeams(this.target, this.clip);
    for (const { path, paint, pen, nonZeroWinding } of layers) {
      if (pen !== null && this.drawingMask) continue;
      spend(WORK_PER_LAYER);
      const width = pen === null ? 0 : strokeWidth(pen, m, this.sampling > 1);
      if (pen !== null && paint.kind === "solid" && width <= THIN_WIDTH && this.sampling > 1) {
        this.drawThin(centerLinesOf(path, pen, width, m, fit), pen, width, m, this.solidPixel(paint.color, colors));
        continue;
      }
      const outline = pen === null ? fillOutlineOf(path, fit) : strokeOutlineOf(path, pen, width, m, this.sampling > 1);
      if (outline === null || !filler.frame(outline, m, this.clip)) continue;
      const brush = this.brushFor(paint, m, colors);
      if (brush !== 0) this.fillFramed(outline, m, nonZeroWinding, brush, seams && pen === null);
    }
  }

  drawGlyphs(run: GlyphRun, m: Matrix, colors: ColorTransform): void {
    const { glyphs, color, nonZeroWinding } = run;
    const brush = this.solidPixel(color, colors);
    const fit = glyphFit(run, m, this.sampling > 1);
    for (let i = 0; i < glyphs.length; i++) {
      const glyph = glyphs[i];
      if (!glyph) continue;
      this.fill(fillOutlineOf(glyph, fit), glyphPlacement(run, i, m), nonZeroWinding, brush);
    }
  }

  drawDeviceText(text: DeviceText, m: Matrix, colors: ColorTransform): void {
    this.work += text.text.length * COST.letter;
    if (hasPixels(this.clip)) this.text.draw(this.target, this.clip, text, m, this.solidPixel(text.color, colors));
  }

  drawImage(image: Image, m: Matrix, colors: ColorTransform, smooth: boolean, blend: Blend): void {
    const pixels = pixelsOf(image);
    if (pixels.disposed) return;
    const placed = matrix(m.a * pixels.width, m.b * pixels.width, m.c * pixels.height, m.d * pixels.height, m.tx, m.ty);
    if (this.drawingMask) {
      this.fillQuad(placed, WHITE);
    } else if (isWholeShift(m)) {
      const left = Math.round(m.tx);
      const top = Math.round(m.ty);
      const whole = rect(left, top, left + pixels.width, top + pixels.height);
      const box = pixelsWithin(whole, this.clip);
      if (hasPixels(box)) this.composite(targetFor(pixels, whole), box, blend, colors, !pixels.transparent);
    } else if (blend !== "normal" && blend !== "layer") {
      this.beginLayer(transformRect(placed, UNIT_SQUARE));
      this.drawImage(image, m, colors, smooth, "normal");
      this.endLayer(blend, NO_COLOR_TRANSFORM);
    } else {
      const inverse = invert(m);
      const source = inverse && textureSource(pixels, inverse, false, smooth, this.sampling > 1);
      if (source) this.fill(UNIT_SQUARE, placed, true, sourceBrush(source, colors));
    }
  }

  drawProjected(image: Image, projection: Projection, colors: ColorTransform): void {
    const pixels = pixelsOf(image);
    const inverse = invertProjection(projection);
    const corners = projectBox(projection, rect(0, 0, pixels.width, pixels.height));
    if (!inverse || corners.length === 0) return;
    const source = new ProjectedSource(pixels, inverse, false, this.sampling > 1);
    this.fill(polygon(corners), IDENTITY, true, sourceBrush(source, colors));
  }

  fillQuad(m: Matrix, color: Argb): void {
    this.fill(UNIT_SQUARE, m, true, this.solidPixel(color, NO_COLOR_TRANSFORM));
  }

  pushClip(box: Rect): void {
    this.push(box, false);
  }

  popClip(): void {
    this.pop();
  }

  beginMask(box: Rect, open = NO_PIXELS): void {
    this.push(box, true, open);
    this.drawingMask = true;
  }

  /** The content is drawn in place, so that it blends with what is behind it, and `endMask` takes the excess back. */
  useMask(): void {
    const saved = this.stack[this.stack.length - 1];
    this.target = saved.target;
    this.drawingMask = saved.drawingMask;
    saved.behind = borrowPlane(this.clip);
    for (const part of saved.parts) copyBox(saved.behind.target, this.target, part);
  }

  endMask(): void {
    const { plane, behind, parts } = this.pop();
    if (plane && behind) for (const part of parts) unmask(this.target, behind.target, plane.target, part);
    returnPlane(behind);
    returnPlane(plane);
  }

  beginLayer(box: Rect): void {
    this.push(box, true);
  }

  endLayer(blend: Blend | PixelBlender, colors: ColorTransform): void {
    const box = this.clip;
    const { plane } = this.pop();
    if (plane && typeof blend === "string") this.composite(plane.target, box, blend, colors, false);
    else if (plane && typeof blend === "object" && hasPixels(box)) this.compositeWith(blend, plane.target, box);
    returnPlane(plane);
  }

  private push(box: Rect, withPlane: boolean, open = NO_PIXELS): void {
    const { target, clip, drawingMask } = this;
    this.clip = pixelsWithin(box, clip);
    const plane = withPlane ? borrowPlane(this.clip) : null;
    const parts = withPlane ? boxesAround(pixelsWithin(open, this.clip), this.clip) : [];
    this.stack.push({ target, clip, drawingMask, plane, parts, behind: null });
    if (!plane) return;
    this.target = plane.target;
    for (const part of parts) {
      this.work += pixelCount(part) * COST.planePixel;
      fillBox(this.target, part, 0);
    }
  }

  private pop(): Saved {
    const saved = this.stack.pop();
    if (!saved) throw new Error("A clip, mask or layer was ended but never begun");
    this.target = saved.target;
    this.clip = saved.clip;
    this.drawingMask = saved.drawingMask;
    return saved;
  }

  private fill(outline: Outline, m: Matrix, nonZeroWinding: boolean, brush: Brush): void {
    if (filler.frame(outline, m, this.clip)) this.fillFramed(outline, m, nonZeroWinding, brush, false);
  }

  private fillFramed(outline: Outline, m: Matrix, nonZeroWinding: boolean, brush: Brush, seams: boolean): void {
    this.work += filler.workFor(outline, m, typeof brush === "number" ? COST.solidPixel : COST.shadedPixel);
    filler.fill(this.target, outline, m, this.sampling, nonZeroWinding, brush, seams);
  }

  private composite(from: Target, box: Rect, blend: Blend, colors: ColorTransform, opaque: boolean): void {
    this.work += pixelCount(box) * (plainOpacity(colors) < 0 ? COST.shadedPixel : COST.compositedPixel);
    composite(this.target, from, box, blend, colors, opaque);
  }

  private drawThin(lines: Outline, pen: Pen, width: number, m: Matrix, pixel: Pixel): void {
    if (!filler.frame(lines, m, this.clip, THIN_WIDTH)) return;
    this.work += filler.workFor(lines, m, 0);
    drawThinLines(this.target, this.clip, lines, m, pixel, width, pen.endCap === "none" ? 0 : width / 2);
  }

  private solidPixel(color: Argb, colors: ColorTransform): Pixel {
    if (this.drawingMask) return WHITE;
    return colors === NO_COLOR_TRANSFORM ? toPixel(color) : premultiply(transformColor(swapRedBlue(color), colors));
  }

  /** 0, which is a clear pixel, if there is nothing to draw. */
  private brushFor(paint: Paint, m: Matrix, colors: ColorTransform): Brush {
    if (this.drawingMask) return WHITE;
    if (paint.kind === "solid") return this.solidPixel(paint.color, colors);
    if (paint.kind === "bitmap" && paint.pixels.disposed) return 0;
    if (paint.kind === "bitmap" && paint.projection) {
      const inverse = invertProjection(combineProjections(projectionOf(m), paint.projection));
      return inverse ? sourceBrush(new ProjectedSource(paint.pixels, inverse, paint.repeat, paint.smooth), colors) : 0;
    }
    const inverse = invert(multiply("stops" in paint ? gradientPlacement(m, this.sampling > 1) : m, paint.matrix));
    if (!inverse) return 0;
    if (paint.kind === "shader") return sourceBrush(shaderSource(paint, inverse), colors);
    if (paint.kind === "bitmap")
      return sourceBrush(textureSource(paint.pixels, inverse, paint.repeat, paint.smooth, this.sampling > 1), colors);
    const opacity = plainOpacity(colors);
    const source = new GradientSource(paint, inverse, opacity < 0 ? colors : NO_COLOR_TRANSFORM);
    return { source, opacity: opacity < 0 ? 255 : opacity };
  }

  private compositeWith(blender: PixelBlender, layer: Target, box: Rect): void {
    const blank = () => PixelBuffer.blank(box.xMax - box.xMin, box.yMax - box.yMin, true);
    const [background, foreground, result] = [blank(), blank(), blank()];
    copyBox(targetFor(background, box), this.target, box);
    copyBox(targetFor(foreground, box), layer, box);
    blender.blend(background, foreground, result);
    copyBox(this.target, targetFor(result, box), box);
    for (const pixels of [background, foreground, result]) pixels.dispose();
  }
}

function hasSeveralFills(layers: ShapeGeometry["layers"]): boolean {
  let fills = 0;
  for (let i = 0; i < layers.length && fills < 2; i++) if (layers[i].pen === null) fills++;
  return fills === 2;
}

function sourceBrush(source: SpanSource, colors: ColorTransform): Brush {
  const opacity = plainOpacity(colors);
  return opacity >= 0 ? { source, opacity } : { source: new RecoloredSource(source, colors), opacity: 255 };
}
