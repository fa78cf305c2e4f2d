import type { BitReader } from "../../bit-reader";
import type { Mp3Header } from "./header";
import { LONG_BANDS, SHORT_BANDS } from "./tables";

export const SHORT_BLOCKS = 2;

/** How one channel's 576 lines divide into scale factor bands, in the order of the stream. */
export interface Bands {
  /** A short band is there three times, once for each window. */
  readonly widths: readonly number[];
  readonly longCount: number;
}

/** The side information of one channel in one granule. */
export interface Granule {
  readonly bitLength: number;
  readonly pairCount: number;
  readonly gain: number;
  readonly scaleCompression: number;
  readonly blockType: number;
  readonly bands: Bands;
  readonly tables: readonly number[];
  readonly windowGains: readonly number[];
  /** The number of bands in each of the first two Huffman regions. */
  readonly regionBands: readonly number[];
  readonly preemphasis: boolean;
  readonly scaleStep: number;
  readonly quadTable: number;
  /** A bit for each group of scale factors that stays as it was in the granule before. */
  readonly reusedScales: number;
}

export interface SideInfo {
  /** How many bytes before this frame its data starts. */
  readonly reach: number;
  /** By granule, then by channel. */
  readonly granules: readonly (readonly Granule[])[];
}

const knownBands: Bands[] = [];

function bandsOf({ rateIndex, isLowRate }: Mp3Header, isShort: boolean, isMixed: boolean): Bands {
  const key = rateIndex * 3 + (isShort ? 1 + Number(isMixed) : 0);
  if (knownBands[key]) return knownBands[key];
  const long = LONG_BANDS[rateIndex].slice(0, isShort ? (isMixed ? (isLowRate ? 6 : 8) : 0) : undefined);
  const short = isShort ? SHORT_BANDS[rateIndex].slice(isMixed ? 3 : 0) : [];
  knownBands[key] = { widths: [...long, ...short.flatMap((width) => [width, width, width])], longCount: long.length };
  return knownBands[key];
}

export function readSideInfo(reader: BitReader, header: Mp3Header): SideInfo {
  const { isLowRate, channels } = header;
  const reach = reader.read(isLowRate ? 8 : 9);
  reader.read(isLowRate ? channels : 7 - 2 * channels);
  const reuse = (channels === 1 ? [0] : [0, 1]).map(() => (isLowRate ? 0 : reader.read(4)));
  const granules = (isLowRate ? [0] : [0, 1]).map((index) =>
    reuse.map((reusedScales) => readGranule(reader, header, index * reusedScales)),
  );
  return { reach, granules };
}

function readGranule(reader: BitReader, header: Mp3Header, reusedScales: number): Granule {
  const bitLength = reader.read(12);
  const pairCount = Math.min(reader.read(9), 288);
  const gain = reader.read(8);
  const scaleCompression = reader.read(header.isLowRate ? 9 : 4);
  const switches = reader.flag();
  const blockType = switches ? reader.read(2) : 0;
  const isMixed = switches && reader.flag();
  const isShort = blockType === SHORT_BLOCKS;
  return {
    bitLength,
    pairCount,
    gain,
    scaleCompression,
    blockType,
    bands: bandsOf(header, isShort, isMixed),
    tables: [reader.read(5), reader.read(5), switches ? 0 : reader.read(5)],
    windowGains: switches ? [reader.read(3), reader.read(3), reader.read(3)] : [],
    regionBands: switches ? [isShort && !isMixed ? 9 : 8, 64] : [reader.read(4) + 1, reader.read(3) + 1],
    preemphasis: !header.isLowRate && reader.flag(),
    scaleStep: reader.flag() ? 1 : 0.5,
    quadTable: reader.read(1),
    reusedScales: isShort ? 0 : reusedScales,
  };
}
