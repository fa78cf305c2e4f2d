import { DecompressError } from "../decompress-error";
import { RangeDecoder } from "./range-decoder";

const STATE_COUNT = 12;
/** States below this follow a literal. */
const FIRST_MATCH_STATE = 7;
const POSITION_STATE_BITS = 4;
const MIN_MATCH = 2;
export const MAX_MATCH = 273;
/** The most input that one literal or match can take. */
export const MAX_SYMBOL_BYTES = 24;
const END_MARKER = -1;
const ALIGN_BITS = 4;
const FIRST_DIRECT_SLOT = 14;

// The contexts of a length coder.
const LENGTH_LOW = 2;
const LENGTH_MIDDLE = LENGTH_LOW + (8 << POSITION_STATE_BITS);
const LENGTH_HIGH = LENGTH_MIDDLE + (8 << POSITION_STATE_BITS);
const LENGTH_CONTEXTS = LENGTH_HIGH + 256;

// Where each group of contexts starts.
const IS_MATCH = 0;
const IS_LONG_REPEAT = IS_MATCH + (STATE_COUNT << POSITION_STATE_BITS);
const IS_REPEAT = IS_LONG_REPEAT + (STATE_COUNT << POSITION_STATE_BITS);
const IS_OLDER_THAN_0 = IS_REPEAT + STATE_COUNT;
const IS_OLDER_THAN_1 = IS_OLDER_THAN_0 + STATE_COUNT;
const IS_OLDER_THAN_2 = IS_OLDER_THAN_1 + STATE_COUNT;
const DISTANCE_SLOT = IS_OLDER_THAN_2 + STATE_COUNT;
const SHORT_DISTANCE = DISTANCE_SLOT + 4 * 64;
const ALIGN = SHORT_DISTANCE + 128;
const MATCH_LENGTH = ALIGN + (1 << ALIGN_BITS);
const REPEAT_LENGTH = MATCH_LENGTH + LENGTH_CONTEXTS;
const LITERAL = REPEAT_LENGTH + LENGTH_CONTEXTS;
const LITERAL_CONTEXTS = 0x300;

/** Turns range-coded input into literals and matches. The output so far is its dictionary. */
export class SymbolDecoder {
  readonly coder: RangeDecoder;
  written = 0;
  sawEndMarker = false;
  private state = 0;
  /** The last four distances, each less one. */
  private readonly distances = new Int32Array(4);
  private readonly contextBits: number;
  private readonly literalPositionMask: number;
  private readonly positionMask: number;

  constructor(properties: number, code: number) {
    const literalPositionBits = Math.floor(properties / 9) % 5;
    this.contextBits = properties % 9;
    this.literalPositionMask = (1 << literalPositionBits) - 1;
    this.positionMask = (1 << Math.floor(properties / 45)) - 1;
    this.coder = new RangeDecoder(LITERAL + (LITERAL_CONTEXTS << (this.contextBits + literalPositionBits)), code);
  }

  /** Decodes symbols that start before both limits. A match is cut at the end of `output`. */
  run(output: Uint8Array, outputLimit: number, inputLimit: number): void {
    const { coder, distances, positionMask } = this;
    while (this.written < outputLimit && coder.position < inputLimit) {
      const positionState = this.written & positionMask;
      if (coder.bit(IS_MATCH + (this.state << POSITION_STATE_BITS) + positionState) === 0) {
        this.literal(output);
        continue;
      }
      const length = coder.bit(IS_REPEAT + this.state) === 0 ? this.match(positionState) : this.repeat(positionState);
      if (distances[0] === END_MARKER) {
        this.sawEndMarker = true;
        return;
      }
      this.copy(output, distances[0], length);
    }
  }

  private literal(output: Uint8Array): void {
    const { written, state, contextBits } = this;
    const previous = written > 0 ? output[written - 1] : 0;
    const context = ((written & this.literalPositionMask) << contextBits) + (previous >> (8 - contextBits));
    const base = LITERAL + context * LITERAL_CONTEXTS;
    if (state < FIRST_MATCH_STATE) {
      output[written] = this.coder.tree(base, 8);
      this.state = state < 4 ? 0 : state - 3;
    } else {
      output[written] = this.coder.matchedLiteral(base, output[written - this.distances[0] - 1]);
      this.state = state < 10 ? state - 3 : state - 6;
    }
    this.written = written + 1;
  }

  private match(positionState: number): number {
    const { distances } = this;
    const length = this.length(MATCH_LENGTH, positionState);
    distances[3] = distances[2];
    distances[2] = distances[1];
    distances[1] = distances[0];
    distances[0] = this.distance(length);
    this.state = this.state < FIRST_MATCH_STATE ? 7 : 10;
    return length;
  }

  private repeat(positionState: number): number {
    const { coder, distances, state } = this;
    if (coder.bit(IS_OLDER_THAN_0 + state) === 1) {
      let age = coder.bit(IS_OLDER_THAN_1 + state) === 0 ? 1 : 2 + coder.bit(IS_OLDER_THAN_2 + state);
      const distance = distances[age];
      for (; age > 0; age--) distances[age] = distances[age - 1];
      distances[0] = distance;
    } else if (coder.bit(IS_LONG_REPEAT + (state << POSITION_STATE_BITS) + positionState) === 0) {
      this.state = state < FIRST_MATCH_STATE ? 9 : 11;
      return 1;
    }
    this.state = state < FIRST_MATCH_STATE ? 8 : 11;
    return this.length(REPEAT_LENGTH, positionState);
  }

  private length(base: number, positionState: number): number {
    const { coder } = this;
    if (coder.bit(base) === 0) return MIN_MATCH + coder.tree(base + LENGTH_LOW + positionState * 8, 3);
    if (coder.bit(base + 1) === 0) return MIN_MATCH + 8 + coder.tree(base + LENGTH_MIDDLE + positionState * 8, 3);
    return MIN_MATCH + 16 + coder.tree(base + LENGTH_HIGH, 8);
  }

  private distance(length: number): number {
    const { coder } = this;
    const slot = coder.tree(DISTANCE_SLOT + Math.min(length - MIN_MATCH, 3) * 64, 6);
    if (slot < 4) return slot;
    const bitCount = (slot >> 1) - 1;
    const top = (2 | (slot & 1)) << bitCount;
    if (slot < FIRST_DIRECT_SLOT) return top + coder.reverseTree(SHORT_DISTANCE + top - slot, bitCount);
    return top | (coder.direct(bitCount - ALIGN_BITS) << ALIGN_BITS) | coder.reverseTree(ALIGN, ALIGN_BITS);
  }

  private copy(output: Uint8Array, distance: number, length: number): void {
    let target = this.written;
    if (distance < 0 || distance >= target) {
      throw new DecompressError("corrupt", "The LZMA stream is damaged: a match starts before the data");
    }
    const end = Math.min(target + length, output.length);
    let source = target - distance - 1;
    while (target < end) output[target++] = output[source++];
    this.written = end;
  }
}
