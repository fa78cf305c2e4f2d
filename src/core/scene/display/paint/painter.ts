import type { Argb } from "../../../geometry/color-transform";
import type { Matrix } from "../../../geometry/matrix";
import type { Rect } from "../../../geometry/rect";
import type { PixelBuffer } from "../../../graphics/pixels/pixel-buffer";
import type { ShapeGeometry } from "../../../graphics/shapes/shape-geometry";
import type { DeviceText, GlyphRun } from "../../../host/renderer";

/** When an upright bitmap lands on whole device pixels: `auto` means only at its own size. */
export type PixelSnapping = "never" | "auto" | "always";

/** What a node draws itself with, in its own twips. The node's matrix and colour transform apply to everything. */
export interface Painter {
  /** From the node's twips to the device's pixels. */
  readonly matrix: Matrix;
  /** Whether the node is being drawn as a mask, where only the area of fills counts. */
  readonly isMask: boolean;
  shape(shape: ShapeGeometry): void;
  /** `placement` maps the bitmap's pixels to twips. */
  bitmap(pixels: PixelBuffer, placement: Matrix, smooth: boolean, snapping?: PixelSnapping): void;
  glyphs(run: GlyphRun): void;
  deviceText(text: DeviceText): void;
  /** With `snap`, an upright box lands on whole device pixels. */
  fillRect(box: Rect, color: Argb, snap?: boolean): void;
  /**
   * One device pixel thick. A level or plumb line lands on whole device pixels, and includes both its ends. With `isStroke` it
   * lands where a shape's stroke would, as do the lines of a field with embedded fonts.
   */
  hairline(x0: number, y0: number, x1: number, y1: number, color: Argb, isStroke?: boolean): void;
  /** Runs `draw` with only the inside of `box` showing. */
  clipped(box: Rect, draw: () => void): void;
  /** Runs `draw` with a further matrix, which applies before the node's. */
  transformed(inner: Matrix, draw: () => void): void;
}
