import { type Argb, type ColorTransform, NO_COLOR_TRANSFORM } from "../../geometry/color-transform";
import { IDENTITY, invert, type Matrix, matrix, multiply } from "../../geometry/matrix";
import { type Rect, rect, transformRect } from "../../geometry/rect";
import type { Blend, DeviceText, GlyphRun, Image, Projection, Sampling, Surface } from "../../host/renderer";
import type { PixelBlender } from "../filters/filter";
import { PixelBuffer } from "../pixels/pixel-buffer";
import {
  mix,
  type Pixel,
  plainOpacity,
  premultiply,
  swapRedBlue,
  toPixel,
  transformColor,
  transformPixels,
} from "../pixels/pixel-math";
import type { Path } from "../shapes/path";
import { combineProjections, invertProjection, projectBox, projectionOf } from "../shapes/projection";
import type { Paint, Pen, ShapeGeometry } from "../shapes/shape-geometry";
import { strokeWidth } from "../shapes/stroker";
import { blendFaded, blendOver, ROW_BLENDERS } from "./blend";
import { SolidBrush, SourceBrush, type SpanSource } from "./brushes";
import type { DeviceTextCache } from "./device-text";
import { glyphOutline, glyphPlacement } from "./glyphs";
import { GradientSource, gradientPlacement } from "./gradient";
import { centerLinesOf, fillOutlineOf, type Outline, polygon, strokeOutlineOf } from "./outlines";
import { type RunSink, ScanConverter } from "./scan-converter";
import { Scratch } from "./scratch";
import { Seams } from "./seams";
import { copyBox, copyRun, fillBox, hasPixels, pixelCount, pixelsWithin, type Target, targetFor } from "./target";
import { isWholeShift, ProjectedSource, RecoloredSource, shaderSource, textureSource } from "./texture";
import { THIN_WIDTH, ThinLines } from "./thin-lines";

const WHITE: Pixel = -1;
const UNIT_SQUARE = polygon([0, 0, 1, 0, 1, 1, 0, 1]);
const rowMemory = new Scratch();
/** Spare memory for layers and masks, which come and go many times a frame. */
const spareMemory: Scratch[] = [];
const MAX_SPARES = 8;
let sharedScanner: ScanConverter | undefined;
let sharedSeams: Seams | undefined;

/** A box's worth of borrowed pixels. */
interface Plane extends Target {
  readonly memory: Scratch;
}

function borrowPlane(box: Rect): Plane {
  const memory = spareMemory.pop() ?? new Scratch();
  const { data, stride, origin } = targetFor(memory.take(pixelCount(box)), box);
  return { data, stride, origin, memory };
}

function returnPlane(plane: Plane | null): void {
  if (plane && spareMemory.length < MAX_SPARES) spareMemory.push(plane.memory);
}

/** What a clip, a mask or a layer set aside. */
interface Saved {
  readonly target: Target;
  readonly clip: Rect;
  readonly drawingMask: boolean;
  /** The layer, or the mask's coverage. */
  readonly plane: Plane | null;
  /** What lay under a mask before its content was drawn. */
  behind: Plane | null;
}

function pixelsOf(image: Image): PixelBuffer {
  if (image instanceof PixelBuffer) return image;
  if ("pixels" in image && image.pixels instanceof PixelBuffer) return image.pixels;
  throw new Error("An offscreen picture was drawn by a renderer other than its own");
}

/** Carries out drawing commands on a pixel buffer. */
export class SoftwareSurface implements Surface {
  private target: Target;
  private clip: Rect;
  private drawingMask = false;
  private readonly stack: Saved[] = [];
  private readonly scanner: ScanConverter;

  constructor(
    pixels: PixelBuffer,
    private readonly sampling: Sampling,
    private readonly text: DeviceTextCache,
  ) {
    this.clip = rect(0, 0, pixels.width, pixels.height);
    this.target = targetFor(pixels.data, this.clip);
    sharedScanner ??= new ScanConverter();
    this.scanner = sharedScanner;
  }

  clear(color: Argb): void {
    fillBox(this.target, this.clip, toPixel(color));
  }

  drawShape({ layers }: ShapeGeometry, m: Matrix, colors: ColorTransform): void {
    const seams = layers.length > 1 && this.sampling > 1 ? this.seamsFor(layers) : null;
    for (const { path, paint, pen, nonZeroWinding } of layers) {
      if (pen !== null && this.drawingMask) continue;
      const width = pen === null ? 0 : strokeWidth(pen, m, this.sampling > 1);
      if (pen !== null && paint.kind === "solid" && width <= THIN_WIDTH && this.sampling > 1) {
        this.drawThin(path, pen, width, m, this.solidPixel(paint.color, colors));
        continue;
      }
      const outline = pen === null ? fillOutlineOf(path, m) : strokeOutlineOf(path, pen, width, m, this.sampling > 1);
      if (outline === null) continue;
      if (!this.scanner.frame(outline.bounds, m, this.clip, 0)) continue;
      const brush = this.brushFor(paint, m, colors, pen === null ? seams : null);
      if (brush !== null) this.scanner.scan(outline, m, this.sampling, nonZeroWinding, brush);
    }
  }

