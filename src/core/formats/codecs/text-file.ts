function markedEncoding(bytes: Uint8Array): string | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // The files read here start with an ASCII character, so a zero beside it means UTF-16.
  if (bytes.length > 1 && bytes[1] === 0) return "utf-16le";
  return bytes.length > 1 && bytes[0] === 0 ? "utf-16be" : null;
}

/** A text file as people save them: UTF-8 or UTF-16, with or without a BOM, or else Windows' Western code page. */
export function decodeTextFile(bytes: Uint8Array): string {
  try {
    return new TextDecoder(markedEncoding(bytes) ?? "utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}
