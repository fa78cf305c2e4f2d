import type { GradientFill } from "../../core/formats/swf/records";
import type { Argb, ColorTransform } from "../../core/geometry/color-transform";
import { invert, type Matrix, multiply, scaling, translation } from "../../core/geometry/matrix";
import type { Rect } from "../../core/geometry/rect";
import { PixelBuffer } from "../../core/graphics/pixels/pixel-buffer";
import { GRADIENT_RADIUS, gradientPlacement, MAX_FOCAL_POINT } from "../../core/graphics/raster/gradient";
import { mipmapFor } from "../../core/graphics/raster/mipmaps";
import { combineProjections, invertProjection, projectionOf } from "../../core/graphics/shapes/projection";
import type { Paint, ShaderPaint } from "../../core/graphics/shapes/shape-geometry";
import type { Projection } from "../../core/host/renderer";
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

/** The texture of a bitmap, or with `mipmaps` of the halving that suits `placement`. Its size stays the bitmap's. */
export function bitmapTexture(
  pipeline: Pipeline,
  pixels: PixelBuffer,
  placement: Matrix,
  mipmaps: boolean,
): SizedTexture {
  const isShrunk = mipmaps && Math.abs(placement.a * placement.d - placement.b * placement.c) <= 1 / 4;
  const inverse = isShrunk ? invert(placement) : null;
  if (inverse === null) return pipeline.bitmaps.of(pixels);
  return {
    texture: pipeline.bitmaps.of(mipmapFor(pixels, inverse)).texture,
    width: pixels.width,
    height: pixels.height,
  };
}

/** `box` holds the pixels that the shape may touch. `smoothed` is false at low quality. */
export function startPaint(
  pipeline: Pipeline,
  paint: Paint,
  m: Matrix,
  colors: ColorTransform,
  box: Rect,
  smoothed: boolean,
): boolean {
  switch (paint.kind) {
    case "solid":
      pipeline.batch.addPaint(Source.Solid, null, paint.color, colors);
      return true;
    case "bitmap": {
      if (paint.pixels.disposed) return false;
      const placement = combineProjections(projectionOf(m), paint.projection ?? projectionOf(paint.matrix));
      const mipmaps = smoothed && paint.smooth && !paint.projection;
      const texture = bitmapTexture(pipeline, paint.pixels, multiply(m, paint.matrix), mipmaps);
      return startImage(pipeline, texture, placement, colors, paint.smooth, paint.repeat);
    }
    case "shader":
      return startShader(pipeline, paint, m, colors, box);
    default:
      return startGradient(pipeline, paint, gradientPlacement(m, smoothed), colors);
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
