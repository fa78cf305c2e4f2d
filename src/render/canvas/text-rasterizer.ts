import type { Matrix } from "../../core/geometry/matrix";
import { rect, transformRect } from "../../core/geometry/rect";
import { hasPixels, pixelsWithin } from "../../core/graphics/raster/target";
import type { SystemFont } from "../../core/host/fonts";
import type { TextMask, TextRasterizer } from "../../core/host/renderer";
import { type Canvas, type CanvasFactory, contextOf } from "./canvas";

/** Text that reaches further than this from its origin is cut off. */
const REACH = rect(-2048, -1024, 4096, 1024);
/** A canvas thins black text and thickens white. The mask serves every colour, so it is drawn in between. */
const NEUTRAL_INK = "#777";

/** Draws device text with the machine's fonts, on a canvas of its own. */
export class CanvasTextRasterizer implements TextRasterizer {
  private canvas: Canvas | null = null;

  constructor(private readonly createCanvas: CanvasFactory) {}

  rasterize(text: string, font: SystemFont, size: number, m: Matrix): TextMask | null {
    // Slanted letters and accents stick out of the advance and the line.
    const ink = rect(
      -size / 2,
      -size * (font.ascent + 0.4),
      size * (font.measure(text) + 0.5),
      size * (font.descent + 0.3),
    );
    const box = pixelsWithin(transformRect(m, ink), REACH);
    if (!hasPixels(box)) return null;
    const width = box.xMax - box.xMin;
    const height = box.yMax - box.yMin;
    const context = contextOf(this.canvasOfAtLeast(width, height), { willReadFrequently: true });
    context.setTransform(1, 0, 0, 1, 0, 0);
    context.clearRect(0, 0, width, height);
    // The font is asked for at its size on the screen, which is what it is hinted for.
    const zoom = Math.hypot(m.c, m.d);
    context.font = font.css(size * zoom);
    context.setTransform(m.a / zoom, m.b / zoom, m.c / zoom, m.d / zoom, m.tx - box.xMin, m.ty - box.yMin);
    context.fillStyle = NEUTRAL_INK;
    context.fillText(text, 0, 0);
    return trimmedMask(context.getImageData(0, 0, width, height).data, width, box.xMin, box.yMin);
  }

  private canvasOfAtLeast(width: number, height: number): Canvas {
    const { canvas } = this;
    if (canvas && canvas.width >= width && canvas.height >= height) return canvas;
    this.canvas = this.createCanvas(Math.max(width, 128), Math.max(height, 128));
    return this.canvas;
  }
}

function trimmedMask(rgba: Uint8ClampedArray, stride: number, left: number, top: number): TextMask | null {
  let xMin = stride;
  let xMax = -1;
  let yMin = -1;
  let yMax = -1;
  for (let at = 0; at * 4 < rgba.length; at++) {
    if (rgba[at * 4 + 3] === 0) continue;
    xMin = Math.min(xMin, at % stride);
    xMax = Math.max(xMax, at % stride);
    yMax = Math.floor(at / stride);
    if (yMin < 0) yMin = yMax;
  }
  if (yMin < 0) return null;
  const width = xMax - xMin + 1;
  const height = yMax - yMin + 1;
  const coverage = new Uint8Array(width * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) coverage[y * width + x] = rgba[((y + yMin) * stride + x + xMin) * 4 + 3];
  }
  return { left: left + xMin, top: top + yMin, width, height, coverage };
}
