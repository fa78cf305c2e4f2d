import { type Matrix, matrix, TWIPS_PER_PIXEL } from "../../geometry/matrix";
import type { GlyphRun } from "../../host/renderer";
import { fitFor } from "./outlines";

const UNSMOOTHED_FINENESS = 4;

/** From the units of one of a run's glyphs to the surface. Its origin lands on a pixel, or on a twentieth of one. */
export function glyphPlacement({ xs, y, scale, snaps }: GlyphRun, index: number, m: Matrix): Matrix {
  const grid = snaps ? 1 : TWIPS_PER_PIXEL;
  const tx = Math.round((m.a * xs[index] + m.c * y + m.tx) * grid) / grid;
  const ty = Math.round((m.b * xs[index] + m.d * y + m.ty) * grid) / grid;
  return matrix(m.a * scale, m.b * scale, m.c * scale, m.d * scale, tx, ty);
}

/** Without smoothing, the least error in a small curve costs a letter a whole pixel, so it is followed more closely. */
export function glyphFit({ scale }: GlyphRun, m: Matrix, smoothed: boolean): number {
  return fitFor(m, smoothed ? scale : scale * UNSMOOTHED_FINENESS);
}
