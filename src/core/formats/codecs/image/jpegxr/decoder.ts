import { BitReader } from "../../bit-reader";
import { hasSignature, viewOf } from "../../bytes";
import { type DecodedImage, ImageError, type ImageSize, JPEG_XR_SIGNATURE, premultiply } from "../picture";
import { alignToByte, Band, type ImageHeader, readImageHeader, readPacketIndex, readPlaneHeader } from "./header";
import { writeAlpha, writeColors } from "./output";
import { Plane } from "./plane";
import { TileReader } from "./tile";

// JPEG XR (ITU-T T.832), for gray and RGB images of whole numbers.

const IMAGE_OFFSET_TAG = 0xbcc0;
const ALPHA_OFFSET_TAG = 0xbcc2;
const ENTRY_BYTES = 12;
const PACKET_HEADER_BITS = 32;

export function decodeJpegXr(file: Uint8Array): DecodedImage {
  const { isPremultiplied, ...image } = decodeJpegXrAsStored(file);
  if (image.hasAlpha && !isPremultiplied) premultiply(image.pixels);
  return image;
}

/** Leaves the colours as the file has them, premultiplied or not. Refuses any size but `expected` before it decodes. */
export function decodeJpegXrAsStored(
  file: Uint8Array,
  expected?: ImageSize,
): DecodedImage & { isPremultiplied: boolean } {
  const stream = codestreamAt(file, IMAGE_OFFSET_TAG);
  if (stream === null) throw new ImageError("The JPEG XR file holds no image");
  const [colors, ownAlpha] = decodePlanes(stream, expected);
  const { width, height, premultiplied } = colors.image;
  const alphaStream = ownAlpha ? null : codestreamAt(file, ALPHA_OFFSET_TAG);
  const alpha = alphaStream ? decodePlanes(alphaStream, colors.image)[0] : ownAlpha;
  const pixels = new Uint8Array(width * height * 4).fill(0xff);
  writeColors(colors, pixels);
  if (alpha) writeAlpha(alpha, pixels);
  return { width, height, hasAlpha: alpha !== undefined, pixels, isPremultiplied: premultiplied };
}

/** The file is a directory of tags, as a TIFF is. */
function codestreamAt(file: Uint8Array, tag: number): Uint8Array | null {
  const view = viewOf(file);
  const directory = file.length >= 8 && hasSignature(file, JPEG_XR_SIGNATURE) ? view.getUint32(4, true) : Infinity;
  if (directory + 2 > file.length) return null;
  const end = Math.min(file.length, directory + 2 + view.getUint16(directory, true) * ENTRY_BYTES);
  for (let at = directory + 2; at + ENTRY_BYTES <= end; at += ENTRY_BYTES) {
    if (view.getUint16(at, true) !== tag) continue;
    const stream = file.subarray(view.getUint32(at + 8, true));
    return hasSignature(stream, "WMPHOTO") ? stream : null;
  }
  return null;
}

function decodePlanes(stream: Uint8Array, expected: ImageSize | undefined): Plane[] {
  const bits = new BitReader(stream);
  const image = readImageHeader(bits);
  if (expected && (expected.width !== image.width || expected.height !== image.height)) {
    throw new ImageError("The JPEG XR image has the wrong size");
  }
  const { columns, rows, byFrequency } = image;
  const planes = Array.from({ length: image.hasAlpha ? 2 : 1 }, () => new Plane(image, readPlaneHeader(bits, image)));
  const packets = byFrequency ? planes[0].header.bandCount : 1;
  const tileCount = (columns.length - 1) * (rows.length - 1);
  if (tileCount * PACKET_HEADER_BITS > bits.remaining) throw new ImageError("The JPEG XR image ends within its header");
  const starts = readPacketIndex(bits, image.hasIndex ? tileCount * packets : 0);
  const open = (packet: number): BitReader | null => {
    const start = starts[packet];
    if (packet % packets === Band.Flexbits && start === starts[0]) return null;
    const reader = start === undefined ? bits : new BitReader(stream.subarray(start));
    alignToByte(reader);
    reader.position += PACKET_HEADER_BITS;
    return reader;
  };
  for (let tile = 0; tile < tileCount; tile++) {
    const readers = Array.from({ length: packets }, (_, band) => open(tile * packets + band));
    readTile(image, planes, byFrequency ? readers : Array(4).fill(readers[0]), tile);
  }
  for (const plane of planes) for (const channel of plane.channels) channel.reconstruct();
  return planes;
}

function readTile(
  image: ImageHeader,
  planes: readonly Plane[],
  bands: readonly (BitReader | null)[],
  tile: number,
): void {
  const [column, row] = [tile % (image.columns.length - 1), Math.floor(tile / (image.columns.length - 1))];
  const [left, right] = image.columns.slice(column, column + 2);
  const [top, bottom] = image.rows.slice(row, row + 2);
  const trim = image.trimsFlexbits ? (bands[Band.Flexbits]?.read(4) ?? 0) : 0;
  const readers = planes.map((plane) => new TileReader(plane, bands, trim));
  for (let y = top; y < bottom; y++) {
    for (let x = left; x < right; x++) for (const reader of readers) reader.readMacroblock(x, y, left, right, top);
    if (bands.some((bits) => bits !== null && bits.remaining < 0))
      throw new ImageError("The JPEG XR image is cut short");
  }
}
