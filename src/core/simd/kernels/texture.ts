// Reads a bitmap along a line, as in graphics/raster/texture.ts. Positions are in 16.16 fixed point.
import { LINE, SPAN } from "../layout";
import { copyRow, fillRow } from "./rows";
import { gather, laneIndices, mix, zero } from "./vectors";

const ONE = 0x10000;
/** A level row is read through a copy of its texels, unless it skips more than this many for each pixel. */
const MAX_LEVEL_STEP = 3 * ONE;
/** So many pixels at a time keep a level row's positions within 31 bits. */
const LEVEL_CHUNK = 2048;

let texels = 0;
let width = 0;
let height = 0;
let repeats = false;
let smooths = false;

export function setTexture(address: i32, across: i32, down: i32, repeat: bool, smooth: bool): void {
  texels = address;
  width = across;
  height = down;
  repeats = repeat;
  smooths = smooth;
}

// @inline
function modulo(value: i32, size: i32): i32 {
  if (u32(value) < u32(size)) return value;
  const rest = value % size;
  return rest < 0 ? rest + size : rest;
}

// @inline
function rowAt(y: i32): i32 {
  return texels + (repeats ? modulo(y, height) : max(0, min(y, height - 1))) * width * 4;
}

/** Bits 8 to 15 of each position, in both its lanes of 16 bits. */
// @inline
function weightsOf(positions: v128): v128 {
  return i8x16.swizzle(positions, i8x16(1, -1, 1, -1, 5, -1, 5, -1, 9, -1, 9, -1, 13, -1, 13, -1));
}

// @inline
export function stepped(start: i32, step: i32): v128 {
  return i32x4.add(i32x4.splat(start), i32x4.mul(i32x4.splat(step), laneIndices()));
}

/** Writes `count` texels from column `x` on, mixed between two rows. It may write beyond them. */
function readColumns(to: i32, count: i32, x: i32, upper: i32, lower: i32, down: i32): void {
  const weights = i16x8.splat(i16(down));
  while (count > 0) {
    if (repeats) x = modulo(x, width);
    let length: i32;
    if (u32(x) < u32(width)) {
      length = min(count, width - x);
      const above = upper + x * 4;
      const below = lower + x * 4;
      if (down === 0) copyRow(to, to + length * 4, above);
      else
        for (let at = 0; at < length * 4; at += 16) {
          v128.store(to + at, mix(v128.load(above + at), v128.load(below + at), weights));
        }
    } else {
      length = x < 0 ? min(count, -x) : count;
      const edge = x < 0 ? 0 : (width - 1) * 4;
      const pixels = mix(v128.load32_zero(upper + edge), v128.load32_zero(lower + edge), weights);
      fillRow(to, to + length * 4, i32x4.extract_lane(pixels, 0));
    }
    to += length * 4;
    x += length;
    count -= length;
  }
}

/** Four pixels lie within four texels, so one load and a shuffle fetch them. */
function stretchRow(to: i32, end: i32, from: i32, u: i32, step: i32): void {
  const smooth = smooths;
  const steps = stepped(0, step);
  const wholes = i8x16(2, 2, 2, 2, 6, 6, 6, 6, 10, 10, 10, 10, 14, 14, 14, 14);
  for (; to < end; to += 16, u += step * 4) {
    const positions = i32x4.add(i32x4.splat(u & 0xffff), steps);
    const bytes = v128.or(i32x4.shl(i8x16.swizzle(positions, wholes), 2), i32x4.splat(0x03020100));
    const at = from + (u >> 16) * 4;
    const left = i8x16.swizzle(v128.load(at), bytes);
    v128.store(to, smooth ? mix(left, i8x16.swizzle(v128.load(at, 4), bytes), weightsOf(positions)) : left);
  }
}

function sampleRow(to: i32, end: i32, from: i32, u: i32, step: i32): void {
  const smooth = smooths;
  for (; to < end; to += 16, u += step * 4) {
    const first = from + (u >> 16) * 4;
    const second = from + ((u + step) >> 16) * 4;
    const third = from + ((u + step * 2) >> 16) * 4;
    const fourth = from + ((u + step * 3) >> 16) * 4;
    const early = v128.load64_lane(second, v128.load64_zero(first), 1);
    const late = v128.load64_lane(fourth, v128.load64_zero(third), 1);
    const left = lefts(early, late);
    v128.store(to, smooth ? mix(left, rights(early, late), weightsOf(stepped(u, step))) : left);
  }
}

