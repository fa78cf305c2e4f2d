import type { CapStyle } from "../../core/formats/swf/records";
import type { Rect } from "../../core/geometry/rect";
import type { Contours } from "../../core/graphics/shapes/flatten";
import type { Pen } from "../../core/graphics/shapes/shape-geometry";
import { headTexels, type MeshPaint, writeHead } from "./mesh-head";
import type { Mesh, MeshStore } from "./mesh-store";
import { TEXEL_WORDS } from "./texel-list";

/** How far, in device pixels, a polygon may stray from the curve that it stands for. */
export const TOLERANCE = 0.1;
const MAX_ARC_STEPS = 64;
/** Points closer than this give no direction to go by. */
const SAME_POINT = 1e-4;
/** Edges that turn by less than this cosine share their corners. */
const NEARLY_STRAIGHT = 0.97;

/** How many of its radii a pen reaches from its line. */
export function reachOf({ join, miterLimit, startCap, endCap }: Pen): number {
  if (join === "miter") return Math.max(1, miterLimit) + 1;
  return startCap === "square" || endCap === "square" ? Math.SQRT2 : 1;
}

/** A stroke that is smooth up to a pen of `radius` pixels. */
export function buildStroke(
  store: MeshStore,
  { points, ends }: Contours,
  bounds: Rect,
  paint: MeshPaint,
  pen: Pen,
  radius: number,
): Mesh {
  const head = headTexels(paint);
  const strip = new Strip(store, store.staged + head, pen, radius);
  let start = 0;
  for (const end of ends) {
    strip.addContour(points, start, end);
    start = end;
  }
  const texels = strip.end - store.staged;
  const triangles = Math.max(0, texels - head - 2);
  return store.add(texels, writeHead(store, paint, triangles, bounds, reachOf(pen)) ? triangles : 0, false);
}

/**
 * A strip of triangles along a stroke's middle. Its points lie on the line itself, each with a normal, and the vertex
 * shader moves them out by the pen's radius. So one strip serves any width and any matrix, and the pen stays round.
 */
class Strip {
  private readonly arcStep: number;
  /** The point at hand. */
  private x = 0.0;
  private y = 0.0;

  constructor(
    private readonly store: MeshStore,
    public end: number,
    private readonly pen: Pen,
    radius: number,
  ) {
    this.arcStep = Math.max(2 * Math.acos(Math.max(0, 1 - TOLERANCE / radius)), Math.PI / MAX_ARC_STEPS);
    store.list.reserve(end);
  }

  addContour(points: Contours["points"], start: number, end: number): void {
    const { pen } = this;
    const gap = Math.abs(points[start] - points[end - 2]) + Math.abs(points[start + 1] - points[end - 1]);
    const isClosed = !pen.noClose && end - start > 6 && gap < SAME_POINT;
    let [firstX, firstY, inX, inY] = [0, 0, 0, 0];
    this.x = points[start];
    this.y = points[start + 1];
    for (let at = start + 2; at < end; at += 2) {
      const alongX = points[at] - this.x;
      const alongY = points[at + 1] - this.y;
      const length = Math.sqrt(alongX * alongX + alongY * alongY);
      if (!(length >= SAME_POINT)) continue;
      const outX = alongX / length;
      const outY = alongY / length;
      this.makeRoom();
      if (inX !== 0 || inY !== 0) {
        this.addJoin(inX, inY, outX, outY);
      } else {
        firstX = outX;
        firstY = outY;
        this.addStart(outX, outY, isClosed ? "none" : pen.startCap);
      }
      inX = outX;
      inY = outY;
      this.x = points[at];
      this.y = points[at + 1];
    }
    this.makeRoom();
    if (inX === 0 && inY === 0) {
      this.addStart(1, 0, pen.startCap);
      this.addEnd(1, 0, pen.endCap);
    } else if (isClosed) {
      this.addJoin(inX, inY, firstX, firstY);
      this.addEnd(firstX, firstY, "none");
    } else {
      this.addEnd(inX, inY, pen.endCap);
    }
  }

  /** For a join and a cap. */
  private makeRoom(): void {
    this.store.list.reserve(this.end + 4 * MAX_ARC_STEPS);
  }

