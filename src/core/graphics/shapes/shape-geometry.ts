import type { GradientFill, LineStyle, SolidFill } from "../../formats/swf/records";
import type { Matrix } from "../../geometry/matrix";
import type { Rect } from "../../geometry/rect";
import type { Projection } from "../../host/renderer";
import type { PixelBuffer } from "../pixels/pixel-buffer";
import type { Path } from "./path";

export interface BitmapPaint {
  readonly kind: "bitmap";
  readonly pixels: PixelBuffer;
  /** From the bitmap's pixels to the shape's twips. */
  readonly matrix: Matrix;
  /** In place of `matrix`, for a triangle that is textured in perspective. */
  readonly projection: Projection | null;
  readonly repeat: boolean;
  readonly smooth: boolean;
}

/** A fill that brings its own code, as a Pixel Bender shader does. */
export interface ShaderPaint {
  readonly kind: "shader";
  /** From the shader's pixels to the shape's twips. */
  readonly matrix: Matrix;
  /** Writes `count` premultiplied pixels: the first for (x, y), and each next one a step further. */
  shade(out: Int32Array, count: number, x: number, y: number, stepX: number, stepY: number): void;
}

export type Paint = SolidFill | GradientFill | BitmapPaint | ShaderPaint;

export type Pen = Omit<LineStyle, "fill">;

/** A fill, or a stroke when it has a pen. */
export interface ShapeLayer {
  readonly path: Path;
  readonly paint: Paint;
  readonly pen: Pen | null;
  readonly nonZeroWinding: boolean;
}

export function fillLayer(path: Path, paint: Paint, nonZeroWinding: boolean): ShapeLayer {
  return { path, paint, pen: null, nonZeroWinding };
}

export function strokeLayer(path: Path, paint: Paint, pen: Pen): ShapeLayer {
  return { path, paint, pen, nonZeroWinding: true };
}

/** Vector art in twips, ready to draw and to hit. */
export interface ShapeGeometry {
  /** From back to front. */
  readonly layers: readonly ShapeLayer[];
  /** The box that scripts see. */
  readonly bounds: Rect;
  /** The same without strokes. */
  readonly edgeBounds: Rect;
}
