import { decodeUtf8, encodeUtf8, stringFromCodes } from "./utf8";

const QUESTION_MARK = 0x3f;
/** Bytes 0x80 to 0x9f of Windows-1252. Node's decoder takes that set for Latin-1. */
const WINDOWS_1252_HIGH = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
const DOUBLE_BYTE_SETS = new Set(["shift_jis", "euc-jp", "euc-kr", "gbk", "gb18030", "big5"]);

/** Flash Player's names that the Encoding Standard lacks or reads otherwise. */
const ALIASES = new Map([
  ["unicode", "utf-16le"],
  ["unicodefffe", "utf-16be"],
  ["iso-8859-1", "latin-1"],
  ["latin1", "latin-1"],
  ["cn-gb", "gbk"],
  ["euc-cn", "gbk"],
  ["x-euc-cn", "gbk"],
  ["x-euc", "euc-jp"],
  ["x-ms-cp932", "shift_jis"],
  ["x-mac-japanese", "shift_jis"],
  ["x-ansi", "windows-1252"],
]);

/** An unknown name means the system's code page, which here is that of a Western Windows. */
function canonicalName(label: string): string {
  const name = label.trim().toLowerCase();
  if (name === "utf-8") return name;
  try {
    return ALIASES.get(name) ?? new TextDecoder(name).encoding;
  } catch {
    return "windows-1252";
  }
}

function decodeUtf16(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const units = new Uint16Array(bytes.length >> 1);
  for (let index = 0; index < units.length; index++) units[index] = view.getUint16(index * 2, littleEndian);
  return stringFromCodes(units);
}

function encodeUtf16(text: string, littleEndian: boolean): Uint8Array {
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let index = 0; index < text.length; index++) view.setUint16(index * 2, text.charCodeAt(index), littleEndian);
  return new Uint8Array(view.buffer);
}

function decoderFor(name: string): (bytes: Uint8Array) => string {
  if (name === "utf-8") return decodeUtf8;
  if (name === "utf-16le" || name === "utf-16be") return (bytes) => decodeUtf16(bytes, name === "utf-16le");
  if (name === "latin-1") return stringFromCodes;
  if (name === "windows-1252") {
    return (bytes) => stringFromCodes(bytes).replace(/[\x80-\x9f]/g, (c) => WINDOWS_1252_HIGH[c.charCodeAt(0) - 0x80]);
  }
  const decoder = new TextDecoder(name);
  return (bytes) => decoder.decode(bytes);
}

export function decodeCharset(bytes: Uint8Array, label: string): string {
  return decoderFor(canonicalName(label))(bytes);
}

const encodingTables = new Map<string, Map<string, number>>();

/** The platform only decodes legacy sets, so the way back is found by decoding every code once. */
function encodingTable(name: string): Map<string, number> {
  const known = encodingTables.get(name);
  if (known) return known;
  const table = new Map<string, number>();
  const decode = decoderFor(name);
  const last = DOUBLE_BYTE_SETS.has(name) ? 0xfefe : 0xff;
  for (let code = 0; code <= last; code = code === 0xff ? 0x8140 : code + 1) {
    const character = decode(code > 0xff ? Uint8Array.of(code >> 8, code) : Uint8Array.of(code));
    if (character.length === 1 && character !== "\ufffd" && !table.has(character)) table.set(character, code);
  }
  encodingTables.set(name, table);
  return table;
}

/** A character that the set lacks becomes `?`. */
export function encodeCharset(text: string, label: string): Uint8Array {
  const name = canonicalName(label);
  if (name === "utf-8") return encodeUtf8(text);
  if (name === "utf-16le" || name === "utf-16be") return encodeUtf16(text, name === "utf-16le");
  const table = encodingTable(name);
  const bytes: number[] = [];
  for (const character of text) {
    const code = table.get(character) ?? QUESTION_MARK;
    if (code > 0xff) bytes.push(code >> 8);
    bytes.push(code & 0xff);
  }
  return new Uint8Array(bytes);
}

export function withoutUtf8Mark(bytes: Uint8Array): Uint8Array {
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? bytes.subarray(3) : bytes;
}

/** Loaded text: a byte order mark picks the encoding, and without one it is UTF-8. */
export function decodeMarkedText(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return decodeUtf16(bytes.subarray(2), true);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return decodeUtf16(bytes.subarray(2), false);
  return decodeUtf8(withoutUtf8Mark(bytes));
}
