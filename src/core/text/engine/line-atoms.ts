import { type Rect, rect } from "../../geometry/rect";
import { isWordCharacter } from "../layout/breaks";
import type { ComposedLine, LinePiece } from "./compose-line";
import { isAtomBoundary } from "./paragraph";

/** Positions count from the line's first character. */
export interface Atom<Source = unknown> {
  readonly start: number;
  readonly end: number;
  readonly box: Rect;
  readonly piece: LinePiece<Source>;
}

export function atomsOf<Source>(line: ComposedLine<Source>): Atom<Source>[] {
  const atoms: Atom<Source>[] = [];
  for (const piece of line.pieces) {
    let x = piece.x;
    for (let start = piece.start, end = start; start < piece.end; start = end) {
      const left = x;
      do x += line.advances[end++];
      while (end < piece.end && !isAtomBoundary(line.text, end));
      atoms.push({
        start,
        end,
        piece,
        box: rect(left, piece.y - piece.piece.ascent, x, piece.y + piece.piece.descent),
      });
    }
  }
  return atoms;
}

export function isWordBoundary(text: string, index: number): boolean {
  if (index <= 0 || index >= text.length) return true;
  const joinsWord = (at: number) =>
    isWordCharacter(text[at]) ||
    (/['’]/.test(text[at]) && isWordCharacter(text[at - 1]) && isWordCharacter(text[at + 1]));
  return isAtomBoundary(text, index) && !(joinsWord(index - 1) && joinsWord(index));
}
