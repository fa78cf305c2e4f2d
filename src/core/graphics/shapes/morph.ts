import type {
  CurvedEdge,
  FillStyle,
  MorphBody,
  MorphShapeTag,
  ShapeRecord,
  StraightEdge,
  StyleChange,
} from "../../formats/swf/records";
import type { Argb } from "../../geometry/color-transform";
import { type Matrix, matrix } from "../../geometry/matrix";
import { type Rect, rect } from "../../geometry/rect";
import { type BitmapResolver, layersFromBody } from "./from-records";
import type { ShapeGeometry } from "./shape-geometry";

const LAST_RATIO = 65535;
/** Enough for a short loop to be built only once. */
const KEPT_SHAPES = 32;
const NO_STYLE_CHANGE: StyleChange = {
  kind: "style",
  move: true,
  x: 0,
  y: 0,
  fill0: null,
  fill1: null,
  line: null,
  newStyles: null,
};

/** The shapes between the two ends of a shape tween. */
export class Morph {
  private readonly body: MorphBody;
  private readonly shapes = new Map<number, ShapeGeometry>();

  constructor(
    private readonly tag: MorphShapeTag,
    private readonly bitmaps: BitmapResolver,
  ) {
    this.body = tag.readBody();
  }

  at(ratio: number): ShapeGeometry {
    const known = this.shapes.get(ratio);
    if (known) return known;
    if (this.shapes.size >= KEPT_SHAPES) this.shapes.clear();
    const shape = this.build(ratio / LAST_RATIO);
    this.shapes.set(ratio, shape);
    return shape;
  }

  private build(t: number): ShapeGeometry {
    const { start, end } = this.body;
    const fills = start.fills.map((fill, index) => mixFills(fill, end.fills[index], t));
    const lines = start.lines.map((line, index) => ({
      ...line,
      width: mixTwips(line.width, end.lines[index].width, t),
      fill: mixFills(line.fill, end.lines[index].fill, t),
    }));
    const records = mixRecords(start.records, end.records, t);
    return {
      layers: layersFromBody({ fills, lines, records }, false, this.bitmaps),
      bounds: mixBoxes(this.tag.startBounds, this.tag.endBounds, t),
      edgeBounds: mixBoxes(this.tag.startEdgeBounds, this.tag.endEdgeBounds, t),
    };
  }
}

function mix(from: number, to: number, t: number): number {
  return from + (to - from) * t;
}

function mixTwips(from: number, to: number, t: number): number {
  return Math.round(mix(from, to, t));
}

function mixBoxes(p: Rect, q: Rect, t: number): Rect {
  return rect(
    mixTwips(p.xMin, q.xMin, t),
    mixTwips(p.yMin, q.yMin, t),
    mixTwips(p.xMax, q.xMax, t),
    mixTwips(p.yMax, q.yMax, t),
  );
}

function mixColors(from: Argb, to: Argb, t: number): Argb {
  let color = 0;
  for (let shift = 0; shift < 32; shift += 8) color |= mix((from >>> shift) & 0xff, (to >>> shift) & 0xff, t) << shift;
  return color >>> 0;
}

function mixMatrices(p: Matrix, q: Matrix, t: number): Matrix {
  return matrix(
    mix(p.a, q.a, t),
    mix(p.b, q.b, t),
    mix(p.c, q.c, t),
    mix(p.d, q.d, t),
    mixTwips(p.tx, q.tx, t),
    mixTwips(p.ty, q.ty, t),
  );
}

function mixFills(from: FillStyle, to: FillStyle, t: number): FillStyle {
  if (from.kind === "solid")
    return to.kind === "solid" ? { kind: "solid", color: mixColors(from.color, to.color, t) } : from;
  if (to.kind === "solid") return from;
  const placed = mixMatrices(from.matrix, to.matrix, t);
  if (from.kind === "bitmap" || to.kind === "bitmap") return { ...from, matrix: placed };
  const stops = from.stops.map((stop, index) => ({
    ratio: Math.floor(mix(stop.ratio, to.stops[index].ratio, t)),
    color: mixColors(stop.color, to.stops[index].color, t),
  }));
  return { ...from, matrix: placed, stops, focalPoint: mix(from.focalPoint, to.focalPoint, t) };
}

interface Pen {
  readonly x: number;
  readonly y: number;
}

function controlOf(edge: StraightEdge | CurvedEdge, pen: Pen): Pen {
  return edge.kind === "curve"
    ? { x: edge.controlX, y: edge.controlY }
    : { x: (pen.x + edge.x) / 2, y: (pen.y + edge.y) / 2 };
}

/** Edges pair up in order. Either side may move its pen where the other does not. */
function mixRecords(starts: readonly ShapeRecord[], ends: readonly ShapeRecord[], t: number): ShapeRecord[] {
  const records: ShapeRecord[] = [];
  let startPen: Pen = { x: 0, y: 0 };
  let endPen = startPen;
  for (let i = 0, j = 0; i < starts.length && j < ends.length; ) {
    const from = starts[i];
    const to = ends[j];
    if (from.kind === "style" || to.kind === "style") {
      if (from.kind === "style") startPen = starts[i++];
      if (to.kind === "style") endPen = ends[j++];
      const change = from.kind === "style" ? from : NO_STYLE_CHANGE;
      records.push({ ...change, x: mixTwips(startPen.x, endPen.x, t), y: mixTwips(startPen.y, endPen.y, t) });
      continue;
    }
    const x = mixTwips(from.x, to.x, t);
    const y = mixTwips(from.y, to.y, t);
    if (from.kind === "line" && to.kind === "line") {
      records.push({ kind: "line", x, y });
    } else {
      const [p, q] = [controlOf(from, startPen), controlOf(to, endPen)];
      records.push({ kind: "curve", x, y, controlX: mixTwips(p.x, q.x, t), controlY: mixTwips(p.y, q.y, t) });
    }
    startPen = starts[i++];
    endPen = ends[j++];
  }
  return records;
}
