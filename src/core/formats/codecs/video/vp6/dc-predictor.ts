import { Reference } from "./modes";

const NO_NEIGHBOUR = -1;

/** One plane's first coefficients, each coded against its neighbours that have the same reference. */
export class DcPredictor {
  /** The blocks to the left, for the macroblock's two rows, and then the blocks above. */
  private readonly values: Int32Array;
  private readonly references: Int8Array;
  private readonly wasCoded: Uint8Array;
  /** By reference. */
  private readonly latest = new Int32Array(3);

  constructor(blocksAcross: number, isChroma: boolean) {
    this.values = new Int32Array(2 + blocksAcross);
    this.references = new Int8Array(2 + blocksAcross).fill(NO_NEIGHBOUR);
    this.wasCoded = new Uint8Array(2 + blocksAcross);
    this.latest[Reference.None] = isChroma ? 128 : 0;
  }

  startRow(): void {
    this.references.fill(NO_NEIGHBOUR, 0, 2);
    this.wasCoded.fill(0, 0, 2);
  }

  context(column: number, row: number): number {
    return this.wasCoded[row & 1] + this.wasCoded[2 + column];
  }

  /** Adds the prediction to a coded difference, and remembers the result. */
  resolve(column: number, row: number, reference: Reference, difference: number): number {
    const { values, references, wasCoded } = this;
    const left = row & 1;
    const above = 2 + column;
    const hasLeft = references[left] === reference;
    let predicted = hasLeft ? values[left] : this.latest[reference];
    if (references[above] === reference) predicted = hasLeft ? ((predicted + values[above]) / 2) | 0 : values[above];
    const value = ((predicted + difference) << 16) >> 16;
    this.latest[reference] = value;
    values[left] = value;
    values[above] = value;
    references[left] = reference;
    references[above] = reference;
    wasCoded[left] = difference === 0 ? 0 : 1;
    wasCoded[above] = wasCoded[left];
    return value;
  }
}
