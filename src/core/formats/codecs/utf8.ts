const CHUNK_LENGTH = 4096;
/** Below this a loop beats the call into the platform's codec. */
const SHORT_TEXT = 24;
const LONE_SURROGATE = /[\ud800-\udfff]/u;
const strictDecoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
const encoder = new TextEncoder();

export function stringFromCodes(codes: Uint8Array | Uint16Array): string {
  let text = "";
  for (let start = 0; start < codes.length; start += CHUNK_LENGTH) {
    text += Reflect.apply(String.fromCharCode, null, codes.subarray(start, start + CHUNK_LENGTH));
  }
  return text;
}

function sequenceLength(lead: number): number {
  if (lead < 0xc0) return 1;
  if (lead < 0xe0) return 2;
  return lead < 0xf0 ? 3 : 4;
}

const SMALLEST_CODE = [0, 0, 0x80, 0x800, 0x10000];

/** The code point of the sequence at `start`, or -1 when it is cut short or overlong. */
function sequenceCode(bytes: Uint8Array, start: number, length: number): number {
  if (length === 1 || start + length > bytes.length) return -1;
  let code = bytes[start] & (0x7f >> length);
  for (let index = start + 1; index < start + length; index++) {
    if ((bytes[index] & 0xc0) !== 0x80) return -1;
    code = (code << 6) | (bytes[index] & 0x3f);
  }
  return code < SMALLEST_CODE[length] ? -1 : code;
}

function decodeLeniently(bytes: Uint8Array): string {
  const units = new Uint16Array(bytes.length);
  let count = 0;
  for (let index = 0; index < bytes.length; ) {
    const length = sequenceLength(bytes[index]);
    const code = sequenceCode(bytes, index, length);
    if (code < 0) {
      units[count++] = bytes[index++];
      continue;
    }
    if (code > 0xffff) units[count++] = 0xd800 + (((code - 0x10000) >> 10) & 0x3ff);
    units[count++] = code > 0xffff ? 0xdc00 + (code & 0x3ff) : code;
    index += length;
  }
  return stringFromCodes(units.subarray(0, count));
}

/** Flash Player's UTF-8: a byte that starts no sequence stands for itself, and surrogates pass (avm2/invalid_utf8). */
export function decodeUtf8(bytes: Uint8Array): string {
  if (bytes.length < SHORT_TEXT) {
    let text = "";
    for (let index = 0; index < bytes.length; index++) {
      if (bytes[index] >= 0x80) return decodeLeniently(bytes);
      text += String.fromCharCode(bytes[index]);
    }
    return text;
  }
  try {
    return strictDecoder.decode(bytes);
  } catch {
    return decodeLeniently(bytes);
  }
}

/** Lone surrogates are encoded like any other code, so that they survive a round trip. */
export function encodeUtf8(text: string): Uint8Array {
  if (text.length >= SHORT_TEXT && !LONE_SURROGATE.test(text)) return encoder.encode(text);
  const bytes: number[] = [];
  for (let index = 0; index < text.length; index++) {
    const code = text.codePointAt(index) ?? 0;
    if (code < 0x80) bytes.push(code);
    else if (code < 0x800) bytes.push(0xc0 | (code >> 6), 0x80 | (code & 0x3f));
    else if (code < 0x10000) bytes.push(0xe0 | (code >> 12), 0x80 | ((code >> 6) & 0x3f), 0x80 | (code & 0x3f));
    else {
      bytes.push(0xf0 | (code >> 18), 0x80 | ((code >> 12) & 0x3f), 0x80 | ((code >> 6) & 0x3f), 0x80 | (code & 0x3f));
      index++;
    }
  }
  return new Uint8Array(bytes);
}
