import { decodeUtf8, encodeUtf8 } from "../../../formats/codecs/utf8";

function hex(code: number, digits: number): string {
  return code.toString(16).toUpperCase().padStart(digits, "0");
}

function percentBytes(bytes: ArrayLike<number>): string {
  return Array.from(bytes, (byte) => `%${hex(byte, 2)}`).join("");
}

export function escapeUnits(text: string): string {
  return text.replace(/[^\w@*+./-]/g, (unit) => {
    const code = unit.charCodeAt(0);
    return code < 0x100 ? `%${hex(code, 2)}` : `%u${hex(code, 4)}`;
  });
}

export function unescapeUnits(text: string): string {
  return text.replace(/%u([\da-fA-F]{4})|%([\da-fA-F]{2})/g, (_, long?: string, short?: string) =>
    String.fromCharCode(Number.parseInt(long ?? short ?? "", 16)),
  );
}

/** UTF-8 as first defined, with sequences of up to six bytes. */
function longSequence(code: number): number[] {
  if (code < 0x80) return [code];
  const tail: number[] = [];
  let rest = code;
  for (; rest >= 0x40 >> tail.length; rest >>>= 6) tail.unshift(0x80 | (rest & 0x3f));
  return [((0xff80 >> tail.length) & 0xff) | rest, ...tail];
}

/** Before SWF 11, Flash Player joins a surrogate pair wrongly (avm2/encode_uri_surrogate_pair_swf10). */
function misjoinedPair(pair: string): string {
  const code = (pair.charCodeAt(0) - 0xd800) * 0x400 + (pair.charCodeAt(1) - 0xdc00) * 0x10000;
  return percentBytes([...longSequence(code), 0]);
}

/** `encode` is JavaScript's function of the same name, which throws a URIError for a lone surrogate. */
export function encodeUri(text: string, encode: (text: string) => string, swfVersion: number): string {
  if (swfVersion >= 11) return encode(text);
  const parts = text.split(/([\ud800-\udbff][\udc00-\udfff])/);
  return parts.map((part, at) => (at % 2 === 0 ? encode(part) : misjoinedPair(part))).join("");
}

/** `decode` is JavaScript's function of the same name, which refuses the encoded surrogates that Flash Player takes. */
export function decodeUri(text: string, decode: (text: string) => string): string {
  const parts = text.split(/(%ed%[ab][\da-f]%[89ab][\da-f])/i);
  return parts.map((part, at) => (at % 2 === 0 ? decode(part) : unescapeMultiByte(part))).join("");
}

function before(end: string | RegExp, text: string): string {
  return text.split(end, 1)[0].replace(/[\ud800-\udfff]/gu, "\ufffd");
}

export function escapeMultiByte(text: string): string {
  return before("\0", text).replace(/[^A-Za-z\d]+/g, (run) => percentBytes(encodeUtf8(run)));
}

/** A malformed escape is dropped, along with the character that spoils it. */
export function unescapeMultiByte(text: string): string {
  return before(/(?<!%[\da-f]?)\0/i, text).replace(/(?:%[\da-f]{2})+|%[\da-f]?.?/gis, (run) => {
    const pairs = run.match(/(?<=%)[\da-f]{2}/gi) ?? [];
    return decodeUtf8(Uint8Array.from(pairs, (pair) => Number.parseInt(pair, 16)));
  });
}
