import { type Rect, rect } from "../../../geometry/rect";
import { isWordCharacter } from "../layout/breaks";
import { type ComposedLine, type LinePiece, sum } from "./compose-line";
import { isAtomBoundary } from "./paragraph";

/** Positions count from the line's first character. */
export interface Atom<Source = unknown> {
  readonly start: number;
  readonly end: number;
  readonly box: Rect;
  readonly piece: LinePiece<Source>;
}

/** From left to right. */
export function atomsOf<Source>(line: ComposedLine<Source>): Atom<Source>[] {
  return line.pieces.flatMap((piece) => {
    const ranges: [number, number][] = [];
    for (let start = piece.start, end = start + 1; start < piece.end; start = end++) {
      while (end < piece.end && !isAtomBoundary(line.text, end)) end++;
      ranges.push([start, end]);
    }
    let x = piece.x;
    return (piece.level % 2 === 0 ? ranges : ranges.reverse()).map(([start, end]) => {
      const left = x;
      x += sum(line.advances, start, end);
      return { start, end, piece, box: rect(left, piece.y - piece.piece.ascent, x, piece.y + piece.piece.descent) };
    });
  });
}

export function isWordBoundary(text: string, index: number): boolean {
  if (index <= 0 || index >= text.length) return true;
  const joinsWord = (at: number) =>
    isWordCharacter(text[at]) ||
    (/['’]/.test(text[at]) && isWordCharacter(text[at - 1]) && isWordCharacter(text[at + 1]));
  return isAtomBoundary(text, index) && !(joinsWord(index - 1) && joinsWord(index));
}
