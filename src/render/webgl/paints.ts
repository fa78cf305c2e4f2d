import { PixelBuffer } from "../../core/bitmap/pixel-buffer";
import type { Argb, ColorTransform } from "../../core/geometry/color-transform";
import { invert, type Matrix, multiply, scaling, translation } from "../../core/geometry/matrix";
import type { Rect } from "../../core/geometry/rect";
import type { Projection } from "../../core/host/renderer";
import { GRADIENT_RADIUS, MAX_FOCAL_POINT } from "../../core/raster/gradient";
import { combineProjections, invertProjection, projectionOf } from "../../core/shapes/projection";
import type { Paint, ShaderPaint } from "../../core/shapes/shape-geometry";
import type { GradientFill } from "../../core/swf/records";
import { Source } from "./paint-shader";
import type { Pipeline } from "./pipeline";
import type { SizedTexture } from "./textures";

export const WHITE: Argb = 0xffffffff;
const SPREADS = { pad: 0, repeat: 1, reflect: 2 };
const GRADIENT_SQUARE = scaling(GRADIENT_RADIUS, GRADIENT_RADIUS);

// Each of these makes something the paint of the triangles that follow, and gives false when nothing would show.

/** `placement` maps the texture's pixels to the surface's. */
export function startImage(
  pipeline: Pipeline,
  { texture, width, height }: SizedTexture,
  placement: Projection,
  colors: ColorTransform,
  smooth: boolean,
  repeat = false,
): boolean {
  const toTexture = invertProjection(combineProjections(placement, projectionOf(scaling(width, height))));
  if (toTexture === null) return false;
  pipeline.setImage(texture, smooth, repeat);
  pipeline.batch.addPaint(Source.Image, toTexture, WHITE, colors);
  return true;
}

/** `box` holds the pixels that the shape may touch. */
export function startPaint(pipeline: Pipeline, paint: Paint, m: Matrix, colors: ColorTransform, box: Rect): boolean {
  switch (paint.kind) {
    case "solid":
      pipeline.batch.addPaint(Source.Solid, null, paint.color, colors);
      return true;
    case "bitmap": {
      if (paint.pixels.disposed) return false;
      const placement = combineProjections(projectionOf(m), paint.projection ?? projectionOf(paint.matrix));
      return startImage(pipeline, pipeline.bitmaps.of(paint.pixels), placement, colors, paint.smooth, paint.repeat);
    }
    case "shader":
      return startShader(pipeline, paint, m, colors, box);
    default:
      return startGradient(pipeline, paint, m, colors);
  }
}

function startGradient(pipeline: Pipeline, fill: GradientFill, m: Matrix, colors: ColorTransform): boolean {
  const inverse = invert(multiply(multiply(m, fill.matrix), GRADIENT_SQUARE));
  if (inverse === null) return false;
  const source = fill.kind === "linear" ? Source.LinearGradient : Source.RadialGradient;
  const ramp = pipeline.ramps.rowOf(fill) * 4 + SPREADS[fill.spread];
  const focus = Math.max(-MAX_FOCAL_POINT, Math.min(MAX_FOCAL_POINT, fill.focalPoint));
  pipeline.batch.addPaint(source, projectionOf(inverse), WHITE, colors, ramp, focus);
  return true;
}

/** A Pixel Bender fill is JavaScript, so it is run into a bitmap. */
function startShader(pipeline: Pipeline, paint: ShaderPaint, m: Matrix, colors: ColorTransform, box: Rect): boolean {
  const inverse = invert(multiply(m, paint.matrix));
  if (inverse === null) return false;
  const { a, b, c, d, tx, ty } = inverse;
  const pixels = new PixelBuffer(box.xMax - box.xMin, box.yMax - box.yMin, true);
  for (let row = 0; row < pixels.height; row++) {
    const [x, y] = [box.xMin + 0.5, box.yMin + row + 0.5];
    paint.shade(pixels.data.subarray(row * pixels.width), pixels.width, a * x + c * y + tx, b * x + d * y + ty, a, b);
  }
  return startImage(
    pipeline,
    pipeline.bitmaps.of(pixels),
    projectionOf(translation(box.xMin, box.yMin)),
    colors,
    false,
  );
}
