import { ZIGZAG } from "../../zigzag";
import type { BoolDecoder } from "./bool-decoder";
import * as tables from "./tables";

/** The number of probabilities in a token's tree, and in a zero run's. */
export const TOKEN_NODES = 11;
export const RUN_NODES = 14;
export const BANDS = 6;
/** The smallest value of each token. Those from 5 on have extra bits. */
export const TOKEN_VALUES = [0, 1, 2, 3, 4, 5, 7, 11, 19, 35, 67];
/** From this place on, zero runs have their own probabilities. */
export const LATE_RUNS = 6;

/** Reads one block's coefficients. */
export interface TokenReader {
  readonly isExhausted: boolean;
  /**
   * `plane` is 0 for luma and 1 for chroma; `context` counts the neighbours, above and left, with a nonzero first token.
   * The first coefficient is left as coded, and the rest are multiplied by `scale`. Returns whether there are any.
   */
  read(block: Int32Array, plane: number, context: number, scale: number): boolean;
}

/** The probabilities of coefficient tokens. They last from one keyframe to the next. */
export class TokenModel {
  /** By plane. */
  readonly dc = new Uint8Array(2 * TOKEN_NODES);
  /** By plane and context. Only the first five nodes depend on the context. */
  readonly dcInContext = new Uint8Array(2 * 3 * TOKEN_NODES);
  /** By the size of the token before (0, 1 or more), plane and band. */
  readonly ac = new Uint8Array(3 * 2 * BANDS * TOKEN_NODES);
  readonly runs = Uint8Array.from(tables.DEFAULT_RUN_ODDS);
  /** The place in the block of each coefficient, in the order of the stream. */
  order = ZIGZAG;
  private readonly ranks = Uint8Array.from(tables.DEFAULT_SCAN_RANKS);

  update(coder: BoolDecoder, isKeyframe: boolean): void {
    const latest = new Uint8Array(TOKEN_NODES).fill(128);
    // In a keyframe, a node that is not sent takes the last value sent for the same node of any tree.
    const updateTrees = (probabilities: Uint8Array, odds: readonly number[]) => {
      for (let index = 0; index < odds.length; index++) {
        const isSent = coder.read(odds[index]) === 1;
        if (isSent) latest[index % TOKEN_NODES] = coder.probability();
        if (isSent || isKeyframe) probabilities[index] = latest[index % TOKEN_NODES];
      }
    };
    updateTrees(this.dc, tables.DC_UPDATE_ODDS);
    if (coder.flag()) this.updateOrder(coder);
    coder.update(this.runs, tables.RUN_UPDATE_ODDS);
    updateTrees(this.ac, tables.AC_UPDATE_ODDS);
    this.deriveDcContexts();
  }

  private updateOrder(coder: BoolDecoder): void {
    const { ranks } = this;
    for (let index = 1; index < 64; index++) {
      if (coder.read(tables.SCAN_UPDATE_ODDS[index])) ranks[index] = coder.bits(4);
    }
    const indexes = ZIGZAG.map((_, index) => index).sort((p, q) => ranks[p] - ranks[q] || p - q);
    this.order = indexes.map((index) => ZIGZAG[index]);
  }

  private deriveDcContexts(): void {
    for (let tree = 0; tree < 6; tree++) {
      const general = this.dc.subarray(tree < 3 ? 0 : TOKEN_NODES);
      for (let node = 0; node < TOKEN_NODES; node++) {
        const line = ((tree % 3) * 5 + node) * 2;
        const [slope, offset] = node < 5 ? tables.DC_CONTEXT_LINES.slice(line, line + 2) : [256, 0];
        this.dcInContext[tree * TOKEN_NODES + node] = Math.max(
          1,
          Math.min(255, ((general[node] * slope + 128) >> 8) + offset),
        );
      }
    }
  }
}
