import libtess from "libtess";
import type { Outline } from "../../core/graphics/raster/outlines";

/** Larger outlines are filled through the stencil buffer, which needs no preparation and only two draw calls. */
const MAX_TESSELLATED_POINTS = 400;

/** Null for an outline that has been drawn once. */
const meshes = new WeakMap<Outline, Float32Array | null>();

/**
 * The outline as triangles, which batch with others. Null when it should go through the stencil: when it is large, and
 * the first time, since a morph or a script's drawing never comes back.
 */
export function trianglesOf(outline: Outline, nonZeroWinding: boolean): Float32Array | null {
  const known = meshes.get(outline);
  if (known) return known;
  if (outline.points.length > MAX_TESSELLATED_POINTS * 2) return null;
  const mesh = known === null ? tessellate(outline, nonZeroWinding) : null;
  meshes.set(outline, mesh);
  return mesh;
}

function tessellate({ points, ends }: Outline, nonZeroWinding: boolean): Float32Array {
  const { gluEnum, windingRule } = libtess;
  const corners: number[] = [];
  const tessellator = new libtess.GluTesselator();
  tessellator.gluTessCallback(gluEnum.GLU_TESS_VERTEX, ([x, y]) => corners.push(x, y));
  tessellator.gluTessCallback(gluEnum.GLU_TESS_COMBINE, ([x, y]) => [x, y]);
  const rule = nonZeroWinding ? windingRule.GLU_TESS_WINDING_NONZERO : windingRule.GLU_TESS_WINDING_ODD;
  tessellator.gluTessProperty(gluEnum.GLU_TESS_WINDING_RULE, rule);
  tessellator.gluTessNormal(0, 0, 1);
  tessellator.gluTessBeginPolygon(null);
  let at = 0;
  for (const end of ends) {
    tessellator.gluTessBeginContour();
    for (; at < end; at += 2) {
      const vertex = [points[at], points[at + 1], 0];
      tessellator.gluTessVertex(vertex, vertex);
    }
    tessellator.gluTessEndContour();
  }
  tessellator.gluTessEndPolygon();
  return Float32Array.from(corners);
}
