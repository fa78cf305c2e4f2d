import type { ColorTransform } from "../../geometry/color-transform";
import { COLORS, PARAMETERS } from "../../simd/layout";
import { simd } from "../../simd/module";
import { Operation } from "../../simd/operations";
import { channelShift } from "../filters/per-pixel";
import type { PixelBuffer } from "../pixels/pixel-buffer";
import { clampByte, premultiply, swapRedBlue, toPixel, unpremultiply } from "../pixels/pixel-math";
import { type Area, Transfer } from "./area";
import { OPAQUE, pixelFor } from "./basics";

// Unlike `copyPixels`, these read what they have just written when a bitmap is its own source (from_gnash/actionscript.all/BitmapData-v8).

/** Flash Player keeps multipliers, in 256ths, and offsets in 16 bits. */
function toShort(value: number): number {
  return (value << 16) >> 16;
}

/** What one channel becomes, already shifted to its place. */
function channelTable(factor: number, offset: number, shift: number): Int32Array {
  const table = new Int32Array(256);
  for (let value = 0; value < 256; value++) table[value] = clampByte(((value * factor) >> 8) + offset) << shift;
  return table;
}

export function transformArea(pixels: PixelBuffer, area: Area, colors: ColorTransform): void {
  const offsets = colors.redOffset || colors.greenOffset || colors.blueOffset || colors.alphaOffset;
  const keepsColor = colors.redMultiplier === 1 && colors.greenMultiplier === 1 && colors.blueMultiplier === 1;
  // Flash Player takes a transform that only raises alpha for one that does nothing.
  if (keepsColor && !offsets && colors.alphaMultiplier >= 1) return;
  const { redMultiplier, greenMultiplier, blueMultiplier, redOffset, greenOffset, blueOffset } = colors;
  const [alphaMultiplier, alphaOffset] = pixels.transparent ? [colors.alphaMultiplier, colors.alphaOffset] : [0, 255];
  const factors = [redMultiplier, greenMultiplier, blueMultiplier, alphaMultiplier].map((each) => toShort(each * 256));
  const shifts = [redOffset, greenOffset, blueOffset, alphaOffset].map(toShort);
  const transfer = new Transfer(pixels, pixels, area, area.x, area.y);
  if (transfer.combine(Operation.RecolorFixed, [...factors, ...shifts])) return;
  const [red, green, blue, alpha] = factors.map((factor, index) => channelTable(factor, shifts[index], index * 8));
  const { data } = pixels;
  transfer.forEachRow((start) => {
    let lastIn = 0;
    let lastOut = 0;
    for (let at = start, end = start + transfer.width; at < end; at++) {
      if (data[at] !== lastIn) {
        lastIn = data[at];
        const color = unpremultiply(lastIn);
        const changed =
          red[color & 0xff] | green[(color >> 8) & 0xff] | blue[(color >> 16) & 0xff] | alpha[color >>> 24];
        lastOut = lastIn === 0 ? 0 : premultiply(changed);
      }
      data[at] = lastOut;
    }
  });
}

export function copyChannel(transfer: Transfer, sourceChannel: number, targetChannel: number): void {
  const { transparent } = transfer.target;
  const fromShift = channelShift(sourceChannel);
  const toShift = channelShift(targetChannel);
  if (toShift < 0 || (toShift === 24 && !transparent)) return;
  if (transfer.combine(Operation.CopyChannel, [fromShift, toShift])) return;
  const { data } = transfer.target;
  const source = transfer.source.data;
  transfer.forEachRow((to, from) => {
    for (let i = 0; i < transfer.width; i++) {
      const value = fromShift < 0 ? 0 : (unpremultiply(source[from + i]) >>> fromShift) & 0xff;
      data[to + i] = premultiply((unpremultiply(data[to + i]) & ~(0xff << toShift)) | (value << toShift));
    }
  });
}

/** `weights` are the source's share, in 256ths, of red, green, blue and alpha. */
export function merge(transfer: Transfer, weights: readonly number[]): void {
  const { transparent } = transfer.target;
  const shares = weights.map((weight) => Math.max(0, Math.min(256, weight)));
  if (transfer.combine(Operation.Merge, [...shares, transparent ? 0 : OPAQUE])) return;
  const { data } = transfer.target;
  const source = transfer.source.data;
  transfer.forEachRow((to, from) => {
    for (let i = 0; i < transfer.width; i++) {
      const top = unpremultiply(source[from + i]);
      const bottom = unpremultiply(data[to + i]);
      let color = transparent ? 0 : OPAQUE;
      for (let channel = 0, shift = 0; channel < 4; channel++, shift += 8) {
        const share = shares[channel];
        color |= ((((top >>> shift) & 0xff) * share + ((bottom >>> shift) & 0xff) * (256 - share)) >> 8) << shift;
      }
      data[to + i] = premultiply(color);
    }
  });
}

/** Each of the tables, for red, green, blue and alpha, gives an ARGB to add. A channel without one stays. */
export function paletteMap(transfer: Transfer, tables: readonly (Int32Array | null)[]): void {
  const { target } = transfer;
  const [red, green, blue, alpha] = [16, 8, 0, 24].map((shift, index) => tables[index] ?? channelTable(256, 0, shift));
  if (transfer.suitsKernels) {
    for (const [index, table] of [red, green, blue, alpha].entries()) simd().words.set(table, COLORS / 4 + index * 256);
    transfer.combine(Operation.PaletteMap, [target.transparent ? 0 : OPAQUE]);
    return;
  }
  const { data } = transfer.target;
  const source = transfer.source.data;
  transfer.forEachRow((to, from) => {
    for (let i = 0; i < transfer.width; i++) {
      const color = unpremultiply(source[from + i]);
      const sum = red[color & 0xff] + green[(color >> 8) & 0xff] + blue[(color >> 16) & 0xff] + alpha[color >>> 24];
      data[to + i] = pixelFor(target, sum | 0);
    }
  });
}

export const THRESHOLD_OPERATIONS = ["<", "<=", ">", ">=", "==", "!="] as const;
type ThresholdOperation = (typeof THRESHOLD_OPERATIONS)[number];

export interface Threshold {
  readonly operation: ThresholdOperation;
  readonly threshold: number;
  readonly color: number;
  readonly mask: number;
  readonly copySource: boolean;
}

/** Returns how many pixels passed the test. Flash Player writes alpha here even into an opaque bitmap. */
export function threshold(transfer: Transfer, { operation, mask, copySource, ...test }: Threshold): number {
  const limit = (test.threshold & mask) >>> 0;
  const pixel = toPixel(test.color);
  const ifLess = operation.startsWith("<") || operation === "!=";
  const ifGreater = operation.startsWith(">") || operation === "!=";
  const ifEqual = operation.endsWith("=") && operation !== "!=";
  const numbers = [mask, limit, pixel, ...[ifLess, ifEqual, ifGreater, copySource].map((holds) => (holds ? -1 : 0)), 0];
  if (transfer.combine(Operation.Threshold, numbers)) return simd().words[PARAMETERS / 4 + numbers.length - 1];
  const { data } = transfer.target;
  const source = transfer.source.data;
  let count = 0;
  transfer.forEachRow((to, from) => {
    for (let i = 0; i < transfer.width; i++) {
      const value = (swapRedBlue(source[from + i]) & mask) >>> 0;
      if (value < limit ? ifLess : value > limit ? ifGreater : ifEqual) {
        data[to + i] = pixel;
        count++;
      } else if (copySource) {
        data[to + i] = source[from + i];
      }
    }
  });
  return count;
}
