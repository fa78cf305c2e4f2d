import { spend } from "../../allowance";
import { ByteBuffer } from "./byte-buffer";

/** Three bits of literal context, none of literal position, two of position: LZMA's defaults. */
const PROPERTIES = 0x5d;
const DICTIONARY_SIZE = 1 << 20;
const MIN_MATCH = 2;
const MAX_MATCH = 273;
const HASH_BITS = 16;
const MAX_CHAIN = 24;
const FIRST_MATCH_STATE = 7;
const FIRST_ALIGNED_SLOT = 14;

function probabilities(count: number): Uint16Array {
  return new Uint16Array(count).fill(1024);
}

class RangeEncoder {
  private low = 0;
  private range = 0xffffffff;
  private heldByte = 0;
  private heldCount = 1;

  constructor(private readonly output: ByteBuffer) {}

  bit(model: Uint16Array, index: number, bit: number): void {
    const bound = (this.range >>> 11) * model[index];
    if (bit === 0) {
      this.range = bound;
      model[index] += (2048 - model[index]) >> 5;
    } else {
      this.low += bound;
      this.range -= bound;
      model[index] -= model[index] >> 5;
    }
    this.normalize();
  }

  tree(model: Uint16Array, base: number, width: number, value: number): void {
    for (let shift = width - 1; shift >= 0; shift--) {
      this.bit(model, base + ((value | (1 << width)) >> (shift + 1)), (value >> shift) & 1);
    }
  }

  reverseTree(model: Uint16Array, base: number, width: number, value: number): void {
    for (let shift = 0, node = 1; shift < width; shift++) {
      const bit = (value >> shift) & 1;
      this.bit(model, base + node, bit);
      node = (node << 1) | bit;
    }
  }

  plainBits(width: number, value: number): void {
    for (let shift = width - 1; shift >= 0; shift--) {
      this.range >>>= 1;
      if ((value >> shift) & 1) this.low += this.range;
      this.normalize();
    }
  }

  finish(): void {
    for (let count = 0; count < 5; count++) this.shiftOut();
  }

  private normalize(): void {
    if (this.range >= 1 << 24) return;
    this.range *= 256;
    this.shiftOut();
  }

  /** Bytes are held back while a carry could still change them. */
  private shiftOut(): void {
    const carry = this.low > 0xffffffff ? 1 : 0;
    if (this.low < 0xff000000 || carry) {
      this.output.writeU8(this.heldByte + carry);
      for (; this.heldCount > 1; this.heldCount--) this.output.writeU8(0xff + carry);
      this.heldCount = 0;
      this.heldByte = this.low >>> 24;
    }
    this.heldCount++;
    this.low = (this.low & 0xffffff) * 256;
  }
}

/** A greedy encoder: literals, and the longest match that a short hash chain finds. */
class LzmaEncoder {
  private readonly isMatch = probabilities(12 * 4);
  private readonly isRepeat = probabilities(12);
  private readonly literals = probabilities(0x300 * 8);
  private readonly lengthChoice = probabilities(2);
  private readonly lengths = probabilities(64 + 256);
  private readonly slots = probabilities(4 * 64);
  private readonly distances = probabilities(128);
  private readonly alignment = probabilities(16);
  private readonly newest = new Int32Array(1 << HASH_BITS).fill(-1);
  private readonly older: Int32Array;
  private state = 0;
  private distance = 1;

  constructor(
    private readonly input: Uint8Array,
    private readonly coder: RangeEncoder,
  ) {
    this.older = new Int32Array(Math.min(input.length, DICTIONARY_SIZE));
  }

  encode(): void {
    for (let position = 0; position < this.input.length; ) {
      const [length, distance] = this.longestMatch(position);
      const matched = length > MIN_MATCH;
      this.coder.bit(this.isMatch, this.state * 4 + (position & 3), matched ? 1 : 0);
      if (matched) this.writeMatch(position, length, distance);
      else this.writeLiteral(position);
      for (const end = position + (matched ? length : 1); position < end; position++) this.remember(position);
    }
    this.coder.finish();
  }

