import type { DecompressOptions } from "../decompress-error";
import { LzmaDecoder } from "./decoder";

export { LzmaDecoder };

/** Decodes a whole `.lzma` stream. */
export function decodeLzma(bytes: Uint8Array, options: DecompressOptions = {}): Uint8Array {
  const decoder = new LzmaDecoder(options);
  decoder.push(bytes);
  return decoder.finish();
}
