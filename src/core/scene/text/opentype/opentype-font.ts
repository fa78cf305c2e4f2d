import type { Path } from "../../../graphics/shapes/path";
import { NO_GLYPH, type OutlineFont } from "../outline-font";
import { CffOutlines } from "./cff";
import { mapCharacter, pickCharacterMap } from "./cmap";
import { legacyKerning, pairAdjustment, pairTables } from "./kerning";
import { NO_TABLE, Table } from "./table";
import { TrueTypeOutlines } from "./truetype";

const DEFAULT_UNITS_PER_EM = 1000;
const WHOLE_SIZES_FLAG = 8;
const MAX_TABLES = 256;

/** A TrueType or OpenType file: a DefineFont4, or a device font that the host supplies. */
export class OpenTypeFont implements OutlineFont {
  readonly unitsPerEm: number;
  readonly ascent: number;
  readonly descent: number;
  readonly typographicAscent: number;
  readonly typographicDescent: number;
  readonly isHinted: boolean;
  readonly nonZeroWinding = true;
  private readonly tables = new Map<string, Table>();
  private readonly characterMap: Table;
  private readonly outlines = new Map<number, Path | null>();
  private source: CffOutlines | TrueTypeOutlines | null = null;
  private pairs: Table[] | null = null;

  constructor(
    readonly name: string,
    readonly bold: boolean,
    readonly italic: boolean,
    bytes: Uint8Array,
  ) {
    const file = new Table(bytes);
    for (let index = 0; index < Math.min(file.u16(4), MAX_TABLES); index++) {
      const start = file.u32(20 + index * 16);
      this.tables.set(file.tag(12 + index * 16), file.slice(start, start + file.u32(24 + index * 16)));
    }
    this.unitsPerEm = this.table("head").u16(18) || DEFAULT_UNITS_PER_EM;
    this.isHinted = (this.table("head").u16(16) & WHOLE_SIZES_FLAG) !== 0;
    this.ascent = this.table("hhea").i16(4);
    this.descent = -this.table("hhea").i16(6);
    this.typographicAscent = this.table("OS/2").i16(68);
    this.typographicDescent = -this.table("OS/2").i16(70);
    this.characterMap = pickCharacterMap(this.table("cmap"));
  }

  table(tag: string): Table {
    return this.tables.get(tag) ?? NO_TABLE;
  }

  glyphFor(codePoint: number): number {
    return mapCharacter(this.characterMap, codePoint) || NO_GLYPH;
  }

  advance(glyph: number): number {
    return this.table("hmtx").u16(Math.min(glyph, this.table("hhea").u16(34) - 1) * 4);
  }

  kerning(leftGlyph: number, rightGlyph: number, legacyOnly = false): number {
    this.pairs ??= pairTables(this.table("GPOS"));
    for (const table of legacyOnly ? [] : this.pairs) {
      const adjustment = pairAdjustment(table, leftGlyph, rightGlyph);
      if (adjustment !== null) return adjustment;
    }
    return legacyKerning(this.table("kern"), leftGlyph, rightGlyph);
  }

  outline(glyph: number): Path | null {
    let outline = this.outlines.get(glyph);
    if (outline === undefined) {
      this.source ??= this.tables.has("glyf")
        ? new TrueTypeOutlines(this.table("glyf"), this.table("loca"), this.table("head").u16(50) !== 0)
        : new CffOutlines(this.table("CFF "));
      const path = this.source.outline(glyph);
      outline = path.isEmpty ? null : path;
      this.outlines.set(glyph, outline);
    }
    return outline;
  }
}
