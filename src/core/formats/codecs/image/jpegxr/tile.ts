import type { BitReader } from "../../bit-reader";
import { BlockPatterns, blockOrder } from "./block-patterns";
import { AdaptiveCode, AdaptiveScan, clamp, fixedCode, PlainBits } from "./codes";
import { Band, Layout, type Quantizer, readQuantizer } from "./header";
import type { Plane } from "./plane";
import { dcDirection, From, highpassDirection, predictDc, predictHighpass, predictLowpass } from "./prediction";
import { LEVEL_CODES, RunLevels, readLevel, refined } from "./run-levels";

/** A bit for each channel whose DC outgrows its plain bits, luma's the highest. */
const LARGE_DC_CODE = fixedCode("10 001 00001 0001 11 010 00000 011");
/** A bit for each part with lowpass coefficients, of three or of two. */
const THREE_PARTS_CODE = fixedCode("0 100 1010 1011 1100 1101 1110 1111");
const TWO_PARTS_CODE = fixedCode("0 10 110 111");
const USUAL_SCAN = [4, 1, 5, 8, 2, 9, 6, 12, 3, 10, 13, 7, 14, 11, 15];
const SCAN_FROM_ABOVE = [1, 2, 5, 4, 3, 6, 9, 8, 7, 12, 15, 13, 10, 11, 14];
const BY_COLUMNS = [4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15];
/** For reduced chroma, by layout: the order of the coded coefficients, and that of their plain bits. */
const CHROMA_SCANS = [[], [2, 1, 3], [4, 2, 1, 3, 6, 5, 7]];
const CHROMA_BY_COLUMNS = [[], [2, 1, 3], [2, 1, 3, 4, 6, 5, 7]];
/** `PlainBits` weights for each band: luma's, then chroma's by layout. */
const WEIGHTS = [
  [240, 120, 120, 120],
  [12, 37, 18, 6],
  [1, 2, 1, 0.5],
];
const ADAPTS_EVERY = 16;

/** Reads one plane's share of a tile, a macroblock at a time. All that the codes learn starts anew with each tile. */
export class TileReader {
  /** For each band, those that a macroblock may choose from. */
  private readonly quantizers: (readonly Quantizer[])[] = [];
  private highpassFollowsLowpass = false;
  private readonly plainBits: PlainBits[][];
  private readonly dcCodes = [0, 1].map(() => new AdaptiveCode(LEVEL_CODES));
  private readonly lowpass = new RunLevels();
  private readonly highpass = new RunLevels();
  private readonly patterns: BlockPatterns;
  private readonly scans = [USUAL_SCAN, USUAL_SCAN, SCAN_FROM_ABOVE].map((order) => new AdaptiveScan(order));
  /** These fall while macroblocks have lowpass coefficients in no part, and in every part. */
  private seldomEmpty = 1;
  private seldomFull = 1;
  private readonly scratch = new Int32Array(16);

  /** `bands` has a reader for each band, which may all be one. `trim` counts the plain bits that were left out. */
  constructor(
    private readonly plane: Plane,
    private readonly bands: readonly (BitReader | null)[],
    private readonly trim: number,
  ) {
    const { layout, bandCount } = plane.header;
    this.patterns = new BlockPatterns(layout);
    this.plainBits = WEIGHTS.map((weights, band) => [0, layout].map((at) => new PlainBits(8 - 4 * band, weights[at])));
    for (let band = Band.Dc; band < Band.Flexbits; band++) {
      const bits = band < bandCount ? bands[band] : null;
      this.quantizers.push(bits ? this.readQuantizers(bits, band) : [[0, 0, 0]]);
    }
  }

