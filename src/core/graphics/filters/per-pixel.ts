import { spend } from "../../allowance";
import type { ConvolutionRecord } from "../../formats/swf/records";
import { Scratch } from "../../simd/block";
import { COLORS } from "../../simd/layout";
import { simd } from "../../simd/module";
import { Operation } from "../../simd/operations";
import type { PixelBuffer } from "../pixels/pixel-buffer";
import { clampByte, premultiply, swapRedBlue, unpremultiply } from "../pixels/pixel-math";
import { setFloats } from "../raster/target";

const copyMemory = new Scratch();
/** As many as fit in COLORS. */
const MAX_KERNEL_TAPS = 256;
const ROWS_AT_ONCE = 16;
const { fround } = Math;

/** One row of a colour matrix, in single precision as the kernels work. */
function weigh(m: Float32Array, first: number, color: number): number {
  const redGreen = fround(fround((color & 0xff) * m[first]) + fround(((color >> 8) & 0xff) * m[first + 1]));
  const blueAlpha = fround(fround(((color >> 16) & 0xff) * m[first + 2]) + fround((color >>> 24) * m[first + 3]));
  return clampByte(fround(fround(redGreen + blueAlpha) + m[first + 4]));
}

export function applyColorMatrix(pixels: PixelBuffer, matrix: readonly number[]): void {
  const m = Float32Array.from({ length: 20 }, (_, index) => matrix[index] + (index % 5 === 4 ? 0.5 : 0));
  const address = pixels.reach();
  const { data, width, height } = pixels;
  if (address !== 0) {
    setFloats(m);
    simd().kernels.combine(Operation.ColorMatrix, address, 0, address, 0, width * height, 1);
    return;
  }
  let lastIn = ~data[0];
  let lastOut = 0;
  for (let i = 0, size = width * height; i < size; i++) {
    if (data[i] !== lastIn) {
      lastIn = data[i];
      const color = unpremultiply(lastIn);
      lastOut = premultiply(
        weigh(m, 0, color) | (weigh(m, 5, color) << 8) | (weigh(m, 10, color) << 16) | (weigh(m, 15, color) << 24),
      );
    }
    data[i] = lastOut;
  }
}

/** The source's colours, not premultiplied, with a margin that the kernel can reach into. */
function paddedColors({ data, width, height }: PixelBuffer, filter: ConvolutionRecord): Int32Array {
  const stride = width + filter.matrixX;
  const padded = copyMemory.take(stride * (height + filter.matrixY));
  const outside = swapRedBlue(filter.color);
  for (let row = 0; row < height + filter.matrixY; row++) {
    const y = row - (filter.matrixY >> 1);
    const nearY = Math.max(0, Math.min(height - 1, y));
    for (let column = 0; column < stride; column++) {
      const x = column - (filter.matrixX >> 1);
      const nearX = Math.max(0, Math.min(width - 1, x));
      const shows = filter.clamp || (x === nearX && y === nearY);
      padded[row * stride + column] = shows ? unpremultiply(data[nearY * width + nearX]) : outside;
    }
  }
  return padded;
}

export function applyConvolution(pixels: PixelBuffer, filter: ConvolutionRecord): void {
  const address = pixels.reach();
  const { data, width, height } = pixels;
  const { matrixX, matrixY, bias, preserveAlpha } = filter;
  if (matrixX * matrixY === 0) return;
  const padded = paddedColors(pixels, filter);
  const stride = width + matrixX;
  const used = [...filter.matrix.keys()].filter((index) => filter.matrix[index] && index < matrixX * matrixY);
  const offsets = Int32Array.from(used, (index) => Math.floor(index / matrixX) * stride + (index % matrixX));
  const weights = Float64Array.from(used, (index) => filter.matrix[index] / (filter.divisor || 1));
  const start = bias + 1e-4;
  if (address !== 0 && copyMemory.reach() !== 0 && offsets.length <= MAX_KERNEL_TAPS) {
    const { kernels, doubles, words } = simd();
    for (let tap = 0; tap < offsets.length; tap++) {
      doubles[COLORS / 8 + tap * 2] = weights[tap];
      words[COLORS / 4 + tap * 4 + 2] = offsets[tap] * 4;
    }
    const kept = preserveAlpha ? 0xff000000 : 0;
    for (let y = 0; y < height; y += ROWS_AT_ONCE) {
      const rows = Math.min(ROWS_AT_ONCE, height - y);
      const from = copyMemory.address + y * stride * 4;
      kernels.convolve(address + y * width * 4, from, stride * 4, width, rows, offsets.length, start, kept);
      spend(rows * width * offsets.length);
    }
    return;
  }
  for (let y = 0, at = 0; y < height; y++) {
    spend(width * offsets.length);
    for (let x = 0; x < width; x++, at++) {
      let red = start;
      let green = start;
      let blue = start;
      let alpha = start;
      for (let tap = 0; tap < offsets.length; tap++) {
        const color = padded[y * stride + x + offsets[tap]];
        red += (color & 0xff) * weights[tap];
        green += ((color >> 8) & 0xff) * weights[tap];
        blue += ((color >> 16) & 0xff) * weights[tap];
        alpha += (color >>> 24) * weights[tap];
      }
      const top = preserveAlpha ? data[at] & 0xff000000 : clampByte(alpha) << 24;
      data[at] = premultiply(clampByte(red) | (clampByte(green) << 8) | (clampByte(blue) << 16) | top);
    }
  }
}

/** Where a BitmapDataChannel lies in a pixel, or -1 if it names no single channel. */
export function channelShift(channel: number): number {
  return channel === 1 ? 0 : channel === 2 ? 8 : channel === 4 ? 16 : channel === 8 ? 24 : -1;
}
