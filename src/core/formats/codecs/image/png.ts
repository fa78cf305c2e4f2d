import { concatBytes, NO_BYTES, viewOf } from "../bytes";
import { inflateToSize } from "./inflate-to-size";
import { checkImageSize, type DecodedImage, ImageError, type ImageSize, packRgba, premultiply } from "./picture";

enum ColorType {
  Gray = 0,
  Rgb = 2,
  Palette = 3,
  GrayAlpha = 4,
  Rgba = 6,
}

const CHANNELS: Record<number, number | undefined> = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };
const HEADER_END = 33;
/** Each pass's first column and row, and its steps across and down. */
const WHOLE_IMAGE = [[0, 0, 1, 1]];
const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

type PixelReader = (row: Uint8Array, x: number) => number;

export function pngSize(bytes: Uint8Array): ImageSize {
  if (bytes.length < HEADER_END) return { width: 0, height: 0 };
  return { width: viewOf(bytes).getUint32(16), height: viewOf(bytes).getUint32(20) };
}

/** Checksums, gamma and colour profiles are ignored. */
export function decodePng(bytes: Uint8Array): DecodedImage {
  const { width, height } = pngSize(bytes);
  checkImageSize(width, height);
  const [depth, colorType, , , interlace] = bytes.subarray(24, 29);
  const channels = CHANNELS[colorType];
  if (!channels || ![1, 2, 4, 8, 16].includes(depth)) throw new ImageError("The PNG image has an unknown pixel format");
  const chunks = readChunks(bytes);
  const readPixel = pixelReader(colorType, depth, chunks.palette, chunks.transparency);
  const passes = (interlace ? ADAM7 : WHOLE_IMAGE).map(([left, top, across, down]) => {
    const columns = Math.ceil((width - left) / across);
    const rows = columns > 0 ? Math.ceil((height - top) / down) : 0;
    return { left, top, across, down, columns, rows, rowBytes: Math.ceil((columns * channels * depth) / 8) };
  });
  const size = passes.reduce((total, pass) => total + pass.rows * (pass.rowBytes + 1), 0);
  const data = inflateToSize(chunks.data, size);
  const words = new Int32Array(width * height);
  let offset = 0;
  for (const { left, top, across, down, columns, rows, rowBytes } of passes) {
    let above: Uint8Array = new Uint8Array(rowBytes);
    for (let y = 0; y < rows; y++, offset += rowBytes + 1) {
      const row = data.subarray(offset + 1, offset + 1 + rowBytes);
      unfilter(data[offset], row, above, Math.ceil((channels * depth) / 8));
      const start = (top + y * down) * width + left;
      for (let x = 0; x < columns; x++) words[start + x * across] = readPixel(row, x);
      above = row;
    }
  }
  const pixels = new Uint8Array(words.buffer);
  const hasAlpha = colorType >= ColorType.GrayAlpha || chunks.transparency.length > 0;
  if (hasAlpha) premultiply(pixels);
  return { width, height, hasAlpha, pixels };
}

function readChunks(bytes: Uint8Array) {
  const view = viewOf(bytes);
  const parts: Uint8Array[] = [];
  let palette = NO_BYTES;
  let transparency = NO_BYTES;
  for (let offset = 8; offset + 8 <= bytes.length; offset += view.getUint32(offset) + 12) {
    const type = String.fromCharCode(...bytes.subarray(offset + 4, offset + 8));
    const body = bytes.subarray(offset + 8, offset + 8 + view.getUint32(offset));
    if (type === "IDAT") parts.push(body);
    else if (type === "PLTE") palette = body;
    else if (type === "tRNS") transparency = body;
    else if (type === "IEND") break;
  }
  if (parts.length === 0) throw new ImageError("The PNG image has no data");
  return { data: concatBytes(parts), palette, transparency };
}

function unfilter(filter: number, row: Uint8Array, above: Uint8Array, step: number): void {
  const { length } = row;
  if (filter === 1) {
    for (let at = step; at < length; at++) row[at] += row[at - step];
  } else if (filter === 2) {
    for (let at = 0; at < length; at++) row[at] += above[at];
  } else if (filter === 3) {
    for (let at = 0; at < step; at++) row[at] += above[at] >> 1;
    for (let at = step; at < length; at++) row[at] += (row[at - step] + above[at]) >> 1;
  } else if (filter === 4) {
    for (let at = 0; at < step; at++) row[at] += above[at];
    for (let at = step; at < length; at++) row[at] += paeth(row[at - step], above[at], above[at - step]);
  }
}

function paeth(left: number, above: number, corner: number): number {
  const toLeft = Math.abs(above - corner);
  const toAbove = Math.abs(left - corner);
  const toCorner = Math.abs(left + above - 2 * corner);
  if (toLeft <= toAbove && toLeft <= toCorner) return left;
  return toAbove <= toCorner ? above : corner;
}

function sampleReader(depth: number): PixelReader {
  if (depth === 8) return (row, index) => row[index];
  if (depth === 16) return (row, index) => (row[index * 2] << 8) | row[index * 2 + 1];
  return (row, index) => (row[(index * depth) >> 3] >> (8 - depth - ((index * depth) & 7))) & ((1 << depth) - 1);
}

function pixelReader(type: ColorType, depth: number, colors: Uint8Array, transparency: Uint8Array): PixelReader {
  const sample = sampleReader(depth);
  const size = depth === 16 ? 2 : 1;
  const key = [0, 2, 4].map((at) => (at < transparency.length ? (transparency[at] << 8) | transparency[at + 1] : -1));
  const rgb = (row: Uint8Array, at: number, alpha: number) =>
    packRgba(row[at], row[at + size], row[at + 2 * size], alpha);
  const gray = (level: number, alpha: number) => packRgba(level, level, level, alpha);
  switch (type) {
    case ColorType.Rgba:
      return (row, x) => rgb(row, x * 4 * size, row[(x * 4 + 3) * size]);
    case ColorType.Rgb:
      return (row, x) => {
        const isKey =
          sample(row, x * 3) === key[0] && sample(row, x * 3 + 1) === key[1] && sample(row, x * 3 + 2) === key[2];
        return rgb(row, x * 3 * size, isKey ? 0 : 0xff);
      };
    case ColorType.GrayAlpha:
      return (row, x) => gray(row[x * 2 * size], row[(x * 2 + 1) * size]);
    case ColorType.Gray:
      return (row, x) => {
        const level = sample(row, x);
        return gray(depth === 16 ? level >> 8 : (level * 255) / ((1 << depth) - 1), level === key[0] ? 0 : 0xff);
      };
    case ColorType.Palette: {
      const palette = Int32Array.from({ length: 256 }, (_, index) =>
        packRgba(colors[index * 3], colors[index * 3 + 1], colors[index * 3 + 2], transparency[index] ?? 0xff),
      );
      return (row, x) => palette[sample(row, x) & 0xff];
    }
  }
}
