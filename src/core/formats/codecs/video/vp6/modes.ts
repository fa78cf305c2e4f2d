import type { BoolDecoder, Tree } from "./bool-decoder";
import * as tables from "./tables";

export enum Reference {
  None,
  Previous,
  Golden,
}

enum Mode {
  Still,
  Intra,
  Moved,
  Nearest,
  Near,
  GoldenStill,
  GoldenMoved,
  FourVectors,
  GoldenNearest,
  GoldenNear,
}

const MODES = 10;
const CONTEXTS = 3;
const REFERENCES: readonly Reference[] = [1, 0, 1, 1, 1, 2, 2, 1, 2, 2];
const MODE_TREE: Tree = [
  1,
  [2, [4, Mode.Still, Mode.Moved], [5, Mode.Nearest, Mode.Near]],
  [
    3,
    [6, Mode.Intra, Mode.FourVectors],
    [7, [8, Mode.GoldenStill, Mode.GoldenMoved], [9, Mode.GoldenNearest, Mode.GoldenNear]],
  ],
];
const BLOCK_MODES = [Mode.Still, Mode.Moved, Mode.Nearest, Mode.Near];
/** A size of 0 stands for one that follows in full. */
const COUNT_CHANGE_TREE: Tree = [0, [1, 8, 4], [2, [3, [4, [5, 24, 20], 16], 12], 0]];
const COUNT_CHANGE_ODDS = Uint8Array.of(171, 83, 199, 140, 125, 104);
const SHORT_VECTOR_TREE: Tree = [0, [1, [2, 0, 1], [3, 2, 3]], [4, [5, 4, 5], [6, 6, 7]]];
const LONG_VECTOR_BITS = [0, 1, 2, 7, 6, 5, 4];
/** Pairs of columns and rows: where to look for vectors, nearest first. */
const NEIGHBOURS = [0, -1, -1, 0, -1, -1, 1, -1, 0, -2, -2, 0, -2, -1, -1, -2, 1, -2, 2, -1, -2, -2, 2, -2];

/** A vector in one small integer, so that it compares and copies as one. */
const packVector = (x: number, y: number) => (((y << 14) | (x & 0x3fff)) << 4) >> 4;
export const vectorX = (vector: number) => (vector << 18) >> 18;
export const vectorY = (vector: number) => vector >> 14;

/** Reads how each macroblock is predicted. Its models last from one keyframe to the next. */
export class ModeReader {
  /** Of the four luma blocks and then of chroma, for the macroblock just read. */
  readonly blockVectors = new Int32Array(5);
  /** By context and mode: how often the mode repeats, and how often it follows another. */
  private readonly counts = Uint8Array.from(tables.DEFAULT_MODE_COUNTS);
  private readonly modeOdds = new Uint8Array(CONTEXTS * MODES * MODES);
  /** For x and then y: whether a vector is long, and whether it is negative. */
  private readonly vectorOdds = Uint8Array.of(162, 128, 164, 128);
  private readonly shortOdds = Uint8Array.from(tables.DEFAULT_SHORT_VECTOR_ODDS);
  private readonly longOdds = Uint8Array.from(tables.DEFAULT_LONG_VECTOR_ODDS);
  private readonly references: Uint8Array;
  private readonly vectors: Int32Array;
  private mode = Mode.Still;
  private nearest = 0;
  private near = 0;
  /** `nearest` if it comes from directly above or to the left. */
  private adjacent = 0;

  constructor(
    private readonly columns: number,
    rows: number,
  ) {
    this.references = new Uint8Array(columns * rows);
    this.vectors = new Int32Array(columns * rows);
  }

  startFrame(coder: BoolDecoder): void {
    for (let context = 0; context < CONTEXTS; context++) {
      this.updateCounts(coder, context);
      for (let mode = 0; mode < MODES; mode++) this.deriveOdds(context, mode);
    }
    coder.update(this.vectorOdds, tables.VECTOR_UPDATE_ODDS);
    coder.update(this.shortOdds, tables.SHORT_VECTOR_UPDATE_ODDS);
    coder.update(this.longOdds, tables.LONG_VECTOR_UPDATE_ODDS);
    this.mode = Mode.Still;
  }

