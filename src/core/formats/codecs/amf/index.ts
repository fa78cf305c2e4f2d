import { ByteBuffer } from "../byte-buffer";
import { Amf0Reader } from "./amf0-reader";
import { Amf0Writer } from "./amf0-writer";
import { Amf3Reader } from "./amf3-reader";
import { Amf3Writer } from "./amf3-writer";
import type { AmfBuilder, AmfPrimitive, AmfSource, AmfVersion } from "./model";

export * from "./model";
export * from "./packet";
export * from "./sol";
export { Amf0Reader };

export function writeAmf<V>(buffer: ByteBuffer, value: V, version: AmfVersion, source: AmfSource<V>): void {
  (version === 3 ? new Amf3Writer(buffer, source) : new Amf0Writer(buffer, source)).write(value);
}

export function readAmf<V>(buffer: ByteBuffer, version: AmfVersion, builder: AmfBuilder<V>): V | AmfPrimitive {
  return (version === 3 ? new Amf3Reader(buffer, builder) : new Amf0Reader(buffer, builder)).read();
}

export function encodeAmf<V>(value: V, version: AmfVersion, source: AmfSource<V>): Uint8Array {
  const buffer = new ByteBuffer();
  writeAmf(buffer, value, version, source);
  return buffer.contents();
}

export function decodeAmf<V>(bytes: Uint8Array, version: AmfVersion, builder: AmfBuilder<V>): V | AmfPrimitive {
  return readAmf(new ByteBuffer(bytes), version, builder);
}
