import type { LosslessImageTag } from "../../swf/records";
import { LosslessFormat } from "../formats";
import { inflateToSize } from "./inflate-to-size";
import { checkImageSize, type DecodedImage, ImageError, packRgba } from "./picture";

/** The colours of DefineBitsLossless2 are premultiplied in the file. */
export function decodeLossless(tag: LosslessImageTag): DecodedImage {
  const { width, height, hasAlpha } = tag;
  checkImageSize(width, height);
  return { width, height, hasAlpha, pixels: new Uint8Array(decodePixels(tag).buffer) };
}

function decodePixels(tag: LosslessImageTag): Int32Array {
  switch (tag.format) {
    case LosslessFormat.Palette:
      return decodePaletted(tag);
    case LosslessFormat.Rgb15:
      return decodeRgb15(tag);
    case LosslessFormat.Rgb32:
      return decodeRgb32(tag);
    default:
      throw new ImageError(`Unknown lossless image format ${tag.format}`);
  }
}

function paddedRow(bytes: number): number {
  return (bytes + 3) & ~3;
}

function decodePaletted({ width, height, hasAlpha, paletteSize, data }: LosslessImageTag): Int32Array {
  const entrySize = hasAlpha ? 4 : 3;
  const stride = paddedRow(width);
  const bytes = inflateToSize(data, paletteSize * entrySize + stride * height);
  const palette = new Int32Array(256).fill(hasAlpha ? 0 : packRgba(0, 0, 0, 0xff));
  for (let index = 0, at = 0; index < paletteSize; index++, at += entrySize) {
    palette[index] = packRgba(bytes[at], bytes[at + 1], bytes[at + 2], hasAlpha ? bytes[at + 3] : 0xff);
  }
  const pixels = new Int32Array(width * height);
  for (let y = 0, target = 0; y < height; y++) {
    const row = paletteSize * entrySize + y * stride;
    for (let x = 0; x < width; x++) pixels[target++] = palette[bytes[row + x]];
  }
  return pixels;
}

function decodeRgb15({ width, height, data }: LosslessImageTag): Int32Array {
  const stride = paddedRow(width * 2);
  const bytes = inflateToSize(data, stride * height);
  const widen = (value: number) => (((value & 0x1f) * 255 + 15) / 31) | 0;
  const pixels = new Int32Array(width * height);
  for (let y = 0, target = 0; y < height; y++) {
    for (let x = 0, at = y * stride; x < width; x++, at += 2) {
      const color = (bytes[at] << 8) | bytes[at + 1];
      pixels[target++] = packRgba(widen(color >> 10), widen(color >> 5), widen(color), 0xff);
    }
  }
  return pixels;
}

function decodeRgb32({ width, height, hasAlpha, data }: LosslessImageTag): Int32Array {
  const pixels = new Int32Array(inflateToSize(data, width * height * 4).buffer);
  const opaque = hasAlpha ? 0 : 0xff << 24;
  for (let index = 0; index < pixels.length; index++) {
    pixels[index] = (pixels[index] >>> 8) | (pixels[index] << 24) | opaque;
  }
  return pixels;
}
