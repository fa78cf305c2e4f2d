import { hold, letGo } from "../../allowance";
import { EMPTY_RECT, type Rect, rect, union } from "../../geometry/rect";
import { shapeContains } from "./hit-test";
import { Path } from "./path";
import { fillLayer, type Paint, type Pen, type ShapeGeometry, type ShapeLayer, strokeLayer } from "./shape-geometry";

const BYTES_PER_EDGE = 48;

function around(box: Rect, reach: number): Rect {
  return rect(box.xMin - reach, box.yMin - reach, box.xMax + reach, box.yMax + reach);
}

/** What a script draws on a shape or a clip, in twips. */
export class Drawing implements ShapeGeometry {
  private drawn: ShapeLayer[] = [];
  private shown: readonly ShapeLayer[] | null = null;
  private x = 0;
  private y = 0;
  private startX = 0;
  private startY = 0;
  private fillPaint: Paint | null = null;
  private nonZeroWinding = false;
  private linePen: Pen | null = null;
  private linePaint: Paint | null = null;
  /** The paths that the next edge joins; null until there is such an edge. */
  private fillPath: Path | null = null;
  private linePath: Path | null = null;
  /** Edges with neither fill nor line draw nothing, but they count in the bounds. */
  private barePath: Path | null = null;
  private moved = true;
  private boxes: { bounds: Rect; edgeBounds: Rect } | null = null;
  private looseBox: Rect | null = null;

  /** `onChange` is called after each change to what shows. */
  constructor(private readonly onChange: () => void) {}

  /** A fill that was never ended shows as if it had been, closing line and all (visual/drawing_api/fills_and_lines). */
  get layers(): readonly ShapeLayer[] {
    const { linePen, linePaint, linePath, drawn } = this;
    if (!this.isOpen || !linePen || !linePaint) return drawn;
    if (this.shown) return this.shown;
    const closed = (linePath?.clone() ?? new Path().moveTo(this.x, this.y)).lineTo(this.startX, this.startY);
    this.shown = [...drawn.filter(({ path }) => path !== linePath), strokeLayer(closed, linePaint, linePen)];
    return this.shown;
  }

  get bounds(): Rect {
    return this.measure().bounds;
  }

  /** With control points, and a line's whole width on each side of it, as movies before SWF 8 measure. */
  get looseBounds(): Rect {
    this.looseBox ??= this.drawn.reduce(
      (box, { path, pen }) => union(box, around(path.hull, pen?.width ?? 0)),
      this.edgeBounds,
    );
    return this.looseBox;
  }

  get edgeBounds(): Rect {
    return this.measure().edgeBounds;
  }

  get paint(): Paint | null {
    return this.fillPaint;
  }

  get pen(): Pen | null {
    return this.linePen;
  }

  contains(x: number, y: number): boolean {
    return shapeContains(this, x, y);
  }

  clear(): void {
    letGo(this);
    this.drawn = [];
    this.x = this.y = this.startX = this.startY = 0;
    this.fillPaint = this.linePaint = this.linePen = null;
    this.fillPath = this.linePath = this.barePath = null;
    this.nonZeroWinding = false;
    this.changed();
  }

  copyFrom(source: Drawing): void {
    if (source === this) return;
    this.clear();
    this.drawn = source.drawn.map((layer) => ({ ...layer, path: layer.path.clone() }));
    this.barePath = source.barePath?.clone() ?? null;
    this.x = this.startX = source.x;
    this.y = this.startY = source.y;
    this.fillPaint = source.fillPaint;
    this.linePen = source.linePen;
    this.linePaint = source.linePaint;
  }

  /** Ends the current fill and, unless `paint` is null, begins another. */
  setFill(paint: Paint | null): void {
    // The closing line leaves the pen where it was (from_gnash/misc-ming.all/DrawingApiTest).
    const { x, y } = this;
    if (this.isOpen) this.moveTo(x, y);
    if (paint || this.fillPath) this.linePath = null;
    this.fillPaint = paint;
    this.fillPath = null;
    this.nonZeroWinding = false;
    this.startX = this.x;
    this.startY = this.y;
  }

  /** Goes on with the same paint in a fill of its own, if the rule differs. */
  setWinding(nonZeroWinding: boolean): void {
    if (nonZeroWinding === this.nonZeroWinding) return;
    this.setFill(this.fillPaint);
    this.nonZeroWinding = nonZeroWinding;
  }

  setLine(pen: Pen | null, paint: Paint | null): void {
    this.linePen = pen;
    this.linePaint = paint;
    this.linePath = null;
    if (this.isOpen) this.changed();
  }

  moveTo(x: number, y: number): void {
    this.closeContour();
    this.x = this.startX = x;
    this.y = this.startY = y;
    this.moved = true;
  }

  lineTo(x: number, y: number): void {
    const bare = this.beginEdge();
    bare?.lineTo(x, y);
    this.fillPath?.lineTo(x, y);
    this.linePath?.lineTo(x, y);
    this.endEdge(x, y);
  }

  quadraticTo(controlX: number, controlY: number, x: number, y: number): void {
    const bare = this.beginEdge();
    bare?.quadraticTo(controlX, controlY, x, y);
    this.fillPath?.quadraticTo(controlX, controlY, x, y);
    this.linePath?.quadraticTo(controlX, controlY, x, y);
    this.endEdge(x, y);
  }

  cubicTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    const bare = this.beginEdge();
    bare?.cubicTo(x1, y1, x2, y2, x, y);
    this.fillPath?.cubicTo(x1, y1, x2, y2, x, y);
    this.linePath?.cubicTo(x1, y1, x2, y2, x, y);
    this.endEdge(x, y);
  }

  private get isOpen(): boolean {
    return this.fillPath !== null && (this.x !== this.startX || this.y !== this.startY);
  }

  /** A fill's outline is closed for it, with the current line. */
  private closeContour(): void {
    if (this.isOpen) this.lineTo(this.startX, this.startY);
  }

  /** Readies the paths for an edge, and returns the bare path if no other takes it. */
  private beginEdge(): Path | null {
    hold(this, BYTES_PER_EDGE);
    if (this.moved) {
      this.fillPath?.moveTo(this.x, this.y);
      this.linePath?.moveTo(this.x, this.y);
      this.moved = false;
    }
    if (this.fillPaint && !this.fillPath) {
      this.fillPath = new Path().moveTo(this.x, this.y);
      this.drawn.push(fillLayer(this.fillPath, this.fillPaint, this.nonZeroWinding));
    }
    if (this.linePen && this.linePaint && !this.linePath) {
      this.linePath = new Path().moveTo(this.x, this.y);
      this.drawn.push(strokeLayer(this.linePath, this.linePaint, this.linePen));
    }
    if (this.fillPath || this.linePath) return null;
    this.barePath ??= new Path();
    return this.barePath.moveTo(this.x, this.y);
  }

  private endEdge(x: number, y: number): void {
    this.x = x;
    this.y = y;
    this.changed();
  }

  private changed(): void {
    this.boxes = this.looseBox = this.shown = null;
    this.onChange();
  }

  private measure(): { bounds: Rect; edgeBounds: Rect } {
    if (this.boxes) return this.boxes;
    let edgeBounds = this.barePath?.bounds ?? EMPTY_RECT;
    let bounds = edgeBounds;
    for (const { path, pen } of this.drawn) {
      const box = path.bounds;
      const width = pen?.width ?? 0;
      edgeBounds = union(edgeBounds, box);
      bounds = union(bounds, around(box, width >> 1));
    }
    this.boxes = { bounds, edgeBounds };
    return this.boxes;
  }
}
