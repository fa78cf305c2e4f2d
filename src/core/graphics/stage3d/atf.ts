import { concatBytes, hasSignature, viewOf } from "../../formats/codecs/bytes";
import { DecompressError } from "../../formats/codecs/decompress-error";
import { decodeJpegXrAsStored } from "../../formats/codecs/image/jpegxr/decoder";
import { ImageError } from "../../formats/codecs/image/picture";
import { decodeLzma } from "../../formats/codecs/lzma";
import { PixelBuffer } from "../pixels/pixel-buffer";
import { decodeDxt } from "./dxt";
import { CUBE_FACES, type TextureData } from "./resources";

// Adobe Texture Format. A level is one JPEG XR image, or comes in the block formats of several GPUs, of which the first is DXT.

const NEW_HEADER_MARK = 0xff;
const FIRST_VERSION_WITH_ETC2 = 3;
const LZMA_PROPERTY_BYTES = 5;

interface Format {
  readonly textureFormat: string;
  /** How many parts a level has, without ETC2 and with it. */
  readonly partCounts: readonly [number, number];
  decode(parts: readonly Uint8Array[], width: number, height: number): PixelBuffer;
}

const WHOLE_IMAGE: Format = {
  textureFormat: "bgra",
  partCounts: [1, 1],
  decode: ([file], width, height) => decodeWhole(file, width, height),
};

function blockFormat(hasAlpha: boolean, isPacked: boolean, ...partCounts: [number, number]): Format {
  return {
    textureFormat: hasAlpha ? "compressedAlpha" : "compressed",
    partCounts,
    decode: (parts, width, height) =>
      decodeDxt(isPacked ? unpackDxt(parts, width, height, hasAlpha) : parts[0], width, height, hasAlpha),
  };
}

/** By the number in the header. The last two are lossy, which changes only their ETC2 parts. */
const FORMATS: Partial<Record<number, Format>> = {
  0: WHOLE_IMAGE,
  1: WHOLE_IMAGE,
  2: blockFormat(false, true, 8, 11),
  3: blockFormat(false, false, 3, 4),
  4: blockFormat(true, true, 10, 16),
  5: blockFormat(true, false, 3, 4),
  12: blockFormat(false, true, 8, 12),
  13: blockFormat(true, true, 10, 17),
};

export type AtfResult = "done" | "damaged" | "wrongSize";

/** The Context3DTextureFormat that a file needs. Null if it is not ATF, or of an unknown kind. */
export function textureFormatOfAtf(bytes: Uint8Array): string | null {
  return isAtf(bytes) ? (FORMATS[bytes[headerEnd(bytes)] & 0x7f]?.textureFormat ?? null) : null;
}

function isAtf(bytes: Uint8Array): boolean {
  return hasSignature(bytes, "ATF") && bytes.length >= 16;
}

function headerEnd(bytes: Uint8Array): number {
  return bytes[6] === NEW_HEADER_MARK ? 12 : 6;
}

export function uploadAtf(texture: TextureData, bytes: Uint8Array): AtfResult {
  try {
    return uploadLevels(texture, bytes);
  } catch (error) {
    if (error instanceof ImageError || error instanceof DecompressError) return "damaged";
    throw error;
  }
}

function uploadLevels(texture: TextureData, bytes: Uint8Array): AtfResult {
  if (!isAtf(bytes)) return "damaged";
  const version = bytes[6] === NEW_HEADER_MARK ? bytes[7] : 0;
  let at = headerEnd(bytes);
  const [kind, logWidth, logHeight, declaredLevels] = bytes.subarray(at, at + 4);
  // A file that holds only some of its levels says so among its reserved bytes.
  const levels = (version > 0 && bytes[5] >> 1) || declaredLevels;
  if (2 ** logWidth !== texture.width || 2 ** logHeight !== texture.height || kind > 0x7f !== texture.isCube)
    return "wrongSize";
  const format = FORMATS[kind & 0x7f];
  if (!format) return "damaged";
  at += 4;
  const nextPart = () => {
    const start = at + (version === 0 ? 3 : 4);
    at = start + bytes.subarray(at, start).reduce((length, byte) => length * 256 + byte, 0);
    return bytes.subarray(start, at);
  };
  for (let face = 0; face < (texture.isCube ? CUBE_FACES : 1); face++) {
    for (let level = 0; level < Math.min(levels, texture.levelCount); level++) {
      const parts = Array.from({ length: format.partCounts[version < FIRST_VERSION_WITH_ETC2 ? 0 : 1] }, nextPart);
      if (at > bytes.length) return "damaged";
      if (parts[0].length > 0) texture.setLevel(face, level, format.decode(parts, ...texture.sizeOf(level)));
    }
  }
  return "done";
}

function decodeWhole(file: Uint8Array, width: number, height: number): PixelBuffer {
  const { pixels } = decodeJpegXrAsStored(file, { width, height });
  const level = new PixelBuffer(width, height, true);
  level.data.set(new Int32Array(pixels.buffer));
  return level;
}

/**
 * Puts DXT blocks together again. Their alpha and their colour are each stored in two parts: the blocks' indices under
 * LZMA, and an image with every block's first end point in its top half and the second in its bottom half.
 */
function unpackDxt(parts: readonly Uint8Array[], width: number, height: number, hasAlpha: boolean): Uint8Array {
  const [across, down] = [Math.max(1, width >> 2), Math.max(1, height >> 2)];
  const count = across * down;
  const blockBytes = hasAlpha ? 16 : 8;
  const blocks = new Uint8Array(count * blockBytes);
  const view = viewOf(blocks);
  for (let offset = 0; offset < blockBytes; offset += 8) {
    const isAlpha = offset + 8 < blockBytes;
    const indexBytes = isAlpha ? 6 : 4;
    const indices = decodeBareLzma(parts[offset / 4], count * indexBytes);
    const { pixels } = decodeJpegXrAsStored(parts[offset / 4 + 1], { width: across, height: down * 2 });
    for (let block = 0, to = offset; block < count; block++, to += blockBytes) {
      for (let end = 0; end < 2; end++) {
        const from = (end * count + block) * 4;
        if (isAlpha) blocks[to + end] = pixels[from];
        else
          view.setUint16(
            to + end * 2,
            ((pixels[from] >> 3) << 11) | ((pixels[from + 1] >> 2) << 5) | (pixels[from + 2] >> 3),
            true,
          );
      }
      blocks.set(indices.subarray(block * indexBytes, (block + 1) * indexBytes), to + 8 - indexBytes);
    }
  }
  return blocks;
}

/** The stream lacks the size that belongs after its properties. */
function decodeBareLzma(stream: Uint8Array, size: number): Uint8Array {
  const sizeField = new Uint8Array(8);
  viewOf(sizeField).setUint32(0, size, true);
  return decodeLzma(
    concatBytes([stream.subarray(0, LZMA_PROPERTY_BYTES), sizeField, stream.subarray(LZMA_PROPERTY_BYTES)]),
  );
}
