import type { Argb } from "../../../geometry/color-transform";
import type { Face, Setting } from "../fonts/face";
import { bidiLevels } from "./bidi";
import { withUprightRuns } from "./turned-text";

export const BASELINES = [
  "roman",
  "ascent",
  "descent",
  "ideographicTop",
  "ideographicCenter",
  "ideographicBottom",
] as const;
export type Baseline = (typeof BASELINES)[number];

/** Stands in the text for a GraphicElement. */
export const GRAPHIC_CHARACTER = "\ufdef";

/** One content element's share of a block. Measures are in twips. */
export interface Piece<Source = unknown> extends Setting {
  readonly source: Source;
  readonly text: string;
  readonly face: Face;
  readonly color: Argb;
  readonly trackingLeft: number;
  readonly baselineShift: number;
  readonly dominantBaseline: Baseline;
  readonly alignmentBaseline: Baseline;
  readonly breakOpportunity: "auto" | "any" | "all" | "none";
  /** "small" sets lower-case letters as small capitals, and "allSmall" every letter. */
  readonly letterCase: "upper" | "lower" | "small" | "allSmall" | null;
  /** Quarter turns of each character, clockwise from its line. */
  readonly turns: number;
  /** Whether wide characters are turned back in a vertical line. */
  readonly turnsWideText: boolean;
  readonly graphic: { readonly width: number; readonly height: number } | null;
}

export interface PlacedPiece<Source = unknown> extends Piece<Source> {
  readonly start: number;
  readonly end: number;
  readonly ascent: number;
  readonly descent: number;
}

/** Characters that steer layout and have no glyph. */
const INVISIBLE = /[\u00ad\u200b-\u200f\u2028-\u202e\u2060\ufdef\ufeff]/g;

/** The whole text of a TextBlock, measured once and then cut into lines. */
export class Paragraph<Source = unknown> {
  readonly text: string;
  /** The text as it is drawn, of the same length. */
  readonly shown: string;
  readonly levels: Uint8Array | null;
  readonly advances: number[] = [];
  readonly pieces: PlacedPiece<Source>[] = [];

  constructor(
    elements: readonly Piece<Source>[],
    readonly level = 0,
    readonly lineTurns = 0,
  ) {
    const pieces = elements.flatMap(withSmallCapitals).flatMap((piece) => withUprightRuns(piece, lineTurns));
    this.text = pieces.map((piece) => piece.text).join("");
    this.shown = pieces.map(inLetterCase).join("").replace(INVISIBLE, "\0");
    this.levels = bidiLevels(this.text, level);
    let start = 0;
    for (const piece of pieces.filter(({ text }) => text !== "")) {
      const { face, size, graphic } = piece;
      const end = start + piece.text.length;
      face.measure({ text: this.shown, start, end, advances: this.advances }, piece);
      if (graphic) this.advances[start] = graphic.width;
      else if (piece.turns % 2 === 1) this.giveSquares(start, end, size + piece.letterSpacing);
      const [ascent, descent] = graphic ? [graphic.height, 0] : [face.ascent(size), face.descent(size)];
      this.pieces.push({ ...piece, start, end, ascent, descent });
      start = end;
    }
  }

  piecesIn(start: number, end: number): PlacedPiece<Source>[] {
    return this.pieces.filter((piece) => piece.end > start && piece.start < end);
  }

  /** A character on its side takes an em of its line, whatever its width. */
  private giveSquares(start: number, end: number, side: number): void {
    for (let index = start; index < end; index++) {
      if (this.advances[index] > 0) this.advances[index] = isAtomBoundary(this.text, index) ? side : 0;
    }
  }
}

const SMALL_CAPITAL_SIZE = 0.75;

/** Small capitals are made from the font's ordinary ones. */
function withSmallCapitals<Source>(piece: Piece<Source>): Piece<Source>[] {
  if (piece.letterCase !== "small" && piece.letterCase !== "allSmall") return [piece];
  const stretches = piece.text.split(piece.letterCase === "small" ? /(\p{Ll}+)/u : /(\p{L}+)/u);
  return stretches.map((text, index) => ({
    ...piece,
    text,
    letterCase: "upper",
    size: piece.size * (index % 2 === 1 ? SMALL_CAPITAL_SIZE : 1),
  }));
}

function inLetterCase({ text, letterCase }: Piece): string {
  if (letterCase === null) return text;
  const change = (character: string) => (letterCase === "upper" ? character.toUpperCase() : character.toLowerCase());
  return Array.from(text, (character) =>
    change(character).length === character.length ? change(character) : character,
  ).join("");
}

const CONTINUES_ATOM = /[\udc00-\udfff\p{M}]/u;

/** An atom is what the caret steps over: a character with its marks, a surrogate pair, or CR LF. */
export function isAtomBoundary(text: string, index: number): boolean {
  if (index <= 0 || index >= text.length) return true;
  return !CONTINUES_ATOM.test(text[index]) && !(text[index] === "\n" && text[index - 1] === "\r");
}

/** Where a baseline lies below the roman one. */
export function baselineOffset(baseline: Baseline, ascent: number, descent: number): number {
  switch (baseline) {
    case "roman":
      return 0;
    case "ascent":
    case "ideographicTop":
      return -ascent;
    case "descent":
    case "ideographicBottom":
      return descent;
    case "ideographicCenter":
      return (descent - ascent) / 2;
  }
}
