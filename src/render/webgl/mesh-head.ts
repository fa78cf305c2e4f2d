import type { GradientFill, SolidFill } from "../../core/formats/swf/records";
import { multiply, scaling } from "../../core/geometry/matrix";
import type { Rect } from "../../core/geometry/rect";
import { buildRamp, GRADIENT_RADIUS, MAX_FOCAL_POINT, RAMP_SIZE } from "../../core/graphics/raster/gradient";
import { combineProjections, invertProjection, projectionOf } from "../../core/graphics/shapes/projection";
import type { Projection } from "../../core/host/renderer";
import type { MeshStore } from "./mesh-store";
import { MeshTexel, Source } from "./paint-shader";
import { TEXEL_WORDS } from "./texel-list";

/** The image itself comes with each placement, since its texture changes with the scale and over time. */
export interface ImagePaint {
  readonly kind: "image";
  /** From the image, as a square of side 1, to the mesh. */
  readonly projection: Projection;
}

export type MeshPaint = SolidFill | GradientFill | ImagePaint;

const SPREADS = { pad: 0, repeat: 1, reflect: 2 };
const GRADIENT_SQUARE = scaling(GRADIENT_RADIUS, GRADIENT_RADIUS);
const GRADIENT_TEXELS = MeshTexel.Ramp + RAMP_SIZE / TEXEL_WORDS;

export function imagePaint(placement: Projection, width: number, height: number): ImagePaint {
  return { kind: "image", projection: combineProjections(placement, projectionOf(scaling(width, height))) };
}

/** How many texels come before a mesh's points. */
export function headTexels({ kind }: MeshPaint): number {
  if (kind === "solid") return MeshTexel.Mapping;
  return kind === "image" ? MeshTexel.Ramp : GRADIENT_TEXELS;
}

/**
 * Writes all of the mesh at hand but its points. A pen sticks out of `bounds` by `reach` of its radii. False when the
 * paint flattens the plane, and so shows nothing.
 */
export function writeHead(store: MeshStore, paint: MeshPaint, triangles: number, bounds: Rect, reach: number): boolean {
  const { floats, ints } = store.list;
  const start = store.staged * TEXEL_WORDS;
  const color = paint.kind === "solid" ? paint.color : -1;
  ints[start] = triangles;
  ints[start + 1] = headTexels(paint);
  ints[start + 2] = Source.Solid;
  ints[start + 3] = Math.ceil(reach) << 2;
  let at = start + MeshTexel.Bounds * TEXEL_WORDS;
  floats[at++] = bounds.xMin;
  floats[at++] = bounds.yMin;
  floats[at++] = bounds.xMax;
  floats[at++] = bounds.yMax;
  floats[at++] = ((color >> 16) & 0xff) / 255;
  floats[at++] = ((color >> 8) & 0xff) / 255;
  floats[at++] = (color & 0xff) / 255;
  floats[at++] = (color >>> 24) / 255;
  if (paint.kind === "solid") return true;
  const isImage = paint.kind === "image";
  const mapping = invertProjection(isImage ? paint.projection : projectionOf(multiply(paint.matrix, GRADIENT_SQUARE)));
  if (mapping === null) return false;
  for (let index = 0; index < 9; index++) floats[at + index + Math.floor(index / 3)] = mapping[index];
  if (isImage) {
    ints[start + 2] = Source.Image;
    return true;
  }
  ints[start + 2] = paint.kind === "linear" ? Source.LinearGradient : Source.RadialGradient;
  ints[start + 3] |= SPREADS[paint.spread];
  floats[at + 3] = Math.max(-MAX_FOCAL_POINT, Math.min(MAX_FOCAL_POINT, paint.focalPoint));
  ints.set(buildRamp(paint.stops, paint.linearRgb), start + MeshTexel.Ramp * TEXEL_WORDS);
  return true;
}
