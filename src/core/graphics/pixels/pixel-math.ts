import type { Argb, ColorTransform } from "../../geometry/color-transform";

/** A premultiplied pixel as a `PixelBuffer` holds it: signed 0xAABBGGRR. */
export type Pixel = number;

/** Turns 0xAARRGGBB into 0xAABBGGRR, and back. */
export function swapRedBlue(color: number): number {
  return (color & 0xff00ff00) | ((color >> 16) & 0xff) | ((color & 0xff) << 16);
}

/** Multiplies all four channels by `factor` / 255, rounded; two channels share each multiplication. */
export function scalePixel(pixel: Pixel, factor: number): Pixel {
  const redBlue = (Math.imul(pixel & 0xff00ff, factor) + 0x800080) | 0;
  const greenAlpha = (Math.imul((pixel >>> 8) & 0xff00ff, factor) + 0x800080) | 0;
  return (
    (((redBlue + ((redBlue >>> 8) & 0xff00ff)) >>> 8) & 0xff00ff) |
    ((greenAlpha + ((greenAlpha >>> 8) & 0xff00ff)) & 0xff00ff00)
  );
}

/** Multiplies all four channels by `factor` / 256 and rounds down, as Flash Player does when it blends. */
export function fade(pixel: Pixel, factor: number): Pixel {
  return (
    ((Math.imul(pixel & 0xff00ff, factor) >>> 8) & 0xff00ff) |
    (Math.imul((pixel >>> 8) & 0xff00ff, factor) & 0xff00ff00)
  );
}

export function over(top: Pixel, bottom: Pixel): Pixel {
  return (top + fade(bottom, 256 - (top >>> 24))) | 0;
}

/** `weight` runs from 0, all of `from`, to 256, all of `to`. */
export function mix(from: Pixel, to: Pixel, weight: number): Pixel {
  const redBlue = mixPair(from & 0xff00ff, to & 0xff00ff, weight);
  return redBlue | (mixPair((from >>> 8) & 0xff00ff, (to >>> 8) & 0xff00ff, weight) << 8);
}

/** As `mix`, for two channels at bits 0 and 16. */
export function mixPair(from: number, to: number, weight: number): number {
  return (((from << 8) + Math.imul(to - from, weight) + 0x800080) >>> 8) & 0xff00ff;
}

/** Premultiplies a colour whose alpha is its top byte, whatever the order of the others. */
export function premultiply(color: number): number {
  const alpha = color >>> 24;
  return alpha === 255 ? color | 0 : scalePixel(color | 0xff000000, alpha);
}

/** Flash Player divides by alpha through a table of 8.8 reciprocals. */
const RECIPROCALS = Int32Array.from({ length: 256 }, (_, alpha) => (alpha === 0 ? 256 : 0xff00 / alpha));

export function unpremultiply(pixel: number): number {
  const alpha = pixel >>> 24;
  if (alpha === 255) return pixel;
  const factor = RECIPROCALS[alpha];
  return (
    (alpha << 24) |
    (Math.min(255, (((pixel >> 16) & 0xff) * factor + 0x7f) >> 8) << 16) |
    (Math.min(255, (((pixel >> 8) & 0xff) * factor + 0x7f) >> 8) << 8) |
    Math.min(255, ((pixel & 0xff) * factor + 0x7f) >> 8)
  );
}

export function toPixel(color: Argb): Pixel {
  return premultiply(swapRedBlue(color));
}

/** The result is signed. */
export function toArgb(pixel: Pixel): number {
  return swapRedBlue(unpremultiply(pixel));
}

export function clampByte(value: number): number {
  return value <= 0 ? 0 : value >= 255 ? 255 : value | 0;
}

/** Takes and gives 0xAABBGGRR that is not premultiplied. */
export function transformColor(color: number, colors: ColorTransform): number {
  return (
    clampByte((color & 0xff) * colors.redMultiplier + colors.redOffset + 0.5) |
    (clampByte(((color >> 8) & 0xff) * colors.greenMultiplier + colors.greenOffset + 0.5) << 8) |
    (clampByte(((color >> 16) & 0xff) * colors.blueMultiplier + colors.blueOffset + 0.5) << 16) |
    (clampByte((color >>> 24) * colors.alphaMultiplier + colors.alphaOffset + 0.5) << 24)
  );
}

/** The opacity, 0 to 255, of a colour transform that does nothing but fade; otherwise -1. */
export function plainOpacity(colors: ColorTransform): number {
  const fadesOnly =
    colors.redMultiplier === 1 &&
    colors.greenMultiplier === 1 &&
    colors.blueMultiplier === 1 &&
    colors.redOffset === 0 &&
    colors.greenOffset === 0 &&
    colors.blueOffset === 0 &&
    colors.alphaOffset === 0 &&
    colors.alphaMultiplier <= 1;
  return fadesOnly ? clampByte(colors.alphaMultiplier * 255 + 0.5) : -1;
}

const recoloringNumbers = new Float32Array(8);

/** A transform's multipliers, then its offsets with a half for rounding. Pixels are recoloured in single precision. */
export function recoloring(colors: ColorTransform): Float32Array {
  const numbers = recoloringNumbers;
  numbers[0] = colors.redMultiplier;
  numbers[1] = colors.greenMultiplier;
  numbers[2] = colors.blueMultiplier;
  numbers[3] = colors.alphaMultiplier;
  numbers[4] = colors.redOffset + 0.5;
  numbers[5] = colors.greenOffset + 0.5;
  numbers[6] = colors.blueOffset + 0.5;
  numbers[7] = colors.alphaOffset + 0.5;
  return numbers;
}

function recolorChannel(color: number, index: number, numbers: Float32Array): number {
  const scaled = Math.fround(((color >>> (index * 8)) & 0xff) * numbers[index]);
  return clampByte(Math.fround(scaled + numbers[index + 4])) << (index * 8);
}

function recolor(color: number, numbers: Float32Array): number {
  const redGreen = recolorChannel(color, 0, numbers) | recolorChannel(color, 1, numbers);
  return redGreen | recolorChannel(color, 2, numbers) | recolorChannel(color, 3, numbers);
}

/** Transforms the first `count` pixels in place. A clear pixel stays clear, whatever the alpha offset. */
export function transformPixels(pixels: Int32Array, count: number, colors: ColorTransform): void {
  const numbers = recoloring(colors);
  let lastIn = 0;
  let lastOut = 0;
  for (let i = 0; i < count; i++) {
    const pixel = pixels[i];
    if (pixel !== lastIn) {
      lastIn = pixel;
      lastOut = pixel === 0 ? 0 : premultiply(recolor(unpremultiply(pixel), numbers));
    }
    pixels[i] = lastOut;
  }
}

export function colorsEqual(p: ColorTransform, q: ColorTransform): boolean {
  return (
    p === q ||
    (p.alphaMultiplier === q.alphaMultiplier &&
      p.redMultiplier === q.redMultiplier &&
      p.greenMultiplier === q.greenMultiplier &&
      p.blueMultiplier === q.blueMultiplier &&
      p.redOffset === q.redOffset &&
      p.greenOffset === q.greenOffset &&
      p.blueOffset === q.blueOffset &&
      p.alphaOffset === q.alphaOffset)
  );
}
