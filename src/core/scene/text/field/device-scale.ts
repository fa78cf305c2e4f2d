import { TWIPS_PER_PIXEL } from "../../../geometry/matrix";
import type { DisplayNode } from "../../display/node";

const MAX_FACTOR = 64;

/** The product of a factor of each matrix up to the stage. 1 under a rotation, where device text does not show. */
function factorOf(field: DisplayNode, factor: (scaleX: number, scaleY: number) => number): number {
  let product = 1;
  for (let node: DisplayNode | null = field; node !== null; node = node.parent) {
    const { a, b, c, d } = node.matrix;
    if (b !== 0 || c !== 0) return 1;
    product *= Math.abs(factor(a, d));
  }
  return product > 1 / MAX_FACTOR && product < MAX_FACTOR ? product : 1;
}

const aspect = (scaleX: number, scaleY: number) => scaleY / scaleX;

/** Device text keeps its proportions: it takes its size from the vertical scale alone. */
export function deviceStretch(field: DisplayNode): number {
  return factorOf(field, aspect);
}

/** The width of one of the stage's pixels, in the field's twips. */
export function devicePixel(field: DisplayNode): number {
  return TWIPS_PER_PIXEL / factorOf(field, (scaleX) => scaleX);
}
