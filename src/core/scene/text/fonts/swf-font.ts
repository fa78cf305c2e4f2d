import type { FontInfo, FontTag } from "../../../formats/swf/records";
import { pathFromGlyph } from "../../../graphics/shapes/from-records";
import type { Path } from "../../../graphics/shapes/path";
import { NO_GLYPH, type OutlineFont } from "../outline-font";

/** For a font without a layout table, in ems. */
const ASSUMED_ASCENT = 0.9;
const ASSUMED_DESCENT = 0.2;
const ASSUMED_GAP = 0.05;
const ASSUMED_BLANK = 0.25;

/** DefineFont 1 to 3. */
export class SwfFont implements OutlineFont {
  readonly name: string;
  readonly bold: boolean;
  readonly italic: boolean;
  readonly unitsPerEm: number;
  readonly ascent: number;
  readonly descent: number;
  readonly isSmallText: boolean;
  readonly nonZeroWinding = true;
  private glyphsByCode: Map<number, number> | null = null;
  private pairs: Map<number, number> | null = null;
  private readonly outlines = new Map<number, Path | null>();

  constructor(
    readonly tag: FontTag,
    readonly info: FontInfo,
  ) {
    this.name = info.name;
    this.bold = info.bold;
    this.italic = info.italic;
    this.isSmallText = info.smallText;
    this.unitsPerEm = tag.unitsPerEm;
    this.ascent = tag.layout?.ascent ?? ASSUMED_ASCENT * tag.unitsPerEm;
    this.descent = tag.layout?.descent ?? ASSUMED_DESCENT * tag.unitsPerEm;
  }

  glyphFor(codePoint: number): number {
    this.glyphsByCode ??= new Map(Array.from(this.info.codes, (code, glyph) => [code, glyph] as const).reverse());
    return this.glyphsByCode.get(codePoint) ?? NO_GLYPH;
  }

  /** Null when the font does not say which character the glyph shows. */
  characterOf(glyph: number): string | null {
    const code = this.info.codes[glyph];
    return code === undefined ? null : String.fromCharCode(code);
  }

  advance(glyph: number): number {
    if (this.tag.layout) return this.tag.layout.advances[glyph] ?? 0;
    const outline = this.outline(glyph);
    return outline ? outline.bounds.xMax + ASSUMED_GAP * this.unitsPerEm : ASSUMED_BLANK * this.unitsPerEm;
  }

  kerning(leftGlyph: number, rightGlyph: number): number {
    this.pairs ??= new Map(
      this.tag.layout?.readKerning().map(({ left, right, adjustment }) => [(left << 16) | right, adjustment]),
    );
    return this.pairs.get((this.info.codes[leftGlyph] << 16) | this.info.codes[rightGlyph]) ?? 0;
  }

  outline(glyph: number): Path | null {
    let outline = this.outlines.get(glyph);
    if (outline === undefined) {
      const path = glyph >= 0 && glyph < this.tag.glyphCount ? pathFromGlyph(this.tag.readGlyph(glyph)) : null;
      outline = path && !path.isEmpty ? path : null;
      this.outlines.set(glyph, outline);
    }
    return outline;
  }
}
