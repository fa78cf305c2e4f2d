import { hasSignature } from "../core/formats/codecs/bytes";

export const MAX_KEY_LENGTH = 2048;
export const MAX_SAVES_PER_ORIGIN = 2000;
export const MAX_BYTES_PER_ORIGIN = 16 * 1024 * 1024;

/** One copy of a save. Where two stores hold one, the later counts. */
export interface DatedSave {
  /** The `.sol` file, in base64. Null for a save that its movie erased. */
  readonly data: string | null;
  readonly modified: number;
}

/** An origin's saves, as the extension hands them to a frame. Both are by key. */
export interface OriginSaves {
  /** Base64. */
  readonly saves: Readonly<Record<string, string>>;
  readonly modified: Readonly<Record<string, number>>;
}

export function isSol(bytes: Uint8Array): boolean {
  return hasSignature(bytes, "\x00\xbf") && hasSignature(bytes, "TCSO", 6);
}

export function isLater(save: DatedSave, other: DatedSave | null): boolean {
  return other === null || save.modified > other.modified;
}
