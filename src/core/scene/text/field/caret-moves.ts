import { isWordCharacter } from "../layout/breaks";
import type { Layout } from "../layout/layout";

export type Unit = "" | "Word" | "Line" | "Document";

const TRAILING_UNIT = /[\udc00-\udfff\p{M}]/u;

/** One character on, keeping surrogate pairs and combining marks whole. */
function stepCharacter(text: string, position: number, direction: 1 | -1): number {
  let next = position + direction;
  while (next > 0 && next < text.length && TRAILING_UNIT.test(text[next])) next += direction;
  return Math.max(0, Math.min(next, text.length));
}

/** Over the blanks, then over the word or the sign after them. */
function stepWord(text: string, position: number, direction: 1 | -1): number {
  const ahead = (at: number) => text[direction === 1 ? at : at - 1];
  let at = position;
  while (/\s/.test(ahead(at) ?? "")) at += direction;
  if (!isWordCharacter(ahead(at))) return stepCharacter(text, at, direction);
  while (isWordCharacter(ahead(at))) at += direction;
  return at;
}

export function stepCaret(layout: Layout, position: number, unit: Unit, direction: 1 | -1): number {
  switch (unit) {
    case "":
      return stepCharacter(layout.text, position, direction);
    case "Word":
      return stepWord(layout.text, position, direction);
    case "Line": {
      const line = layout.lines[layout.lineIndexOf(position)];
      return direction === 1 ? layout.caretEnd(line) : line.start;
    }
    case "Document":
      return direction === 1 ? layout.text.length : 0;
  }
}

export function stepLine(layout: Layout, position: number, direction: 1 | -1): number {
  const index = layout.lineIndexOf(position);
  const target = layout.lines[index + direction];
  return target ? layout.caretNear(target, layout.xOf(layout.lines[index], position)) : position;
}

/** What a click selects around a caret position: nothing, a word for a double click, a paragraph for more. */
export function rangeAround(text: string, position: number, clickCount: number): [number, number] {
  const belongs = (character: string | undefined) =>
    clickCount === 2 ? isWordCharacter(character) : clickCount > 2 && character !== undefined && character !== "\r";
  let [start, end] = [position, position];
  while (belongs(text[start - 1])) start--;
  while (belongs(text[end])) end++;
  return [start, end];
}
