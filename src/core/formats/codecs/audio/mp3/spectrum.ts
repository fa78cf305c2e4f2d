import type { BitReader } from "../../bit-reader";
import { once } from "../../once";
import { numbers, PrefixCode } from "../../prefix-code";
import type { Mp3Header } from "./header";
import type { Granule } from "./side-info";
import { LOW_RATE_GROUPS, PAIR_CODES, PAIR_TABLES, PREEMPHASIS, QUAD_CODES, SCALE_BITS } from "./tables";

export const LINES = 576;
const MAX_BANDS = 39;
const ESCAPE = 15;
/** How many scale factors are in each of the four groups: for long, short and mixed blocks. */
const GROUPS = [
  [6, 5, 5, 5],
  [9, 9, 6, 12],
  [8, 9, 6, 12],
];

const codes = once(() => ({
  pairs: PAIR_CODES.map(numbers).map((words) => ({ code: new PrefixCode(words), side: Math.sqrt(words.length) })),
  quads: QUAD_CODES.map((words) => new PrefixCode(numbers(words))),
  powers: Float32Array.from({ length: ESCAPE + (1 << 13) }, (_, value) => value ** (4 / 3)),
}));

interface ScaleLayout {
  readonly counts: readonly number[];
  readonly bits: readonly number[];
  readonly preemphasis: boolean;
}

/** One channel's frequency lines in the current granule. */
export class Spectrum {
  readonly lines = new Float32Array(LINES);
  readonly scales = new Uint8Array(MAX_BANDS);
  /** For each band, the scale factor that means "no intensity stereo here". */
  readonly illegalPositions = new Uint8Array(MAX_BANDS);

  read(reader: BitReader, header: Mp3Header, granule: Granule, channel: number): void {
    const end = reader.position + granule.bitLength;
    const layout = scaleLayout(header, granule, header.usesIntensity && channel === 1);
    this.readScales(reader, layout, granule.reusedScales, header.isLowRate);
    this.lines.fill(0);
    this.readPairs(reader, granule);
    const used = this.readQuads(reader, granule, end);
    this.scale(granule, layout.preemphasis, used);
    reader.position = end;
  }

  private readScales(reader: BitReader, { counts, bits }: ScaleLayout, reused: number, isLowRate: boolean): void {
    let band = 0;
    for (let group = 0; group < 4; group++) {
      for (let left = counts[group]; left > 0; left--, band++) {
        if ((reused & (8 >> group)) === 0) this.scales[band] = reader.read(bits[group]);
        this.illegalPositions[band] = isLowRate ? (1 << bits[group]) - 1 || 0xff : 7;
      }
    }
    this.scales.fill(0, band);
  }

  private readPairs(reader: BitReader, { bands, regionBands, tables, pairCount }: Granule): void {
    const { lines } = this;
    const { pairs, powers } = codes();
    let line = 0;
    let band = 0;
    for (let region = 0; region < 3; region++) {
      let end = line;
      const lastBand = Math.min(bands.widths.length, region < 2 ? band + regionBands[region] : MAX_BANDS);
      while (band < lastBand) end += bands.widths[band++];
      end = Math.min(end, pairCount * 2);
      const [table, escapeBits] = PAIR_TABLES[tables[region]];
      if (table === 0) line = end;
      for (; line < end; line += 2) {
        const { code, side } = pairs[table - 1];
        const symbol = Math.max(0, code.read(reader));
        lines[line] = readValue(reader, (symbol / side) | 0, escapeBits, powers);
        lines[line + 1] = readValue(reader, symbol % side, escapeBits, powers);
      }
    }
  }

  /** Returns how many lines may be nonzero. */
  private readQuads(reader: BitReader, { pairCount, quadTable }: Granule, end: number): number {
    const { lines } = this;
    const code = codes().quads[quadTable];
    let line = pairCount * 2;
    for (; line + 4 <= LINES && reader.position < end; line += 4) {
      const quad = code.read(reader);
      for (let index = 0; index < 4; index++) {
        if (quad & (8 >> index)) lines[line + index] = reader.flag() ? -1 : 1;
      }
      if (reader.position > end) lines.fill(0, line);
    }
    return line;
  }

  private scale({ bands, gain, windowGains, scaleStep }: Granule, preemphasis: boolean, used: number): void {
    const { lines } = this;
    const { widths, longCount } = bands;
    for (let band = 0, line = 0; band < widths.length && line < used; band++) {
      const isLong = band < longCount;
      const scale = this.scales[band] + (isLong && preemphasis ? PREEMPHASIS[band] : 0);
      const factor =
        2 ** ((gain - 210) / 4 - scaleStep * scale - (isLong ? 0 : 2 * windowGains[(band - longCount) % 3]));
      for (const end = Math.min(line + widths[band], LINES); line < end; line++) lines[line] *= factor;
    }
  }
}

function readValue(reader: BitReader, value: number, escapeBits: number, powers: Float32Array): number {
  if (value === 0) return 0;
  const magnitude = powers[value === ESCAPE ? value + reader.read(escapeBits) : value];
  return reader.flag() ? -magnitude : magnitude;
}

function scaleLayout(header: Mp3Header, granule: Granule, isIntensity: boolean): ScaleLayout {
  const { bands, scaleCompression, preemphasis } = granule;
  const shape = bands.longCount === bands.widths.length ? 0 : bands.longCount === 0 ? 1 : 2;
  if (!header.isLowRate) {
    const [low, high] = SCALE_BITS.map((row) => row[scaleCompression]);
    return { counts: GROUPS[shape], bits: [low, low, high, high], preemphasis };
  }
  const value = isIntensity ? scaleCompression >> 1 : scaleCompression;
  const row = (isIntensity ? 3 : 0) + (isIntensity ? [180, 244] : [400, 500]).filter((first) => value >= first).length;
  const [first, ...radixes] = LOW_RATE_RADIXES[row];
  const bits = [0, 0, 0, 0];
  let rest = value - first;
  for (let group = 3; group > 0; group--) {
    bits[group] = rest % radixes[group - 1];
    rest = Math.floor(rest / radixes[group - 1]);
  }
  bits[0] = rest;
  return { counts: LOW_RATE_GROUPS[row][shape], bits, preemphasis: row === 2 };
}

/** At low rates, the four sizes are the digits of one number: its first value, then the radix of the last three. */
const LOW_RATE_RADIXES = [
  [0, 5, 4, 4],
  [400, 5, 4, 1],
  [500, 3, 1, 1],
  [0, 6, 6, 1],
  [180, 4, 4, 1],
  [244, 3, 1, 1],
];