  drawGlyphs(run: GlyphRun, m: Matrix, colors: ColorTransform): void {
    const { glyphs, color, nonZeroWinding } = run;
    const brush = new SolidBrush(this.target, this.solidPixel(color, colors), null);
    for (let i = 0; i < glyphs.length; i++) {
      const glyph = glyphs[i];
      if (!glyph) continue;
      const placed = glyphPlacement(run, i, m);
      this.fill(glyphOutline(glyph, placed, this.sampling > 1), placed, nonZeroWinding, brush);
    }
  }

  drawDeviceText(text: DeviceText, m: Matrix, colors: ColorTransform): void {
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
      this.composite(targetFor(pixels.data, whole), box, blend, colors, !pixels.transparent);
    } else if (blend !== "normal" && blend !== "layer") {
      this.beginLayer(transformRect(placed, UNIT_SQUARE.bounds));
      this.drawImage(image, m, colors, smooth, "normal");
      this.endLayer(blend, NO_COLOR_TRANSFORM);
    } else {
      const inverse = invert(m);
      const source = inverse && textureSource(pixels, inverse, false, smooth, this.sampling > 1);
      if (source) this.fill(UNIT_SQUARE, placed, true, this.sourceBrush(source, colors, null));
    }
  }

  drawProjected(image: Image, projection: Projection, colors: ColorTransform): void {
    const pixels = pixelsOf(image);
    const inverse = invertProjection(projection);
    const corners = projectBox(projection, rect(0, 0, pixels.width, pixels.height));
    if (!inverse || corners.length === 0) return;
    const source = new ProjectedSource(pixels, inverse, false, this.sampling > 1);
    this.fill(polygon(corners), IDENTITY, true, this.sourceBrush(source, colors, null));
  }

  fillQuad(m: Matrix, color: Argb): void {
    this.fill(UNIT_SQUARE, m, true, new SolidBrush(this.target, this.solidPixel(color, NO_COLOR_TRANSFORM), null));
  }

  pushClip(box: Rect): void {
    this.push(box, false);
  }

  popClip(): void {
    this.pop();
  }

  beginMask(box: Rect): void {
    this.push(box, true);
    this.drawingMask = true;
  }

  /** The content is drawn in place, so that it blends with what is behind it, and `endMask` takes the excess back. */
  useMask(): void {
    const saved = this.stack[this.stack.length - 1];
    this.target = saved.target;
    this.drawingMask = saved.drawingMask;
    saved.behind = borrowPlane(this.clip);
    copyBox(saved.behind, this.target, this.clip);
  }

  endMask(): void {
    const box = this.clip;
    const { plane, behind } = this.pop();
    if (plane && behind) restoreOutside(this.target, behind, plane, box);
    returnPlane(behind);
    returnPlane(plane);
  }

  beginLayer(box: Rect): void {
    this.push(box, true);
  }

  endLayer(blend: Blend | PixelBlender, colors: ColorTransform): void {
    const box = this.clip;
    const { plane } = this.pop();
    if (plane && typeof blend === "string") this.composite(plane, box, blend, colors, false);
    else if (plane && typeof blend === "object" && hasPixels(box)) this.compositeWith(blend, plane, box);
    returnPlane(plane);
  }

  private push(box: Rect, withPlane: boolean): void {
    const { target, clip, drawingMask } = this;
    this.clip = pixelsWithin(box, clip);
    const plane = withPlane ? borrowPlane(this.clip) : null;
    this.stack.push({ target, clip, drawingMask, plane, behind: null });
    if (!plane) return;
    plane.data.fill(0, 0, pixelCount(this.clip));
    this.target = { data: plane.data, stride: plane.stride, origin: plane.origin };
  }

  private pop(): Saved {
    const saved = this.stack.pop();
    if (!saved) throw new Error("A clip, mask or layer was ended but never begun");
    this.target = saved.target;
    this.clip = saved.clip;
    this.drawingMask = saved.drawingMask;
    return saved;
  }

  private fill(outline: Outline, m: Matrix, nonZeroWinding: boolean, brush: RunSink): void {
    if (this.scanner.frame(outline.bounds, m, this.clip, 0))
      this.scanner.scan(outline, m, this.sampling, nonZeroWinding, brush);
  }

  private drawThin(path: Path, pen: Pen, width: number, m: Matrix, pixel: Pixel): void {
    const lines = centerLinesOf(path, pen, width, m);
    if (!this.scanner.frame(lines.bounds, m, this.clip, THIN_WIDTH)) return;
    new ThinLines(this.target, this.clip, pixel, width).draw(lines, m, pen.endCap !== "none");
  }

  private seamsFor(layers: ShapeGeometry["layers"]): Seams | null {
    let fills = 0;
    for (let i = 0; i < layers.length && fills < 2; i++) if (layers[i].pen === null) fills++;
    if (fills < 2) return null;
    sharedSeams ??= new Seams();
    sharedSeams.beginShape(this.target.data.length);
    return sharedSeams;
  }

  private solidPixel(color: Argb, colors: ColorTransform): Pixel {
    if (this.drawingMask) return WHITE;
    return colors === NO_COLOR_TRANSFORM ? toPixel(color) : premultiply(transformColor(swapRedBlue(color), colors));
  }

  private brushFor(paint: Paint, m: Matrix, colors: ColorTransform, seams: Seams | null): RunSink | null {
    if (paint.kind === "solid" || this.drawingMask) {
      const pixel = paint.kind === "solid" ? this.solidPixel(paint.color, colors) : WHITE;
      return pixel === 0 ? null : new SolidBrush(this.target, pixel, seams);
    }
    if (paint.kind === "bitmap" && paint.pixels.disposed) return null;
    if (paint.kind === "bitmap" && paint.projection) {
      const inverse = invertProjection(combineProjections(projectionOf(m), paint.projection));
      const source = inverse && new ProjectedSource(paint.pixels, inverse, paint.repeat, paint.smooth);
      return source && this.sourceBrush(source, colors, seams);
    }
    const inverse = invert(multiply("stops" in paint ? gradientPlacement(m, this.sampling > 1) : m, paint.matrix));
    if (!inverse) return null;
    if (paint.kind === "shader") return this.sourceBrush(shaderSource(paint, inverse), colors, seams);
    if (paint.kind === "bitmap") {
      return this.sourceBrush(
        textureSource(paint.pixels, inverse, paint.repeat, paint.smooth, this.sampling > 1),
        colors,
        seams,
      );
    }
    const opacity = plainOpacity(colors);
    const source = new GradientSource(paint, inverse, opacity < 0 ? colors : NO_COLOR_TRANSFORM);
    return new SourceBrush(this.target, source, opacity < 0 ? 255 : opacity, seams);
  }

  private sourceBrush(source: SpanSource, colors: ColorTransform, seams: Seams | null): RunSink {
    const opacity = plainOpacity(colors);
    if (opacity >= 0) return new SourceBrush(this.target, source, opacity, seams);
    return new SourceBrush(this.target, new RecoloredSource(source, colors), 255, seams);
  }

  private composite(from: Target, box: Rect, blend: Blend, colors: ColorTransform, opaque: boolean): void {
    const { data, stride, origin } = this.target;
    const left = box.xMin | 0;
    const width = (box.xMax - left) | 0;
    const opacity = plainOpacity(colors);
    const blender = ROW_BLENDERS[blend];
    const row = rowMemory.take(width);
    for (let y = box.yMin | 0; y < box.yMax; y++) {
      const toAt = origin + y * stride + left;
      const fromAt = from.origin + y * from.stride + left;
      if (blender === blendOver && opacity === 255 && opaque) copyRun(data, toAt, from.data, fromAt, width);
      else if (opacity === 255) blender(data, toAt, from.data, fromAt, width);
      else if (blender === blendOver && opacity >= 0) blendFaded(data, toAt, from.data, fromAt, width, opacity);
      else {
        copyRun(row, 0, from.data, fromAt, width);
        transformPixels(row, width, colors);
        blender(data, toAt, row, 0, width);
      }
    }
  }

  private compositeWith(blender: PixelBlender, layer: Plane, box: Rect): void {
    const blank = () => new PixelBuffer(box.xMax - box.xMin, box.yMax - box.yMin, true);
    const [background, foreground, result] = [blank(), blank(), blank()];
    copyBox(targetFor(background.data, box), this.target, box);
    copyBox(targetFor(foreground.data, box), layer, box);
    blender.blend(background, foreground, result);
    copyBox(this.target, targetFor(result.data, box), box);
  }
}

/** Puts `behind` back as far as `mask` leaves a pixel uncovered. Both hold exactly the pixels of `box`. */
function restoreOutside({ data, stride, origin }: Target, behind: Target, mask: Target, box: Rect): void {
  const width = mask.stride;
  const coverage = mask.data;
  const original = behind.data;
  for (let y = box.yMin | 0, from = 0; y < box.yMax; y++) {
    const shift = (origin + y * stride + box.xMin - from) | 0;
    for (const end = from + width; from < end; from++) {
      const amount = coverage[from] >>> 24;
      if (amount === 0) data[from + shift] = original[from];
      else if (amount < 255) data[from + shift] = mix(original[from], data[from + shift], amount + (amount >> 7));
    }
  }
}
