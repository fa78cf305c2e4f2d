import { concatBytes, NO_BYTES } from "../../bytes";
import { id3Length, type Mp3Header, readMp3Header } from "./header";

/** Enough to tell an ID3 tag or a frame from junk. */
const LOOKAHEAD_BYTES = 10;

/** Finds the frames in MP3 data that arrives in any chunks, among tags and junk. */
export class Mp3Splitter {
  private pending = NO_BYTES;
  private toSkip = 0;
  private sampleRate = 0;
  /** Whether the next byte directly follows a frame, or starts the data. */
  private isInStep = true;

  constructor(private readonly onFrame: (frame: Uint8Array, header: Mp3Header) => void) {}

  push(chunk: Uint8Array): void {
    const bytes = this.pending.length > 0 ? concatBytes([this.pending, chunk]) : chunk;
    let at = this.toSkip;
    while (at + LOOKAHEAD_BYTES <= bytes.length) {
      const header = readMp3Header(bytes, at);
      if (header && at + header.length + (this.isInStep ? 0 : 4) > bytes.length) break;
      if (header && this.isTrueFrame(header, bytes, at)) {
        this.sampleRate = header.sampleRate;
        this.isInStep = true;
        this.onFrame(bytes.subarray(at, at + header.length), header);
        at += header.length;
      } else {
        const tagLength = id3Length(bytes, at);
        this.isInStep = tagLength > 0;
        at += tagLength || 1;
      }
    }
    this.toSkip = Math.max(0, at - bytes.length);
    this.pending = bytes.subarray(at);
  }

  /** Among junk, a header counts only when another follows its frame. */
  private isTrueFrame(header: Mp3Header, bytes: Uint8Array, at: number): boolean {
    if (this.sampleRate !== 0 && header.sampleRate !== this.sampleRate) return false;
    return this.isInStep || readMp3Header(bytes, at + header.length)?.sampleRate === header.sampleRate;
  }
}
