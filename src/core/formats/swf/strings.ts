import { stringFromCodes } from "../codecs/utf8";

export type StringDecoder = (bytes: Uint8Array, start: number, end: number) => string;

const FIRST_UNICODE_VERSION = 6;
/** Below this length, a loop is faster than a call to `TextDecoder`. */
const SHORT_STRING = 24;
/** Windows-1252 from 0x80 to 0x9f. Node 20's `TextDecoder` reads that range as Latin-1. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

function decodeWestern(bytes: Uint8Array, start: number, end: number): string {
  let text = "";
  for (let index = start; index < end; index++) {
    const code = bytes[index];
    text += code >= 0x80 && code < 0xa0 ? WINDOWS_1252[code - 0x80] : String.fromCharCode(code);
  }
  return text;
}

function isAscii(bytes: Uint8Array, start: number, end: number): boolean {
  for (let index = start; index < end; index++) {
    if (bytes[index] >= 0x80) return false;
  }
  return true;
}

/** Strings are UTF-8 from version 6 on. Before, they are in the code page of the machine: a `TextDecoder` label. */
export function stringDecoder(version: number, codePage = "windows-1252"): StringDecoder {
  const encoding = version >= FIRST_UNICODE_VERSION ? "utf-8" : codePage;
  if (encoding === "windows-1252") return decodeWestern;
  // To a `TextDecoder` this label means Windows-1252.
  if (encoding === "iso-8859-1") return (bytes, start, end) => stringFromCodes(bytes.subarray(start, end));
  const decoder = new TextDecoder(encoding, { ignoreBOM: true });
  return (bytes, start, end) =>
    end - start < SHORT_STRING && isAscii(bytes, start, end)
      ? decodeWestern(bytes, start, end)
      : decoder.decode(bytes.subarray(start, end));
}
