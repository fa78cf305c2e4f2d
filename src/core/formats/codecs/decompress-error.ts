export type DecompressFault = "header" | "corrupt" | "truncated" | "checksum" | "limit";

export class DecompressError extends Error {
  constructor(
    readonly fault: DecompressFault,
    message: string,
  ) {
    super(message);
    this.name = "DecompressError";
  }
}

/** The most that a stream may expand to, unless its caller says otherwise. */
export const MAX_DECOMPRESSED_BYTES = 1 << 30;

export interface DecompressOptions {
  /** Gives what a cut stream holds. Without it, a cut stream is an error. */
  readonly allowIncomplete?: boolean;
  readonly maxOutput?: number;
}
