import type { BoolDecoder, Tree } from "./bool-decoder";
import { BAND_OF, EXTRA_BIT_ODDS } from "./tables";
import {
  BANDS,
  LATE_RUNS,
  RUN_NODES,
  TOKEN_NODES,
  TOKEN_VALUES,
  type TokenModel,
  type TokenReader,
} from "./token-model";

const LARGE_TOKEN_TREE: Tree = [6, [7, 5, 6], [8, [9, 7, 8], [10, 9, 10]]];
const LONG_RUN = 9;
const RUN_TREE: Tree = [0, [1, [2, 1, 2], [3, 3, 4]], [4, [5, [6, 5, 6], [7, 7, 8]], LONG_RUN]];

export class ArithmeticTokens implements TokenReader {
  constructor(
    private readonly coder: BoolDecoder,
    private readonly model: TokenModel,
  ) {}

  get isExhausted(): boolean {
    return this.coder.isExhausted;
  }

  read(block: Int32Array, plane: number, context: number, scale: number): boolean {
    const { coder } = this;
    const { dcInContext, ac, order } = this.model;
    const dcTree = (plane * 3 + context) * TOKEN_NODES;
    block[0] = coder.read(dcInContext[dcTree]) ? this.readValue(dcInContext, dcTree) : 0;
    let previous = Math.min(2, Math.abs(block[0]));
    let index = 1;
    while (index < 64) {
      const tree = ((previous * 2 + plane) * BANDS + BAND_OF[index]) * TOKEN_NODES;
      // What follows a run of zeros is never another zero.
      if ((previous === 0 && index > 1) || coder.read(ac[tree])) {
        const value = this.readValue(ac, tree);
        block[order[index++]] = value * scale;
        previous = Math.min(2, Math.abs(value));
      } else if (coder.read(ac[tree + 1])) {
        index += this.readRun(index < LATE_RUNS ? 0 : RUN_NODES);
        previous = 0;
      } else {
        break;
      }
    }
    return index > 1;
  }

  private readValue(odds: Uint8Array, tree: number): number {
    const { coder } = this;
    let size = 1;
    if (coder.read(odds[tree + 2])) {
      if (coder.read(odds[tree + 3])) size = this.readLarge(coder.tree(LARGE_TOKEN_TREE, odds, tree));
      else size = coder.read(odds[tree + 4]) ? 3 + coder.read(odds[tree + 5]) : 2;
    }
    return coder.read(128) ? -size : size;
  }

  private readLarge(token: number): number {
    const odds = EXTRA_BIT_ODDS[token - 5];
    let extra = 0;
    for (let bit = 0; bit < odds.length; bit++) extra = (extra << 1) | this.coder.read(odds[bit]);
    return TOKEN_VALUES[token] + extra;
  }

  private readRun(base: number): number {
    const { coder } = this;
    const { runs } = this.model;
    let run = coder.tree(RUN_TREE, runs, base);
    if (run < LONG_RUN) return run;
    for (let bit = 0; bit < 6; bit++) run += coder.read(runs[base + 8 + bit]) << bit;
    return run;
  }
}
