import { type ColorTransform, combineColors, quantizeColors } from "../../geometry/color-transform";
import type { DisplayNode } from "./node";

/** `concatenatedColorTransform`. It is worked out in fixed point, where each product is rounded down. */
export function worldColors(node: DisplayNode): ColorTransform {
  let colors = node.colorTransform;
  for (let above = node.parent; above !== null; above = above.parent)
    colors = quantizeColors(combineColors(above.colorTransform, colors), false, Math.floor);
  return colors;
}
