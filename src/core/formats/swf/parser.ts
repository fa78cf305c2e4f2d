import { GrowingBytes, NO_BYTES, viewOf } from "../codecs/bytes";
import { SwfError } from "./error";
import { readTag, readTagHeader } from "./read-tag";
import { type MovieSource, SwfReader } from "./reader";
import type { SwfHeader, Tag } from "./records";
import { isProgram, movieInProjector, notAMovie, sniffSwf } from "./signature";
import { stringDecoder } from "./strings";
import { TagCode } from "./tag-code";
import { fileAttributes } from "./tags/control";
import { LZMA_HEADER_BYTES, PLAIN_HEADER_BYTES, Unpacker } from "./unpacker";

export { SwfError, sniffSwf };

const MAX_MOVIE_BYTES = 512 << 20;
/** Enough of a file to say what it is instead of a movie. */
const SNIFF_BYTES = 64;

export interface SwfListener {
  onHeader(header: SwfHeader): void;
  /** `endOffset` is where the tag ends in the uncompressed movie. */
  onTag(tag: Tag, endOffset: number): void;
}

export interface SwfOptions {
  /** The encoding of strings before version 6, as a `TextDecoder` label. */
  readonly codePage?: string;
  /** The longest uncompressed movie to accept. */
  readonly maxLength?: number;
}

/**
 * Turns a movie's bytes, in any chunks, into its header and tags. It throws `SwfError` only when there is no header to
 * give. After that a fault ends the tags and shows in `problem`, since Flash Player plays what it could read.
 */
export class SwfParser {
  header: SwfHeader | null = null;
  /** Set by `finish` when the movie is cut or damaged. */
  problem: SwfError | null = null;
  private head = new GrowingBytes();
  private body: { readonly unpacker: Unpacker; readonly source: MovieSource } | null = null;
  private position = 0;
  private sawEnd = false;

  constructor(
    private readonly listener: SwfListener,
    private readonly options: SwfOptions = {},
  ) {}

  /** Uncompressed, to compare with the header's `length`. */
  get bytesLoaded(): number {
    return this.body?.unpacker.length ?? 0;
  }

  /** The uncompressed movie so far. Its signature is the file's. */
  get bytes(): Uint8Array {
    return this.body?.source.bytes.subarray(0, this.bytesLoaded) ?? NO_BYTES;
  }

  push(chunk: Uint8Array): void {
    if (this.body) this.body.unpacker.push(chunk);
    else this.pushHead(chunk);
    this.readAvailable(false);
  }

  finish(): void {
    if (!this.body) this.openWholeFile(this.head.bytes);
    this.body?.unpacker.finish();
    this.readAvailable(true);
    if (!this.header) throw this.describeProblem();
    if (!this.sawEnd && this.position < this.header.length) this.problem = this.describeProblem();
  }

  private pushHead(chunk: Uint8Array): void {
    if (this.head.length === 0 && chunk.length >= LZMA_HEADER_BYTES && sniffSwf(chunk)) {
      this.open(chunk);
      return;
    }
    this.checkLength(this.head.length + chunk.length);
    this.head.append(chunk);
    const { bytes } = this.head;
    if (bytes.length >= (sniffSwf(bytes) ? LZMA_HEADER_BYTES : SNIFF_BYTES) && !isProgram(bytes)) this.open(bytes);
  }

  private openWholeFile(file: Uint8Array): void {
    if (file.length === 0) throw new SwfError("notSwf", "The file is empty");
    this.open(isProgram(file) ? movieInProjector(file) : file);
  }

  private open(head: Uint8Array): void {
    const compression = sniffSwf(head);
    if (compression === null) throw notAMovie(head);
    if (head.length < PLAIN_HEADER_BYTES) throw new SwfError("truncated", "The movie is cut short inside its header");
    const version = head[3];
    const length = viewOf(head).getUint32(4, true);
    this.checkLength(length);
    if (length <= PLAIN_HEADER_BYTES) throw new SwfError("corrupt", `The movie declares a length of ${length} bytes`);
    const bytes = new Uint8Array(length);
    const source = { bytes, version, decodeString: stringDecoder(version, this.options.codePage), jpegTables: null };
    this.body = { source, unpacker: new Unpacker(bytes, compression, head) };
    this.head = new GrowingBytes();
  }

  private readAvailable(isLast: boolean): void {
    if (!this.body) return;
    const { source, unpacker } = this.body;
    if (!this.header) this.readHeader(source, unpacker, isLast);
    while (this.header && !this.sawEnd) {
      const tag = readTagHeader(source.bytes, this.position, unpacker.length);
      if (tag === null || tag.end > unpacker.length) return;
      this.position = tag.end;
      this.sawEnd = tag.code === TagCode.End;
      this.listener.onTag(readTag(source, tag), tag.end);
    }
  }

  /** Waits for the start of the first tag too, because that decides which VM the movie gets. */
  private readHeader(source: MovieSource, { compression, length: loaded }: Unpacker, isLast: boolean): void {
    const { bytes, version } = source;
    const rectBytes = Math.ceil((5 + 4 * (bytes[PLAIN_HEADER_BYTES] >> 3)) / 8);
    const end = PLAIN_HEADER_BYTES + rectBytes + 4;
    const first = readTagHeader(bytes, end, loaded);
    const hasFirstByte = first !== null && first.start < loaded;
    if (loaded < end || !(hasFirstByte || isLast)) return;
    const hasAttributes = hasFirstByte && first.code === TagCode.FileAttributes && first.end > first.start;
    const reader = new SwfReader(source, PLAIN_HEADER_BYTES, end);
    this.position = end;
    this.header = {
      compression,
      version,
      length: bytes.length,
      stage: reader.rect(),
      frameRate: reader.u16() / 0x100,
      frameCount: reader.u16(),
      attributes: fileAttributes(hasAttributes ? bytes[first.start] : 0),
    };
    this.listener.onHeader(this.header);
  }

  private describeProblem(): SwfError {
    const damage = this.body?.unpacker.damage;
    if (damage) return new SwfError("corrupt", `The movie cannot be decompressed. ${damage.message}`);
    const total = this.body?.source.bytes.length;
    if (this.bytesLoaded === total) return new SwfError("corrupt", `The movie runs past its length of ${total} bytes`);
    return new SwfError("truncated", `The movie is cut short: it has ${this.bytesLoaded} of ${total} bytes`);
  }

  private checkLength(length: number): void {
    const limit = this.options.maxLength ?? MAX_MOVIE_BYTES;
    if (length <= limit) return;
    const [actual, allowed] = [length, limit].map((bytes) => Math.ceil(bytes / 2 ** 20));
    throw new SwfError("tooLarge", `The movie is too large: ${actual} MB, where ${allowed} MB is the limit`);
  }
}

export interface ParsedSwf {
  readonly header: SwfHeader;
  readonly tags: readonly Tag[];
  readonly bytes: Uint8Array;
  readonly problem: SwfError | null;
}

export function parseSwf(file: Uint8Array, options: SwfOptions = {}): ParsedSwf {
  const headers: SwfHeader[] = [];
  const tags: Tag[] = [];
  const parser = new SwfParser({ onHeader: (header) => headers.push(header), onTag: (tag) => tags.push(tag) }, options);
  parser.push(file);
  parser.finish();
  return { header: headers[0], tags, bytes: parser.bytes, problem: parser.problem };
}
