import { concatBytes } from "../bytes";
import { checkImageSize, type DecodedImage, ImageError, type ImageSize, packRgba } from "./picture";

const SCREEN_END = 13;
const DESCRIPTOR_BYTES = 10;
const EXTENSION = 0x21;
const GRAPHIC_CONTROL = 0xf9;
const IMAGE = 0x2c;
const HAS_PALETTE = 0x80;
const INTERLACED = 0x40;
const MAX_CODES = 4096;
/** Each pass's first row and its step. */
const INTERLACED_PASSES = [
  [0, 8],
  [4, 8],
  [2, 4],
  [1, 2],
];

const wordAt = (bytes: Uint8Array, at: number) => bytes[at] | (bytes[at + 1] << 8);
const paletteBytes = (flags: number) => (flags & HAS_PALETTE ? 6 << (flags & 7) : 0);

export function gifSize(bytes: Uint8Array): ImageSize {
  return { width: wordAt(bytes, 6), height: wordAt(bytes, 8) };
}

/** Flash Player shows only the first frame. */
export function decodeGif(bytes: Uint8Array): DecodedImage {
  const size = gifSize(bytes);
  checkImageSize(size.width, size.height);
  let at = SCREEN_END + paletteBytes(bytes[10]);
  let transparentIndex = -1;
  for (; bytes[at] === EXTENSION; at = readBlocks(bytes, at + 2).end) {
    if (bytes[at + 1] === GRAPHIC_CONTROL && bytes[at + 3] & 1) transparentIndex = bytes[at + 6];
  }
  if (bytes[at] !== IMAGE) throw new ImageError("The GIF image has no picture in it");
  const colors = bytes.subarray(bytes[at + 9] & HAS_PALETTE ? at + DESCRIPTOR_BYTES : SCREEN_END);
  const palette = Int32Array.from({ length: 256 }, (_, index) =>
    index === transparentIndex ? 0 : packRgba(colors[index * 3], colors[index * 3 + 1], colors[index * 3 + 2], 0xff),
  );
  return { ...size, hasAlpha: true, pixels: new Uint8Array(drawFrame(bytes.subarray(at), palette, size).buffer) };
}

function drawFrame(frame: Uint8Array, palette: Int32Array, screen: ImageSize): Int32Array {
  const [left, top, width, height] = [1, 3, 5, 7].map((at) => wordAt(frame, at));
  checkImageSize(width, height);
  const start = DESCRIPTOR_BYTES + paletteBytes(frame[9]);
  const indexes = expandLzw(readBlocks(frame, start + 1).data, frame[start], width * height);
  const pixels = new Int32Array(screen.width * screen.height);
  let from = 0;
  for (const [first, step] of frame[9] & INTERLACED ? INTERLACED_PASSES : [[0, 1]]) {
    for (let y = first; y < height; y += step, from += width) {
      const count = top + y < screen.height ? Math.min(width, screen.width - left, indexes.length - from) : 0;
      for (let x = 0; x < count; x++) pixels[(top + y) * screen.width + left + x] = palette[indexes[from + x]];
    }
  }
  return pixels;
}

function readBlocks(bytes: Uint8Array, start: number): { data: Uint8Array; end: number } {
  const blocks: Uint8Array[] = [];
  let at = start;
  for (; bytes[at] > 0; at += bytes[at] + 1) blocks.push(bytes.subarray(at + 1, at + 1 + bytes[at]));
  return { data: concatBytes(blocks), end: at + 1 };
}

/** Stops at damage. A code's string is a span of the output: what was written for one code, and one index more. */
function expandLzw(data: Uint8Array, indexBits: number, length: number): Uint8Array {
  if (!(indexBits >= 1 && indexBits <= 8)) throw new ImageError("The GIF image's data is damaged");
  const output = new Uint8Array(length);
  const starts = new Int32Array(MAX_CODES + 1);
  const clear = 1 << indexBits;
  let next = clear + 2;
  let written = 0;
  for (let bit = 0; written < length; ) {
    const size = Math.max(indexBits + 1, 32 - Math.clz32(Math.min(next, MAX_CODES) - 1));
    const at = bit >> 3;
    const code = ((wordAt(data, at) | (data[at + 2] << 16)) >> (bit & 7)) & ((1 << size) - 1);
    bit += size;
    if (bit > data.length * 8 || code === clear + 1 || code >= next) break;
    if (code === clear) {
      next = clear + 2;
      continue;
    }
    if (next <= MAX_CODES) starts[next++] = written;
    if (code < clear) output[written++] = code;
    else
      for (let from = starts[code]; from <= starts[code + 1] && written < length; ) output[written++] = output[from++];
  }
  return output.subarray(0, written);
}