// @inline
function lefts(early: v128, late: v128): v128 {
  return v128.shuffle<i32>(early, late, 0, 2, 4, 6);
}

// @inline
function rights(early: v128, late: v128): v128 {
  return v128.shuffle<i32>(early, late, 1, 3, 5, 7);
}

function readLevel(count: i32, u: i32, v: i32, step: i32): void {
  const upper = rowAt(v >> 16);
  const lower = rowAt((v >> 16) + 1);
  const down = smooths ? (v >> 8) & 0xff : 0;
  if (step === ONE && !smooths) {
    readColumns(SPAN, count, u >> 16, upper, lower, 0);
    return;
  }
  let column = u >> 16;
  u &= 0xffff;
  for (let done = 0; done < count; done += LEVEL_CHUNK) {
    const length = min(LEVEL_CHUNK, count - done);
    const last = (u + step * (length - 1)) >> 16;
    const least = min(0, last);
    const needed = abs(last) + 2;
    let from = upper + column * 4;
    if (down !== 0 || column + least < 0 || column + least + needed > width) {
      readColumns(LINE, needed, column + least, upper, lower, down);
      from = LINE - least * 4;
    }
    const to = SPAN + done * 4;
    if (step >= 0 && step <= ONE) stretchRow(to, to + length * 4, from, u, step);
    else sampleRow(to, to + length * 4, from, u, step);
    u += step * length;
    column += u >> 16;
    u &= 0xffff;
  }
}

/** Brings numbers that are less than twice `size` below it. */
// @inline
function wrapped(values: v128, size: v128): v128 {
  return i32x4.min_u(values, i32x4.sub(values, size));
}

// @inline
function clamped(values: v128, last: v128): v128 {
  return i32x4.min_s(i32x4.max_s(values, zero()), last);
}

// @inline
function pairsAt(base: i32, offsets: v128, lane: i32): v128 {
  const first = v128.load64_zero(base + (lane === 0 ? i32x4.extract_lane(offsets, 0) : i32x4.extract_lane(offsets, 2)));
  return v128.load64_lane(
    base + (lane === 0 ? i32x4.extract_lane(offsets, 1) : i32x4.extract_lane(offsets, 3)),
    first,
    1,
  );
}

/** None of the four pixels lies on the bitmap's last column or row. */
// @inline
function mixInside(offsets: v128, across: v128, down: v128): v128 {
  const earlyAbove = pairsAt(texels, offsets, 0);
  const lateAbove = pairsAt(texels, offsets, 2);
  const earlyBelow = pairsAt(texels + width * 4, offsets, 0);
  const lateBelow = pairsAt(texels + width * 4, offsets, 2);
  if (!v128.any_true(v128.or(v128.or(earlyAbove, lateAbove), v128.or(earlyBelow, lateBelow)))) return zero();
  const left = mix(lefts(earlyAbove, lateAbove), lefts(earlyBelow, lateBelow), down);
  return mix(left, mix(rights(earlyAbove, lateAbove), rights(earlyBelow, lateBelow), down), across);
}

// @inline
function offsetsOf(x: v128, y: v128): v128 {
  return i32x4.shl(i32x4.add(i32x4.dot_i16x8_s(y, i32x4.splat(width)), x), 2);
}

function mixAtEdge(x: v128, y: v128, across: v128, down: v128): v128 {
  const one = i32x4.splat(1);
  const lastX = i32x4.splat(width - 1);
  const lastY = i32x4.splat(height - 1);
  const right = repeats ? wrapped(i32x4.add(x, one), i32x4.splat(width)) : clamped(i32x4.add(x, one), lastX);
  const lower = repeats ? wrapped(i32x4.add(y, one), i32x4.splat(height)) : clamped(i32x4.add(y, one), lastY);
  const left = clamped(x, lastX);
  const upper = clamped(y, lastY);
  const before = mix(gather(texels, offsetsOf(left, upper)), gather(texels, offsetsOf(left, lower)), down);
  return mix(
    before,
    mix(gather(texels, offsetsOf(right, upper)), gather(texels, offsetsOf(right, lower)), down),
    across,
  );
}

