import type { PixelBuffer } from "../../bitmap/pixel-buffer";
import type { DrawState } from "../draw-state";
import type { Sample } from "./compile";

function within(at: number, size: number, repeats: boolean): number {
  if (repeats) return ((at % size) + size) % size || 0;
  return at > 0 ? (at < size ? at : size - 1) : 0;
}

function sampleFace(
  { data, width, height }: PixelBuffer,
  u: number,
  v: number,
  smooth: boolean,
  repeatsU: boolean,
  repeatsV: boolean,
  out: Float32Array,
): void {
  const x = u * width - (smooth ? 0.5 : 0);
  const y = v * height - (smooth ? 0.5 : 0);
  const shareX = smooth ? x - Math.floor(x) || 0 : 0;
  const shareY = smooth ? y - Math.floor(y) || 0 : 0;
  const left = within(Math.floor(x), width, repeatsU);
  const right = within(Math.floor(x) + 1, width, repeatsU);
  const upper = within(Math.floor(y), height, repeatsV) * width;
  const lower = within(Math.floor(y) + 1, height, repeatsV) * width;
  for (let channel = 0; channel < 4; channel++) {
    const shift = channel * 8;
    const above =
      ((data[upper + left] >> shift) & 0xff) * (1 - shareX) + ((data[upper + right] >> shift) & 0xff) * shareX;
    const below =
      ((data[lower + left] >> shift) & 0xff) * (1 - shareX) + ((data[lower + right] >> shift) & 0xff) * shareX;
    out[channel] = (above * (1 - shareY) + below * shareY) / 255;
  }
}

/** The face that a direction points at, and the place on it from -1 to 1. */
function onCube(x: number, y: number, z: number): [face: number, u: number, v: number] {
  const reach = Math.max(Math.abs(x), Math.abs(y), Math.abs(z));
  if (Math.abs(x) === reach) return [x > 0 ? 0 : 1, (x > 0 ? -z : z) / reach, -y / reach];
  if (Math.abs(y) === reach) return [y > 0 ? 2 : 3, x / reach, (y > 0 ? z : -z) / reach];
  return [z > 0 ? 4 : 5, (z > 0 ? x : -x) / reach, -y / reach];
}

/** Reads the state's textures, always at their largest level. */
export function samplerOf({ textures, samplers }: DrawState): Sample {
  return (index, u, v, w, out) => {
    const texture = textures[index];
    const { smooth, repeatsU, repeatsV } = samplers[index];
    const cube = texture?.isCube ? onCube(u, v, w) : null;
    const pixels = texture?.faces[cube?.[0] ?? 0][0];
    if (pixels === undefined) out.fill(0);
    else if (cube) sampleFace(pixels, cube[1] / 2 + 0.5, cube[2] / 2 + 0.5, smooth, false, false, out);
    else sampleFace(pixels, u, v, smooth, repeatsU, repeatsV, out);
  };
}
