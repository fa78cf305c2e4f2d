import type { Matrix } from "../../geometry/matrix";
import { type Path, Verb } from "./path";

/** Bounds the work that one huge curve can cause. */
const MAX_CURVE_STEPS = 256;

/** Straight-edged contours: x and y in turn in `points`, and in `ends` the index after each contour's last y. */
export interface Contours {
  readonly points: number[];
  readonly ends: number[];
}

/** Transforms a path and replaces its curves with lines that stray from them by at most `tolerance`. */
export function flatten(path: Path, m: Matrix, tolerance: number): Contours {
  const { verbs, coordinates } = path;
  const points: number[] = [];
  const ends: number[] = [];
  let start = 0;
  let at = 0;
  const endContour = () => {
    if (points.length - start > 2) ends.push(points.length);
    else points.length = start;
    start = points.length;
  };
  for (const verb of verbs) {
    if (verb === Verb.Move) endContour();
    const count = verb === Verb.Move ? 1 : verb;
    for (let i = 0; i < count; i++, at += 2) {
      const x = coordinates[at];
      const y = coordinates[at + 1];
      points.push(m.a * x + m.c * y + m.tx, m.b * x + m.d * y + m.ty);
    }
    if (verb === Verb.Quadratic) flattenQuadratic(points, tolerance);
    else if (verb === Verb.Cubic) flattenCubic(points, tolerance);
  }
  endContour();
  return { points, ends };
}

function stepsFor(bend: number, tolerance: number): number {
  return Math.min(MAX_CURVE_STEPS, Math.ceil(Math.sqrt(bend / tolerance))) || 1;
}

/** Replaces the last two points, a control point and an end, with points along their curve. */
function flattenQuadratic(points: number[], tolerance: number): void {
  const at = points.length - 6;
  const x0 = points[at];
  const y0 = points[at + 1];
  const speedX = 2 * (points[at + 2] - x0);
  const speedY = 2 * (points[at + 3] - y0);
  const x2 = points[at + 4];
  const y2 = points[at + 5];
  const bendX = x2 - x0 - speedX;
  const bendY = y2 - y0 - speedY;
  const steps = stepsFor(Math.sqrt(bendX * bendX + bendY * bendY) / 4, tolerance);
  for (let i = 0; i < 4; i++) points.pop();
  for (let step = 1; step < steps; step++) {
    const t = step / steps;
    points.push(x0 + (speedX + bendX * t) * t, y0 + (speedY + bendY * t) * t);
  }
  points.push(x2, y2);
}

function flattenCubic(points: number[], tolerance: number): void {
  const [x1, y1, x2, y2, x3, y3] = points.splice(-6);
  const [x0, y0] = points.slice(-2);
  const bend = Math.max(Math.hypot(x0 - 2 * x1 + x2, y0 - 2 * y1 + y2), Math.hypot(x1 - 2 * x2 + x3, y1 - 2 * y2 + y3));
  const steps = stepsFor(bend * 0.75, tolerance);
  for (let step = 1; step < steps; step++) {
    const t = step / steps;
    const u = 1 - t;
    points.push(
      u * u * u * x0 + 3 * u * t * (u * x1 + t * x2) + t * t * t * x3,
      u * u * u * y0 + 3 * u * t * (u * y1 + t * y2) + t * t * t * y3,
    );
  }
  points.push(x3, y3);
}
