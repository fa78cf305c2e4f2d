import type { Rect } from "../../core/geometry/rect";
import type { Contours } from "../../core/graphics/shapes/flatten";
import { headTexels, type MeshPaint, writeHead } from "./mesh-head";
import type { Mesh, MeshStore } from "./mesh-store";
import { TEXEL_WORDS } from "./texel-list";

/**
 * Triangles whose windings add up to the outline's. Every second point of a contour is cut off as the tip of a triangle,
 * then every second of the rest, and so on, which overlaps far less than a fan from one point does.
 */
export function buildFill(store: MeshStore, { points, ends }: Contours, bounds: Rect, paint: MeshPaint): Mesh {
  const head = headTexels(paint);
  const total = (ends.at(-1) ?? 0) / 2;
  store.list.reserve(store.staged + head + total);
  const { floats, ints } = store.list;
  let at = (store.staged + head) * TEXEL_WORDS;
  let start = 0;
  for (const end of ends) {
    const count = (end - start) >> 1;
    for (let index = 0; index < count; index++) {
      const step = index & -index;
      floats[at++] = points[start + 2 * index];
      floats[at++] = points[start + 2 * index + 1];
      ints[at++] = -step;
      ints[at++] = index + step < count ? step : -index;
    }
    start = end;
  }
  const triangles = writeHead(store, paint, total, bounds, 0) ? total : 0;
  return store.add(head + total, triangles, ends.length === 1 && isConvex(points, ends[0]));
}

/** Whether a contour always turns the same way, and goes round once. */
function isConvex(points: Contours["points"], end: number): boolean {
  let [lastX, lastY, turning, heading, reversals] = [0, 0, 0, 0, 0];
  // Two edges more than it has, for the turns at its start, where a point may stand twice.
  for (let at = 0; at < end + 4; at += 2) {
    const from = at % end;
    const to = (at + 2) % end;
    const x = points[to] - points[from];
    const y = points[to + 1] - points[from + 1];
    if (x === 0 && y === 0) continue;
    const turn = lastX * y - lastY * x;
    if (turn * turning < 0 || (turn === 0 && lastX * x + lastY * y < 0)) return false;
    if (at < end && x * heading < 0 && ++reversals > 2) return false;
    if (turn !== 0) turning = turn;
    if (x !== 0) heading = x;
    lastX = x;
    lastY = y;
  }
  return true;
}