  /** (x, y) counts macroblocks in the image; the tile spans the columns from `left` up to `right`, and starts at `top`. */
  readMacroblock(x: number, y: number, left: number, right: number, top: number): void {
    const { plane } = this;
    const [dc, low, high, flex] = this.bands.slice(0, plane.header.bandCount);
    const stride = plane.channels[0].width / 16;
    const index = y * stride + x;
    const [before, above] = [x > left ? index - 1 : -1, y > top ? index - stride : -1];
    const startsStretch = (x - left) % ADAPTS_EVERY === 0;
    if (startsStretch) for (const scan of this.scans) scan.resetTotals();
    const lowChoice = low ? readChoice(low, this.quantizers[Band.Lowpass].length) : 0;
    const highChoice =
      high && !this.highpassFollowsLowpass ? readChoice(high, this.quantizers[Band.Highpass].length) : lowChoice;
    plane.lowpassChoices[index] = lowChoice;
    if (dc) this.readDc(dc, index);
    if (low) this.readLowpass(low, index);
    this.finishLowpass(x, y, index, before, above);
    if (high) {
      this.patterns.read(high, plane.channels, index, before, above);
      const from = highpassDirection(plane.channels, index);
      for (let number = 0; number < plane.channels.length; number++) {
        this.readHighpass(high, flex ?? null, number, x, y, index, from);
        this.finishHighpass(number, x, y, from, this.quantizers[Band.Highpass][highChoice][number]);
      }
    }
    for (const band of this.plainBits) for (const count of band) count.endMacroblock();
    if (startsStretch || x === right - 1)
      for (const code of [...this.dcCodes, this.lowpass, this.highpass, this.patterns]) code.adapt();
  }

  private readQuantizers(bits: BitReader, band: Band): readonly Quantizer[] {
    const { quantizers, channelCount } = this.plane.header;
    const shared = quantizers[band];
    if (shared) return [shared];
    if (band > Band.Dc && bits.flag()) {
      this.highpassFollowsLowpass = band === Band.Highpass;
      return this.quantizers[band - 1];
    }
    return Array.from({ length: band === Band.Dc ? 1 : bits.read(4) + 1 }, () => readQuantizer(bits, channelCount));
  }

  private readDc(bits: BitReader, index: number): void {
    const { channels } = this.plane;
    const large = channels.length === 1 ? bits.read(1) << 2 : LARGE_DC_CODE.read(bits);
    for (const [number, { lowpass }] of channels.entries()) {
      const chroma = Math.min(number, 1);
      const plain = this.plainBits[Band.Dc][chroma];
      const isLarge = (large >> (2 - number)) & 1;
      plain.note(isLarge);
      const size = ((isLarge && readLevel(bits, this.dcCodes[chroma]) - 1) << plain.count) | bits.read(plain.count);
      lowpass[index * 16] = size !== 0 && bits.flag() ? -size : size;
    }
  }

  /** Reduced chroma is one part, with the coefficients of its two channels in turn. */
  private readLowpass(bits: BitReader, index: number): void {
    const { channels, header } = this.plane;
    const isReduced = header.layout === Layout.Yuv420 || header.layout === Layout.Yuv422;
    const parts = isReduced ? [channels.slice(0, 1), channels.slice(1)] : channels.map((channel) => [channel]);
    const coded = this.readCodedParts(bits, parts.length);
    const { places, levels } = this.lowpass;
    for (const [number, part] of parts.entries()) {
      const chroma = Math.min(number, 1);
      const plain = this.plainBits[Band.Lowpass][chroma];
      const pairScan = part.length === 2 ? CHROMA_SCANS[header.layout] : null;
      const start = pairScan ? 16 - 2 * pairScan.length : 1;
      const count = (coded >> number) & 1 ? this.lowpass.read(bits, chroma, start) : 0;
      plain.note(count);
      for (let at = 0; at < count; at++) {
        const place = pairScan ? pairScan[(places[at] - start) >> 1] : this.scans[0].take(places[at]);
        part[pairScan ? places[at] & 1 : 0].lowpass[index * 16 + place] = levels[at] << plain.count;
      }
      if (plain.count === 0) continue;
      for (const place of pairScan ? CHROMA_BY_COLUMNS[header.layout] : BY_COLUMNS) {
        for (const { lowpass } of part)
          lowpass[index * 16 + place] = refined(bits, lowpass[index * 16 + place], plain.count, 0);
      }
    }
  }

