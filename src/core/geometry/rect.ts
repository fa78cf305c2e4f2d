import type { Matrix } from "./matrix";

/** An immutable box, edges included. */
export interface Rect {
  readonly xMin: number;
  readonly yMin: number;
  readonly xMax: number;
  readonly yMax: number;
}

export function rect(xMin: number, yMin: number, xMax: number, yMax: number): Rect {
  return { xMin, yMin, xMax, yMax };
}

/** The bounds of nothing, which differ from a box of no size: they vanish in a union. */
export const EMPTY_RECT = rect(Infinity, Infinity, -Infinity, -Infinity);

export function isEmpty(box: Rect): boolean {
  return box.xMin > box.xMax || box.yMin > box.yMax;
}

export function rectWidth(box: Rect): number {
  return isEmpty(box) ? 0 : box.xMax - box.xMin;
}

export function rectHeight(box: Rect): number {
  return isEmpty(box) ? 0 : box.yMax - box.yMin;
}

export function union(p: Rect, q: Rect): Rect {
  if (isEmpty(p)) return q;
  if (isEmpty(q)) return p;
  return rect(Math.min(p.xMin, q.xMin), Math.min(p.yMin, q.yMin), Math.max(p.xMax, q.xMax), Math.max(p.yMax, q.yMax));
}

export function intersects(p: Rect, q: Rect): boolean {
  return !isEmpty(p) && !isEmpty(q) && p.xMin <= q.xMax && q.xMin <= p.xMax && p.yMin <= q.yMax && q.yMin <= p.yMax;
}

export function containsPoint(box: Rect, x: number, y: number): boolean {
  return x >= box.xMin && x <= box.xMax && y >= box.yMin && y <= box.yMax;
}

/** The smallest upright box around the transformed one. */
export function transformRect(m: Matrix, box: Rect): Rect {
  if (isEmpty(box)) return EMPTY_RECT;
  const { xMin, yMin, xMax, yMax } = box;
  return rect(
    Math.min(m.a * xMin, m.a * xMax) + Math.min(m.c * yMin, m.c * yMax) + m.tx,
    Math.min(m.b * xMin, m.b * xMax) + Math.min(m.d * yMin, m.d * yMax) + m.ty,
    Math.max(m.a * xMin, m.a * xMax) + Math.max(m.c * yMin, m.c * yMax) + m.tx,
    Math.max(m.b * xMin, m.b * xMax) + Math.max(m.d * yMin, m.d * yMax) + m.ty,
  );
}
