import { IDENTITY, type Matrix, multiply, scaling, TWIPS_PER_PIXEL, transformPoint } from "../../../geometry/matrix";
import { PathCommand } from "../../../graphics/shapes/figures";
import type { Paint, ShapeGeometry, ShapeLayer } from "../../../graphics/shapes/shape-geometry";
import { ClipNode } from "../../../scene/display/clip-node";
import { MorphNode } from "../../../scene/display/morph-node";
import type { DisplayNode } from "../../../scene/display/node";
import { ShapeNode } from "../../../scene/display/shape-node";
import type { Value, Vm } from "../../runtime";
import { matrixFromTwips, newMatrix } from "../geom/matrix";
import { bitmapDataFor } from "./bitmap-object";

const COMMANDS_BY_VERB = [PathCommand.MoveTo, PathCommand.LineTo, PathCommand.CurveTo, PathCommand.CubicCurveTo];
const TWIPS_TO_PIXELS = scaling(1 / TWIPS_PER_PIXEL, 1 / TWIPS_PER_PIXEL);

function shapesOf(node: DisplayNode): (ShapeGeometry | null)[] {
  if (node instanceof ShapeNode) return [node.geometry, node.drawing];
  if (node instanceof MorphNode) return [node.geometry];
  return node instanceof ClipNode && node.hasDrawing ? [node.drawing] : [];
}

/** A node's vector art as graphics data, in its own pixels. */
export function readGraphicsData(vm: Vm, node: DisplayNode, recurse: boolean, m: Matrix = IDENTITY): Value[] {
  const layers = shapesOf(node).flatMap((shape) => shape?.layers ?? []);
  const own = layers.flatMap((layer) => describeLayer(vm, layer, m));
  if (!recurse) return own;
  const shown = node.children.filter((child) => child.visible && child.clipDepth === 0 && child.maskOf === null);
  return own.concat(shown.flatMap((child) => readGraphicsData(vm, child, true, multiply(m, child.matrix))));
}

function describeLayer(vm: Vm, { path, paint, pen, nonZeroWinding }: ShapeLayer, m: Matrix): Value[] {
  const toPixels = multiply(TWIPS_TO_PIXELS, m);
  const data: number[] = [];
  for (let at = 0; at < path.coordinates.length; at += 2) {
    const { x, y } = transformPoint(toPixels, path.coordinates[at], path.coordinates[at + 1]);
    data.push(x, y);
  }
  const commands = vm.newVector(
    "int",
    path.verbs.map((verb) => COMMANDS_BY_VERB[verb]),
  );
  const outline = vm.create(
    "GraphicsPath",
    commands,
    vm.newVector("Number", data),
    nonZeroWinding && !pen ? "nonZero" : "evenOdd",
  );
  const fill = describePaint(vm, paint, m);
  if (!pen) return [fill, outline, vm.create("GraphicsEndFill")];
  const scaleMode = pen.scaleX ? (pen.scaleY ? "normal" : "horizontal") : pen.scaleY ? "vertical" : "none";
  const stroke = vm.create(
    "GraphicsStroke",
    pen.width / TWIPS_PER_PIXEL,
    pen.pixelHinting,
    scaleMode,
    pen.startCap,
    pen.join,
    pen.miterLimit,
    fill,
  );
  return [stroke, outline, vm.create("GraphicsStroke")];
}

function describePaint(vm: Vm, paint: Paint, m: Matrix): Value {
  if (paint.kind === "solid") return vm.create("GraphicsSolidFill", paint.color & 0xffffff, (paint.color >>> 24) / 255);
  if (paint.kind === "shader") return vm.create("GraphicsShaderFill");
  const placed = multiply(m, paint.matrix);
  if (paint.kind === "bitmap") {
    const { a, b, c, d, tx, ty } = multiply(TWIPS_TO_PIXELS, placed);
    return vm.create(
      "GraphicsBitmapFill",
      bitmapDataFor(vm, paint.pixels),
      newMatrix(vm, a, b, c, d, tx, ty),
      paint.repeat,
      paint.smooth,
    );
  }
  return vm.create(
    "GraphicsGradientFill",
    paint.kind,
    vm.newArray(paint.stops.map(({ color }) => color & 0xffffff)),
    vm.newArray(paint.stops.map(({ color }) => (color >>> 24) / 255)),
    vm.newArray(paint.stops.map(({ ratio }) => ratio)),
    matrixFromTwips(vm, placed),
    paint.spread,
    paint.linearRgb ? "linearRGB" : "rgb",
    paint.focalPoint,
  );
}
