import { matrix, TWIPS_PER_PIXEL } from "../../geometry/matrix";
import type { Projection } from "../../host/renderer";
import type { Drawing } from "./drawing";
import { combineProjections, invertProjection } from "./projection";
import type { BitmapPaint } from "./shape-geometry";

// The ready-made figures of AS3's Graphics. All measures are in pixels.

/** Where a circle's tangents meet for an eighth of a turn, and where that eighth ends. */
const CONTROL = Math.SQRT2 - 1;
const DIAGONAL = Math.SQRT1_2;

function twips(pixels: number): number {
  return (pixels * TWIPS_PER_PIXEL) | 0;
}

export function drawRect(drawing: Drawing, x: number, y: number, width: number, height: number): void {
  const left = twips(x);
  const top = twips(y);
  const right = twips(x + width);
  const bottom = twips(y + height);
  drawing.moveTo(left, top);
  drawing.lineTo(right, top);
  drawing.lineTo(right, bottom);
  drawing.lineTo(left, bottom);
  drawing.lineTo(left, top);
}

/** A quarter of an ellipse around (x, y) in two curves, from one radius to the next. */
function quarter(drawing: Drawing, x: number, y: number, fromX: number, fromY: number, toX: number, toY: number): void {
  const across = (from: number, to: number) => Math.round((x + fromX * from + toX * to) * TWIPS_PER_PIXEL) | 0;
  const down = (from: number, to: number) => Math.round((y + fromY * from + toY * to) * TWIPS_PER_PIXEL) | 0;
  drawing.quadraticTo(across(1, CONTROL), down(1, CONTROL), across(DIAGONAL, DIAGONAL), down(DIAGONAL, DIAGONAL));
  drawing.quadraticTo(across(CONTROL, 1), down(CONTROL, 1), across(0, 1), down(0, 1));
}

function nearest(pixels: number): number {
  return Math.round(pixels * TWIPS_PER_PIXEL) | 0;
}

export function drawEllipse(drawing: Drawing, x: number, y: number, radiusX: number, radiusY: number): void {
  drawing.moveTo(nearest(x + radiusX), nearest(y));
  quarter(drawing, x, y, radiusX, 0, 0, radiusY);
  quarter(drawing, x, y, 0, radiusY, -radiusX, 0);
  quarter(drawing, x, y, -radiusX, 0, 0, -radiusY);
  quarter(drawing, x, y, 0, -radiusY, radiusX, 0);
}

/** The radii, across and down, of the bottom right, bottom left, top left and top right corners. */
export type Corners = readonly (readonly [number, number])[];

export function drawRoundRect(
  drawing: Drawing,
  x: number,
  y: number,
  width: number,
  height: number,
  corners: Corners,
): void {
  const [left, right] = [Math.min(x, x + width), Math.max(x, x + width)];
  const [top, bottom] = [Math.min(y, y + height), Math.max(y, y + height)];
  corners.forEach(([wantedX, wantedY], corner) => {
    const signX = corner === 0 || corner === 3 ? 1 : -1;
    const signY = corner < 2 ? 1 : -1;
    const radiusX = Math.min(Math.abs(wantedX), (right - left) / 2) * signX;
    const radiusY = Math.min(Math.abs(wantedY), (bottom - top) / 2) * signY;
    const centerX = (signX > 0 ? right : left) - radiusX;
    const centerY = (signY > 0 ? bottom : top) - radiusY;
    const [fromX, fromY] = corner % 2 === 0 ? [radiusX, 0] : [0, radiusY];
    if (corner === 0) drawing.moveTo(nearest(centerX + fromX), nearest(centerY + fromY));
    else drawing.lineTo(nearest(centerX + fromX), nearest(centerY + fromY));
    quarter(drawing, centerX, centerY, fromX, fromY, radiusX - fromX, radiusY - fromY);
  });
  drawing.lineTo(nearest(right), nearest(bottom - Math.min(Math.abs(corners[0][1]), (bottom - top) / 2)));
}

/** How many points each GraphicsPathCommand takes. */
const POINTS_BY_COMMAND = [0, 1, 1, 2, 2, 2, 3];

export enum PathCommand {
  MoveTo = 1,
  LineTo,
  CurveTo,
  WideMoveTo,
  WideLineTo,
  CubicCurveTo,
}

