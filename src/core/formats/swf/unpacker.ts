import { concatBytes, viewOf } from "../codecs/bytes";
import { DecompressError } from "../codecs/decompress-error";
import { Inflater } from "../codecs/inflate";
import { LzmaDecoder } from "../codecs/lzma";
import type { Compression } from "./records";

/** The signature, version and length, which are never compressed. */
export const PLAIN_HEADER_BYTES = 8;
/** Those, and a ZWS file's compressed length and LZMA properties. */
export const LZMA_HEADER_BYTES = 17;
/** Small enough that damage loses little of what comes before it, and that a bomb stops soon after the movie's end. */
const INFLATE_STEP = 1 << 14;

/** Fills a movie's buffer from the file's bytes. As in Flash Player, the declared length is the limit. */
export class Unpacker {
  /** How much of `movie` is filled. */
  length = PLAIN_HEADER_BYTES;
  /** Why the rest of the file is ignored. */
  damage: DecompressError | null = null;
  private readonly inflater: Inflater | null = null;
  private readonly lzma: LzmaDecoder | null = null;

  /** `head` is the start of the file, with at least its header. */
  constructor(
    readonly movie: Uint8Array,
    readonly compression: Compression,
    head: Uint8Array,
  ) {
    movie.set(head.subarray(0, PLAIN_HEADER_BYTES));
    if (compression === "zlib") {
      this.inflater = new Inflater("zlib", (chunk) => this.append(chunk), Infinity);
    } else if (compression === "lzma") {
      this.lzma = new LzmaDecoder({ into: movie.subarray(PLAIN_HEADER_BYTES), allowIncomplete: true });
      const size = new Uint8Array(8);
      viewOf(size).setUint32(0, movie.length - PLAIN_HEADER_BYTES, true);
      this.push(concatBytes([head.subarray(12, LZMA_HEADER_BYTES), size]));
    }
    this.push(head.subarray(compression === "lzma" ? LZMA_HEADER_BYTES : PLAIN_HEADER_BYTES));
  }

  push(chunk: Uint8Array): void {
    this.untilDamage(() => {
      if (this.lzma) this.lzma.push(chunk);
      else if (this.inflater) this.inflate(this.inflater, chunk);
      else this.append(chunk);
    });
  }

  finish(): void {
    this.untilDamage(() => this.lzma?.finish());
  }

  private inflate(inflater: Inflater, chunk: Uint8Array): void {
    for (let offset = 0; offset < chunk.length && this.length < this.movie.length; offset += INFLATE_STEP) {
      inflater.push(chunk.subarray(offset, offset + INFLATE_STEP));
    }
  }

  private append(chunk: Uint8Array): void {
    const fitting = chunk.subarray(0, this.movie.length - this.length);
    this.movie.set(fitting, this.length);
    this.length += fitting.length;
  }

  private untilDamage(unpack: () => void): void {
    if (this.damage) return;
    try {
      unpack();
    } catch (error) {
      if (!(error instanceof DecompressError)) throw error;
      this.damage = error;
    }
    if (this.lzma) this.length = PLAIN_HEADER_BYTES + this.lzma.totalOut;
  }
}