// @inline
function tiled(start: i32, step: i32, tile: i32): v128 {
  const second = modulo(start - (tile - step), tile);
  const third = modulo(second - (tile - step), tile);
  return i32x4(start, second, third, modulo(third - (tile - step), tile));
}

function readSlanted(count: i32, startU: i32, startV: i32, stepU: i32, stepV: i32): void {
  const repeat = repeats;
  const smooth = smooths;
  const tileU = i32x4.splat(width << 16);
  const tileV = i32x4.splat(height << 16);
  const lastX = i32x4.splat(width - 1);
  const lastY = i32x4.splat(height - 1);
  let u = stepped(startU, stepU);
  let v = stepped(startV, stepV);
  let strideU = i32x4.splat(stepU * 4);
  let strideV = i32x4.splat(stepV * 4);
  if (repeat) {
    stepU = modulo(stepU, width << 16);
    stepV = modulo(stepV, height << 16);
    u = tiled(modulo(startU, width << 16), stepU, width << 16);
    v = tiled(modulo(startV, height << 16), stepV, height << 16);
    strideU = wrapped(i32x4.shl(wrapped(i32x4.splat(stepU * 2), tileU), 1), tileU);
    strideV = wrapped(i32x4.shl(wrapped(i32x4.splat(stepV * 2), tileV), 1), tileV);
  }
  for (let at = SPAN, end = SPAN + count * 4; at < end; at += 16) {
    const x = i32x4.shr_s(u, 16);
    const y = i32x4.shr_s(v, 16);
    if (!smooth) v128.store(at, gather(texels, offsetsOf(clamped(x, lastX), clamped(y, lastY))));
    else if (v128.any_true(v128.or(i32x4.ge_u(x, lastX), i32x4.ge_u(y, lastY))))
      v128.store(at, mixAtEdge(x, y, weightsOf(u), weightsOf(v)));
    else v128.store(at, mixInside(offsetsOf(x, y), weightsOf(u), weightsOf(v)));
    u = i32x4.add(u, strideU);
    v = i32x4.add(v, strideV);
    if (repeat) {
      u = wrapped(u, tileU);
      v = wrapped(v, tileV);
    }
  }
}

// @inline
function allModulo(values: v128, size: i32): v128 {
  const first = modulo(i32x4.extract_lane(values, 0), size);
  const second = modulo(i32x4.extract_lane(values, 1), size);
  return i32x4(first, second, modulo(i32x4.extract_lane(values, 2), size), modulo(i32x4.extract_lane(values, 3), size));
}

/** Four pixels from anywhere. These positions are in 256ths of a texel. */
export function sampleFour(u: v128, v: v128): v128 {
  const lastX = i32x4.splat(width - 1);
  const lastY = i32x4.splat(height - 1);
  let x = i32x4.shr_s(u, 8);
  let y = i32x4.shr_s(v, 8);
  const isAtEdge = v128.any_true(v128.or(i32x4.ge_u(x, lastX), i32x4.ge_u(y, lastY)));
  if (isAtEdge && repeats) {
    x = allModulo(x, width);
    y = allModulo(y, height);
  }
  if (!smooths) return gather(texels, offsetsOf(clamped(x, lastX), clamped(y, lastY)));
  const across = weightsOf(i32x4.shl(u, 8));
  const down = weightsOf(i32x4.shl(v, 8));
  return isAtEdge ? mixAtEdge(x, y, across, down) : mixInside(offsetsOf(x, y), across, down);
}

/** As much of a position as decides the colours of a level row. */
// @inline
export function texelRowAt(v: i32): i32 {
  return v >> (smooths ? 8 : 16);
}

/** No position along the line overflows. */
export function readTexture(count: i32, u: i32, v: i32, stepU: i32, stepV: i32): void {
  if (stepV === 0 && abs(stepU) <= MAX_LEVEL_STEP) readLevel(count, u, v, stepU);
  else readSlanted(count, u, v, stepU, stepV);
}
