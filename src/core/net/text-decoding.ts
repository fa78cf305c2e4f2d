import { decodeCharset, decodeMarkedText, withoutUtf8Mark } from "../codecs/charsets";

function hasByteOrderMark(bytes: Uint8Array): boolean {
  const first = (bytes[0] << 8) | bytes[1];
  return first === 0xfffe || first === 0xfeff || withoutUtf8Mark(bytes) !== bytes;
}

/** The text of a loaded file. A byte order mark decides; else `codePage` if the movie uses one; else UTF-8. */
export function decodeLoadedText(bytes: Uint8Array, codePage: string | null = null): string {
  return codePage === null || hasByteOrderMark(bytes) ? decodeMarkedText(bytes) : decodeCharset(bytes, codePage);
}
