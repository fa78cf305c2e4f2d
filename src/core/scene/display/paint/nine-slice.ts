import { IDENTITY, invert, type Matrix, matrix, multiply, transformPoint } from "../../../geometry/matrix";
import { type Rect, rectHeight, rectWidth } from "../../../geometry/rect";
import { Path } from "../../../graphics/shapes/path";
import type { Paint, ShapeGeometry } from "../../../graphics/shapes/shape-geometry";
import { localBounds } from "../bounds";
import type { DisplayNode } from "../node";

type Axis = (position: number) => number;

/** Moves positions so that, once scaled, the parts before `gridStart` and after `gridEnd` keep their size. */
function sliceAxis(start: number, gridStart: number, gridEnd: number, end: number, scale: number): Axis {
  const margins = gridStart - start + end - gridEnd;
  const shrink = Math.min(1 / scale, (end - start) / margins);
  const first = start + (gridStart - start) * shrink;
  const second = end - (end - gridEnd) * shrink;
  return (position) => {
    if (position <= gridStart) return start + (position - start) * shrink;
    if (position >= gridEnd) return end - (end - position) * shrink;
    return first + ((position - gridStart) * (second - first)) / (gridEnd - gridStart);
  };
}

/** A node's `scale9Grid` at its present scale. It bends the node's own shapes and those of its direct children. */
export class NineSlice {
  private constructor(
    private readonly across: Axis,
    private readonly down: Axis,
    private readonly penScale: number,
    /** From the twips of the shapes to the node's. */
    private readonly placement: Matrix,
  ) {}

  /** Null where Flash Player scales as usual: when the node is turned or flipped, or the grid is not inside it. */
  static of(node: DisplayNode, grid: Rect): NineSlice | null {
    const { a, b, c, d } = node.matrix;
    if (b !== 0 || c !== 0 || !(a > 0 && d > 0) || (a === 1 && d === 1)) return null;
    const box = localBounds(node, false);
    if (!(grid.xMin >= box.xMin && grid.yMin >= box.yMin && grid.xMax <= box.xMax && grid.yMax <= box.yMax))
      return null;
    const across = sliceAxis(box.xMin, grid.xMin, grid.xMax, box.xMax, a);
    const down = sliceAxis(box.yMin, grid.yMin, grid.yMax, box.yMax, d);
    return new NineSlice(across, down, 1 / Math.sqrt((a * a + d * d) / 2), IDENTITY);
  }

  forChild(placement: Matrix): NineSlice {
    return new NineSlice(this.across, this.down, this.penScale, placement);
  }

  apply(shape: ShapeGeometry): ShapeGeometry {
    const back = invert(this.placement);
    if (!back) return shape;
    const layers = shape.layers.map((layer) => {
      const path = this.bend(layer.path, back);
      const pen = layer.pen && { ...layer.pen, width: layer.pen.width * (layer.pen.scaleX ? this.penScale : 1) };
      return {
        path,
        paint: refit(layer.paint, layer.path.bounds, path.bounds),
        pen,
        nonZeroWinding: layer.nonZeroWinding,
      };
    });
    return { layers, bounds: shape.bounds, edgeBounds: shape.edgeBounds };
  }

  private bend({ verbs, coordinates }: Path, back: Matrix): Path {
    const points: number[] = [];
    for (let at = 0; at < coordinates.length; at += 2) {
      const placed = transformPoint(this.placement, coordinates[at], coordinates[at + 1]);
      const { x, y } = transformPoint(back, this.across(placed.x), this.down(placed.y));
      points.push(x, y);
    }
    return Path.of(verbs, points);
  }
}

/** A gradient or a bitmap stretches evenly, along with the box of its path. */
function refit(paint: Paint, from: Rect, to: Rect): Paint {
  if (paint.kind === "solid") return paint;
  const across = rectWidth(from) > 0 ? rectWidth(to) / rectWidth(from) : 1;
  const down = rectHeight(from) > 0 ? rectHeight(to) / rectHeight(from) : 1;
  const stretch = matrix(across, 0, 0, down, to.xMin - from.xMin * across, to.yMin - from.yMin * down);
  return { ...paint, matrix: multiply(stretch, paint.matrix) };
}
