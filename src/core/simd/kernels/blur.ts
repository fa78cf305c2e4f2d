// Box blurs of bytes, as in graphics/filters/blur.ts. They serve pixels, and planes of a byte for each pixel.
import { LINE, OVERRUN, SPAN } from "../layout";
import { zero } from "./vectors";

// @inline
function weighed(sums: v128, edges: v128, reciprocal: v128): v128 {
  return i32x4.shr_u(i32x4.mul(i32x4.add(i32x4.shl(sums, 8), edges), reciprocal), 24);
}

/** Eight sums of a box's whole pixels, and of its two ends, give eight bytes. */
// @inline
function storeAverages(to: i32, sums: v128, ends: v128, edge: v128, reciprocal: v128): void {
  // Most of a picture that is blurred is clear.
  if (!v128.any_true(v128.or(sums, ends))) {
    store<u64>(to, 0);
    return;
  }
  const low = weighed(i32x4.extend_low_i16x8_u(sums), i32x4.extmul_low_i16x8_u(ends, edge), reciprocal);
  const high = weighed(i32x4.extend_high_i16x8_u(sums), i32x4.extmul_high_i16x8_u(ends, edge), reciprocal);
  const words = i16x8.narrow_i32x4_u(low, high);
  v128.store64_lane(to, i8x16.narrow_i16x8_u(words, words), 0);
}

/** Each lane becomes the sum of itself and those before it that belong to its channel. */
// @inline
function runningSums(lanes: v128, channels: i32): v128 {
  if (channels === 4) return i16x8.add(lanes, v128.shuffle<i64>(zero(), lanes, 0, 2));
  lanes = i16x8.add(lanes, i64x2.shl(lanes, 16));
  lanes = i16x8.add(lanes, i64x2.shl(lanes, 32));
  return i16x8.add(lanes, i8x16.swizzle(lanes, i8x16(-1, -1, -1, -1, -1, -1, -1, -1, 6, 7, 6, 7, 6, 7, 6, 7)));
}

// @inline
function lastPixel(lanes: v128, channels: i32): v128 {
  return channels === 4
    ? v128.shuffle<i64>(lanes, lanes, 1, 1)
    : v128.shuffle<i16>(lanes, lanes, 7, 7, 7, 7, 7, 7, 7, 7);
}

// @inline
function blurLine(to: i32, length: i32, channels: i32, radius: i32, edge: v128, reciprocal: v128): void {
  const span = (2 * radius + 2) * channels;
  let carried = zero();
  for (let at = LINE + (radius + 1) * channels; at < LINE + span; at += channels) {
    const bytes = channels === 4 ? v128.load32_splat(at) : v128.load8_splat(at);
    carried = i16x8.add(carried, i16x8.extend_low_i8x16_u(bytes));
  }
  for (let at = 0; at < length; at += 8) {
    const entering = v128.load8x8_u(at + span, LINE);
    const changes = i16x8.sub(entering, v128.load8x8_u(at + channels, LINE));
    const after = i16x8.add(carried, runningSums(changes, channels));
    carried = lastPixel(after, channels);
    storeAverages(to + at, i16x8.sub(after, changes), i16x8.add(v128.load8x8_u(at, LINE), entering), edge, reciprocal);
  }
}

/** A function of its own, or else the compiler would fold the two copies of the loop into one. */
function blurPixelLine(to: i32, length: i32, radius: i32, edge: v128, reciprocal: v128): void {
  blurLine(to, length, 4, radius, edge, reciprocal);
}

/** `length` counts a row's bytes, and `channels` is 1 or 4. */
export function blurRows(
  to: i32,
  from: i32,
  length: i32,
  height: i32,
  channels: i32,
  radius: i32,
  edge: i32,
  reciprocal: i32,
): void {
  const margin = (radius + 1) * channels;
  memory.fill(LINE, 0, length + 2 * margin + OVERRUN);
  for (; height > 0; height--, to += length, from += length) {
    memory.copy(LINE + margin, from, length);
    if (channels === 4) blurPixelLine(to, length, radius, i16x8.splat(i16(edge)), i32x4.splat(reciprocal));
    else blurLine(to, length, 1, radius, i16x8.splat(i16(edge)), i32x4.splat(reciprocal));
  }
}

/** SPAN stands for the clear rows above and below. */
// @inline
function rowAt(from: i32, y: i32, length: i32, height: i32): i32 {
  return u32(y) < u32(height) ? from + y * length : SPAN;
}

export function blurColumns(
  to: i32,
  from: i32,
  length: i32,
  height: i32,
  radius: i32,
  edge: i32,
  reciprocal: i32,
): void {
  const edges = i16x8.splat(i16(edge));
  const reciprocals = i32x4.splat(reciprocal);
  memory.fill(SPAN, 0, length + OVERRUN);
  memory.fill(LINE, 0, 2 * length + OVERRUN);
  for (let y = 0; y <= radius && y < height; y++) {
    for (let at = 0; at < length; at += 8) {
      v128.store(at * 2, i16x8.add(v128.load(at * 2, LINE), v128.load8x8_u(from + y * length + at)), LINE);
    }
  }
  for (let y = 0; y < height; y++, to += length) {
    const before = rowAt(from, y - radius - 1, length, height);
    const leaving = rowAt(from, y - radius, length, height);
    const after = rowAt(from, y + radius + 1, length, height);
    for (let at = 0; at < length; at += 8) {
      const sums = v128.load(at * 2, LINE);
      const entering = v128.load8x8_u(after + at);
      storeAverages(to + at, sums, i16x8.add(v128.load8x8_u(before + at), entering), edges, reciprocals);
      v128.store(at * 2, i16x8.sub(i16x8.add(sums, entering), v128.load8x8_u(leaving + at)), LINE);
    }
  }
}
