import { ByteBuffer } from "../byte-buffer";
import { Amf0Reader } from "./amf0-reader";
import { Amf0Writer } from "./amf0-writer";
import { Amf3Reader } from "./amf3-reader";
import { Amf3Writer } from "./amf3-writer";
import { type AmfBuilder, type AmfEntry, AmfError, type AmfPrimitive, type AmfSource, type AmfVersion } from "./model";
import { Wire } from "./wire";

const MAGIC = 0x00bf;
const SIGNATURE = Uint8Array.of(0x54, 0x43, 0x53, 0x4f, 0, 4, 0, 0, 0, 0);

/** A local shared object, as Flash Player stores it in a `.sol` file. */
export interface SolFile<V> {
  name: string;
  version: AmfVersion;
  entries: AmfEntry<V>[];
}

export function encodeSol<V>({ name, version, entries }: SolFile<V>, source: AmfSource<V>): Uint8Array {
  const buffer = new ByteBuffer();
  const wire = new Wire(buffer);
  wire.writeU16(MAGIC);
  wire.writeSized(() => {
    buffer.writeBytes(SIGNATURE);
    wire.writeName(name);
    wire.writeU32(version);
    const writer = version === 3 ? new Amf3Writer(buffer, source) : new Amf0Writer(buffer, source);
    for (const [key, value] of entries) {
      writer.writeString(key);
      writer.write(value);
      buffer.writeU8(0);
    }
  });
  return buffer.contents().slice();
}

function readHead(wire: Wire): string {
  const magic = wire.readU16();
  wire.readU32();
  if (magic !== MAGIC || !wire.readText(SIGNATURE.length).startsWith("TCSO")) {
    throw new AmfError("header", "Not a Flash Player save: the TCSO signature is missing");
  }
  return wire.readName();
}

export function solName(bytes: Uint8Array): string {
  return readHead(new Wire(new ByteBuffer(bytes)));
}

export function decodeSol<V>(bytes: Uint8Array, builder: AmfBuilder<V>): SolFile<V | AmfPrimitive> {
  const buffer = new ByteBuffer(bytes);
  const wire = new Wire(buffer);
  const name = readHead(wire);
  const version = wire.readU32();
  if (version !== 0 && version !== 3) throw new AmfError("header", `The save uses unknown AMF version ${version}`);
  const reader = version === 3 ? new Amf3Reader(buffer, builder) : new Amf0Reader(buffer, builder);
  const entries: AmfEntry<V | AmfPrimitive>[] = [];
  while (buffer.available > 0) {
    entries.push([reader.readString(), reader.read()]);
    buffer.position++;
  }
  return { name, version, entries };
}
