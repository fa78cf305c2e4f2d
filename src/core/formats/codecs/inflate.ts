import { Inflate } from "fflate";
import { concatBytes, NO_BYTES, viewOf } from "./bytes";
import { adler32 } from "./checksums";
import { DecompressError, MAX_DECOMPRESSED_BYTES } from "./decompress-error";

type DeflateFormat = "zlib" | "raw";

/** Deflate expands at most about 1032 times, so a slice of this size cannot overshoot a limit by much. */
const SLICE_BYTES = 1 << 15;
/**
 * fflate does not say when a stream has ended, and copies all that follows it again with every push. A live stream
 * gives something at least once in each stored block of 64 KiB, so one that is silent for this long is over.
 */
const MAX_SILENT_BYTES = 1 << 18;
const ZLIB_HEADER_BYTES = 2;
const CHECKSUM_BYTES = 4;
/** fflate's code for input that stops within a block. */
const UNEXPECTED_END = 0;

/** Inflates input that arrives in any chunks. Like Flash Player with a movie, it ignores the checksum. */
export class Inflater {
  /** The deflate stream does not end before this many bytes of the input. */
  earliestEnd = 0;
  private totalIn = 0;
  private totalOut = 0;
  private header = NO_BYTES;
  private readonly engine = new Inflate((chunk) => this.emit(chunk));

  constructor(
    private readonly format: DeflateFormat,
    private readonly onData: (chunk: Uint8Array) => void,
    private readonly maxOutput = MAX_DECOMPRESSED_BYTES,
  ) {}

  /** With `isLast`, throws unless the chunk brings the stream's end. */
  push(chunk: Uint8Array, isLast = false): void {
    const body = this.format === "zlib" ? this.skipHeader(chunk) : chunk;
    if (isLast && body.length === 0) throw this.truncated();
    for (let at = 0; at < body.length && this.totalIn - this.earliestEnd < MAX_SILENT_BYTES; at += SLICE_BYTES) {
      this.feed(body.subarray(at, at + SLICE_BYTES), isLast && at + SLICE_BYTES >= body.length);
    }
  }

  private skipHeader(chunk: Uint8Array): Uint8Array {
    const taken = chunk.subarray(0, ZLIB_HEADER_BYTES - this.header.length);
    if (taken.length === 0) return chunk;
    this.header = concatBytes([this.header, taken]);
    this.totalIn += taken.length;
    if (this.header.length === ZLIB_HEADER_BYTES) checkZlibHeader(this.header);
    return chunk.subarray(taken.length);
  }

  private feed(slice: Uint8Array, isLast: boolean): void {
    try {
      this.engine.push(slice, isLast);
      this.totalIn += slice.length;
    } catch (error) {
      // fflate's own errors carry a numeric code. Any other comes from the consumer.
      if (!(error instanceof Error && "code" in error && typeof error.code === "number")) throw error;
      if (error.code === UNEXPECTED_END) throw this.truncated();
      throw new DecompressError("corrupt", `The ${this.format} stream is damaged: ${error.message}`);
    }
  }

  private truncated(): DecompressError {
    return new DecompressError("truncated", `The ${this.format} stream is cut short`);
  }

  private emit(chunk: Uint8Array): void {
    if (chunk.length === 0) return;
    this.earliestEnd = this.totalIn;
    this.totalOut += chunk.length;
    if (this.totalOut > this.maxOutput) {
      throw new DecompressError("limit", `The ${this.format} stream expands to more than ${this.maxOutput} bytes`);
    }
    this.onData(chunk);
  }
}

function checkZlibHeader([method, flags]: Uint8Array): void {
  const isDeflate = (method & 0x0f) === 8 && method >> 4 <= 7;
  if (!isDeflate || ((method << 8) | flags) % 31 !== 0) throw new DecompressError("header", "Not a zlib stream");
  if (flags & 0x20) throw new DecompressError("header", "The zlib stream needs a preset dictionary");
}

/** Other bytes may follow the stream, so its checksum is looked for wherever it could be. */
function holdsChecksum(tail: Uint8Array, checksum: number): boolean {
  const view = viewOf(tail);
  for (let at = tail.length - CHECKSUM_BYTES; at >= 0; at--) if (view.getUint32(at) === checksum) return true;
  return false;
}

export function inflate(
  bytes: Uint8Array,
  format: DeflateFormat,
  { maxOutput = MAX_DECOMPRESSED_BYTES } = {},
): Uint8Array {
  const chunks: Uint8Array[] = [];
  const inflater = new Inflater(format, (chunk) => chunks.push(chunk), maxOutput);
  inflater.push(bytes, true);
  const data = chunks.length === 1 ? chunks[0] : concatBytes(chunks);
  if (format === "zlib" && !holdsChecksum(bytes.subarray(inflater.earliestEnd), adler32(data))) {
    throw new DecompressError("checksum", "The zlib stream's checksum is missing, or does not match its data");
  }
  return data;
}
