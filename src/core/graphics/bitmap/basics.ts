import { rect } from "../../geometry/rect";
import { Scratch } from "../../simd/block";
import { simd } from "../../simd/module";
import { Operation } from "../../simd/operations";
import { PixelBuffer } from "../pixels/pixel-buffer";
import { type Pixel, premultiply, swapRedBlue, toArgb } from "../pixels/pixel-math";
import { fillBox, setWords, wholeTarget } from "../raster/target";
import { type Area, clipArea, turnedForward } from "./area";

export const OPAQUE = 0xff000000 | 0;
/** Rows and columns are counted in 15 bits. */
const MAX_SIDE = 32767;
export const FIRST_VERSION_WITHOUT_BITMAP_LIMITS = 13;

const colorMemory = new Scratch();

/** Each version of Flash Player allowed larger bitmaps, until only memory set a limit. */
export function isValidSize(width: number, height: number, swfVersion: number): boolean {
  const side = Math.max(width, height);
  if (width < 1 || height < 1) return false;
  if (swfVersion <= 9) return side <= 2880;
  return swfVersion < FIRST_VERSION_WITHOUT_BITMAP_LIMITS
    ? side <= 8191 && width * height <= 0xffffff
    : side <= MAX_SIDE;
}

/** A script's colour as the bitmap would hold it. */
export function pixelFor(pixels: PixelBuffer, argb: number): Pixel {
  return pixels.transparent ? premultiply(swapRedBlue(argb)) : swapRedBlue(argb) | OPAQUE;
}

export function createBitmap(width: number, height: number, transparent: boolean, argb: number): PixelBuffer {
  const pixels = PixelBuffer.blank(width, height, transparent);
  const pixel = pixelFor(pixels, argb);
  if (pixel !== 0) pixels.data.fill(pixel);
  pixels.writable = true;
  return pixels;
}

export function writableCopy(source: PixelBuffer): PixelBuffer {
  const pixels = source.clone();
  pixels.writable = true;
  return pixels;
}

function hasPixel(pixels: PixelBuffer, x: number, y: number): boolean {
  return x >= 0 && y >= 0 && x < pixels.width && y < pixels.height;
}

/** Signed 0xAARRGGBB; 0 outside the bitmap. */
export function getPixel32(pixels: PixelBuffer, x: number, y: number): number {
  if (!hasPixel(pixels, x, y)) return 0;
  const pixel = pixels.data[y * pixels.width + x];
  return pixels.transparent ? toArgb(pixel) : swapRedBlue(pixel);
}

export function setPixel32(pixels: PixelBuffer, x: number, y: number, argb: number): void {
  if (!hasPixel(pixels, x, y)) return;
  pixels.data[y * pixels.width + x] = pixelFor(pixels, argb);
  pixels.changed(x, y, 1, 1);
}

/** Keeps the pixel's alpha. */
export function setPixel(pixels: PixelBuffer, x: number, y: number, rgb: number): void {
  if (!hasPixel(pixels, x, y)) return;
  const at = y * pixels.width + x;
  pixels.data[at] = premultiply((pixels.data[at] & OPAQUE) | swapRedBlue(rgb & 0xffffff));
  pixels.changed(x, y, 1, 1);
}

/** A negative side reaches back from the corner (avm1/bitmap_data_fillrect). */
export function fillArea(pixels: PixelBuffer, area: Area, argb: number): void {
  const { x, y, width, height } = clipArea(pixels, area.width < 0 || area.height < 0 ? turnedForward(area) : area);
  fillBox(wholeTarget(pixels), rect(x, y, x + width, y + height), pixelFor(pixels, argb));
  pixels.changed(x, y, width, height);
}

/** Where the kernels can take or leave a script's colours; 0 if they cannot do the work. */
function roomForColors(pixels: PixelBuffer, count: number): number {
  return count > 0 && pixels.reach() !== 0 ? colorMemory.addressFor(count) : 0;
}

/** The area's colours, row by row. */
export function readColors(pixels: PixelBuffer, area: Area): Uint32Array {
  const { x, y, width, height } = clipArea(pixels, area);
  const room = roomForColors(pixels, width * height);
  if (room !== 0) {
    const from = pixels.address + (y * pixels.width + x) * 4;
    simd().kernels.combine(Operation.ToArgb, room, width * 4, from, pixels.width * 4, width, height);
    return new Uint32Array(colorMemory.data.slice(0, width * height).buffer);
  }
  const { data } = pixels;
  const colors = new Uint32Array(width * height);
  for (let row = 0, to = 0; row < height; row++) {
    const start = (y + row) * pixels.width + x;
    for (let at = start; at < start + width; at++) colors[to++] = toArgb(data[at]);
  }
  return colors;
}

/** Fills the area, row by row, with as many of the colours as there are. */
export function writeColors(pixels: PixelBuffer, area: Area, colors: Uint32Array): void {
  const { x, y, width, height } = clipArea(pixels, area);
  pixels.changed(x, y, width, height);
  const room = colors.length < width * height ? 0 : roomForColors(pixels, width * height);
  if (room !== 0) {
    const to = pixels.address + (y * pixels.width + x) * 4;
    colorMemory.data.set(colors.subarray(0, width * height));
    setWords([pixels.transparent ? 0 : OPAQUE]);
    simd().kernels.combine(Operation.FromArgb, to, pixels.width * 4, room, width * 4, width, height);
    return;
  }
  const { data } = pixels;
  for (let row = 0, from = 0; row < height; row++) {
    const start = (y + row) * pixels.width + x;
    const end = start + Math.min(width, colors.length - from);
    for (let at = start; at < end; at++) data[at] = pixelFor(pixels, colors[from++] | 0);
  }
}

/** What is scrolled away from keeps its pixels. */
export function scroll(pixels: PixelBuffer, byX: number, byY: number): void {
  const { data, width, height } = pixels;
  const length = width - Math.abs(byX);
  const rows = length > 0 ? height - Math.abs(byY) : 0;
  for (let i = 0; i < rows; i++) {
    const to = (byY > 0 ? height - 1 - i : i) * width + Math.max(0, byX);
    const from = to - byY * width - byX;
    data.copyWithin(to, from, from + length);
  }
  pixels.changed();
}

/** Returns whether anything changed. */
export function floodFill(pixels: PixelBuffer, x: number, y: number, argb: number): boolean {
  const { data, width, height } = pixels;
  const pixel = pixelFor(pixels, argb);
  if (!hasPixel(pixels, x, y) || data[y * width + x] === pixel) return false;
  const old = data[y * width + x];
  const seeds = [y * width + x];
  const sow = (start: number, end: number) => {
    for (let at = start; at < end; at++) if (data[at] === old && (at === start || data[at - 1] !== old)) seeds.push(at);
  };
  for (let seed = seeds.pop(); seed !== undefined; seed = seeds.pop()) {
    if (data[seed] !== old) continue;
    const rowStart = seed - (seed % width);
    let start = seed;
    let end = seed;
    while (start > rowStart && data[start - 1] === old) start--;
    while (end < rowStart + width && data[end] === old) end++;
    data.fill(pixel, start, end);
    if (rowStart > 0) sow(start - width, end - width);
    if (rowStart < (height - 1) * width) sow(start + width, end + width);
  }
  pixels.changed();
  return true;
}
