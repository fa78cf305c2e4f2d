import { EMPTY_RECT, type Rect, rect, union } from "../../geometry/rect";

/** An edge's verb is also the number of its points. */
export enum Verb {
  Move,
  Line,
  Quadratic,
  Cubic,
}

/** Lines and curves. It only ever grows, so the count of its verbs tells whether a cache is stale. */
export class Path {
  readonly verbs: Verb[] = [];
  /** The x and y of each verb's control points, then of its end. */
  readonly coordinates: number[] = [];
  /** Where the rasterizer keeps what it made of this path, until another edge is added. */
  cache: object | null = null;
  /** The same for a GPU, which may draw a path that `BitmapData.draw` draws too. */
  meshes: object | null = null;
  private xMin = Infinity;
  private yMin = Infinity;
  private xMax = -Infinity;
  private yMax = -Infinity;
  private x = 0;
  private y = 0;

  /** A path with the verbs of another, and other coordinates. */
  static of(verbs: readonly Verb[], points: readonly number[]): Path {
    const path = new Path();
    let at = 0;
    for (const verb of verbs) {
      const x = points[at];
      const y = points[at + 1];
      if (verb === Verb.Move) path.moveTo(x, y);
      else if (verb === Verb.Line) path.lineTo(x, y);
      else if (verb === Verb.Quadratic) path.quadraticTo(x, y, points[at + 2], points[at + 3]);
      else path.cubicTo(x, y, points[at + 2], points[at + 3], points[at + 4], points[at + 5]);
      at += 2 * Math.max(1, verb);
    }
    return path;
  }

  get isEmpty(): boolean {
    return this.xMin > this.xMax;
  }

  /** The exact box of the lines and curves. A move alone adds nothing. */
  get bounds(): Rect {
    return this.isEmpty ? EMPTY_RECT : rect(this.xMin, this.yMin, this.xMax, this.yMax);
  }

  /** As `bounds`, with the control points of quadratic curves. It is worked out at each call. */
  get hull(): Rect {
    let box = this.bounds;
    let at = 0;
    for (const verb of this.verbs) {
      const x = this.coordinates[at];
      const y = this.coordinates[at + 1];
      if (verb === Verb.Quadratic) box = union(box, rect(x, y, x, y));
      at += 2 * Math.max(1, verb);
    }
    return box;
  }

  moveTo(x: number, y: number): this {
    this.verbs.push(Verb.Move);
    this.coordinates.push(x, y);
    this.x = x;
    this.y = y;
    return this;
  }

  lineTo(x: number, y: number): this {
    this.beginEdge(Verb.Line);
    this.coordinates.push(x, y);
    return this.endEdge(x, y);
  }

  quadraticTo(controlX: number, controlY: number, x: number, y: number): this {
    this.beginEdge(Verb.Quadratic);
    this.coordinates.push(controlX, controlY, x, y);
    this.include(quadraticExtreme(this.x, controlX, x), quadraticExtreme(this.y, controlY, y));
    return this.endEdge(x, y);
  }

  cubicTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): this {
    this.beginEdge(Verb.Cubic);
    this.coordinates.push(x1, y1, x2, y2, x, y);
    for (const sign of [-1, 1]) {
      this.include(cubicExtreme(this.x, x1, x2, x, sign), cubicExtreme(this.y, y1, y2, y, sign));
    }
    return this.endEdge(x, y);
  }

  clone(): Path {
    return Object.assign(new Path(), this, {
      verbs: [...this.verbs],
      coordinates: [...this.coordinates],
      cache: null,
      meshes: null,
    });
  }

  private beginEdge(verb: Verb): void {
    if (this.verbs.length === 0) this.moveTo(0, 0);
    this.verbs.push(verb);
    this.cache = null;
    this.include(this.x, this.y);
  }

  private endEdge(x: number, y: number): this {
    this.include(x, y);
    this.x = x;
    this.y = y;
    return this;
  }

  private include(x: number, y: number): void {
    if (x < this.xMin) this.xMin = x;
    if (x > this.xMax) this.xMax = x;
    if (y < this.yMin) this.yMin = y;
    if (y > this.yMax) this.yMax = y;
  }
}

/** Where the curve turns back along one axis, or its start if it never does. */
function quadraticExtreme(start: number, control: number, end: number): number {
  const t = (start - control) / (start - 2 * control + end);
  if (!(t > 0 && t < 1)) return start;
  return Math.round((1 - t) * (1 - t) * start + 2 * t * (1 - t) * control + t * t * end);
}

/** As `quadraticExtreme`; `sign` picks one of the two turns. */
function cubicExtreme(p0: number, p1: number, p2: number, p3: number, sign: number): number {
  const a = p3 - 3 * p2 + 3 * p1 - p0;
  const b = 2 * (p2 - 2 * p1 + p0);
  const c = p1 - p0;
  const t = a === 0 ? -c / b : (-b + sign * Math.sqrt(b * b - 4 * a * c)) / (2 * a);
  if (!(t > 0 && t < 1)) return p0;
  const u = 1 - t;
  return Math.round(u * u * u * p0 + 3 * u * u * t * p1 + 3 * u * t * t * p2 + t * t * t * p3);
}
