// Bitmaps in perspective, and displaced. Both read the bitmap of `setTexture`, at positions in 256ths of a texel.
import { COLORS, PARAMETERS, SPAN } from "../layout";
import { PERSPECTIVE_STEP } from "../operations";
import { sampleFour, stepped } from "./texture";
import { channel, gather, laneIndices, storeBefore, unpremultiply, zero } from "./vectors";

/** The projection's nine numbers, and the shift of its results, follow those of `Operation.Recolor`. */
// @inline
function term(index: i32): f64 {
  return load<f64>(PARAMETERS + 32 + index * 8);
}

/** As `ProjectedSource` in graphics/raster/texture.ts. */
export function readProjected(x: f64, y: f64, count: i32): void {
  let u = term(0) * x + term(1) * y + term(2);
  let v = term(3) * x + term(4) * y + term(5);
  let w = term(6) * x + term(7) * y + term(8);
  for (let i = 0; i < count; i += PERSPECTIVE_STEP) {
    const length = f64(min(PERSPECTIVE_STEP, count - i));
    const startU = (u / w) * 256 + term(9);
    const startV = (v / w) * 256 + term(9);
    u += term(0) * length;
    v += term(3) * length;
    w += term(6) * length;
    const stepU = i32(((u / w) * 256 + term(9) - startU) / length);
    const stepV = i32(((v / w) * 256 + term(9) - startV) / length);
    for (let done = 0; done < PERSPECTIVE_STEP; done += 4) {
      const pixels = sampleFour(stepped(i32(startU) + stepU * done, stepU), stepped(i32(startV) + stepV * done, stepV));
      v128.store((i + done) * 4, pixels, SPAN);
    }
  }
}

// @inline
function isOff(positions: v128, size: i32): v128 {
  return i32x4.ge_u(i32x4.add(positions, i32x4.splat(128)), i32x4.splat(size << 8));
}

/**
 * Displaces row `y` of `width` by `height` pixels. `columns` has each pixel's offset in bytes into the map's row, or -4.
 * COLORS has the distances across for each level of a channel, and then those down. PARAMETERS has the two channels'
 * shifts, then -1 or 0 for whether a place off the bitmap is sampled and for whether it is coloured, and that colour.
 */
export function displaceRow(to: i32, mapRow: i32, columns: i32, y: i32, width: i32, height: i32): void {
  for (let x = 0; x < width; x += 4) {
    const lanes = i32x4.add(i32x4.splat(x), laneIndices());
    const offsets = v128.load(columns + x * 4);
    const isMapped = v128.and(i32x4.ge_s(offsets, zero()), i32x4.lt_s(lanes, i32x4.splat(width)));
    if (!v128.any_true(isMapped)) continue;
    const controls = unpremultiply(gather(mapRow, v128.and(offsets, isMapped)));
    const across = gather(COLORS, i32x4.shl(channel(controls, load<i32>(PARAMETERS)), 2));
    const down = gather(COLORS + 1024, i32x4.shl(channel(controls, load<i32>(PARAMETERS, 4)), 2));
    const u = i32x4.add(i32x4.shl(lanes, 8), across);
    const v = i32x4.add(i32x4.splat(y << 8), down);
    const misses = v128.andnot(v128.or(isOff(u, width), isOff(v, height)), v128.load32_splat(PARAMETERS, 8));
    const old = v128.load(to + x * 4);
    const outside = v128.bitselect(v128.load32_splat(PARAMETERS, 16), old, v128.load32_splat(PARAMETERS, 12));
    const moved = v128.bitselect(outside, sampleFour(u, v), misses);
    storeBefore(to + x * 4, to + width * 4, v128.bitselect(moved, old, isMapped));
  }
}
