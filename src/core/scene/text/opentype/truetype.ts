import { type Matrix, matrix, multiply, type Point, scaling, transformPoint } from "../../../geometry/matrix";
import { Path } from "../../../graphics/shapes/path";
import type { Table } from "./table";

enum PointFlag {
  OnCurve = 1,
  ShortX = 2,
  ShortY = 4,
  Repeat = 8,
  SameX = 16,
  SameY = 32,
}

enum ComponentFlag {
  WordOffsets = 1,
  Scale = 8,
  More = 32,
  TwoScales = 64,
  Matrix = 128,
}

const MAX_COMPONENTS = 64;
const UNIT = 0x4000;

interface OutlinePoint extends Point {
  readonly onCurve: boolean;
}

/** The quadratic outlines of a `glyf` table. */
export class TrueTypeOutlines {
  private componentsLeft = 0;

  constructor(
    private readonly glyphs: Table,
    private readonly locations: Table,
    private readonly longLocations: boolean,
  ) {}

  outline(glyph: number): Path {
    const path = new Path();
    this.componentsLeft = MAX_COMPONENTS;
    this.trace(glyph, scaling(1, -1), path);
    return path;
  }

  private trace(glyph: number, placement: Matrix, path: Path): void {
    const data = this.glyphs.slice(this.location(glyph), this.location(glyph + 1));
    if (data.i16(0) < 0) this.traceComponents(data, placement, path);
    else if (data.i16(0) > 0) traceContours(data, placement, path);
  }

  private location(glyph: number): number {
    return this.longLocations ? this.locations.u32(glyph * 4) : this.locations.u16(glyph * 2) * 2;
  }

  private traceComponents(data: Table, placement: Matrix, path: Path): void {
    let at = 10;
    const next = () => {
      at += 2;
      return data.i16(at - 2);
    };
    for (let flags: number = ComponentFlag.More; flags & ComponentFlag.More && this.componentsLeft-- > 0; ) {
      flags = next();
      const glyph = next() & 0xffff;
      const first = next();
      const [x, y] = flags & ComponentFlag.WordOffsets ? [first, next()] : [first >> 8, (first << 24) >> 24];
      const isScaled = flags & (ComponentFlag.Scale | ComponentFlag.TwoScales | ComponentFlag.Matrix);
      const a = isScaled ? next() / UNIT : 1;
      const [b, c] = flags & ComponentFlag.Matrix ? [next() / UNIT, next() / UNIT] : [0, 0];
      const d = flags & (ComponentFlag.TwoScales | ComponentFlag.Matrix) ? next() / UNIT : a;
      this.trace(glyph, multiply(placement, matrix(a, b, c, d, x, y)), path);
    }
  }
}

function traceContours(data: Table, placement: Matrix, path: Path): void {
  const ends = Array.from({ length: data.i16(0) }, (_, index) => data.u16(10 + index * 2) + 1);
  const instructionsAt = 10 + ends.length * 2;
  const points = readPoints(data, instructionsAt + 2 + data.u16(instructionsAt), ends[ends.length - 1], placement);
  let start = 0;
  for (const end of ends) {
    if (end > start + 1 && end <= points.length) traceContour(points.slice(start, end), path);
    start = Math.max(start, end);
  }
}

function readPoints(data: Table, start: number, count: number, placement: Matrix): OutlinePoint[] {
  let at = start;
  const flags: number[] = [];
  while (flags.length < count) {
    const flag = data.u8(at++);
    for (let repeats = flag & PointFlag.Repeat ? data.u8(at++) : 0; repeats >= 0; repeats--) flags.push(flag);
  }
  const readAxis = (short: number, same: number) => {
    let value = 0;
    return flags.map((flag) => {
      if (flag & short) {
        value += flag & same ? data.u8(at++) : -data.u8(at++);
      } else if (!(flag & same)) {
        value += data.i16(at);
        at += 2;
      }
      return value;
    });
  };
  const xs = readAxis(PointFlag.ShortX, PointFlag.SameX);
  const ys = readAxis(PointFlag.ShortY, PointFlag.SameY);
  return flags.map((flag, index) => ({
    ...transformPoint(placement, xs[index], ys[index]),
    onCurve: (flag & PointFlag.OnCurve) !== 0,
  }));
}

/** Between two control points lies an implied point on the curve. */
function traceContour(points: readonly OutlinePoint[], path: Path): void {
  const endOf = (index: number): Point => {
    const point = points[index];
    const next = points[(index + 1) % points.length];
    if (point.onCurve) return point;
    return next.onCurve ? next : { x: (point.x + next.x) / 2, y: (point.y + next.y) / 2 };
  };
  const start = endOf(points.length - 1);
  path.moveTo(start.x, start.y);
  points.forEach((point, index) => {
    const end = endOf(index);
    if (point.onCurve) path.lineTo(end.x, end.y);
    else path.quadraticTo(point.x, point.y, end.x, end.y);
  });
}
