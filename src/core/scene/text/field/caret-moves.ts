import type { TextUnit } from "../../../player/input-event";
import { isWordCharacter } from "../layout/breaks";
import type { Layout } from "../layout/layout";
import { NEWLINE } from "../rich-text";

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

function nextWordStart(text: string, position: number): number {
  let at = /\s/.test(text[position] ?? "") ? stepCharacter(text, position, 1) : stepWord(text, position, 1);
  while (/[ \t]/.test(text[at] ?? "")) at++;
  return at;
}

/** To the paragraph's edge, or from there to the same edge of the next. */
function stepParagraph(text: string, position: number, direction: 1 | -1): number {
  if (direction === -1) return position < 2 ? 0 : text.lastIndexOf(NEWLINE, position - 2) + 1;
  const end = text.indexOf(NEWLINE, position + 1);
  return end < 0 ? text.length : end;
}

export function stepCaret(layout: Layout, position: number, unit: TextUnit, direction: 1 | -1): number {
  switch (unit) {
    case "":
      return stepCharacter(layout.text, position, direction);
    case "Word":
      return stepWord(layout.text, position, direction);
    case "WordStart":
      return direction === 1 ? nextWordStart(layout.text, position) : stepWord(layout.text, position, direction);
    case "Paragraph":
      return stepParagraph(layout.text, position, direction);
    case "Line": {
      const line = layout.lines[layout.lineIndexOf(position)];
      return direction === 1 ? layout.caretEnd(line) : line.start;
    }
    case "Document":
      return direction === 1 ? layout.text.length : 0;
  }
}

/** The place nearest to `x`, some lines up or down. From the first or last line the caret goes on to the text's end. */
export function stepLines(layout: Layout, position: number, count: number, x: number): number {
  const from = layout.lineIndexOf(position);
  const to = Math.max(0, Math.min(from + count, layout.lines.length - 1));
  if (to === from) return layout.lines.length === 1 ? position : count < 0 ? 0 : layout.text.length;
  const line = layout.lines[to];
  // The place after a wrapped line's last character is on the next line.
  return Math.min(layout.caretNear(line, x), to === layout.lines.length - 1 ? line.end : line.end - 1);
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
