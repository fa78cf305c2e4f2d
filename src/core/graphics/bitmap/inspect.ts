import type { PixelBuffer } from "../pixels/pixel-buffer";
import { premultiply, swapRedBlue, toPixel, unpremultiply } from "../pixels/pixel-math";
import { type Area, clipArea, Transfer, wholeArea } from "./area";
import { createBitmap, OPAQUE, readColors } from "./basics";

const DIFFERENT_WIDTHS = -3;
const DIFFERENT_HEIGHTS = -4;

/** A bitmap of the differences; else 0 when there are none, or the code for which side differs. */
export function compare(first: PixelBuffer, second: PixelBuffer): PixelBuffer | number {
  if (first.width !== second.width) return DIFFERENT_WIDTHS;
  if (first.height !== second.height) return DIFFERENT_HEIGHTS;
  let result: PixelBuffer | null = null;
  for (let at = 0; at < first.data.length; at++) {
    if (first.data[at] === second.data[at]) continue;
    const [p, q] = [unpremultiply(first.data[at]), unpremultiply(second.data[at])];
    const minus = (mask: number) => ((p & mask) - (q & mask)) & mask;
    const color = minus(0xff) | minus(0xff00) | minus(0xff0000);
    result ??= createBitmap(first.width, first.height, true, 0);
    result.data[at] = color !== 0 ? color | OPAQUE : premultiply(minus(OPAQUE) | 0xffffff);
  }
  return result ?? 0;
}

/** The box of the pixels that have the colour under the mask, or with `find` false, that do not. */
export function colorBounds(
  { data, width, height, transparent }: PixelBuffer,
  mask: number,
  color: number,
  find: boolean,
): Area {
  const bits = swapRedBlue(mask) | (transparent ? 0 : OPAQUE);
  const wanted = transparent ? toPixel(color) : swapRedBlue(color) | OPAQUE;
  const matches = (at: number) => ((data[at] & bits) === wanted) === find;
  let xMin = width;
  let xMax = 0;
  let yMin = height;
  let yMax = 0;
  for (let y = 0; y < height; y++) {
    let first = 0;
    while (first < width && !matches(y * width + first)) first++;
    if (first === width) continue;
    let last = width - 1;
    while (last > xMax && !matches(y * width + last)) last--;
    xMin = Math.min(xMin, first);
    xMax = last;
    yMin = Math.min(yMin, y);
    yMax = y;
  }
  // Flash Player reports nothing when only the first pixel matches.
  if (xMax === 0 && yMax === 0) return { x: 0, y: 0, width: 0, height: 0 };
  return { x: xMin, y: yMin, width: xMax - xMin + 1, height: yMax - yMin + 1 };
}

/** Counts of each value of red, green, blue and alpha. */
export function histogram(pixels: PixelBuffer, area: Area): Float64Array[] {
  const colors = readColors(pixels, area);
  return [16, 8, 0, 24].map((shift) => {
    const counts = new Float64Array(256);
    for (const color of colors) counts[(color >>> shift) & 0xff]++;
    return counts;
  });
}

/** Whether any pixel of the area has at least that alpha. */
export function hitsArea(pixels: PixelBuffer, alpha: number, area: Area): boolean {
  const { x, y, width, height } = clipArea(pixels, area);
  for (let row = y; row < y + height; row++) {
    for (let column = x; column < x + width; column++)
      if (pixels.data[row * pixels.width + column] >>> 24 >= alpha) return true;
  }
  return false;
}

/** Whether the two overlap anywhere with at least their alphas, when `second` has its corner at (x, y) of `first`. */
export function hitsBitmap(
  first: PixelBuffer,
  firstAlpha: number,
  second: PixelBuffer,
  secondAlpha: number,
  x: number,
  y: number,
): boolean {
  const shared = new Transfer(first, second, wholeArea(second), x, y);
  for (let row = 0; row < shared.height; row++) {
    const firstAt = (shared.y + row) * first.width + shared.x;
    const secondAt = (shared.sourceY + row) * second.width + shared.sourceX;
    for (let i = 0; i < shared.width; i++) {
      if (first.data[firstAt + i] >>> 24 >= firstAlpha && second.data[secondAt + i] >>> 24 >= secondAlpha) return true;
    }
  }
  return false;
}