  private readCodedParts(bits: BitReader, count: number): number {
    if (count === 1) return bits.read(1);
    const all = (1 << count) - 1;
    const isLopsided = this.seldomEmpty <= 0 || this.seldomFull < 0;
    const stored = isLopsided ? (count === 3 ? THREE_PARTS_CODE : TWO_PARTS_CODE).read(bits) : bits.read(count);
    const coded = isLopsided && this.seldomFull < this.seldomEmpty ? all - stored : stored;
    this.seldomEmpty = clamp(this.seldomEmpty + (coded === 0 ? -3 : 1), -8, 7);
    this.seldomFull = clamp(this.seldomFull + (coded === all ? -3 : 1), -8, 7);
    return coded;
  }

  private finishLowpass(x: number, y: number, index: number, before: number, above: number): void {
    const { plane, scratch } = this;
    const { channels, lowpassChoices } = plane;
    const from = dcDirection(channels, before, above);
    const neighbour = from === From.Left ? before : above;
    const isAlike = neighbour >= 0 && lowpassChoices[neighbour] === lowpassChoices[index];
    for (const [number, channel] of channels.entries()) {
      predictDc(channel, index, before, above, from);
      predictLowpass(channel, index, isAlike ? neighbour : -1, from);
      const step = plane.step(this.quantizers[Band.Lowpass][lowpassChoices[index]][number], number > 0);
      for (let at = 1; at < channel.blockCount; at++) scratch[at] = channel.lowpass[index * 16 + at] * step;
      scratch[0] = channel.lowpass[index * 16] * plane.step(this.quantizers[Band.Dc][0][number], number > 0);
      channel.setMeans(x, y, scratch, number > 0 && plane.header.scaled ? 2 : 1);
    }
  }

  private readHighpass(
    bits: BitReader,
    flex: BitReader | null,
    number: number,
    x: number,
    y: number,
    index: number,
    from: From,
  ): void {
    const channel = this.plane.channels[number];
    const { samples, offsets } = channel;
    const { places, levels } = this.highpass;
    const chroma = Math.min(number, 1);
    const plain = this.plainBits[Band.Highpass][chroma];
    const scan = this.scans[from === From.Above ? 2 : 1];
    const order = blockOrder(channel);
    for (let bit = 0; bit < channel.blockCount; bit++) {
      const start = channel.blockStart(x, y, order[bit]);
      const count = (channel.patterns[index] >> bit) & 1 ? this.highpass.read(bits, chroma, 1) : 0;
      plain.note(count);
      for (let at = 0; at < count; at++) samples[start + offsets[scan.take(places[at])]] = levels[at] << plain.count;
      if (flex === null || plain.count <= this.trim) continue;
      for (const place of BY_COLUMNS) {
        const at = start + offsets[place];
        samples[at] = refined(flex, samples[at], plain.count - this.trim, this.trim);
      }
    }
  }

  private finishHighpass(number: number, x: number, y: number, from: From, parameter: number): void {
    const channel = this.plane.channels[number];
    predictHighpass(channel, x, y, from);
    const step = this.plane.step(parameter, false);
    if (step === 1) return;
    for (let row = 0, start = channel.blockStart(x, y, 0); row < channel.down * 4; row++, start += channel.width) {
      for (let at = start; at < start + channel.across * 4; at++) channel.samples[at] *= step;
    }
  }
}

/** One of `count` quantizers. */
function readChoice(bits: BitReader, count: number): number {
  if (count === 1 || !bits.flag()) return 0;
  const length = count < 4 ? 1 : count < 6 ? 2 : count < 10 ? 3 : 4;
  return Math.min(bits.read(length) + 1, count - 1);
}
