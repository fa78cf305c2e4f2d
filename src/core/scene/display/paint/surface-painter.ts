import { type Argb, type ColorTransform, NO_COLOR_TRANSFORM } from "../../../geometry/color-transform";
import { IDENTITY, type Matrix, matrix, multiply, transformPoint } from "../../../geometry/matrix";
import { type Rect, rect, transformRect } from "../../../geometry/rect";
import type { PixelBuffer } from "../../../graphics/pixels/pixel-buffer";
import { swapRedBlue, transformColor } from "../../../graphics/pixels/pixel-math";
import { pixelOfStroke } from "../../../graphics/shapes/hinting";
import type { ShapeGeometry } from "../../../graphics/shapes/shape-geometry";
import type { Blend, DeviceText, GlyphRun, Surface } from "../../../host/renderer";
import { roundTwips } from "../twips";
import type { View } from "./bitmap-cache";
import type { NineSlice } from "./nine-slice";
import type { Painter, PixelSnapping } from "./painter";

/** A line counts as level or plumb when its ends differ by less than this, in pixels. */
const LEVEL_SLACK = 0.01;

function isUpright(m: Matrix): boolean {
  return Math.abs(m.b) + Math.abs(m.c) < 1e-6 * (Math.abs(m.a) + Math.abs(m.d));
}

export function roundedBox({ xMin, yMin, xMax, yMax }: Rect): Rect {
  return rect(Math.round(xMin), Math.round(yMin), Math.round(xMax), Math.round(yMax));
}

/** For a text field's box and lines, which Flash Player rounds to the even pixel from a half. */
function evenBox({ xMin, yMin, xMax, yMax }: Rect): Rect {
  const round = (pixels: number) => roundTwips(Math.fround(pixels));
  return rect(round(xMin), round(yMin), round(xMax), round(yMax));
}

/** The pixels that smoothed strokes along the box's sides snap to. */
function strokedBox({ xMin, yMin, xMax, yMax }: Rect): Rect {
  return rect(pixelOfStroke(xMin), pixelOfStroke(yMin), pixelOfStroke(xMax), pixelOfStroke(yMax));
}

/** The pixels whose centres a fill of the box would cover. */
function centersWithin({ xMin, yMin, xMax, yMax }: Rect): Rect {
  const edge = (position: number) => Math.ceil(position - 0.501);
  return rect(edge(xMin), edge(yMin), edge(xMax), edge(yMax));
}

/** The matrix from the unit square to a box. */
export function quadOf(box: Rect): Matrix {
  return matrix(box.xMax - box.xMin, 0, 0, box.yMax - box.yMin, box.xMin, box.yMin);
}

function snapped(m: Matrix, snapping: PixelSnapping): Matrix {
  if (snapping === "never" || !isUpright(m)) return m;
  // Flash Player counts 99.9% to 100.1% as a bitmap's own size.
  const ownSize = Math.abs(m.a - 1) <= 0.001 && Math.abs(m.d - 1) <= 0.001;
  if (ownSize) return matrix(1, 0, 0, 1, Math.round(m.tx), Math.round(m.ty));
  return snapping === "always" ? matrix(m.a, 0, 0, m.d, Math.round(m.tx), Math.round(m.ty)) : m;
}

/** Turns what a node draws into a surface's commands. */
export class SurfacePainter implements Painter {
  matrix = IDENTITY;
  colors: ColorTransform = NO_COLOR_TRANSFORM;
  isMask = false;
  /** For a node that is a single bitmap, and so needs no layer to blend. */
  bitmapBlend: Blend = "normal";
  slice: NineSlice | null = null;

  constructor(
    readonly surface: Surface,
    private readonly view: View,
  ) {}

  shape(shape: ShapeGeometry): void {
    this.surface.drawShape(this.slice ? this.slice.apply(shape) : shape, this.matrix, this.colors);
  }

  bitmap(pixels: PixelBuffer, placement: Matrix, smooth: boolean, snapping: PixelSnapping = "never"): void {
    const m = snapped(multiply(this.matrix, placement), snapping);
    this.surface.drawImage(pixels, m, this.colors, smooth || this.view.smoothsAll, this.bitmapBlend);
  }

  glyphs(run: GlyphRun): void {
    this.surface.drawGlyphs(run, this.matrix, this.colors);
  }

  deviceText(text: DeviceText): void {
    this.surface.drawDeviceText(text, this.matrix, this.colors);
  }

  fillRect(box: Rect, color: Argb, snap = false): void {
    const snaps = snap && isUpright(this.matrix);
    this.quad(snaps ? quadOf(evenBox(transformRect(this.matrix, box))) : multiply(this.matrix, quadOf(box)), color);
  }

  hairline(x0: number, y0: number, x1: number, y1: number, color: Argb, isStroke = false): void {
    const smoothed = isStroke && this.view.sampling > 1;
    const from = transformPoint(this.matrix, x0, y0);
    const to = transformPoint(this.matrix, x1, y1);
    const [alongX, alongY] = [to.x - from.x, to.y - from.y];
    if (Math.min(Math.abs(alongX), Math.abs(alongY)) < LEVEL_SLACK) {
      const span = rect(Math.min(from.x, to.x), Math.min(from.y, to.y), Math.max(from.x, to.x), Math.max(from.y, to.y));
      const box = smoothed ? strokedBox(span) : evenBox(span);
      this.quad(quadOf(rect(box.xMin, box.yMin, box.xMax + 1, box.yMax + 1)), color);
      return;
    }
    const length = Math.hypot(alongX, alongY);
    const [acrossX, acrossY] = [-alongY / length, alongX / length];
    const shift = smoothed ? 0 : 0.5;
    this.quad(
      matrix(alongX, alongY, acrossX, acrossY, from.x + shift - acrossX / 2, from.y + shift - acrossY / 2),
      color,
    );
  }

  clipped(box: Rect, draw: () => void): void {
    const { surface } = this;
    // Within a mask, Flash Player clips nothing.
    if (this.isMask) {
      draw();
      return;
    }
    if (isUpright(this.matrix)) {
      surface.pushClip(centersWithin(transformRect(this.matrix, box)));
      draw();
      surface.popClip();
      return;
    }
    surface.beginMask(transformRect(this.matrix, box));
    surface.fillQuad(multiply(this.matrix, quadOf(box)), 0xffffffff);
    surface.useMask();
    draw();
    surface.endMask();
  }

  transformed(inner: Matrix, draw: () => void): void {
    const outer = this.matrix;
    this.matrix = multiply(outer, inner);
    draw();
    this.matrix = outer;
  }

  private quad(m: Matrix, color: Argb): void {
    this.surface.fillQuad(m, swapRedBlue(transformColor(swapRedBlue(color), this.colors)));
  }
}
