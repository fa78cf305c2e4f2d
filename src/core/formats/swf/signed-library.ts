// A `.swz` file, Adobe's signed form of the Flex libraries, is a movie in a PKCS #7 envelope in DER.
import { sniffSwf } from "./parser";

const OCTET_STRING = 0x04;
const CONSTRUCTED = 0x20;
const LONG_LENGTH = 0x80;

export interface DerValue {
  readonly tag: number;
  /** With its tag and length. */
  readonly whole: Uint8Array;
  readonly content: Uint8Array;
}

function valueAt(bytes: Uint8Array, start: number): DerValue {
  const first = bytes[start + 1];
  const digits = bytes.subarray(start + 2, start + 2 + Math.max(0, first - LONG_LENGTH));
  const length = first < LONG_LENGTH ? first : digits.reduce((value, digit) => value * 256 + digit, 0);
  const whole = bytes.subarray(start, start + 2 + digits.length + length);
  return { tag: bytes[start], whole, content: whole.subarray(2 + digits.length) };
}

/** The first `limit` of the values that lie side by side in `bytes`. */
export function derValues(bytes: Uint8Array, limit: number): DerValue[] {
  const values: DerValue[] = [];
  for (let at = 0; at + 2 <= bytes.length && values.length < limit; at += values[values.length - 1].whole.length) {
    values.push(valueAt(bytes, at));
  }
  return values;
}

/** The movie inside, or null. The signature matters only to the cache across sites, which checks it. */
export function unpackLibrary(file: Uint8Array): Uint8Array | null {
  for (let at = 0; at + 2 <= file.length; ) {
    const { tag, whole, content } = valueAt(file, at);
    if (tag === OCTET_STRING && sniffSwf(content)) return content;
    at += whole.length - (tag & CONSTRUCTED ? content.length : 0);
  }
  return null;
}

/** The least that `unpackLibrary` takes for an envelope. */
export function packLibrary(movie: Uint8Array): Uint8Array {
  const file = new Uint8Array(6 + movie.length);
  file.set([OCTET_STRING, LONG_LENGTH + 4]);
  new DataView(file.buffer).setUint32(2, movie.length);
  file.set(movie, 6);
  return file;
}
