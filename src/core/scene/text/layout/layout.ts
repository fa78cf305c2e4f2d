import type { Face, Setting } from "../fonts/face";
import type { CharFormat } from "../format";

/** The margin between a field's edge and its text, in twips. */
export const GUTTER = 40;

/** Characters of one format, with the face that shows them. */
export interface Span extends Setting {
  readonly start: number;
  readonly end: number;
  readonly format: CharFormat;
  readonly face: Face;
}

/** Measures are in twips, from the corner inside the gutter. */
export interface Line {
  readonly start: number;
  /** Includes the newline. */
  readonly end: number;
  /** The index of the span that holds `start`. */
  readonly span: number;
  x: number;
  readonly top: number;
  readonly width: number;
  readonly ascent: number;
  readonly descent: number;
  readonly leading: number;
  /** The paragraph's format. */
  readonly format: CharFormat;
  readonly hasBullet: boolean;
}

/** A box that text flows around, in twips. It starts under the line that holds `position`. */
export interface Float {
  readonly position: number;
  readonly width: number;
  readonly height: number;
  readonly alignRight: boolean;
  /** Set by layout. */
  x: number;
  y: number;
}

export function lineBottom(line: Line): number {
  return line.top + line.ascent + line.descent;
}

/** Where every character of a text field lies. There is always a line, and always a span. */
export class Layout {
  constructor(
    readonly text: string,
    readonly advances: number[],
    readonly spans: readonly Span[],
    readonly lines: readonly Line[],
    readonly width: number,
    /** The width with margins and indents, which an automatic size must hold. */
    readonly outerWidth: number,
    readonly height: number,
  ) {}

  /** The last line for a position beyond the text. */
  lineIndexOf(position: number): number {
    let low = 0;
    let high = this.lines.length - 1;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.lines[middle].end <= position) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The nearest line for a height outside the text. A line's leading belongs to it. */
  lineIndexAt(y: number): number {
    const index = this.lines.findIndex((line) => y < lineBottom(line) + line.leading);
    return index < 0 ? this.lines.length - 1 : index;
  }

  /** The left edge of a character of that line. */
  xOf(line: Line, position: number): number {
    let x = line.x;
    for (let index = line.start; index < position && index < line.end; index++) x += this.advances[index];
    return x;
  }

  /** Where the End key puts the caret: before the line's newline, or before the space where it wraps. */
  caretEnd(line: Line): number {
    const endsWithBlank = line.end > line.start && /[\r\n ]/.test(this.text[line.end - 1]);
    return endsWithBlank && line !== this.lines.at(-1) ? line.end - 1 : line.end;
  }

  /** The gap between characters that is nearest to `x`. */
  caretNear(line: Line, x: number): number {
    const end = this.text[line.end - 1] === " " ? line.end : this.caretEnd(line);
    let position = line.start;
    for (let at = line.x; position < end && x >= at + this.advances[position] / 2; position++) {
      at += this.advances[position];
    }
    return position;
  }

  /** The character of the line that covers `x`, or -1. */
  characterAt(line: Line, x: number): number {
    if (x === line.x) return line.start;
    for (let position = line.start, at = line.x; position < line.end && x > at; position++) {
      at += this.advances[position];
      if (x <= at) return position;
    }
    return -1;
  }
}