  private hash(position: number): number {
    const { input } = this;
    if (position + 2 >= input.length) return 0;
    const prefix = (input[position] << 16) | (input[position + 1] << 8) | input[position + 2];
    return Math.imul(prefix, 0x9e3779b1) >>> (32 - HASH_BITS);
  }

  private remember(position: number): void {
    const hash = this.hash(position);
    this.older[position % DICTIONARY_SIZE] = this.newest[hash];
    this.newest[hash] = position;
  }

  private longestMatch(position: number): [length: number, distance: number] {
    const { input } = this;
    const limit = Math.min(MAX_MATCH, input.length - position);
    const oldest = Math.max(0, position - DICTIONARY_SIZE + 1);
    let best = 0;
    let distance = 0;
    let candidate = this.newest[this.hash(position)];
    spend(MAX_CHAIN);
    for (let tries = 0; tries < MAX_CHAIN && candidate >= oldest && best < limit; tries++) {
      let length = 0;
      while (length < limit && input[candidate + length] === input[position + length]) length++;
      if (length > best) {
        best = length;
        distance = position - candidate;
      }
      candidate = this.older[candidate % DICTIONARY_SIZE];
    }
    return [best, distance];
  }

  private writeLiteral(position: number): void {
    const { input, state } = this;
    const base = 0x300 * (position > 0 ? input[position - 1] >> 5 : 0);
    // After a match, the byte that would have continued it is context until the two differ.
    let predicting = state >= FIRST_MATCH_STATE;
    const predicted = predicting ? input[position - this.distance] : 0;
    for (let shift = 7, node = 1; shift >= 0; shift--) {
      const bit = (input[position] >> shift) & 1;
      const predictedBit = (predicted >> shift) & 1;
      this.coder.bit(this.literals, base + node + (predicting ? (1 + predictedBit) << 8 : 0), bit);
      predicting &&= bit === predictedBit;
      node = (node << 1) | bit;
    }
    this.state = state < 4 ? 0 : state - (state < 10 ? 3 : 6);
  }

  private writeMatch(position: number, length: number, distance: number): void {
    this.coder.bit(this.isRepeat, this.state, 0);
    this.writeLength(length - MIN_MATCH, position & 3);
    this.writeDistance(distance - 1, Math.min(length - MIN_MATCH, 3));
    this.state = this.state < FIRST_MATCH_STATE ? FIRST_MATCH_STATE : 10;
    this.distance = distance;
  }

  private writeLength(length: number, positionState: number): void {
    const { coder } = this;
    coder.bit(this.lengthChoice, 0, length < 8 ? 0 : 1);
    if (length >= 8) coder.bit(this.lengthChoice, 1, length < 16 ? 0 : 1);
    if (length < 16) coder.tree(this.lengths, (length >> 3) * 32 + positionState * 8, 3, length & 7);
    else coder.tree(this.lengths, 64, 8, length - 16);
  }

  private writeDistance(distance: number, lengthState: number): void {
    const { coder } = this;
    const width = 30 - Math.clz32(distance);
    const slot = distance < 4 ? distance : width * 2 + (distance >> width);
    coder.tree(this.slots, lengthState * 64, 6, slot);
    if (slot < 4) return;
    const base = (distance >> width) << width;
    if (slot < FIRST_ALIGNED_SLOT) {
      coder.reverseTree(this.distances, base - slot, width, distance - base);
      return;
    }
    coder.plainBits(width - 4, (distance - base) >> 4);
    coder.reverseTree(this.alignment, 0, 4, distance & 15);
  }
}

/** Compresses to the `.lzma` layout that ByteArray uses: five bytes of properties, eight of length, then the data. */
export function encodeLzma(input: Uint8Array): Uint8Array {
  const output = new ByteBuffer();
  output.littleEndian = true;
  output.writeU8(PROPERTIES);
  for (const word of [DICTIONARY_SIZE, input.length, 0]) output.writeU32(word);
  new LzmaEncoder(input, new RangeEncoder(output)).encode();
  return output.contents();
}
