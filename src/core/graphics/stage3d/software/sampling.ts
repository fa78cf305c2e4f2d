import type { PixelBuffer } from "../../pixels/pixel-buffer";
import type { DrawState } from "../draw-state";
import type { TextureData } from "../resources";
import type { Sample } from "./compile";
import type { Slopes } from "./slopes";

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

/** The mip level, with a fraction, at which a pixel spans one texel. The last three are texels for each unit of u, v and w. */
function levelAt({ alongX, alongY }: Slopes, slot: number, across: number, down: number, deep: number): number {
  const span = (slopes: Float32Array) =>
    (slopes[slot] * across) ** 2 + (slopes[slot + 1] * down) ** 2 + (deep && (slopes[slot + 2] * deep) ** 2);
  return Math.log2(Math.max(span(alongX), span(alongY))) / 2;
}

/** A movie may ask for mip-mapping and upload only the first few levels. */
function lastLevelOf(levels: readonly (PixelBuffer | undefined)[]): number {
  let last = 0;
  while (levels[last + 1]) last++;
  return last;
}

/** Reads the state's textures. */
export function samplerOf({ textures, samplers }: DrawState, slopes: Slopes): Sample {
  const smaller = new Float32Array(4);

  function sampleLevels(index: number, face: number, u: number, v: number, level: number, out: Float32Array): void {
    const texture = textures[index] as TextureData;
    const { smooth, mip } = samplers[index];
    const repeatsU = samplers[index].repeatsU && !texture.isCube;
    const repeatsV = samplers[index].repeatsV && !texture.isCube;
    const levels = texture.faces[face];
    const wanted = level > 0 ? Math.min(mip === "miplinear" ? level : Math.round(level), lastLevelOf(levels)) : 0;
    const pixels = levels[Math.floor(wanted)];
    const next = levels[Math.ceil(wanted)];
    if (pixels === undefined || next === undefined) {
      out.fill(0);
      return;
    }
    sampleFace(pixels, u, v, smooth, repeatsU, repeatsV, out);
    if (next === pixels) return;
    sampleFace(next, u, v, smooth, repeatsU, repeatsV, smaller);
    for (let channel = 0; channel < 4; channel++) out[channel] += (smaller[channel] - out[channel]) * (wanted % 1);
  }

  return (index, u, v, w, slot, bias, out) => {
    const texture = textures[index];
    const isMipped = samplers[index].mip !== "mipnone";
    if (texture === null) out.fill(0);
    else if (texture.isCube) {
      const [face, faceU, faceV] = onCube(u, v, w);
      const texels = texture.width / 2 / Math.max(Math.abs(u), Math.abs(v), Math.abs(w));
      const level = isMipped ? levelAt(slopes, slot, texels, texels, texels) + bias : 0;
      sampleLevels(index, face, faceU / 2 + 0.5, faceV / 2 + 0.5, level, out);
    } else {
      const level = isMipped ? levelAt(slopes, slot, texture.width, texture.height, 0) + bias : 0;
      sampleLevels(index, 0, u, v, level, out);
    }
  };
}
