import { zlibSync } from "fflate";
import { concatBytes } from "../../../src/core/formats/codecs/bytes";
import { TagCode } from "../../../src/core/formats/swf/tag-code";
import { rect } from "../../../src/core/geometry/rect";
import { Writer } from "./writer";

export interface MovieOptions {
  version?: number;
  /** In pixels. */
  width?: number;
  height?: number;
  frameRate?: number;
  /** By default, the number of ShowFrame tags. */
  frameCount?: number;
  actionScript3?: boolean;
  compress?: boolean;
}

export function tag(code: number, body: Writer | Uint8Array = new Writer()): Uint8Array {
  const bytes = body instanceof Writer ? body.done() : body;
  const header = new Writer().u16((code << 6) | Math.min(bytes.length, 0x3f));
  if (bytes.length >= 0x3f) header.u32(bytes.length);
  return concatBytes([header.done(), bytes]);
}

export function countFrames(tags: readonly Uint8Array[]): number {
  return tags.filter((bytes) => (bytes[0] | (bytes[1] << 8)) >> 6 === TagCode.ShowFrame).length;
}

/** Adds the header, FileAttributes from version 8 on, and the End tag. */
export function buildSwf(tags: readonly Uint8Array[], options: MovieOptions = {}): Uint8Array {
  const { version = 10, width = 200, height = 200, frameRate = 24, frameCount = countFrames(tags) } = options;
  const header = new Writer().rect(rect(0, 0, width * 20, height * 20)).u16(frameRate * 256, frameCount);
  if (version >= 8) header.bytes(tag(TagCode.FileAttributes, new Writer().u32(options.actionScript3 ? 8 : 0)));
  const body = concatBytes([header.done(), ...tags, tag(TagCode.End)]);
  const signature = new TextEncoder().encode(options.compress ? "CWS" : "FWS");
  const plain = new Writer().bytes(signature, [version]).u32(body.length + 8);
  return concatBytes([plain.done(), options.compress ? zlibSync(body) : body]);
}
