/** A leaf's value, or the index of the probability that chooses between two subtrees. */
export type Tree = number | readonly [probability: number, zero: Tree, one: Tree];

/** VP6's binary arithmetic decoder. A probability is that of a zero, in 256ths. */
export class BoolDecoder {
  private range = 255;
  private value: number;
  /** How many bits of `value` lie below the eight that are compared. */
  private spareBits = 8;
  private position = 2;

  constructor(private readonly bytes: Uint8Array) {
    this.value = (bytes[0] << 8) | bytes[1];
  }

  /** An encoder leaves out a few trailing zero bytes, but no more. */
  get isExhausted(): boolean {
    return this.position > this.bytes.length + 8;
  }

  read(probability: number): number {
    const split = 1 + (((this.range - 1) * probability) >> 8);
    const scaled = split << this.spareBits;
    let range = split;
    let bit = 0;
    if (this.value >= scaled) {
      range = this.range - split;
      this.value -= scaled;
      bit = 1;
    }
    const shift = Math.clz32(range) - 24;
    this.range = range << shift;
    this.spareBits -= shift;
    if (this.spareBits < 0) {
      this.value = ((this.value << 8) | (this.position < this.bytes.length ? this.bytes[this.position] : 0)) & 0xffffff;
      this.position++;
      this.spareBits += 8;
    }
    return bit;
  }

  flag(): boolean {
    return this.read(128) === 1;
  }

  bits(count: number): number {
    let value = 0;
    for (let index = 0; index < count; index++) value = (value << 1) | this.read(128);
    return value;
  }

  probability(): number {
    return this.bits(7) << 1 || 1;
  }

  tree(tree: Tree, probabilities: Uint8Array, base: number): number {
    let node = tree;
    while (typeof node !== "number") node = this.read(probabilities[base + node[0]]) ? node[2] : node[1];
    return node;
  }

  /** Replaces each of `count` probabilities where the stream says so, which it does with the odds in `odds`. */
  update(probabilities: Uint8Array, odds: readonly number[], start = 0, count = odds.length): void {
    for (let index = start; index < start + count; index++) {
      if (this.read(odds[index])) probabilities[index] = this.probability();
    }
  }
}
