import { readUntilDamage } from "../error";
import type { SwfReader } from "../reader";
import type { CffFontTag, FontInfoTag, FontLayout, FontTag, KerningPair, ShapeRecord } from "../records";
import { readShapeRecords } from "./shapes";

enum FontFlag {
  Bold = 0x01,
  Italic = 0x02,
  WideCodes = 0x04,
  WideOffsets = 0x08,
  Ansi = 0x10,
  SmallText = 0x20,
  ShiftJis = 0x40,
  HasLayout = 0x80,
}

const UNITS_PER_EM = 1024;

export function readFont1(reader: SwfReader): FontTag {
  const id = reader.u16();
  const table = reader.position;
  const glyphCount = reader.remaining >= 2 ? reader.u16() >> 1 : 0;
  return {
    kind: "font",
    id,
    version: 1,
    name: "",
    ...styleOf(0),
    language: 0,
    unitsPerEm: UNITS_PER_EM,
    glyphCount,
    codes: new Uint16Array(0),
    layout: null,
    readGlyph: glyphReader(reader.at(table), glyphCount, 2),
  };
}

/** Versions 2 and 3. */
export function readFont(reader: SwfReader, version: number): FontTag {
  const id = reader.u16();
  const flags = reader.u8();
  const language = reader.u8();
  const name = readFontName(reader);
  const glyphCount = reader.u16();
  const offsetSize = flags & FontFlag.WideOffsets ? 4 : 2;
  const codeSize = flags & FontFlag.WideCodes ? 2 : 1;
  const table = reader.at(reader.position);
  reader.take(glyphCount * offsetSize);
  // A font without glyphs may leave out the offset of its codes.
  const codeOffset = reader.remaining >= offsetSize ? readSized(reader, offsetSize) : 0;
  const tail = glyphCount > 0 ? reader.at(table.position + codeOffset) : reader;
  return {
    kind: "font",
    id,
    version,
    name,
    ...styleOf(flags),
    language,
    unitsPerEm: version >= 3 ? UNITS_PER_EM * 20 : UNITS_PER_EM,
    glyphCount,
    codes: readTable(tail, glyphCount, codeSize),
    layout: flags & FontFlag.HasLayout && tail.remaining >= 6 ? readLayout(tail, glyphCount, codeSize) : null,
    readGlyph: glyphReader(table, glyphCount, offsetSize),
  };
}

function styleOf(flags: number) {
  return {
    bold: (flags & FontFlag.Bold) !== 0,
    italic: (flags & FontFlag.Italic) !== 0,
    smallText: (flags & FontFlag.SmallText) !== 0,
    shiftJis: (flags & FontFlag.ShiftJis) !== 0,
    ansi: (flags & FontFlag.Ansi) !== 0,
  };
}

/** The length often counts a terminating zero. */
function readFontName(reader: SwfReader): string {
  const bytes = reader.take(reader.u8());
  const terminator = bytes.indexOf(0);
  return reader.source.decodeString(bytes, 0, terminator < 0 ? bytes.length : terminator);
}

function readSized(reader: SwfReader, size: number): number {
  if (size === 1) return reader.u8();
  return size === 2 ? reader.u16() : reader.u32();
}

/** Entries that the tag has no room for are zero. */
function readTable(reader: SwfReader, count: number, entrySize: number): Uint16Array {
  const table = new Uint16Array(count);
  for (let index = 0; index < count && reader.remaining >= entrySize; index++) {
    table[index] = readSized(reader, entrySize);
  }
  return table;
}

function glyphReader(table: SwfReader, glyphCount: number, offsetSize: number): (index: number) => ShapeRecord[] {
  return (index) => {
    if (!(index >= 0 && index < glyphCount)) return [];
    const entry = table.at(table.position + index * offsetSize);
    if (entry.remaining < offsetSize) return [];
    return readShapeRecords(table.at(table.position + readSized(entry, offsetSize)), 1);
  };
}

function readLayout(reader: SwfReader, glyphCount: number, codeSize: number): FontLayout {
  return {
    ascent: reader.u16(),
    descent: reader.u16(),
    leading: reader.i16(),
    advances: readTable(reader, glyphCount, 2),
    readKerning: () => readKerning(reader.at(reader.position), glyphCount, codeSize),
  };
}

function readKerning(reader: SwfReader, glyphCount: number, codeSize: number): KerningPair[] {
  const pairs: KerningPair[] = [];
  readUntilDamage(() => {
    // The glyphs' bounds, which Flash Player does not use.
    for (let index = 0; index < glyphCount; index++) reader.rect();
    for (let left = reader.u16(); left > 0; left--) {
      pairs.push({ left: readSized(reader, codeSize), right: readSized(reader, codeSize), adjustment: reader.i16() });
    }
  });
  return pairs;
}

export function readFontInfo(reader: SwfReader, version: number): FontInfoTag {
  const id = reader.u16();
  const name = readFontName(reader);
  const flags = reader.u8();
  const codeSize = flags & 0x01 ? 2 : 1;
  return {
    kind: "fontInfo",
    id,
    name,
    bold: (flags & 0x02) !== 0,
    italic: (flags & 0x04) !== 0,
    ansi: (flags & 0x08) !== 0,
    shiftJis: (flags & 0x10) !== 0,
    smallText: (flags & 0x20) !== 0,
    language: version >= 2 ? reader.u8() : 0,
    codes: readTable(reader, Math.floor(reader.remaining / codeSize), codeSize),
  };
}

export function readCffFont(reader: SwfReader): CffFontTag {
  const id = reader.u16();
  const flags = reader.u8();
  const name = reader.string();
  const data = flags & 4 ? reader.rest() : null;
  return { kind: "cffFont", id, name, bold: (flags & 1) !== 0, italic: (flags & 2) !== 0, data };
}