  read(coder: BoolDecoder, column: number, row: number): Reference {
    this.findCandidates(column, row, Reference.Previous);
    const context = this.near !== 0 ? 0 : this.nearest === 0 ? 1 : 2;
    const odds = (context * MODES + this.mode) * MODES;
    if (coder.read(this.modeOdds[odds]) === 0) this.mode = coder.tree(MODE_TREE, this.modeOdds, odds);
    const reference = REFERENCES[this.mode];
    if (reference === Reference.Golden) this.findCandidates(column, row, reference);
    if (this.mode === Mode.FourVectors) this.readFourVectors(coder);
    else this.blockVectors.fill(this.vectorFor(coder, this.mode));
    this.references[row * this.columns + column] = reference;
    this.vectors[row * this.columns + column] = this.blockVectors[3];
    return reference;
  }

  private updateCounts(coder: BoolDecoder, context: number): void {
    const start = context * MODES * 2;
    if (coder.read(174)) {
      const preset = coder.bits(4) * this.counts.length + start;
      this.counts.set(tables.PRESET_MODE_COUNTS.slice(preset, preset + MODES * 2), start);
    }
    if (!coder.read(254)) return;
    for (let at = start; at < start + MODES * 2; at++) {
      if (!coder.read(205)) continue;
      const sign = coder.flag() ? -1 : 1;
      this.counts[at] += sign * (coder.tree(COUNT_CHANGE_TREE, COUNT_CHANGE_ODDS, 0) || 4 * coder.bits(7));
    }
  }

  private deriveOdds(context: number, previous: Mode): void {
    const counts = this.counts.subarray(context * MODES * 2);
    const odds = this.modeOdds.subarray((context * MODES + previous) * MODES);
    const repeats = counts[previous * 2];
    odds[0] = 255 - Math.floor((255 * repeats) / (1 + repeats + counts[previous * 2 + 1]));
    const weigh = (node: Tree): number => {
      if (typeof node === "number") return node === previous ? 0 : 100 * counts[node * 2 + 1];
      const zero = weigh(node[1]);
      const total = zero + weigh(node[2]);
      odds[node[0]] = 1 + Math.floor((255 * zero) / (1 + total));
      return total;
    };
    weigh(MODE_TREE);
  }

  /** The first two different nonzero vectors among the neighbours that have the same reference. */
  private findCandidates(column: number, row: number, reference: Reference): void {
    this.nearest = 0;
    this.near = 0;
    this.adjacent = 0;
    for (let index = 0; index < NEIGHBOURS.length && this.near === 0; index += 2) {
      const x = column + NEIGHBOURS[index];
      const y = row + NEIGHBOURS[index + 1];
      if (x < 0 || x >= this.columns || y < 0 || this.references[y * this.columns + x] !== reference) continue;
      const vector = this.vectors[y * this.columns + x];
      if (this.nearest === 0) {
        this.nearest = vector;
        if (index < 4) this.adjacent = vector;
      } else if (vector !== this.nearest) {
        this.near = vector;
      }
    }
  }

  private vectorFor(coder: BoolDecoder, mode: Mode): number {
    if (mode === Mode.Nearest || mode === Mode.GoldenNearest) return this.nearest;
    if (mode === Mode.Near || mode === Mode.GoldenNear) return this.near;
    if (mode !== Mode.Moved && mode !== Mode.GoldenMoved) return 0;
    return packVector(
      vectorX(this.adjacent) + this.readOffset(coder, 0),
      vectorY(this.adjacent) + this.readOffset(coder, 1),
    );
  }

  private readFourVectors(coder: BoolDecoder): void {
    const modes = coder.bits(8);
    let sumX = 0;
    let sumY = 0;
    for (let block = 0; block < 4; block++) {
      const vector = this.vectorFor(coder, BLOCK_MODES[(modes >> (6 - 2 * block)) & 3]);
      this.blockVectors[block] = vector;
      sumX += vectorX(vector);
      sumY += vectorY(vector);
    }
    this.blockVectors[4] = packVector((sumX + (sumX > 0 ? 2 : 1)) >> 2, (sumY + (sumY > 0 ? 2 : 1)) >> 2);
  }

  private readOffset(coder: BoolDecoder, axis: number): number {
    let size = 0;
    if (coder.read(this.vectorOdds[axis * 2])) {
      for (const bit of LONG_VECTOR_BITS) size |= coder.read(this.longOdds[axis * 8 + bit]) << bit;
      // A long vector is at least 8, so this bit is implied when no higher one is set.
      size |= size > 15 ? coder.read(this.longOdds[axis * 8 + 3]) << 3 : 8;
    } else {
      size = coder.tree(SHORT_VECTOR_TREE, this.shortOdds, axis * 7);
    }
    return size !== 0 && coder.read(this.vectorOdds[axis * 2 + 1]) ? -size : size;
  }
}
