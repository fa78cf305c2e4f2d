/** Reads bits, highest first. Past the end it gives zeros, so a decoder checks `remaining` where it must. */
export class BitReader {
  /** In bits. */
  position = 0;

  constructor(private readonly bytes: Uint8Array) {}

  get remaining(): number {
    return this.bytes.length * 8 - this.position;
  }

  /** Up to 25 bits. */
  peek(count: number): number {
    const { bytes, position } = this;
    const at = position >> 3;
    const word =
      at + 3 < bytes.length
        ? (bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3]
        : this.lastWord(at);
    return count === 0 ? 0 : (word << (position & 7)) >>> (32 - count);
  }

  read(count: number): number {
    const value = this.peek(count);
    this.position += count;
    return value;
  }

  signed(count: number): number {
    return (this.read(count) << (32 - count)) >> (32 - count);
  }

  flag(): boolean {
    return this.read(1) === 1;
  }

  private lastWord(at: number): number {
    let word = 0;
    for (let index = at; index < this.bytes.length; index++) word |= this.bytes[index] << (24 - 8 * (index - at));
    return word;
  }
}
