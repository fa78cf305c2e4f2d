export interface ImageSize {
  readonly width: number;
  readonly height: number;
}

export interface DecodedImage extends ImageSize {
  readonly hasAlpha: boolean;
  /** RGBA, premultiplied. */
  readonly pixels: Uint8Array;
}

export class ImageError extends Error {
  override name = "ImageError";
}

const MAX_IMAGE_PIXELS = 1 << 26;

export function checkImageSize(width: number, height: number): void {
  if (width === 0 || height === 0) throw new ImageError("The image has no size");
  if (width * height > MAX_IMAGE_PIXELS) throw new ImageError(`The image is too large: ${width} by ${height} pixels`);
}

export function premultiply(pixels: Uint8Array): void {
  for (let index = 0; index < pixels.length; index += 4) {
    const alpha = pixels[index + 3];
    if (alpha === 0xff) continue;
    pixels[index] = (pixels[index] * alpha + 127) / 255;
    pixels[index + 1] = (pixels[index + 1] * alpha + 127) / 255;
    pixels[index + 2] = (pixels[index + 2] * alpha + 127) / 255;
  }
}

/** A pixel as a little-endian `Int32Array` holds RGBA bytes. */
export function packRgba(red: number, green: number, blue: number, alpha: number): number {
  return red | (green << 8) | (blue << 16) | (alpha << 24);
}

export function clampByte(value: number): number {
  return (value & ~0xff) === 0 ? value : (~value >> 31) & 0xff;
}

export const JPEG_XR_SIGNATURE = "II\xbc";
