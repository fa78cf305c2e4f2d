import { IDENTITY, type Matrix, matrix, scaling } from "../../../geometry/matrix";
import type { Drawing } from "../../../graphics/shapes/drawing";
import { drawPath, drawTriangles } from "../../../graphics/shapes/figures";
import type { Paint } from "../../../graphics/shapes/shape-geometry";
import { bitmapPaint, gradientPaint, intoTwips, MAX_GRADIENT_COLORS } from "../../../graphics/shapes/styles";
import { type ArrayObject, type ScriptObject, toNumber, type VectorObject, type Vm } from "../../runtime";
import type { MatrixObject } from "../geom/matrix";
import { PlayerError } from "../player-error";
import type { BitmapDataObject } from "./bitmap-object";

// What Graphics' methods and the graphics data classes share.

export const WINDINGS = ["evenOdd", "nonZero"] as const;
export const CULLINGS = ["negative", "none", "positive"] as const;
/** Without a matrix, a gradient is 200 pixels wide. */
const DEFAULT_GRADIENT_MATRIX = scaling(200 / 1638.4, 200 / 1638.4);

function plainMatrix(m: MatrixObject | null): Matrix | null {
  return m && matrix(m.a, m.b, m.c, m.d, m.tx, m.ty);
}

function numbersIn(list: ArrayObject): number[] {
  return Array.from(list.items.slice(0, MAX_GRADIENT_COLORS), (item) => toNumber(item));
}

export type GradientArguments = [
  type: string | null,
  colors: ArrayObject | null,
  alphas: ArrayObject | null,
  ratios: ArrayObject | null,
  matrix: MatrixObject | null,
  spread: string | null,
  interpolation: string | null,
  focalPoint: number,
];

export function gradientFrom(
  vm: Vm,
  [type, givenColors, givenAlphas, givenRatios, m, spread, interpolation, focalPoint]: GradientArguments,
): Paint | null {
  const kind = vm.oneOf(type, ["linear", "radial"] as const, "type");
  const colors = numbersIn(vm.required(givenColors, "colors"));
  const alphas = givenAlphas ? numbersIn(givenAlphas) : colors.map(() => 1);
  const ratios = givenRatios ? numbersIn(givenRatios) : colors.map((_, index) => (255 * index) / (colors.length - 1));
  if (colors.length === 0) return null;
  return gradientPaint({
    kind,
    colors,
    alphas,
    ratios,
    matrix: plainMatrix(m) ?? DEFAULT_GRADIENT_MATRIX,
    spread,
    interpolation,
    focalPoint,
  });
}

export function bitmapFrom(
  vm: Vm,
  bitmap: BitmapDataObject | null,
  m: MatrixObject | null,
  repeat: boolean,
  smooth: boolean,
): Paint {
  return bitmapPaint(vm.required(bitmap, "bitmap").pixels, plainMatrix(m) ?? IDENTITY, repeat, smooth);
}

/** What a Shader's object has, so that it can fill. */
export interface PaintingShader extends ScriptObject {
  /** `placement` maps the shader's pixels to twips. */
  toPaint(placement: Matrix): Paint;
}

export function shaderFrom(vm: Vm, shader: PaintingShader | null, m: MatrixObject | null): Paint {
  return vm.required(shader, "shader").toPaint(intoTwips(plainMatrix(m) ?? IDENTITY));
}

function numbersOf(vector: VectorObject): ArrayLike<number> {
  return (vector.data as Float64Array | Int32Array).subarray(0, vector.length);
}

export function drawPathFrom(
  vm: Vm,
  drawing: Drawing,
  commands: VectorObject | null,
  data: VectorObject | null,
  winding: string | null,
): void {
  const rule = vm.oneOf(winding, WINDINGS, "winding");
  if (!commands || !data || commands.length === 0) return;
  if (data.length % 2 === 1) throw vm.argumentError(PlayerError.InvalidParameter);
  drawing.setWinding(rule === "nonZero");
  drawPath(drawing, numbersOf(commands), numbersOf(data));
}

export function drawTrianglesFrom(
  vm: Vm,
  drawing: Drawing,
  vertices: VectorObject | null,
  indices: VectorObject | null,
  uvt: VectorObject | null,
  culling: string | null,
): void {
  const side = CULLINGS.indexOf(vm.oneOf(culling, CULLINGS, "culling")) - 1;
  if (!vertices) return;
  const incomplete = indices ? indices.length % 3 !== 0 || vertices.length % 2 !== 0 : vertices.length % 6 !== 0;
  if (incomplete) throw vm.argumentError(PlayerError.InvalidParameter);
  drawTriangles(drawing, {
    vertices: numbersOf(vertices),
    indices: indices && numbersOf(indices),
    uvt: uvt && uvt.length >= vertices.length ? numbersOf(uvt) : null,
    culling: side,
  });
}
