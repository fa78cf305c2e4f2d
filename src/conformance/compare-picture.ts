import pixelmatch from "pixelmatch";
import type { Picture } from "../cli/host/picture";

const THRESHOLD = 0.1;
const ALLOWED_SHARE = 0.02;
const ALWAYS_ALLOWED_PIXELS = 20;

/** The pixels that differ from the picture's commonest colour. */
function countForeground({ data }: Picture): number {
  const pixels = new Uint32Array(data.buffer, data.byteOffset, data.length / 4);
  const counts = new Map<number, number>();
  for (const pixel of pixels) counts.set(pixel, (counts.get(pixel) ?? 0) + 1);
  let background = 0;
  for (const count of counts.values()) background = Math.max(background, count);
  return pixels.length - background;
}

/** Null when the pictures match, else how they differ. `marks` receives a picture of the differences. */
export function comparePictures(expected: Picture, actual: Picture, marks?: Uint8ClampedArray): string | null {
  const { width, height } = expected;
  if (width !== actual.width || height !== actual.height) {
    return `expected ${width}x${height}, got ${actual.width}x${actual.height}`;
  }
  const differing = pixelmatch(expected.data, actual.data, marks, width, height, { threshold: THRESHOLD });
  if (differing <= ALWAYS_ALLOWED_PIXELS) return null;
  const allowed = Math.max(ALWAYS_ALLOWED_PIXELS, Math.floor(countForeground(expected) * ALLOWED_SHARE));
  return differing <= allowed ? null : `${differing} pixels differ, ${allowed} may`;
}
