// The filters but for their blur, as in graphics/filters.
import { COLORS, LINE, SPAN } from "../layout";
import { GlowMode } from "../operations";
import { alphas, channel, gather, isOpaque, over, premultiply, scalePixels, storeBefore, widenBytes } from "./vectors";

/** Makes a plane of a byte for each pixel. */
export function takeAlpha(to: i32, from: i32, count: i32): void {
  for (const end = to + count; to < end; to += 8, from += 32) {
    const words = i16x8.narrow_i32x4_u(channel(v128.load(from), 24), channel(v128.load(from, 16), 24));
    v128.store64_lane(to, i8x16.narrow_i16x8_u(words, words), 0);
  }
}

/** The address of row `y` of a plane that is moved right by `x`. A row that needs it is put together at `room`. */
function shiftedRow(room: i32, plane: i32, width: i32, height: i32, x: i32, y: i32): i32 {
  const exists = u32(y) < u32(height);
  if (exists && x === 0) return plane + y * width;
  memory.fill(room, 0, width);
  if (exists && x < width && x > -width) memory.copy(room + max(0, x), plane + y * width + max(0, -x), width - abs(x));
  return room;
}

// @inline
function together(mode: GlowMode, effect: v128, object: v128): v128 {
  switch (mode) {
    case GlowMode.Behind:
      return over(object, effect);
    case GlowMode.OnTop:
      return over(effect, object);
    case GlowMode.Inside:
      return i32x4.add(scalePixels(effect, alphas(object)), scalePixels(object, alphas(v128.not(effect))));
    case GlowMode.InsideAlone:
      return scalePixels(effect, alphas(object));
    case GlowMode.KnockedOut:
      return scalePixels(effect, alphas(v128.not(object)));
    default:
      return effect;
  }
}

/** Colours a blurred plane by the palette in COLORS, moved by (x, y), and puts it together with the pixels. */
export function glow(
  to: i32,
  plane: i32,
  width: i32,
  height: i32,
  x: i32,
  y: i32,
  isBevel: bool,
  mode: GlowMode,
): void {
  const staysClear = !isBevel && load<i32>(COLORS) === 0;
  for (let row = 0; row < height; row++) {
    const near = shiftedRow(SPAN, plane, width, height, x, row - y);
    const far = isBevel ? shiftedRow(LINE, plane, width, height, -x, row + y) : 0;
    for (let i = 0; i < width; i += 4) {
      const object = v128.load(to + i * 4);
      if (mode === GlowMode.Behind && isOpaque(object)) continue;
      if (staysClear && load<i32>(near + i) === 0 && !v128.any_true(object)) continue;
      let levels = widenBytes(near + i);
      if (isBevel) levels = i32x4.sub(i32x4.add(levels, i32x4.splat(255)), widenBytes(far + i));
      const effect = gather(COLORS, i32x4.shl(levels, 2));
      storeBefore(to + i * 4, to + width * 4, together(mode, effect, object));
    }
    to += width * 4;
  }
}

// @inline
function toBytes(values: v128): v128 {
  return i32x4.trunc_sat_f64x2_s_zero(values);
}

/**
 * `from` holds colours that are not premultiplied, with a margin. Each tap in COLORS is 16 bytes: a weight as a double,
 * and an offset in bytes. `kept` has the bits of a pixel that stay.
 */
export function convolve(
  to: i32,
  from: i32,
  stride: i32,
  width: i32,
  height: i32,
  taps: i32,
  start: f64,
  kept: i32,
): void {
  for (; height > 0; height--, from += stride) {
    for (let x = 0; x < width; x++, to += 4) {
      let redGreen = f64x2.splat(start);
      let blueAlpha = redGreen;
      for (let tap = 0; tap < taps * 16; tap += 16) {
        const weight = v128.load64_splat(tap, COLORS);
        const color = widenBytes(from + x * 4 + load<i32>(tap, COLORS + 8));
        redGreen = f64x2.add(redGreen, f64x2.mul(f64x2.convert_low_i32x4_s(color), weight));
        blueAlpha = f64x2.add(
          blueAlpha,
          f64x2.mul(f64x2.convert_low_i32x4_s(v128.shuffle<i64>(color, color, 1, 1)), weight),
        );
      }
      const sums = v128.shuffle<i64>(toBytes(redGreen), toBytes(blueAlpha), 0, 2);
      const words = i16x8.narrow_i32x4_s(sums, sums);
      const color = v128.bitselect(v128.load32_splat(to), i8x16.narrow_i16x8_u(words, words), i32x4.splat(kept));
      v128.store32_lane(to, premultiply(color), 0);
    }
  }
}
