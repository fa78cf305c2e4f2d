import { ZIGZAG } from "../../zigzag";
import { ImageError } from "../picture";
import type { EntropyReader, HuffmanTable } from "./entropy";
import type { Frame } from "./frame";
import { type Channel, decodeWithKernels } from "./scan-kernels";

const LAST_COEFFICIENT = 63;
const ZERO_RUN = 15;

/** One pass over the image, which adds to its coefficients. */
export class Scan {
  private readonly channels: Channel[];
  private readonly first: number;
  private readonly last: number;
  private readonly isRefinement: boolean;
  private readonly shift: number;
  /** Blocks that are still to be skipped, having nothing more in this band. */
  private emptyRun = 0;

  /** `tables` holds the four DC tables, then the four AC tables. */
  constructor(
    private readonly frame: Frame,
    header: Uint8Array,
    tables: readonly HuffmanTable[],
    private readonly reader: EntropyReader,
  ) {
    if (!(header[0] >= 1 && header[0] <= frame.components.length))
      throw new ImageError("The JPEG image has a bad scan");
    this.channels = Array.from({ length: header[0] }, (_, index) => {
      const [id, selectors] = header.subarray(1 + index * 2);
      const inOrder = frame.components[index];
      const component = inOrder.id === id ? inOrder : (frame.components.find((other) => other.id === id) ?? inOrder);
      return { component, dcTable: tables[(selectors >> 4) & 3], acTable: tables[4 + (selectors & 3)], predictor: 0 };
    });
    const [first, last, approximation] = frame.isProgressive ? header.subarray(1 + header[0] * 2) : [0, 63, 0];
    this.first = first;
    this.last = Math.min(last, LAST_COEFFICIENT);
    this.isRefinement = approximation >> 4 !== 0;
    this.shift = approximation & 0x0f;
  }

  decode(restartInterval: number): void {
    const { frame, channels, reader } = this;
    const single = channels.length === 1 ? channels[0].component : null;
    const across = single ? Math.ceil(single.width / 8) : frame.unitsAcross;
    const count = across * (single ? Math.ceil(single.height / 8) : frame.unitsDown);
    if (!frame.isProgressive && decodeWithKernels(channels, reader, across, count, restartInterval)) return;
    for (let unit = 0; unit < count; unit++) {
      if (restartInterval > 0 && unit > 0 && unit % restartInterval === 0 && !this.restart()) return;
      if (reader.isExhausted && restartInterval === 0) return;
      const x = unit % across;
      const y = (unit / across) | 0;
      if (single) this.decodeBlock(channels[0], (y * single.blocksPerRow + x) * 64);
      else for (const channel of channels) this.decodeUnit(channel, x, y);
    }
  }

  private restart(): boolean {
    this.emptyRun = 0;
    for (const channel of this.channels) channel.predictor = 0;
    return this.reader.restart();
  }

  private decodeUnit(channel: Channel, x: number, y: number): void {
    const { across, down, blocksPerRow } = channel.component;
    for (let row = y * down; row < (y + 1) * down; row++) {
      for (let column = x * across; column < (x + 1) * across; column++) {
        this.decodeBlock(channel, (row * blocksPerRow + column) * 64);
      }
    }
  }

  private decodeBlock(channel: Channel, block: number): void {
    const { reader, shift } = this;
    const { coefficients } = channel.component;
    if (this.first === 0 && this.isRefinement) {
      coefficients[block] |= reader.bits(1) << shift;
    } else if (this.first === 0) {
      channel.predictor += reader.signed(reader.symbol(channel.dcTable) & 0x0f);
      coefficients[block] = channel.predictor << shift;
    }
    if (this.last === 0) return;
    if (this.isRefinement) this.refineBand(coefficients, block, channel.acTable);
    else if (this.emptyRun > 0) this.emptyRun--;
    else this.decodeBand(coefficients, block, channel.acTable);
  }

  private decodeBand(coefficients: Int16Array, block: number, table: HuffmanTable): void {
    const { reader, last, shift } = this;
    for (let index = Math.max(this.first, 1); index <= last; index++) {
      const symbol = reader.symbol(table);
      const run = symbol >> 4;
      index += run;
      if (symbol & 0x0f) {
        coefficients[block + ZIGZAG[index & LAST_COEFFICIENT]] = reader.signed(symbol & 0x0f) << shift;
      } else if (run !== ZERO_RUN) {
        if (this.frame.isProgressive) this.emptyRun = (1 << run) + reader.bits(run) - 1;
        return;
      }
    }
  }

  private refineBand(coefficients: Int16Array, block: number, table: HuffmanTable): void {
    const { reader, last } = this;
    let index = Math.max(this.first, 1);
    while (this.emptyRun === 0 && index <= last) {
      const symbol = reader.symbol(table);
      const run = symbol >> 4;
      const value = symbol & 0x0f ? (reader.bits(1) ? 1 : -1) << this.shift : 0;
      if (value === 0 && run !== ZERO_RUN) {
        this.emptyRun = (1 << run) + reader.bits(run);
        break;
      }
      index = this.refinePastZeros(coefficients, block, index, run);
      if (index <= last) coefficients[block + ZIGZAG[index++]] = value;
    }
    if (this.emptyRun === 0) return;
    this.refinePastZeros(coefficients, block, index, 64);
    this.emptyRun--;
  }

  /** Gives each nonzero coefficient its next bit, and returns the index of the zero that follows `zeros` others. */
  private refinePastZeros(coefficients: Int16Array, block: number, start: number, zeros: number): number {
    const bit = 1 << this.shift;
    let left = zeros;
    let index = start;
    for (; index <= this.last; index++) {
      const at = block + ZIGZAG[index];
      const value = coefficients[at];
      if (value === 0) {
        if (left-- === 0) break;
      } else if (this.reader.bits(1) === 1 && (value & bit) === 0) {
        coefficients[at] = value > 0 ? value + bit : value - bit;
      }
    }
    return index;
  }
}
