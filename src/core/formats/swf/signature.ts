import { hasSignature, viewOf } from "../codecs/bytes";
import { SwfError } from "./error";
import type { Compression } from "./records";

const PROJECTOR_MARK = 0xfa123456;
const PROJECTOR_TRAILER_BYTES = 8;

const OTHER_FILES: readonly (readonly [signature: string, name: string])[] = [
  ["\x89PNG", "a PNG image"],
  ["\xff\xd8", "a JPEG image"],
  ["GIF8", "a GIF image"],
  ["FLV\x01", "an FLV video"],
  ["ID3", "an MP3 sound"],
  ["PK\x03\x04", "a ZIP archive"],
  ["\x1f\x8b", "a gzip archive"],
  ["%PDF", "a PDF document"],
  ["XFIR", "a Shockwave (Director) movie"],
  ["RIFX", "a Shockwave (Director) movie"],
  ["\xd0\xcf\x11\xe0", "a Flash authoring (FLA) or Office document"],
];

/** Null when the bytes do not start as a movie does. */
export function sniffSwf(bytes: Uint8Array, offset = 0): Compression | null {
  if (hasSignature(bytes, "FWS", offset)) return "none";
  if (hasSignature(bytes, "CWS", offset)) return "zlib";
  return hasSignature(bytes, "ZWS", offset) ? "lzma" : null;
}

/** A Windows or Linux program, which may be a Flash projector. */
export function isProgram(bytes: Uint8Array): boolean {
  return hasSignature(bytes, "MZ") || hasSignature(bytes, "\x7fELF");
}

/** A projector is the player followed by the movie. A mark and the movie's length come after it, or on Linux before. */
export function movieInProjector(program: Uint8Array): Uint8Array {
  const view = viewOf(program);
  // A signed program has its certificate last, so the mark is not always at the very end.
  for (let mark = program.length - PROJECTOR_TRAILER_BYTES; mark >= 4; mark--) {
    if (view.getUint32(mark, true) !== PROJECTOR_MARK) continue;
    const start = mark - view.getUint32(mark + 4, true);
    if (start >= 0 && sniffSwf(program, start)) return program.subarray(start, mark);
    if (sniffSwf(program, mark + 4)) return program.subarray(mark + 4, mark + 4 + view.getUint32(mark - 4, true));
  }
  throw new SwfError("notSwf", "This is a program with no Flash movie in it");
}

export function notAMovie(bytes: Uint8Array): SwfError {
  const other = OTHER_FILES.find(([signature]) => hasSignature(bytes, signature))?.[1] ?? describeText(bytes);
  const message = other ? `This is ${other}, not a Flash movie` : "This is not a Flash movie: it has no SWF signature";
  return new SwfError("notSwf", message);
}

function describeText(bytes: Uint8Array): string | null {
  const text = new TextDecoder().decode(bytes.subarray(0, 256)).trimStart();
  if (text.startsWith("<?xml") && !/<html/i.test(text)) return "an XML document";
  return text.startsWith("<") ? "an HTML page" : null;
}
