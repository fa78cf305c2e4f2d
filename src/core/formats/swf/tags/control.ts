import { readUntilDamage } from "../error";
import type { SwfReader } from "../reader";
import type { AbcTag, FileAttributes, ImportTag, NamedCharacter, NamedFrame, ScenesTag, Tag } from "../records";

export function fileAttributes(flags: number): FileAttributes {
  return {
    useDirectBlit: (flags & 0x40) !== 0,
    useGpu: (flags & 0x20) !== 0,
    hasMetadata: (flags & 0x10) !== 0,
    isActionScript3: (flags & 0x08) !== 0,
    useNetwork: (flags & 0x01) !== 0,
  };
}

export function readSymbols(reader: SwfReader, readName = () => reader.string()): NamedCharacter[] {
  const symbols: NamedCharacter[] = [];
  readUntilDamage(() => {
    for (let left = reader.u16(); left > 0; left--) symbols.push({ id: reader.u16(), name: readName() });
  });
  return symbols;
}

export function readImport(reader: SwfReader, version: number): ImportTag {
  const url = reader.string();
  if (version >= 2) {
    reader.u8();
    const hasDigest = reader.u8() === 1;
    if (hasDigest) reader.take(20);
  }
  return { kind: "import", url, symbols: readSymbols(reader) };
}

export function readScenes(reader: SwfReader): ScenesTag {
  return { kind: "scenes", scenes: readNamedFrames(reader), labels: readNamedFrames(reader) };
}

function readNamedFrames(reader: SwfReader): NamedFrame[] {
  const frames: NamedFrame[] = [];
  readUntilDamage(() => {
    for (let left = reader.encodedU32(); left > 0; left--) {
      frames.push({ frame: reader.encodedU32(), name: reader.string() });
    }
  });
  return frames;
}

export function readAbc(reader: SwfReader, version: number): AbcTag {
  const lazy = version >= 2 && (reader.u32() & 1) !== 0;
  return { kind: "abc", lazy, name: version >= 2 ? reader.string() : "", data: reader.rest() };
}

export function readBinaryData(reader: SwfReader): Tag {
  const id = reader.u16();
  reader.u32();
  return { kind: "binaryData", id, data: reader.rest() };
}

export function readRemove1(reader: SwfReader): Tag {
  // Flash Player removes by depth, whatever character the tag names.
  reader.u16();
  return { kind: "remove", depth: reader.u16() };
}

export function readFrameLabel(reader: SwfReader): Tag {
  return { kind: "frameLabel", label: reader.string(), isAnchor: reader.remaining > 0 && reader.u8() === 1 };
}
