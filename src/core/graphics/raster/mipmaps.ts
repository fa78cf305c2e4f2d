import type { Matrix } from "../../geometry/matrix";
import { simd } from "../../simd/module";
import { PixelBuffer } from "../pixels/pixel-buffer";
import { mix } from "../pixels/pixel-math";

const halves = new WeakMap<PixelBuffer, { version: number; half: PixelBuffer | null }>();

/** The smallest halving of a bitmap that still has a texel for each pixel. `m` leads from the surface to the bitmap. */
export function mipmapFor(pixels: PixelBuffer, { a, b, c, d }: Matrix): PixelBuffer {
  let level = pixels;
  for (let density = Math.min(a * a + b * b, c * c + d * d); density >= 4; density /= 4) {
    const half = halfOf(level);
    if (half === null) break;
    level = half;
  }
  return level;
}

/**
 * The bitmap at half its size, for drawing it much smaller without sparkle. As in Flash Player, only even sides halve.
 * Null also for pixels that have just changed, since those may well change every frame.
 */
function halfOf(pixels: PixelBuffer): PixelBuffer | null {
  const { width, height, version } = pixels;
  if (width === 0 || width % 2 !== 0 || height % 2 !== 0) return null;
  const known = halves.get(pixels);
  if (known?.version === version && known.half) return known.half;
  const isSettled = known ? known.version === version : !pixels.writable;
  const half = isSettled ? halve(pixels) : null;
  halves.set(pixels, { version, half });
  return half;
}

function halve(pixels: PixelBuffer): PixelBuffer {
  const half = PixelBuffer.blank(pixels.width >> 1, pixels.height >> 1, pixels.transparent);
  if (half.reach() !== 0 && pixels.reach() !== 0) {
    simd().kernels.halve(half.address, pixels.address, half.width, half.height);
    return half;
  }
  const { data, width, height } = pixels;
  for (let y = 0, to = 0; y < height; y += 2) {
    for (let at = y * width, end = at + width; at < end; at += 2) {
      half.data[to++] = mix(mix(data[at], data[at + 1], 128), mix(data[at + width], data[at + width + 1], 128), 128);
    }
  }
  return half;
}