  /** A contour starts and ends with one point twice, so the triangles that lead to the next have no area. */
  private addStart(x: number, y: number, cap: CapStyle): void {
    if (cap === "round") {
      this.addPair(-x, -y, -x, -y);
      const steps = Math.ceil(Math.PI / 2 / this.arcStep);
      for (let step = steps - 1; step > 0; step--) this.addTurnedPair(x, y, (-Math.PI / 2) * (step / steps));
    } else {
      const back = cap === "square" ? 1 : 0;
      this.addPair(y - x * back, -x - y * back, y - x * back, -x - y * back);
      if (back) this.addPair(y - x, -x - y, -y - x, x - y);
    }
    this.addPair(y, -x, -y, x);
  }

  private addEnd(x: number, y: number, cap: CapStyle): void {
    this.addPair(y, -x, -y, x);
    if (cap === "round") {
      const steps = Math.ceil(Math.PI / 2 / this.arcStep);
      for (let step = 1; step < steps; step++) this.addTurnedPair(x, y, (Math.PI / 2) * (step / steps));
      this.addPair(x, y, x, y);
    } else {
      const on = cap === "square" ? 1 : 0;
      if (on) this.addPair(y + x, y - x, x - y, x + y);
      this.addPair(x * on - y, x + y * on, x * on - y, x + y * on);
    }
  }

  /** Both normals of a direction, each turned towards it by an angle. */
  private addTurnedPair(x: number, y: number, angle: number): void {
    const cos = Math.cos(angle);
    const sin = Math.sin(angle);
    this.addPair(y * cos + x * sin, y * sin - x * cos, x * sin - y * cos, x * cos + y * sin);
  }

  private addJoin(inX: number, inY: number, outX: number, outY: number): void {
    const cos = inX * outX + inY * outY;
    const sin = inX * outY - inY * outX;
    const miterX = (inY + outY) / (1 + cos);
    const miterY = -(inX + outX) / (1 + cos);
    if (cos > NEARLY_STRAIGHT && sin * sin < this.arcStep * this.arcStep) {
      this.addPair(miterX, miterY, -miterX, -miterY);
      return;
    }
    const { join, miterLimit } = this.pen;
    const side = sin >= 0 ? 1 : -1;
    this.addPair(inY, -inX, -inY, inX);
    if (join === "round") {
      const angle = Math.atan2(Math.abs(sin), cos);
      const steps = Math.ceil(angle / this.arcStep);
      for (let step = 1; step < steps; step++) {
        const along = Math.sin((angle * step) / steps);
        const across = side * Math.cos((angle * step) / steps);
        this.addOuter(side, inY * across + inX * along, inY * along - inX * across, inX, inY);
      }
    } else if (join === "miter" && 2 / (1 + cos) <= miterLimit * miterLimit && cos > -1) {
      this.addOuter(side, side * miterX, side * miterY, inX, inY);
    } else if (join === "miter") {
      // Flash Player cuts a long miter off at the limit, and does not fall back to a bevel.
      const extra = (Math.max(1, miterLimit) - Math.sqrt(Math.max(0, 1 + cos) / 2)) / Math.sqrt((1 - cos) / 2);
      this.addOuter(side, side * inY + inX * extra, inY * extra - side * inX, inX, inY);
      this.addOuter(side, side * outY - outX * extra, -side * outX - outY * extra, inX, inY);
    }
    this.addPair(outY, -outX, -outY, outX);
  }

  /** A point on the outside of a turn. The inside stays where the edge that comes in ended. */
  private addOuter(side: number, x: number, y: number, inX: number, inY: number): void {
    if (side > 0) this.addPair(x, y, -inY, inX);
    else this.addPair(inY, -inX, x, y);
  }

  private addPair(leftX: number, leftY: number, rightX: number, rightY: number): void {
    const { floats } = this.store.list;
    const at = this.end * TEXEL_WORDS;
    floats[at] = floats[at + 4] = this.x;
    floats[at + 1] = floats[at + 5] = this.y;
    floats[at + 2] = leftX;
    floats[at + 3] = leftY;
    floats[at + 6] = rightX;
    floats[at + 7] = rightY;
    this.end += 2;
  }
}
