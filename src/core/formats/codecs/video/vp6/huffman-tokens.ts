import { BitReader } from "../../bit-reader";
import type { Tree } from "./bool-decoder";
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

const END_OF_BLOCK = 11;
const LONG_RUN = 8;
/** Huffman coding keeps apart only the first four bands. */
const LAST_BAND = 3;
const TOKEN_TREE: Tree = [
  0,
  [1, END_OF_BLOCK, 0],
  [2, 1, [3, [4, 2, [5, 3, 4]], [6, [7, 5, 6], [8, [9, 7, 8], [10, 9, 10]]]]],
];
const RUN_TREE: Tree = [0, [1, [2, 0, 1], [3, 2, 3]], [4, [5, [6, 4, 5], [7, 6, 7]], LONG_RUN]];

type Code = number | readonly [zero: Code, one: Code];

/** The Huffman code for the leaf probabilities that a tree's node probabilities come to. */
function buildCode(tree: Tree, odds: Uint8Array, base: number): Code {
  const queue: { weight: number; code: Code }[] = [];
  const spread = (node: Tree, weight: number): void => {
    if (typeof node === "number") {
      queue[node] = { weight, code: node };
      return;
    }
    spread(node[1], (weight * odds[base + node[0]]) >> 8 || 1);
    spread(node[2], (weight * (255 - odds[base + node[0]])) >> 8 || 1);
  };
  spread(tree, 256);
  // Among equal weights, higher tokens and newer nodes come first.
  queue.reverse().sort((p, q) => p.weight - q.weight);
  while (queue.length > 1) {
    const [zero, one] = queue.splice(0, 2);
    const weight = zero.weight + one.weight;
    queue.splice(queue.findLastIndex((entry) => entry.weight < weight) + 1, 0, { weight, code: [zero.code, one.code] });
  }
  return queue[0].code;
}

function buildCodes(tree: Tree, odds: Uint8Array, nodes: number): Code[] {
  return Array.from({ length: odds.length / nodes }, (_, index) => buildCode(tree, odds, index * nodes));
}

export class HuffmanTokens implements TokenReader {
  private readonly reader: BitReader;
  private readonly dcCodes: Code[];
  private readonly acCodes: Code[];
  private readonly runCodes: Code[];
  /** By plane: how many more blocks have a zero first coefficient, and how many have no others. */
  private readonly withoutDc = [0, 0];
  private readonly withoutAc = [0, 0];

  constructor(
    bytes: Uint8Array,
    private readonly model: TokenModel,
  ) {
    this.reader = new BitReader(bytes);
    this.dcCodes = buildCodes(TOKEN_TREE, model.dc, TOKEN_NODES);
    this.acCodes = buildCodes(TOKEN_TREE, model.ac, TOKEN_NODES);
    this.runCodes = buildCodes(RUN_TREE, model.runs, RUN_NODES);
  }

  get isExhausted(): boolean {
    return this.reader.remaining < 0;
  }

  read(block: Int32Array, plane: number, _context: number, scale: number): boolean {
    block[0] = this.readDc(plane);
    if (this.withoutAc[plane] > 0) {
      this.withoutAc[plane]--;
      return false;
    }
    let previous = Math.min(2, Math.abs(block[0]));
    let index = 1;
    while (index < 64) {
      const token = this.readSymbol(this.acCodes[(previous * 2 + plane) * BANDS + Math.min(BAND_OF[index], LAST_BAND)]);
      if (token === END_OF_BLOCK) break;
      previous = Math.min(2, token);
      if (token === 0) index += this.readRun(index);
      else block[this.model.order[index++]] = this.readValue(token) * scale;
    }
    if (index === 1) this.withoutAc[plane] = this.readBlockCount();
    return index > 1;
  }

  private readDc(plane: number): number {
    if (this.withoutDc[plane] > 0) {
      this.withoutDc[plane]--;
      return 0;
    }
    const token = this.readSymbol(this.dcCodes[plane]);
    if (token === 0) this.withoutDc[plane] = this.readBlockCount();
    return token === 0 || token === END_OF_BLOCK ? 0 : this.readValue(token);
  }

  private readSymbol(code: Code): number {
    const bits = this.reader.peek(16);
    let node = code;
    let length = 0;
    while (typeof node !== "number") node = node[(bits >> (15 - length++)) & 1];
    this.reader.position += length;
    return node;
  }

  private readValue(token: number): number {
    const size = TOKEN_VALUES[token] + (token < 5 ? 0 : this.reader.read(EXTRA_BIT_ODDS[token - 5].length));
    return this.reader.flag() ? -size : size;
  }

  private readRun(index: number): number {
    const symbol = this.readSymbol(this.runCodes[index < LATE_RUNS ? 0 : 1]);
    return 1 + symbol + (symbol === LONG_RUN ? this.reader.read(6) : 0);
  }

  private readBlockCount(): number {
    const { reader } = this;
    const size = reader.read(2);
    if (size < 3) return size < 2 ? size : 2 + reader.read(2);
    return reader.flag() ? 10 + reader.read(6) : 6 + reader.read(2);
  }
}
