import { TWIPS_PER_PIXEL } from "../../geometry/matrix";

const MIN_INT32 = -0x80000000;
const MAX_INT32 = 0x7fffffff;

/** A script's pixels as whole twips. Flash Player truncates, and turns what does not fit 32 bits into the least value. */
export function toTwips(pixels: number): number {
  const twips = pixels * TWIPS_PER_PIXEL;
  return twips > MAX_INT32 || twips < MIN_INT32 ? MIN_INT32 : twips | 0;
}

/** As `toTwips`, where what does not fit wraps around. */
export function wrapTwips(pixels: number): number {
  return (pixels * TWIPS_PER_PIXEL) | 0;
}

/** Flash Player keeps positions as whole twips, and rounds a half to the even one. */
export function roundTwips(twips: number): number {
  const rounded = Math.round(twips);
  return (rounded - twips === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded) + 0;
}
