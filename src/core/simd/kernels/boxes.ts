// Work on boxes of pixels. A box is given by its first pixel's address, and a stride counts bytes.
import { PARAMETERS, SPAN } from "../layout";
import { Operation } from "../operations";
import { blend } from "./blend";
import { colorMatrix, copyChannel, fromArgb, merge, paletteMap, recolor, recolorFixed, threshold } from "./colors";
import { NARROW_PIXELS, prefetchBox } from "./prefetch";
import { copyRow, fadedOverRow, fillRow, overRow } from "./rows";
import {
  alphaBits,
  alphas,
  fade,
  isOpaque,
  mix,
  over,
  scalePixels,
  storeBefore,
  swapRedBlue,
  unpremultiply,
} from "./vectors";

export function fill(to: i32, stride: i32, width: i32, height: i32, pixel: i32): void {
  for (; height > 0; height--, to += stride) fillRow(to, to + width * 4, pixel);
}

/** Drawn art has long stretches of one colour, which are worked out once. */
// @inline
function mapColors(byMatrix: bool, to: i32, end: i32, from: i32): void {
  while (to < end) {
    const source = v128.load(from);
    const result = byMatrix ? colorMatrix(source) : recolor(source);
    do {
      storeBefore(to, end, result);
      to += 16;
      from += 16;
    } while (to < end && !v128.any_true(v128.xor(v128.load(from), source)));
  }
}

export function recolorRow(to: i32, end: i32, from: i32): void {
  mapColors(false, to, end, from);
}

function colorMatrixRow(to: i32, end: i32, from: i32): void {
  mapColors(true, to, end, from);
}

function blendRow(mode: Operation, to: i32, end: i32, from: i32): void {
  for (; to < end; to += 16, from += 16) storeBefore(to, end, blend(mode, v128.load(from), v128.load(to)));
}

// @inline
function converted(operation: Operation, source: v128, target: v128, count: i32): v128 {
  switch (operation) {
    case Operation.Opaque:
      return v128.or(source, alphaBits());
    case Operation.Unpremultiply:
      return unpremultiply(source);
    case Operation.RecolorFixed:
      return recolorFixed(source);
    case Operation.CopyChannel:
      return copyChannel(source, target);
    case Operation.Merge:
      return merge(source, target);
    case Operation.PaletteMap:
      return paletteMap(source);
    case Operation.Threshold:
      return threshold(source, target, count);
    case Operation.ToArgb:
      return swapRedBlue(unpremultiply(source));
    default:
      return fromArgb(source);
  }
}

function convertRow(operation: Operation, to: i32, end: i32, from: i32): void {
  for (; to < end; to += 16, from += 16) {
    storeBefore(to, end, converted(operation, v128.load(from), v128.load(to), (end - to) >> 2));
  }
}

/** The two boxes are the same, or do not overlap. */
export function combine(
  operation: Operation,
  to: i32,
  toStride: i32,
  from: i32,
  fromStride: i32,
  width: i32,
  height: i32,
): void {
  if (width <= NARROW_PIXELS) prefetchBox(to, toStride, width, height);
  for (; height > 0; height--, to += toStride, from += fromStride) {
    const end = to + width * 4;
    if (operation === Operation.Over) overRow(to, end, from);
    else if (operation === Operation.Copy) copyRow(to, end, from);
    else if (operation === Operation.FadedOver) fadedOverRow(to, end, from, load<i32>(PARAMETERS));
    else if (operation <= Operation.HardLight) blendRow(operation, to, end, from);
    else if (operation === Operation.Recolor) recolorRow(to, end, from);
    else if (operation === Operation.ColorMatrix) colorMatrixRow(to, end, from);
    else convertRow(operation, to, end, from);
  }
}

/** As `combine`, with the source's pixels put through `Operation.Recolor` first. */
export function combineRecolored(
  operation: Operation,
  to: i32,
  toStride: i32,
  from: i32,
  fromStride: i32,
  width: i32,
  height: i32,
): void {
  for (; height > 0; height--, to += toStride, from += fromStride) {
    recolorRow(SPAN, SPAN + width * 4, from);
    combine(operation, to, 0, SPAN, 0, width, 1);
  }
}

/** Puts `behind` back as far as `mask` leaves a pixel uncovered. Those two share `stride`. */
export function unmask(to: i32, toStride: i32, behind: i32, mask: i32, stride: i32, width: i32, height: i32): void {
  for (; height > 0; height--, to += toStride, behind += stride, mask += stride) {
    for (let at = 0; at < width * 4; at += 16) {
      const coverage = v128.load(mask + at);
      if (isOpaque(coverage)) continue;
      let pixels = v128.load(behind + at);
      if (v128.any_true(coverage)) {
        const amounts = alphas(coverage);
        pixels = mix(pixels, v128.load(to + at), i16x8.add(amounts, i16x8.shr_u(amounts, 7)));
      }
      storeBefore(to + at, to + width * 4, pixels);
    }
  }
}

/** Copies or blends one row, faded by the alpha of the row at `fades`. */
export function copyRowThrough(to: i32, from: i32, fades: i32, width: i32, blends: bool): void {
  for (const end = to + width * 4; to < end; to += 16, from += 16, fades += 16) {
    const amounts = alphas(v128.load(fades));
    const pixels = fade(v128.load(from), i16x8.sub(amounts, i16x8.eq(amounts, i16x8.splat(255))));
    storeBefore(to, end, blends ? over(pixels, v128.load(to)) : pixels);
  }
}

/** Blends one colour through a byte of coverage for each pixel. */
export function stencil(to: i32, toStride: i32, from: i32, fromStride: i32, width: i32, height: i32, pixel: i32): void {
  const pixels = i32x4.splat(pixel);
  const doubled = i8x16(0, -1, 0, -1, 1, -1, 1, -1, 2, -1, 2, -1, 3, -1, 3, -1);
  for (; height > 0; height--, to += toStride, from += fromStride) {
    for (let x = 0; x < width; x += 4) {
      const ink = scalePixels(pixels, i8x16.swizzle(v128.load32_zero(from + x), doubled));
      storeBefore(to + x * 4, to + width * 4, over(ink, v128.load(to + x * 4)));
    }
  }
}

// @inline
function meanOfPairs(at: i32): v128 {
  const first = v128.load(at);
  const second = v128.load(at, 16);
  return i8x16.avgr_u(v128.shuffle<i32>(first, second, 0, 2, 4, 6), v128.shuffle<i32>(first, second, 1, 3, 5, 7));
}

/** `width` and `height` are the result's. */
export function halve(to: i32, from: i32, width: i32, height: i32): void {
  const stride = width * 8;
  for (; height > 0; height--, to += width * 4, from += stride * 2) {
    for (let at = 0; at < width * 4; at += 16) {
      v128.store(to + at, i8x16.avgr_u(meanOfPairs(from + at * 2), meanOfPairs(from + stride + at * 2)));
    }
  }
}
