import type { LosslessFormat } from "../../codecs/formats";

/** DefineBits and DefineBitsJPEG 2 to 4. Despite the tags' names, `data` may be a PNG or a GIF. */
export interface EncodedImageTag {
  readonly kind: "encodedImage";
  readonly id: number;
  readonly data: Uint8Array;
  /** The movie's JPEGTables, for DefineBits. */
  readonly tables: Uint8Array | null;
  /** One zlib-compressed byte for each pixel. */
  readonly alpha: Uint8Array | null;
}

/** DefineBitsLossless 1 and 2. */
export interface LosslessImageTag {
  readonly kind: "losslessImage";
  readonly id: number;
  readonly format: LosslessFormat;
  readonly width: number;
  readonly height: number;
  readonly hasAlpha: boolean;
  readonly paletteSize: number;
  /** Compressed with zlib. */
  readonly data: Uint8Array;
}

export type ImageTag = EncodedImageTag | LosslessImageTag;
