import { hasSignature } from "../../core/formats/codecs/bytes";

export const SNIFFED_BYTES = 16;

const MEDIA_SIGNATURES = [
  "\xff\xd8\xff",
  "\x89PNG\r\n\x1a\n",
  "GIF87a",
  "GIF89a",
  "II\xbc\x01",
  "FLV\x01",
  "ID3\x02",
  "ID3\x03",
  "ID3\x04",
];
const MP4_BOXES = ["ftyp", "moov", "mdat", "free", "skip", "wide"];
const MAX_SWF_VERSION = 64;

/** The version and the top byte of the length keep text that starts with these letters from passing. */
export function isMovie(bytes: Uint8Array): boolean {
  const signed = ["FWS", "CWS", "ZWS"].some((signature) => hasSignature(bytes, signature));
  return signed && bytes.length >= 8 && bytes[3] <= MAX_SWF_VERSION && bytes[7] < 0x20;
}

/** UTF-16 text starts with FF FE, which is also how a frame of MPEG layer I starts, so only layers II and III pass. */
function isMpegAudio(bytes: Uint8Array): boolean {
  const layer = (bytes[1] >> 1) & 3;
  return bytes[0] === 0xff && bytes[1] >= 0xe0 && (layer === 1 || layer === 2) && bytes[2] >> 4 !== 15;
}

/** Whether the first bytes are those of a movie, an image, a sound or a video. */
export function isShowable(bytes: Uint8Array): boolean {
  if (isMovie(bytes) || isMpegAudio(bytes)) return true;
  if (MEDIA_SIGNATURES.some((signature) => hasSignature(bytes, signature))) return true;
  return bytes[0] < 0x09 && MP4_BOXES.some((box) => hasSignature(bytes, box, 4));
}
