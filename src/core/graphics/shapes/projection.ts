import type { Matrix } from "../../geometry/matrix";
import type { Rect } from "../../geometry/rect";
import type { Projection } from "../../host/renderer";

/** What comes closer to the eye than this share of the focal length is cut off. */
const NEAR_PLANE = 0.01;

export function projectionOf(m: Matrix): Projection {
  return [m.a, m.c, m.tx, m.b, m.d, m.ty, 0, 0, 1];
}

/** The projection that applies `inner` first, then `outer`. */
export function combineProjections(outer: Projection, inner: Projection): Projection {
  const at = (row: number, column: number) =>
    outer[row] * inner[column] + outer[row + 1] * inner[column + 3] + outer[row + 2] * inner[column + 6];
  return [at(0, 0), at(0, 1), at(0, 2), at(3, 0), at(3, 1), at(3, 2), at(6, 0), at(6, 1), at(6, 2)];
}

/** Null when the plane is seen edge on. */
export function invertProjection([a, b, c, d, e, f, g, h, i]: Projection): Projection | null {
  const scale = 1 / (a * (e * i - f * h) + b * (f * g - d * i) + c * (d * h - e * g));
  if (!Number.isFinite(scale) || scale === 0) return null;
  return [
    (e * i - f * h) * scale,
    (c * h - b * i) * scale,
    (b * f - c * e) * scale,
    (f * g - d * i) * scale,
    (a * i - c * g) * scale,
    (c * d - a * f) * scale,
    (d * h - e * g) * scale,
    (b * g - a * h) * scale,
    (a * e - b * d) * scale,
  ];
}

/** The corners, x and y in turn, of the part of a box that lies before the eye. */
export function projectBox(p: Projection, { xMin, yMin, xMax, yMax }: Rect): number[] {
  const xs = [xMin, xMax, xMax, xMin];
  const ys = [yMin, yMin, yMax, yMax];
  const depth = (x: number, y: number) => p[6] * x + p[7] * y + p[8];
  const points: number[] = [];
  const add = (x: number, y: number) =>
    points.push((p[0] * x + p[1] * y + p[2]) / depth(x, y), (p[3] * x + p[4] * y + p[5]) / depth(x, y));
  for (let corner = 0; corner < 4; corner++) {
    const next = (corner + 1) % 4;
    const from = depth(xs[corner], ys[corner]) - NEAR_PLANE;
    const to = depth(xs[next], ys[next]) - NEAR_PLANE;
    if (from > 0) add(xs[corner], ys[corner]);
    const t = from / (from - to);
    if (from > 0 !== to > 0) add(xs[corner] + (xs[next] - xs[corner]) * t, ys[corner] + (ys[next] - ys[corner]) * t);
  }
  return points;
}
