import type { Argb } from "../../../geometry/color-transform";
import type { Matrix } from "../../../geometry/matrix";
import type { Rect } from "../../../geometry/rect";

export type FillStyle = SolidFill | GradientFill | BitmapFill;

export interface SolidFill {
  readonly kind: "solid";
  readonly color: Argb;
}

export interface GradientStop {
  /** 0 to 255. */
  readonly ratio: number;
  readonly color: Argb;
}

export interface GradientFill {
  readonly kind: "linear" | "radial";
  /** From the gradient square, ±16384 twips, to the shape. */
  readonly matrix: Matrix;
  readonly spread: "pad" | "reflect" | "repeat";
  readonly linearRgb: boolean;
  /** -1 to 1; 0 unless the gradient is focal. */
  readonly focalPoint: number;
  readonly stops: readonly GradientStop[];
}

export interface BitmapFill {
  readonly kind: "bitmap";
  readonly bitmapId: number;
  /** From the bitmap's pixels to the shape's twips. */
  readonly matrix: Matrix;
  readonly repeat: boolean;
  readonly smooth: boolean;
}

export type CapStyle = "round" | "none" | "square";
type JoinStyle = "round" | "bevel" | "miter";

export interface LineStyle {
  readonly width: number;
  readonly fill: FillStyle;
  readonly startCap: CapStyle;
  readonly endCap: CapStyle;
  readonly join: JoinStyle;
  readonly miterLimit: number;
  readonly scaleX: boolean;
  readonly scaleY: boolean;
  readonly pixelHinting: boolean;
  readonly noClose: boolean;
}

export interface ShapeStyles {
  readonly fills: readonly FillStyle[];
  readonly lines: readonly LineStyle[];
}

/** All coordinates are absolute. The pen starts at (0, 0). */
export type ShapeRecord = StyleChange | StraightEdge | CurvedEdge;

/** A style's number counts from 1, in `newStyles` when there are any; 0 is no style and null is no change. */
export interface StyleChange {
  readonly kind: "style";
  readonly move: boolean;
  /** Where the pen is after this record, moved or not. */
  readonly x: number;
  readonly y: number;
  readonly fill0: number | null;
  readonly fill1: number | null;
  readonly line: number | null;
  readonly newStyles: ShapeStyles | null;
}

export interface StraightEdge {
  readonly kind: "line";
  readonly x: number;
  readonly y: number;
}

export interface CurvedEdge {
  readonly kind: "curve";
  readonly x: number;
  readonly y: number;
  readonly controlX: number;
  readonly controlY: number;
}

export interface ShapeBody extends ShapeStyles {
  readonly records: readonly ShapeRecord[];
}

/** DefineShape 1 to 4. */
export interface ShapeTag {
  readonly kind: "shape";
  readonly id: number;
  readonly version: number;
  readonly bounds: Rect;
  /** Without strokes. Before version 4 it is `bounds`. */
  readonly edgeBounds: Rect;
  readonly nonZeroWinding: boolean;
  /** Decodes anew at each call, and never throws: a damaged body gives what comes before the damage. */
  readBody(): ShapeBody;
}

/** The styles of `start` and `end` pair up by index. The records of `end` hold edges and moves only. */
export interface MorphBody {
  readonly start: ShapeBody;
  readonly end: ShapeBody;
}

/** DefineMorphShape 1 and 2. */
export interface MorphShapeTag {
  readonly kind: "morphShape";
  readonly id: number;
  readonly version: number;
  readonly startBounds: Rect;
  readonly endBounds: Rect;
  readonly startEdgeBounds: Rect;
  readonly endEdgeBounds: Rect;
  /** As `ShapeTag.readBody`. */
  readBody(): MorphBody;
}
