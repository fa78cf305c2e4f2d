import type { Argb } from "../../../geometry/color-transform";
import { TWIPS_PER_PIXEL } from "../../../geometry/matrix";
import type { Path } from "../../../graphics/shapes/path";
import type { Painter } from "../../display/paint/painter";
import { NO_GLYPH, type OutlineFont } from "../outline-font";
import { characterAt, type Face, FIRST_VISIBLE_CODE, leftEdge, type Setting, type Stretch } from "./face";

/**
 * A text field cuts embedded measures to twips, and for small text also rounds advances up to pixels. It rounds device
 * ones to pixels. The text engine keeps them exact.
 */
export type Grid = "twips" | "smallText" | "pixels" | "exact";

/** Pixels by which an ascent or a descent may exceed a whole number and still count as that. */
const EXTENT_SLACK = 0.1;
const SPACE = 32;
const NO_BREAK_SPACE = 0xa0;

/** Outline fonts as a face. Each character comes from the first font that has it; the first font gives the height. */
export class OutlineFace implements Face {
  constructor(
    readonly fonts: readonly OutlineFont[],
    readonly grid: Grid,
  ) {}

  ascent(size: number): number {
    const [font] = this.fonts;
    return this.extent((((this.grid === "exact" && font.typographicAscent) || font.ascent) * size) / font.unitsPerEm);
  }

  descent(size: number): number {
    const [font] = this.fonts;
    return this.extent((((this.grid === "exact" && font.typographicDescent) || font.descent) * size) / font.unitsPerEm);
  }

  measure({ text, start, end, advances }: Stretch, setting: Setting): void {
    // Flash Player always kerns a text field's device fonts, by their `kern` table alone (fonts/device_font_kerning).
    const isDevice = this.grid === "pixels";
    const kerns = setting.kerning || isDevice;
    for (let index = start; index < end; index++) {
      const code = characterAt(text, index);
      const font = this.fontFor(code);
      const glyph = glyphOf(font, code);
      if (glyph === NO_GLYPH) {
        advances[index] = 0;
        continue;
      }
      const next = kerns && index + 1 < end ? glyphOf(font, characterAt(text, index + 1)) : NO_GLYPH;
      const units = font.advance(glyph) + (next === NO_GLYPH ? 0 : font.kerning(glyph, next, isDevice));
      const advance = this.snap((units * setting.size) / font.unitsPerEm);
      const room = this.grid === "smallText" ? Math.ceil(advance / TWIPS_PER_PIXEL) * TWIPS_PER_PIXEL : advance;
      advances[index] = this.spaced(room, setting.letterSpacing);
    }
  }

  paint(painter: Painter, stretch: Stretch, setting: Setting, x: number, y: number, color: Argb): void {
    const leftOf = leftEdge(stretch);
    for (const font of this.fonts) {
      const glyphs: Path[] = [];
      const xs: number[] = [];
      for (let index = stretch.start, at = 0; index < stretch.end; at += stretch.advances[index++]) {
        const code = characterAt(stretch.text, index);
        const glyph = this.fontFor(code) === font ? glyphOf(font, code) : NO_GLYPH;
        const outline = glyph === NO_GLYPH ? null : font.outline(glyph);
        if (outline === null) continue;
        glyphs.push(outline);
        xs.push(x + leftOf(at, at + stretch.advances[index]));
      }
      const scale = setting.size / font.unitsPerEm;
      const { nonZeroWinding } = font;
      if (glyphs.length > 0)
        painter.glyphs({ glyphs, xs, y, scale, color, nonZeroWinding, snaps: this.grid === "pixels" });
    }
  }

  private fontFor(code: number): OutlineFont {
    if (this.fonts.length === 1) return this.fonts[0];
    return this.fonts.find((font) => glyphOf(font, code) !== NO_GLYPH) ?? this.fonts[0];
  }

  /** A device font's ascent and descent are rounded up, unless it is hinted (from_shumway/avm1/text-bind). */
  private extent(twips: number): number {
    if (this.grid !== "pixels" || this.fonts[0].isHinted) return this.snap(twips);
    return Math.max(0, Math.ceil(twips / TWIPS_PER_PIXEL - EXTENT_SLACK)) * TWIPS_PER_PIXEL;
  }

  private snap(twips: number): number {
    if (this.grid === "twips" || this.grid === "smallText") return Math.trunc(twips);
    return this.grid === "pixels" ? Math.round(twips / TWIPS_PER_PIXEL) * TWIPS_PER_PIXEL : twips;
  }

  /** Spacing that would leave a device character no room is ignored (avm1/device_font_spacing). */
  private spaced(advance: number, letterSpacing: number): number {
    if (this.grid !== "pixels") return advance + letterSpacing;
    const spaced = this.snap(advance + letterSpacing);
    return spaced > 0 ? spaced : advance;
  }
}

function glyphOf(font: OutlineFont, code: number): number {
  if (code < FIRST_VISIBLE_CODE) return NO_GLYPH;
  const glyph = font.glyphFor(code);
  return glyph === NO_GLYPH && code === NO_BREAK_SPACE ? font.glyphFor(SPACE) : glyph;
}
