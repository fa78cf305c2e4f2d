import { Inflate, inflateSync } from "fflate";
import { concatBytes, NO_BYTES, viewOf } from "./bytes";
import { adler32, crc32 } from "./checksums";
import { DecompressError, type DecompressOptions, MAX_DECOMPRESSED_BYTES } from "./decompress-error";

export type DeflateFormat = "zlib" | "raw" | "gzip";

export interface InflateOptions extends DecompressOptions {
  /** Neither waits for the checksum nor compares it, as Flash Player does with movies. */
  readonly ignoreChecksum?: boolean;
}

/** Deflate expands at most about 1032 times, so a slice of this size cannot overshoot a limit by much. */
const SLICE_BYTES = 1 << 15;
const TRAILER_BYTES = { raw: 0, zlib: 4, gzip: 8 };

/** fflate has no public way to say that a stream has ended, or what follows it. The unit tests pin these fields. */
interface InflateInternals {
  /** The final-block flag, the open block's code table, and the bit position in `p`. */
  s: { f?: number; l?: unknown; p?: number };
  /** Input not yet consumed. */
  p: Uint8Array;
}

/** Inflates input that arrives in any chunks. */
export class Inflater {
  /** Bytes consumed. Whatever follows the end of the stream is not counted. */
  totalIn = 0;
  totalOut = 0;
  private stage: "header" | "body" | "trailer" | "ended";
  private pending = NO_BYTES;
  private checksum: number;
  private readonly engine = new Inflate((chunk) => this.emit(chunk));

  constructor(
    private readonly format: DeflateFormat,
    private readonly onData: (chunk: Uint8Array) => void,
    private readonly options: InflateOptions = {},
  ) {
    this.stage = format === "raw" ? "body" : "header";
    this.checksum = format === "zlib" ? 1 : 0;
  }

  get ended(): boolean {
    return this.stage === "ended";
  }

  push(chunk: Uint8Array): void {
    let rest = chunk;
    if (this.stage === "header") rest = this.takeHeader(rest);
    if (this.stage === "body") rest = this.takeBody(rest);
    if (this.stage === "trailer") this.takeTrailer(rest);
  }

  finish(): void {
    if (this.ended || this.options.allowIncomplete) return;
    throw new DecompressError("truncated", `The ${this.format} stream is cut short after ${this.totalIn} bytes`);
  }

  private takeHeader(chunk: Uint8Array): Uint8Array {
    const bytes = this.pending.length > 0 ? concatBytes([this.pending, chunk]) : chunk;
    const length = this.format === "zlib" ? zlibHeaderLength(bytes) : gzipHeaderLength(bytes);
    this.totalIn = Math.min(length, bytes.length);
    if (length > bytes.length) {
      this.pending = bytes.slice();
      return NO_BYTES;
    }
    this.pending = NO_BYTES;
    this.stage = "body";
    return bytes.subarray(length);
  }

  private takeBody(chunk: Uint8Array): Uint8Array {
    const internals = this.engine as unknown as InflateInternals;
    for (let offset = 0; offset < chunk.length; offset += SLICE_BYTES) {
      const slice = chunk.subarray(offset, offset + SLICE_BYTES);
      this.feed(slice);
      this.totalIn += slice.length;
      if (internals.s.f && !internals.s.l) {
        const unread = internals.p.subarray(internals.s.p ? 1 : 0);
        this.totalIn -= unread.length;
        this.stage = "trailer";
        return concatBytes([unread, chunk.subarray(offset + SLICE_BYTES, offset + SLICE_BYTES + TRAILER_BYTES.gzip)]);
      }
    }
    return NO_BYTES;
  }

  private feed(slice: Uint8Array): void {
    try {
      this.engine.push(slice);
    } catch (error) {
      // fflate's own errors carry a numeric code. Any other comes from the consumer.
      if (!(error instanceof Error && "code" in error && typeof error.code === "number")) throw error;
      throw new DecompressError("corrupt", `The ${this.format} stream is damaged: ${error.message}`);
    }
  }

  private takeTrailer(chunk: Uint8Array): void {
    const length = this.options.ignoreChecksum ? 0 : TRAILER_BYTES[this.format];
    const taken = chunk.subarray(0, length - this.pending.length);
    this.totalIn += taken.length;
    this.pending = concatBytes([this.pending, taken]);
    if (this.pending.length < length) return;
    if (length > 0 && !this.matchesTrailer(viewOf(this.pending))) {
      throw new DecompressError("checksum", `The ${this.format} stream's checksum does not match its data`);
    }
    this.stage = "ended";
  }

  private matchesTrailer(trailer: DataView): boolean {
    if (this.format === "zlib") return trailer.getUint32(0) === this.checksum;
    return trailer.getUint32(0, true) === this.checksum && trailer.getUint32(4, true) === this.totalOut >>> 0;
  }

  private emit(chunk: Uint8Array): void {
    if (chunk.length === 0) return;
    this.totalOut += chunk.length;
    const limit = this.options.maxOutput ?? MAX_DECOMPRESSED_BYTES;
    if (this.totalOut > limit) {
      throw new DecompressError("limit", `The ${this.format} stream expands to more than ${limit} bytes`);
    }
    if (!this.options.ignoreChecksum && this.format !== "raw") {
      this.checksum = (this.format === "zlib" ? adler32 : crc32)(chunk, this.checksum);
    }
    this.onData(chunk);
  }
}

function zlibHeaderLength(bytes: Uint8Array): number {
  if (bytes.length < 2) return 2;
  const isDeflate = (bytes[0] & 0x0f) === 8 && bytes[0] >> 4 <= 7;
  if (!isDeflate || ((bytes[0] << 8) | bytes[1]) % 31 !== 0) throw new DecompressError("header", "Not a zlib stream");
  if (bytes[1] & 0x20) throw new DecompressError("header", "The zlib stream needs a preset dictionary");
  return 2;
}

enum GzipFlag {
  HeaderCrc = 2,
  Extra = 4,
  Name = 8,
  Comment = 16,
}

/** More than `bytes.length` while the header is incomplete. */
function gzipHeaderLength(bytes: Uint8Array): number {
  if ([0x1f, 0x8b, 8].some((expected, index) => index < bytes.length && bytes[index] !== expected)) {
    throw new DecompressError("header", "Not a gzip stream");
  }
  let length = 10;
  if (bytes.length < length + 2) return Infinity;
  const flags = bytes[3];
  if (flags & GzipFlag.Extra) length += 2 + (bytes[10] | (bytes[11] << 8));
  for (const text of [GzipFlag.Name, GzipFlag.Comment]) {
    if (!(flags & text)) continue;
    length = bytes.indexOf(0, length) + 1;
    if (length === 0) return Infinity;
  }
  return flags & GzipFlag.HeaderCrc ? length + 2 : length;
}

export function inflate(bytes: Uint8Array, format: DeflateFormat, options: InflateOptions = {}): Uint8Array {
  const chunks: Uint8Array[] = [];
  const inflater = new Inflater(format, (chunk) => chunks.push(chunk), options);
  inflater.push(bytes);
  inflater.finish();
  return chunks.length === 1 ? chunks[0] : concatBytes(chunks);
}

/** For zlib data whose size is known, as a picture's is. Never throws: what is damaged or missing stays `blank`. */
export function inflateToSize(bytes: Uint8Array, size: number, blank = 0): Uint8Array {
  const out = new Uint8Array(size);
  if (blank !== 0) out.fill(blank);
  try {
    inflateSync(bytes.subarray(2), { out });
  } catch {
    // `out` holds what came before the damage.
  }
  return out;
}
