// Luma and chroma to pixels, as in formats/codecs/image/jpeg/pixels.ts and video/planes.ts.
import { LINE } from "../layout";
import { pack, storeBefore, widenBytes } from "./vectors";

/** `level` is the luma's share of each channel. It and the factors have 16 fraction bits. */
// @inline
function toPixels(level: v128, blues: v128, reds: v128, red: i32, greenByBlue: i32, greenByRed: i32, blue: i32): v128 {
  const base = i32x4.add(level, i32x4.splat(0x8000));
  const u = i32x4.sub(blues, i32x4.splat(128));
  const v = i32x4.sub(reds, i32x4.splat(128));
  const lessGreen = i32x4.add(i32x4.mul(u, i32x4.splat(greenByBlue)), i32x4.mul(v, i32x4.splat(greenByRed)));
  return pack(
    i32x4.shr_s(i32x4.add(base, i32x4.mul(v, i32x4.splat(red))), 16),
    i32x4.shr_s(i32x4.sub(base, lessGreen), 16),
    i32x4.shr_s(i32x4.add(base, i32x4.mul(u, i32x4.splat(blue))), 16),
    i32x4.splat(255),
  );
}

export function paintJpegRow(to: i32, luma: i32, blues: i32, reds: i32, width: i32): void {
  for (let x = 0; x < width; x += 4) {
    const level = i32x4.shl(widenBytes(luma + x), 16);
    const pixels = toPixels(level, widenBytes(blues + x), widenBytes(reds + x), 91881, 22554, 46802, 116130);
    storeBefore(to + x * 4, to + width * 4, pixels);
  }
}

// @inline
function thrice(lanes: v128): v128 {
  return i16x8.add(lanes, i16x8.shl(lanes, 1));
}

/** Doubles a row of chroma, weighing the nearer sample three to one in both directions. */
export function doubleRow(to: i32, near: i32, far: i32, count: i32): void {
  for (let x = 0; x < count; x += 8) {
    v128.store(x * 2, i16x8.add(thrice(v128.load8x8_u(near + x)), v128.load8x8_u(far + x)), LINE + 2);
  }
  store<u16>(LINE, load<u16>(LINE + 2));
  store<u16>(count * 2, load<u16>(count * 2, LINE), LINE + 2);
  for (let at = 0; at < count * 2; at += 16) {
    const own = thrice(v128.load(at, LINE + 2));
    const first = i16x8.shr_u(i16x8.add(i16x8.add(own, v128.load(at, LINE)), i16x8.splat(8)), 4);
    const second = i16x8.shr_u(i16x8.add(i16x8.add(own, v128.load(at, LINE + 4)), i16x8.splat(7)), 4);
    v128.store(to + at, v128.or(first, i16x8.shl(second, 8)));
  }
}

// @inline
function doubled(at: i32): v128 {
  return i8x16.swizzle(v128.load16_splat(at), i8x16(0, -1, -1, -1, 0, -1, -1, -1, 1, -1, -1, -1, 1, -1, -1, -1));
}

/** The chroma planes have half the luma's `stride`. */
export function paintVideo(to: i32, luma: i32, blues: i32, reds: i32, stride: i32, width: i32, height: i32): void {
  for (let y = 0; y < height; y++, to += width * 4, luma += stride) {
    const chroma = (y >> 1) * (stride >> 1);
    for (let x = 0; x < width; x += 4) {
      const level = i32x4.mul(i32x4.sub(widenBytes(luma + x), i32x4.splat(16)), i32x4.splat(76309));
      const at = chroma + (x >> 1);
      const pixels = toPixels(level, doubled(blues + at), doubled(reds + at), 104597, 25675, 53279, 132201);
      storeBefore(to + x * 4, to + width * 4, pixels);
    }
  }
}
