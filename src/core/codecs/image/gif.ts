import { GifReader } from "omggif";
import { checkImageSize, type DecodedImage, ImageError, type ImageSize } from "./picture";

export function gifSize(bytes: Uint8Array): ImageSize {
  return { width: bytes[6] | (bytes[7] << 8), height: bytes[8] | (bytes[9] << 8) };
}

/** Flash Player shows only the first frame. */
export function decodeGif(bytes: Uint8Array): DecodedImage {
  const { width, height } = gifSize(bytes);
  checkImageSize(width, height);
  const pixels = new Uint8Array(width * height * 4);
  try {
    const reader = new GifReader(bytes);
    const frame = reader.frameInfo(0);
    checkImageSize(frame.width, frame.height);
    reader.decodeAndBlitFrameRGBA(0, pixels);
  } catch (error) {
    throw new ImageError(`The GIF image is damaged: ${error instanceof Error ? error.message : error}`);
  }
  return { width, height, hasAlpha: true, pixels };
}