/** Stops at the first command that is unknown or lacks its points. */
export function drawPath(drawing: Drawing, commands: ArrayLike<number>, data: ArrayLike<number>): void {
  for (let index = 0, at = 0; index < commands.length; index++) {
    const command = commands[index];
    const start = at;
    at += 2 * POINTS_BY_COMMAND[command];
    if (!(at <= data.length)) return;
    const x = twips(data[at - 2]);
    const y = twips(data[at - 1]);
    if (command === PathCommand.MoveTo || command === PathCommand.WideMoveTo) drawing.moveTo(x, y);
    else if (command === PathCommand.LineTo || command === PathCommand.WideLineTo) drawing.lineTo(x, y);
    else if (command === PathCommand.CurveTo) drawing.quadraticTo(twips(data[start]), twips(data[start + 1]), x, y);
    else if (command === PathCommand.CubicCurveTo) {
      drawing.cubicTo(twips(data[start]), twips(data[start + 1]), twips(data[start + 2]), twips(data[start + 3]), x, y);
    }
  }
}

export interface Mesh {
  readonly vertices: ArrayLike<number>;
  readonly indices: ArrayLike<number> | null;
  /** For each vertex u and v, and perhaps t. */
  readonly uvt: ArrayLike<number> | null;
  /** 1 leaves out the triangles that turn clockwise, -1 the others, and 0 none. */
  readonly culling: number;
}

/** Stops at the first index that names no vertex. */
export function drawTriangles(drawing: Drawing, { vertices, indices, uvt, culling }: Mesh): void {
  const { paint } = drawing;
  const vertexCount = vertices.length >> 1;
  const count = indices?.length ?? vertexCount;
  for (let at = 0; at + 2 < count; at += 3) {
    const corners = indices ? [indices[at], indices[at + 1], indices[at + 2]] : [at, at + 1, at + 2];
    if (corners.some((index) => index < 0 || index >= vertexCount)) break;
    const xs = corners.map((index) => twips(vertices[2 * index]));
    const ys = corners.map((index) => twips(vertices[2 * index + 1]));
    const turn = (xs[1] - xs[0]) * (ys[2] - ys[0]) - (xs[2] - xs[0]) * (ys[1] - ys[0]);
    if (culling !== 0 && turn * culling >= 0) continue;
    const stride = uvt && uvt.length >= 3 * vertexCount ? 3 : 2;
    drawing.setFill(
      uvt && paint?.kind === "bitmap"
        ? textured(
            paint,
            xs,
            ys,
            corners.map((index) => index * stride),
            uvt,
            stride,
          )
        : paint,
    );
    drawing.moveTo(xs[0], ys[0]);
    for (const corner of [1, 2, 0]) drawing.lineTo(xs[corner], ys[corner]);
  }
  drawing.setFill(paint);
}

/** The paint that lays the bitmap on a triangle. `places` says where each corner's numbers start in `uvt`. */
function textured(
  paint: BitmapPaint,
  xs: number[],
  ys: number[],
  places: number[],
  uvt: ArrayLike<number>,
  stride: number,
): BitmapPaint | null {
  const [u0, u1, u2] = places.map((at) => uvt[at] * paint.pixels.width);
  const [v0, v1, v2] = places.map((at) => uvt[at + 1] * paint.pixels.height);
  const [w0, w1, w2] = places.map((at) => (stride === 3 ? 1 / uvt[at + 2] : 1));
  // A triangle whose corners share a texel still has to show that texel's colour.
  const fromBitmap =
    invertProjection([u0, u1, u2, v0, v1, v2, 1, 1, 1]) ??
    invertProjection([u0, u1 + 0.01, u2, v0, v1, v2 + 0.01, 1, 1, 1]);
  if (!fromBitmap) return null;
  const onScreen: Projection = [xs[0] * w0, xs[1] * w1, xs[2] * w2, ys[0] * w0, ys[1] * w1, ys[2] * w2, w0, w1, w2];
  const p = combineProjections(onScreen, fromBitmap);
  const { pixels, repeat, smooth } = paint;
  return {
    kind: "bitmap",
    pixels,
    matrix: matrix(p[0], p[3], p[1], p[4], p[2], p[5]),
    projection: stride === 3 ? p : null,
    repeat,
    smooth,
  };
}
