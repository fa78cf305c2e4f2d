import type { Path } from "../../graphics/shapes/path";

export const NO_GLYPH = -1;

/** A font whose glyphs the player draws itself. Measures are in its own units, with y pointing down. */
export interface OutlineFont {
  readonly name: string;
  readonly bold: boolean;
  readonly italic: boolean;
  readonly unitsPerEm: number;
  readonly ascent: number;
  readonly descent: number;
  /** The text engine's measures, where they differ. */
  readonly typographicAscent?: number;
  readonly typographicDescent?: number;
  /** Whether the font asks to be set at whole pixel sizes. */
  readonly isHinted?: boolean;
  readonly nonZeroWinding: boolean;
  glyphFor(codePoint: number): number;
  advance(glyph: number): number;
  /** `legacyOnly` leaves out what only OpenType's own tables say. */
  kerning(leftGlyph: number, rightGlyph: number, legacyOnly: boolean): number;
  /** Null for a glyph with nothing to draw. */
  outline(glyph: number): Path | null;
}

export function hasGlyphs(font: OutlineFont, text: string): boolean {
  for (const character of text) {
    if (font.glyphFor(character.codePointAt(0) ?? 0) === NO_GLYPH) return false;
  }
  return true;
}
