import { concatBytes, NO_BYTES, viewOf } from "../bytes";
import { DecompressError, type DecompressOptions, MAX_DECOMPRESSED_BYTES } from "../decompress-error";
import { MAX_MATCH, MAX_SYMBOL_BYTES, SymbolDecoder } from "./symbols";

export interface LzmaOptions extends DecompressOptions {
  /** Where to write. It must hold the size that the header gives. */
  readonly into?: Uint8Array;
}

/** Properties, dictionary size, data size, and the five bytes that start the range coder. */
const PREAMBLE_BYTES = 18;
const MAX_PROPERTIES = 9 * 5 * 5 - 1;
const FIRST_CAPACITY = 1 << 16;

/** Decodes an `.lzma` stream that arrives in any chunks. The last few bytes of input wait for more, or for `finish`. */
export class LzmaDecoder {
  /** Bytes consumed. */
  totalIn = 0;
  private symbols: SymbolDecoder | null = null;
  private pending = NO_BYTES;
  private output: Uint8Array;
  /** Infinite when the header does not give it. */
  private size = Infinity;

  constructor(private readonly options: LzmaOptions = {}) {
    this.output = options.into ?? NO_BYTES;
  }

  get totalOut(): number {
    return this.symbols?.written ?? 0;
  }

  get ended(): boolean {
    return this.symbols !== null && (this.symbols.sawEndMarker || this.symbols.written === this.size);
  }

  /** Returns the new output, which stays valid. */
  push(chunk: Uint8Array): Uint8Array {
    if (this.ended) return NO_BYTES;
    const before = this.totalOut;
    let input = this.pending.length > 0 ? concatBytes([this.pending, chunk]) : chunk;
    if (this.symbols === null && input.length >= PREAMBLE_BYTES) {
      this.symbols = this.start(input);
      input = input.subarray(PREAMBLE_BYTES);
    }
    if (this.symbols !== null) input = this.decodeSafePart(this.symbols, input);
    this.pending = this.ended ? NO_BYTES : new Uint8Array(input);
    return this.output.subarray(before, this.totalOut);
  }

  /** Returns the whole output. */
  finish(): Uint8Array {
    if (this.symbols !== null && !this.ended) this.decodeTail(this.symbols);
    const isWhole = this.ended && (this.size === Infinity || this.size === this.totalOut);
    // Without a size or an end marker, only the coder's state tells an end from a cut.
    const isFlushed = this.size === Infinity && this.pending.length === 0 && this.symbols?.coder.isFlushed;
    if (!isWhole && !isFlushed && !this.options.allowIncomplete) {
      throw new DecompressError("truncated", `The LZMA stream is cut short after ${this.totalOut} bytes of output`);
    }
    return this.output.subarray(0, this.totalOut);
  }

  private start(preamble: Uint8Array): SymbolDecoder {
    if (preamble[0] > MAX_PROPERTIES || preamble[13] !== 0) throw new DecompressError("header", "Not an LZMA stream");
    const view = viewOf(preamble);
    if (view.getBigInt64(5, true) !== -1n) {
      this.size = Number(view.getBigUint64(5, true));
      this.checkLimit(this.size);
    }
    this.totalIn = PREAMBLE_BYTES;
    return new SymbolDecoder(preamble[0], view.getInt32(14));
  }

  /** Decodes the symbols that cannot run past the input, and returns the rest of it. */
  private decodeSafePart(symbols: SymbolDecoder, input: Uint8Array): Uint8Array {
    const { coder } = symbols;
    const inputLimit = input.length - MAX_SYMBOL_BYTES;
    coder.input = input;
    coder.position = 0;
    while (!this.ended && coder.position < inputLimit) {
      const outputLimit = this.makeRoom(input.length - coder.position);
      symbols.run(this.output, outputLimit, inputLimit);
      this.checkLimit(symbols.written);
    }
    this.totalIn += coder.position;
    return input.subarray(coder.position);
  }

  /** Decodes a symbol at a time from padded input, and drops the one that needs the padding. */
  private decodeTail(symbols: SymbolDecoder): void {
    const { coder } = symbols;
    const { length } = this.pending;
    coder.input = concatBytes([this.pending, new Uint8Array(MAX_SYMBOL_BYTES)]);
    coder.position = 0;
    while (!this.ended && !(this.size === Infinity && coder.position === length && coder.isFlushed)) {
      const { written } = symbols;
      this.makeRoom(0);
      try {
        symbols.run(this.output, written + 1, Infinity);
      } catch (error) {
        if (coder.position <= length) throw error;
      }
      if (coder.position > length) {
        symbols.written = written;
        symbols.sawEndMarker = false;
        this.totalIn += length;
        this.pending = coder.input;
        return;
      }
      this.checkLimit(symbols.written);
    }
    this.totalIn += coder.position;
    this.pending = NO_BYTES;
  }

  /** Grows with the data, since a header may lie. Returns the output position before which any symbol fits. */
  private makeRoom(inputLeft: number): number {
    const { output, size, totalOut } = this;
    if (output.length < size && output.length - totalOut <= MAX_MATCH) {
      const wanted = Math.max(FIRST_CAPACITY, output.length * 4, totalOut + inputLeft * 4);
      this.output = new Uint8Array(Math.min(size, wanted, this.limit + 2 * MAX_MATCH));
      this.output.set(output.subarray(0, totalOut));
    }
    return this.output.length >= size ? size : this.output.length - MAX_MATCH;
  }

  private get limit(): number {
    return this.options.maxOutput ?? MAX_DECOMPRESSED_BYTES;
  }

  private checkLimit(length: number): void {
    if (length > this.limit)
      throw new DecompressError("limit", `The LZMA stream expands to more than ${this.limit} bytes`);
  }
}
