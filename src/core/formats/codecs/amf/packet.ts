import { ByteBuffer } from "../byte-buffer";
import { Amf0Reader } from "./amf0-reader";
import { Amf0Writer } from "./amf0-writer";
import type { AmfBuilder, AmfPrimitive, AmfSource, AmfVersion } from "./model";
import { Wire } from "./wire";

/** Flash Remoting's envelope, in which NetConnection sends calls and gets their answers. */
export interface AmfPacket<Body> {
  version: AmfVersion;
  headers: { name: string; mustUnderstand: boolean; body: Body }[];
  messages: { target: string; response: string; body: Body }[];
}

/** A header's value. Bodies are encoded apart, since a call is sent later than it is made. */
export function encodeHeaderBody<V>(value: V, version: AmfVersion, source: AmfSource<V>): Uint8Array {
  const buffer = new ByteBuffer();
  new Amf0Writer(buffer, source).writeEither(value, version === 3);
  return buffer.contents();
}

export function encodeCallBody<V>(values: readonly V[], version: AmfVersion, source: AmfSource<V>): Uint8Array {
  const buffer = new ByteBuffer();
  new Amf0Writer(buffer, source).writeArguments(values, version === 3);
  return buffer.contents();
}

/** Values one after another, as a media server takes a call's arguments. */
export function encodeValues<V>(values: readonly V[], version: AmfVersion, source: AmfSource<V>): Uint8Array {
  const buffer = new ByteBuffer();
  const writer = new Amf0Writer(buffer, source);
  for (const value of values) writer.writeEither(value, version === 3);
  return buffer.contents();
}

export function encodePacket({ version, headers, messages }: AmfPacket<Uint8Array>): Uint8Array {
  const buffer = new ByteBuffer();
  const wire = new Wire(buffer);
  wire.writeU16(version);
  wire.writeU16(headers.length);
  for (const { name, mustUnderstand, body } of headers) {
    wire.writeName(name);
    buffer.writeU8(mustUnderstand ? 1 : 0);
    wire.writeSized(() => buffer.writeBytes(body));
  }
  wire.writeU16(messages.length);
  for (const { target, response, body } of messages) {
    wire.writeName(target);
    wire.writeName(response);
    wire.writeSized(() => buffer.writeBytes(body));
  }
  return buffer.contents().slice();
}

export function decodePacket<V>(bytes: Uint8Array, builder: AmfBuilder<V>): AmfPacket<V | AmfPrimitive> {
  const buffer = new ByteBuffer(bytes);
  const wire = new Wire(buffer);
  const readBody = () => {
    // Servers often send a wrong length, or -1.
    wire.readU32();
    return new Amf0Reader(buffer, builder).read();
  };
  const version = wire.readU16() === 3 ? 3 : 0;
  const headers = Array.from({ length: wire.readU16() }, () => ({
    name: wire.readName(),
    mustUnderstand: buffer.readU8() !== 0,
    body: readBody(),
  }));
  const messages = Array.from({ length: wire.readU16() }, () => ({
    target: wire.readName(),
    response: wire.readName(),
    body: readBody(),
  }));
  return { version, headers, messages };
}
