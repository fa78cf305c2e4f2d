import { spend } from "../../allowance";
import { type Rect, rect } from "../../geometry/rect";
import type { PixelBuffer } from "../pixels/pixel-buffer";
import { type Blur, blurPixels, MAX_PASSES, scaleBlur } from "./blur";
import { applyDisplacement } from "./displacement";
import type { Filter } from "./filter";
import { applyGlow, glowOffset, isBevel } from "./glow";
import { applyColorMatrix, applyConvolution } from "./per-pixel";

/** How far a blur of 1 spreads, by its number of passes. Flash Player cuts off the faint rest. */
const SPREAD_BY_PASSES = [0, 0.5, 1.05, 1.35, 1.55, 1.75, 1.9, 2, 2.1, 2.2, 2.3, 2.5, 3, 3, 3.5, 3.5];

const WORK_PER_PIXEL = 8;

/** Runs a filter in place. The object that is filtered has its corner at (`left`, `top`) of the pixels. */
export function applyFilter(pixels: PixelBuffer, filter: Filter, scale: number, left = 0, top = 0): void {
  spend(pixels.width * pixels.height * WORK_PER_PIXEL);
  switch (filter.kind) {
    case "blur":
      blurPixels(pixels, filter, scale);
      break;
    case "colorMatrix":
      applyColorMatrix(pixels, filter.matrix);
      break;
    case "convolution":
      applyConvolution(pixels, filter);
      break;
    case "displacement":
      applyDisplacement(pixels, filter, scale, left, top);
      break;
    case "shader": {
      const source = pixels.clone();
      filter.run(source, pixels);
      source.dispose();
      break;
    }
    default:
      applyGlow(pixels, filter, scale);
  }
}

function grown(box: Rect, left: number, top: number, right: number, bottom: number): Rect {
  return rect(
    box.xMin - Math.ceil(left),
    box.yMin - Math.ceil(top),
    box.xMax + Math.ceil(right),
    box.yMax + Math.ceil(bottom),
  );
}

function blurred(box: Rect, { blurX, blurY, quality }: Blur, scale: number): Rect {
  const spread = SPREAD_BY_PASSES[Math.min(quality, MAX_PASSES)];
  const [x, y] = [scaleBlur(blurX, scale), scaleBlur(blurY, scale)].map((blur) => (blur > 1 ? blur * spread : 0));
  return grown(box, x, y, x, y);
}

/** The pixels that a filter may draw on when its source fills `box`. */
export function filteredBox(box: Rect, filter: Filter, scale: number): Rect {
  switch (filter.kind) {
    case "blur":
      return blurred(box, filter, scale);
    case "colorMatrix":
    case "displacement":
      return box;
    case "convolution":
      return grown(box, filter.matrixX >> 1, filter.matrixY >> 1, filter.matrixX >> 1, filter.matrixY >> 1);
    case "shader":
      return grown(box, filter.left, filter.top, filter.right, filter.bottom);
    default: {
      const { x, y } = glowOffset(filter, scale);
      const reach = isBevel(filter) ? Math.abs : (distance: number) => Math.max(0, distance);
      return grown(blurred(box, filter, scale), reach(-x), reach(-y), reach(x), reach(y));
    }
  }
}

const margins = new WeakMap<readonly Filter[], { scale: number; margin: Rect }>();
const POINT = rect(0, 0, 0, 0);

/** What a list of filters makes of a box of no size at the origin. */
export function filterMargin(filters: readonly Filter[], scale: number): Rect {
  if (filters.length === 0) return POINT;
  const known = margins.get(filters);
  if (known?.scale === scale) return known.margin;
  const margin = filters.reduce((box, filter) => filteredBox(box, filter, scale), POINT);
  margins.set(filters, { scale, margin });
  return margin;
}

/** The widest side of `filterMargin`. */
export function filterReach(filters: readonly Filter[], scale: number): number {
  const { xMin, yMin, xMax, yMax } = filterMargin(filters, scale);
  return Math.max(-xMin, -yMin, xMax, yMax);
}
