import type { BitReader } from "../../bit-reader";
import { ImageError, type ImageSize } from "../picture";

/** A plane takes several bytes for each pixel while it is decoded, so this is lower than for other images. */
const MAX_PIXELS = 1 << 24;
const SIGNATURE_BITS = 64;
const OUTPUT_GRAY = 0;
const OUTPUT_RGB = 7;
const DEPTH_16 = 2;
/** The bits of red, green and blue for each code of a depth. */
const DEPTHS: Readonly<Record<number, readonly number[]>> = {
  1: [8, 8, 8],
  [DEPTH_16]: [16, 16, 16],
  8: [5, 5, 5],
  9: [10, 10, 10],
  10: [5, 6, 5],
};

export enum Layout {
  Gray,
  Yuv420,
  Yuv422,
  Yuv444,
}

export enum Band {
  Dc,
  Lowpass,
  Highpass,
  Flexbits,
}

export interface ImageHeader extends ImageSize {
  /** Whether the overlap filters stop at the edges of tiles. */
  readonly hardTiles: boolean;
  /** Whether each band of a tile is a packet of its own. */
  readonly byFrequency: boolean;
  readonly hasIndex: boolean;
  /** How many of the two transforms are followed by an overlap filter. */
  readonly overlap: number;
  readonly trimsFlexbits: boolean;
  readonly swapsRedAndBlue: boolean;
  readonly premultiplied: boolean;
  readonly hasAlpha: boolean;
  readonly depths: readonly number[];
  /** Where the picture starts within the macroblocks, in pixels. */
  readonly left: number;
  readonly top: number;
  /** The edges of the tiles, in macroblocks, from 0 to the whole count. */
  readonly columns: readonly number[];
  readonly rows: readonly number[];
}

/** A quantization parameter for each channel. */
export type Quantizer = readonly number[];

export interface PlaneHeader {
  readonly layout: Layout;
  readonly channelCount: number;
  /** Whether samples carry three bits of fraction. */
  readonly scaled: boolean;
  readonly bandCount: number;
  /** How many low bits of a 16-bit sample were left out. */
  readonly droppedBits: number;
  /** For each of the first three bands. Null where each tile has its own. */
  readonly quantizers: readonly (Quantizer | null)[];
}

export function readImageHeader(bits: BitReader): ImageHeader {
  bits.position = SIGNATURE_BITS + 4;
  const hardTiles = bits.flag();
  bits.read(3);
  const [tiled, byFrequency] = [bits.flag(), bits.flag()];
  bits.read(3);
  const [hasIndex, overlap, isShort] = [bits.flag(), bits.read(2), bits.flag()];
  const [, windowed, trimsFlexbits, , keepsOrder, premultiplied, hasAlpha] = Array.from({ length: 7 }, () =>
    bits.flag(),
  );
  const [colors, depth] = [bits.read(4), bits.read(4)];
  const depths = DEPTHS[depth];
  if (!depths || (colors !== OUTPUT_GRAY && colors !== OUTPUT_RGB)) {
    throw new ImageError("The JPEG XR image is not gray or RGB in whole numbers");
  }
  const readSide = () => (isShort ? 0 : bits.read(16) * 0x10000) + bits.read(16) + 1;
  const [width, height] = [readSide(), readSide()];
  const tileCounts = tiled ? [bits.read(12), bits.read(12)] : [0, 0];
  const [columns, rows] = tileCounts.map((count) => {
    const edges = [0];
    while (edges.length <= count) edges.push(edges[edges.length - 1] + bits.read(isShort ? 8 : 16));
    return edges;
  });
  const [top, left, bottom, right] = [0, 0, 0, 0].map(() => (windowed ? bits.read(6) : 0));
  const [across, down] = [Math.ceil((left + width + right) / 16), Math.ceil((top + height + bottom) / 16)];
  if (across * down * 256 > MAX_PIXELS) throw new ImageError(`The image is too large: ${width} by ${height} pixels`);
  columns.push(across);
  rows.push(down);
  if (![columns, rows].every(rises)) throw new ImageError("The JPEG XR image has tiles that do not fit it");
  const swapsRedAndBlue = !keepsOrder && depths[0] % 8 !== 0;
  const flags = { hardTiles, byFrequency, hasIndex, trimsFlexbits, swapsRedAndBlue, premultiplied, hasAlpha };
  return { ...flags, overlap, depths, width, height, left, top, columns, rows };
}

function rises(edges: readonly number[]): boolean {
  return edges.every((edge, index) => index === 0 || edge > edges[index - 1]);
}

export function readPlaneHeader(bits: BitReader, image: ImageHeader): PlaneHeader {
  const [layout, scaled, bandCount] = [bits.read(3), bits.flag(), 4 - bits.read(4)];
  if (layout > Layout.Yuv444 || bandCount < 1) throw new ImageError("The JPEG XR image has an unknown kind of plane");
  if (layout !== Layout.Gray) bits.read(8);
  const channelCount = layout === Layout.Gray ? 1 : 3;
  const droppedBits = image.depths === DEPTHS[DEPTH_16] ? Math.min(bits.read(8), 15) : 0;
  const quantizers: (Quantizer | null)[] = [];
  for (let band = Band.Dc; band < Math.min(bandCount, Band.Flexbits); band++) {
    const repeatsLast = band > Band.Dc && bits.flag();
    quantizers.push(repeatsLast ? quantizers[band - 1] : bits.flag() ? readQuantizer(bits, channelCount) : null);
  }
  alignToByte(bits);
  return { layout, channelCount, scaled, bandCount, droppedBits, quantizers };
}

/** One parameter for all channels, one for luma and one for chroma, or one for each. */
export function readQuantizer(bits: BitReader, channelCount: number): Quantizer {
  const given = channelCount === 1 ? 1 : bits.read(2) + 1;
  const parameters: number[] = [];
  for (let at = 0; at < channelCount; at++) parameters.push(at < given ? bits.read(8) : parameters[at - 1]);
  return parameters;
}

export function alignToByte(bits: BitReader): void {
  bits.position = (bits.position + 7) & ~7;
}

/** Where each packet starts, in bytes. One that is left out counts as the first. Leaves `bits` at the first packet. */
export function readPacketIndex(bits: BitReader, count: number): number[] {
  if (count > 0 && bits.read(16) !== 1) throw new ImageError("The JPEG XR image has no index of its tiles");
  const offsets = Array.from({ length: count }, () => readOffset(bits));
  const skipped = readOffset(bits);
  const start = bits.position / 8 + skipped;
  if (skipped * 8 > bits.remaining) throw new ImageError("The JPEG XR image ends within its header");
  bits.position = start * 8;
  return offsets.map((offset) => start + offset);
}

function readOffset(bits: BitReader): number {
  const first = bits.read(8);
  if (first < 0xfb) return first * 256 + bits.read(8);
  if (first > 0xfc) return 0;
  let offset = 0;
  for (let words = first === 0xfb ? 2 : 4; words > 0; words--) offset = offset * 0x10000 + bits.read(16);
  return offset;
}
