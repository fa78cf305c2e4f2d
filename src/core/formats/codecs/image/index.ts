import type { EncodedImageTag, ImageTag } from "../../swf/records";
import { concatBytes, hasSignature } from "../bytes";
import { decodeGif, gifSize } from "./gif";
import { inflateToSize } from "./inflate-to-size";
import { decodeJpeg, jpegSize } from "./jpeg/decoder";
import { decodeLossless } from "./lossless";
import { type DecodedImage, ImageError, type ImageSize, JPEG_XR_SIGNATURE } from "./picture";
import { decodePng, pngSize } from "./png";

export { type DecodedImage, ImageError, type ImageSize };
export type ImageType = "jpeg" | "png" | "gif" | "jpegxr";
export type ImageDecoder = (bytes: Uint8Array) => DecodedImage;

const DECODERS = { jpeg: decodeJpeg, png: decodePng, gif: decodeGif };
const SIZE_READERS = { jpeg: jpegSize, png: pngSize, gif: gifSize };

export function sniffImage(bytes: Uint8Array): ImageType | null {
  // Tools before Flash 8 wrote an end marker first.
  if (hasSignature(bytes, "\xff\xd8") || hasSignature(bytes, "\xff\xd9\xff\xd8")) return "jpeg";
  if (hasSignature(bytes, "\x89PNG\r\n\x1a\n")) return "png";
  if (hasSignature(bytes, JPEG_XR_SIGNATURE)) return "jpegxr";
  return hasSignature(bytes, "GIF89a") || hasSignature(bytes, "GIF87a") ? "gif" : null;
}

/** Throws `ImageError` when there is no picture to give. A cut or damaged one gives what it holds. JPEG XR's decoder loads late. */
export function decodeImage(bytes: Uint8Array, decodeJpegXr?: ImageDecoder): DecodedImage {
  const type = sniffImage(bytes);
  if (type === null) throw new ImageError("The image is not a JPEG, PNG, GIF or JPEG XR");
  if (type !== "jpegxr") return DECODERS[type](bytes);
  if (!decodeJpegXr) throw new ImageError("JPEG XR can't be decoded here");
  return decodeJpegXr(bytes);
}

/** As `decodeImage`. */
export function decodeImageTag(tag: ImageTag): DecodedImage {
  if (tag.kind === "losslessImage") return decodeLossless(tag);
  const bytes = fileOf(tag);
  // What has no signature is taken for a JPEG that lacks its start marker.
  const type = sniffImage(bytes) ?? "jpeg";
  if (type === "jpegxr") throw new ImageError("An image tag cannot hold JPEG XR");
  const image = DECODERS[type](bytes);
  return tag.alpha && type === "jpeg" ? withAlpha(image, tag.alpha) : image;
}

/** Reads headers only. Zero by zero when they are damaged. */
export function imageTagSize(tag: ImageTag): ImageSize {
  if (tag.kind === "losslessImage") return { width: tag.width, height: tag.height };
  const type = sniffImage(tag.data) ?? "jpeg";
  return type === "jpegxr" ? { width: 0, height: 0 } : SIZE_READERS[type](tag.data);
}

function fileOf({ tables, data }: EncodedImageTag): Uint8Array {
  return tables && sniffImage(tables) === "jpeg" ? concatBytes([tables, data]) : data;
}

/** The colours are premultiplied already. Where one exceeds its alpha, Flash Player clamps it. */
function withAlpha({ width, height, pixels }: DecodedImage, compressed: Uint8Array): DecodedImage {
  const plane = inflateToSize(compressed, width * height, 0xff);
  for (let index = 0, offset = 0; index < plane.length; index++, offset += 4) {
    const alpha = plane[index];
    if (alpha === 0xff) continue;
    pixels[offset] = Math.min(pixels[offset], alpha);
    pixels[offset + 1] = Math.min(pixels[offset + 1], alpha);
    pixels[offset + 2] = Math.min(pixels[offset + 2], alpha);
    pixels[offset + 3] = alpha;
  }
  return { width, height, hasAlpha: true, pixels };
}
