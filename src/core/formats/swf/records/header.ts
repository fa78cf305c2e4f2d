import type { Rect } from "../../../geometry/rect";

export type Compression = "none" | "zlib" | "lzma";

export interface SwfHeader {
  readonly compression: Compression;
  readonly version: number;
  /** The uncompressed length that the file declares, its first 8 bytes included: a script's `bytesTotal`. */
  readonly length: number;
  readonly stage: Rect;
  readonly frameRate: number;
  readonly frameCount: number;
  /** From the FileAttributes tag, which counts only as the first tag. All false without one. */
  readonly attributes: FileAttributes;
}

export interface FileAttributes {
  readonly useDirectBlit: boolean;
  readonly useGpu: boolean;
  readonly hasMetadata: boolean;
  readonly isActionScript3: boolean;
  readonly useNetwork: boolean;
}
