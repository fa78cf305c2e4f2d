import { sniffSwf } from "../../../formats/swf/parser";

const OCTET_STRING = 0x04;
const CONSTRUCTED = 0x20;
const LONG_LENGTH = 0x80;

/**
 * The movie inside a `.swz` file, Adobe's signed form of the Flex libraries: a PKCS #7 envelope in DER. Null when it
 * holds none. The signature is not checked: it only served Flash Player's cache across sites, which Afterglow lacks.
 */
export function unpackLibrary(file: Uint8Array): Uint8Array | null {
  let at = 0;
  while (at + 2 <= file.length) {
    const tag = file[at++];
    let length = file[at++];
    if (length >= LONG_LENGTH) {
      const digits = file.subarray(at, at + length - LONG_LENGTH);
      at += digits.length;
      length = digits.reduce((value, digit) => value * 256 + digit, 0);
    }
    if (tag & CONSTRUCTED) continue;
    const content = file.subarray(at, at + length);
    if (tag === OCTET_STRING && sniffSwf(content)) return content;
    at += length;
  }
  return null;
}
