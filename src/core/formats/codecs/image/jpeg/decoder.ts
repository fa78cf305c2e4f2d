import { hasSignature, NO_BYTES } from "../../bytes";
import { ZIGZAG } from "../../zigzag";
import { type DecodedImage, ImageError, type ImageSize } from "../picture";
import { EntropyReader, HuffmanTable } from "./entropy";
import { type Frame, frameSize, readFrame } from "./frame";
import { framePixels } from "./pixels";
import { Scan } from "./scan";

enum Marker {
  Baseline = 0xc0,
  Progressive = 0xc2,
  HuffmanTables = 0xc4,
  FirstRestart = 0xd0,
  EndOfImage = 0xd9,
  StartOfScan = 0xda,
  Quantizers = 0xdb,
  RestartInterval = 0xdd,
  Adobe = 0xee,
}

/** Each scan costs time in proportion to the image, however short it is. */
const MAX_SCANS = 100;

/** Walks the marker segments. Start and end markers mean nothing, since Flash tools strew them between tables and data. */
class Segments {
  position = 0;
  marker = 0;
  body = NO_BYTES;
  passedEnd = false;

  constructor(readonly bytes: Uint8Array) {}

  get isFrame(): boolean {
    return this.marker >= Marker.Baseline && this.marker <= Marker.Progressive;
  }

  next(): boolean {
    const { bytes } = this;
    this.passedEnd = false;
    for (
      let at = bytes.indexOf(0xff, this.position);
      at >= 0 && at + 3 < bytes.length;
      at = bytes.indexOf(0xff, at + 1)
    ) {
      const marker = bytes[at + 1];
      this.passedEnd ||= marker === Marker.EndOfImage;
      if (marker < 0xc0 || marker === 0xff || (marker >= Marker.FirstRestart && marker <= Marker.EndOfImage)) continue;
      this.marker = marker;
      this.position = at + 2 + Math.max(2, (bytes[at + 2] << 8) | bytes[at + 3]);
      this.body = bytes.subarray(at + 4, this.position);
      return true;
    }
    return false;
  }
}

export function jpegSize(bytes: Uint8Array): ImageSize {
  const segments = new Segments(bytes);
  while (segments.next()) {
    if (segments.isFrame) return frameSize(segments.body);
  }
  return { width: 0, height: 0 };
}

export function decodeJpeg(bytes: Uint8Array): DecodedImage {
  const segments = new Segments(bytes);
  const quantizers = Array.from({ length: 4 }, () => new Uint16Array(64));
  const tables = new Array<HuffmanTable>(8).fill(new HuffmanTable(NO_BYTES, NO_BYTES));
  let frame: Frame | null = null;
  let restartInterval = 0;
  let adobeTransform: number | null = null;
  let scanCount = 0;
  while (scanCount < MAX_SCANS && segments.next() && !(segments.passedEnd && scanCount > 0)) {
    const { marker, body } = segments;
    if (segments.isFrame) frame ??= readFrame(body, marker === Marker.Progressive);
    else if (marker === Marker.Quantizers) readQuantizers(body, quantizers);
    else if (marker === Marker.HuffmanTables) readHuffmanTables(body, tables);
    else if (marker === Marker.RestartInterval) restartInterval = (body[0] << 8) | body[1];
    else if (marker === Marker.Adobe && hasSignature(body, "Adobe")) adobeTransform = body[11];
    else if (marker === Marker.StartOfScan && frame) {
      const reader = new EntropyReader(bytes, segments.position);
      new Scan(frame, body, tables, reader).decode(restartInterval);
      segments.position = reader.position;
      scanCount++;
    }
  }
  if (!frame || scanCount === 0) throw new ImageError("The JPEG image has no baseline or progressive picture in it");
  const pixels = framePixels(frame, quantizers, isYcc(frame, adobeTransform));
  return { width: frame.width, height: frame.height, hasAlpha: false, pixels };
}

function isYcc({ components }: Frame, adobeTransform: number | null): boolean {
  if (components.length === 1) return false;
  if (adobeTransform !== null) return adobeTransform !== 0;
  return components.length === 3 && String.fromCharCode(...components.map(({ id }) => id)) !== "RGB";
}

function readQuantizers(body: Uint8Array, quantizers: Uint16Array[]): void {
  for (let at = 0; at < body.length; ) {
    const isWide = body[at] >> 4 !== 0;
    const table = quantizers[body[at++] & 3];
    for (const place of ZIGZAG) table[place] = isWide ? (body[at++] << 8) | body[at++] : body[at++];
  }
}

function readHuffmanTables(body: Uint8Array, tables: HuffmanTable[]): void {
  for (let at = 0; at + 17 <= body.length; ) {
    const counts = body.subarray(at + 1, at + 17);
    const end = counts.reduce((total, count) => total + count, at + 17);
    tables[(body[at] & 0x10 ? 4 : 0) + (body[at] & 3)] = new HuffmanTable(counts, body.subarray(at + 17, end));
    at = end;
  }
}
