// The inverse cosine transforms of formats/codecs/idct.ts and video/vp6/transform.ts, on four lines at once.
import { BLOCK, PARAMETERS } from "../layout";
import { zero } from "./vectors";

// @inline
function by(values: v128, factor: i32): v128 {
  return i32x4.mul(values, i32x4.splat(factor));
}

// @inline
function plus(p: v128, q: v128): v128 {
  return i32x4.add(p, q);
}

// @inline
function minus(p: v128, q: v128): v128 {
  return i32x4.sub(p, q);
}

// @inline
function row(at: i32, index: i32): v128 {
  return v128.load(at + index * 32);
}

/** Writes rows `index` and `7 - index`. */
// @inline
function storePair(at: i32, index: i32, even: v128, odd: v128, shift: i32): void {
  v128.store(at + index * 32, i32x4.shr_s(plus(even, odd), shift));
  v128.store(at + (7 - index) * 32, i32x4.shr_s(minus(even, odd), shift));
}

function transformColumns(at: i32, shift: i32): void {
  const x0 = plus(i32x4.shl(row(at, 0), 13), i32x4.splat(1 << (shift - 1)));
  const x1 = row(at, 1);
  const x3 = row(at, 3);
  const x4 = i32x4.shl(row(at, 4), 13);
  const x5 = row(at, 5);
  const x7 = row(at, 7);
  const evenRotation = by(plus(row(at, 2), row(at, 6)), 4433);
  const outer = plus(evenRotation, by(row(at, 2), 6270));
  const inner = plus(evenRotation, by(row(at, 6), -15137));
  const oddRotation = by(plus(plus(x1, x3), plus(x5, x7)), 9633);
  const sum17 = by(plus(x1, x7), -7373);
  const sum35 = by(plus(x3, x5), -20995);
  const sum37 = plus(by(plus(x3, x7), -16069), oddRotation);
  const sum15 = plus(by(plus(x1, x5), -3196), oddRotation);
  storePair(at, 0, plus(plus(x0, x4), outer), plus(by(x1, 12299), plus(sum17, sum15)), shift);
  storePair(at, 1, plus(minus(x0, x4), inner), plus(by(x3, 25172), plus(sum35, sum37)), shift);
  storePair(at, 2, minus(minus(x0, x4), inner), plus(by(x5, 16819), plus(sum35, sum15)), shift);
  storePair(at, 3, minus(plus(x0, x4), outer), plus(by(x7, 2446), plus(sum17, sum37)), shift);
}

// @inline
function times(cosine: i32, values: v128): v128 {
  return i32x4.shr_s(by(values, cosine), 16);
}

function transformVp6Columns(at: i32, shift: i32): void {
  const sum17 = plus(times(64277, row(at, 1)), times(12785, row(at, 7)));
  const difference17 = minus(times(12785, row(at, 1)), times(64277, row(at, 7)));
  const sum35 = plus(times(54491, row(at, 3)), times(36410, row(at, 5)));
  const difference35 = minus(times(54491, row(at, 5)), times(36410, row(at, 3)));
  const sums = times(46341, minus(sum17, sum35));
  const differences = times(46341, minus(difference17, difference35));
  const rounding = i32x4.splat((1 << shift) >> 1);
  const outerBase = plus(times(46341, plus(row(at, 0), row(at, 4))), rounding);
  const innerBase = plus(times(46341, minus(row(at, 0), row(at, 4))), rounding);
  const outer = plus(times(60547, row(at, 2)), times(25080, row(at, 6)));
  const inner = minus(times(25080, row(at, 2)), times(60547, row(at, 6)));
  storePair(at, 0, plus(outerBase, outer), plus(sum17, sum35), shift);
  storePair(at, 1, plus(innerBase, inner), plus(sums, differences), shift);
  storePair(at, 2, minus(innerBase, inner), minus(sums, differences), shift);
  storePair(at, 3, minus(outerBase, outer), plus(difference17, difference35), shift);
}

/** Writes the rows of a square of four by four as columns. */
// @inline
function storeTurned(to: i32, first: v128, second: v128, third: v128, fourth: v128): void {
  const upperLeft = v128.shuffle<i32>(first, second, 0, 4, 1, 5);
  const upperRight = v128.shuffle<i32>(first, second, 2, 6, 3, 7);
  const lowerLeft = v128.shuffle<i32>(third, fourth, 0, 4, 1, 5);
  const lowerRight = v128.shuffle<i32>(third, fourth, 2, 6, 3, 7);
  v128.store(to, v128.shuffle<i64>(upperLeft, lowerLeft, 0, 2));
  v128.store(to, v128.shuffle<i64>(upperLeft, lowerLeft, 1, 3), 32);
  v128.store(to, v128.shuffle<i64>(upperRight, lowerRight, 0, 2), 64);
  v128.store(to, v128.shuffle<i64>(upperRight, lowerRight, 1, 3), 96);
}

function transpose(to: i32, from: i32): void {
  for (let square = 0; square < 4; square++) {
    const at = from + (square & 1) * 16 + (square >> 1) * 128;
    storeTurned(to + (square & 1) * 128 + (square >> 1) * 16, row(at, 0), row(at, 1), row(at, 2), row(at, 3));
  }
}

const TURNED = BLOCK + 256;

function inverseDct(): void {
  transformColumns(BLOCK, 11);
  transformColumns(BLOCK + 16, 11);
  transpose(TURNED, BLOCK);
  transformColumns(TURNED, 18);
  transformColumns(TURNED + 16, 18);
  transpose(BLOCK, TURNED);
}

function inverseVp6(): void {
  transpose(TURNED, BLOCK);
  transformVp6Columns(TURNED, 0);
  transformVp6Columns(TURNED + 16, 0);
  transpose(BLOCK, TURNED);
  transformVp6Columns(BLOCK, 4);
  transformVp6Columns(BLOCK + 16, 4);
}

// @inline
function storeSum(to: i32, line: i32, levels: v128): void {
  const sums = i16x8.add_sat_s(levels, i16x8.narrow_i32x4_s(row(BLOCK, line), row(BLOCK + 16, line)));
  v128.store64_lane(to, i8x16.narrow_i16x8_u(sums, sums), 0);
}

/** Transforms the 64 coefficients in BLOCK, and adds the result to a plane. */
export function addTransformed(to: i32, stride: i32, isVp6: bool): void {
  if (isVp6) inverseVp6();
  else inverseDct();
  for (let line = 0; line < 8; line++, to += stride) storeSum(to, line, v128.load8x8_u(to));
}

/** Makes a JPEG's plane of its coefficients, which have 16 bits. The quantizer is in PARAMETERS. */
export function reconstruct(plane: i32, from: i32, blocks: i32, blocksPerRow: i32): void {
  const stride = blocksPerRow * 8;
  for (let index = 0; index < blocks; index++, from += 128) {
    let any = zero();
    for (let at = 0; at < 256; at += 16) {
      const coefficients = i32x4.mul(v128.load16x4_s(from + (at >> 1)), v128.load(at, PARAMETERS));
      v128.store(at, coefficients, BLOCK);
      any = v128.or(any, coefficients);
    }
    if (v128.any_true(any)) inverseDct();
    const corner = plane + (index / blocksPerRow) * 8 * stride + (index % blocksPerRow) * 8;
    for (let line = 0; line < 8; line++) storeSum(corner + line * stride, line, i16x8.splat(128));
  }
}
