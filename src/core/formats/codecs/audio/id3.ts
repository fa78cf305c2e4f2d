import { hasSignature } from "../bytes";
import { id3Length } from "./mp3/header";

/** A text frame, by its ID3 v2.3 name. */
export type Id3Frame = readonly [name: string, text: string];

const V1_BYTES = 128;
const HEADER_BYTES = 10;
const UNSYNCHRONISED = 0x80;
const HAS_EXTENDED_HEADER = 0x40;
const ENCODINGS = ["latin1", "utf-16le", "utf-16be", "utf-8"];
const V22_NAMES = new Map(
  Object.entries({ TT2: "TIT2", TP1: "TPE1", TAL: "TALB", TYE: "TYER", TRK: "TRCK", TCO: "TCON", COM: "COMM" }),
);

/** The text and comment frames of the tag that starts a file. */
export function readId3v2(file: Uint8Array): Id3Frame[] {
  const version = file[3];
  let body = file.subarray(HEADER_BYTES, id3Length(file));
  if (file[5] & UNSYNCHRONISED) body = body.filter((byte, at, all) => byte !== 0 || all[at - 1] !== 0xff);
  const nameLength = version < 3 ? 3 : 4;
  const sizeAt = (at: number) =>
    body.subarray(at, at + nameLength).reduce((size, byte) => size * (version < 4 ? 256 : 128) + byte, 0);
  const frames: Id3Frame[] = [];
  let at = file[5] & HAS_EXTENDED_HEADER ? sizeAt(0) + (version < 4 ? 4 : 0) : 0;
  while (at < body.length && body[at] !== 0) {
    const written = String.fromCharCode(...body.subarray(at, at + nameLength));
    const name = V22_NAMES.get(written) ?? written;
    const start = at + (version < 3 ? 6 : 10);
    at = start + sizeAt(at + nameLength);
    const content = body.subarray(start, at);
    // A comment has a language and a description before its text.
    if (name === "COMM") frames.push([name, readTexts(content[0], content.subarray(4))[1] ?? ""]);
    else if (/^T[A-Z0-9]{3}$/.test(name)) frames.push([name, readTexts(content[0], content.subarray(1))[0]]);
  }
  return frames;
}

function readTexts(encoding: number, bytes: Uint8Array): string[] {
  const label = encoding === 1 && bytes[0] === 0xfe ? "utf-16be" : (ENCODINGS[encoding] ?? "latin1");
  return new TextDecoder(label).decode(bytes).replaceAll("\ufeff", "").split("\0");
}

/** The tag that ends a file, as the frames that stand for its fields. */
export function readId3v1(file: Uint8Array): Id3Frame[] | null {
  const tag = file.subarray(-V1_BYTES);
  if (tag.length < V1_BYTES || !hasSignature(tag, "TAG")) return null;
  const text = (start: number, end: number) => readTexts(0, tag.subarray(start, end))[0].trimEnd();
  const track: Id3Frame[] = tag[125] === 0 && tag[126] !== 0 ? [["TRCK", String(tag[126])]] : [];
  return [
    ["TIT2", text(3, 33)],
    ["TPE1", text(33, 63)],
    ["TALB", text(63, 93)],
    ["TYER", text(93, 97)],
    ["COMM", text(97, 127)],
    ...track,
    ["TCON", String(tag[127])],
  ];
}
