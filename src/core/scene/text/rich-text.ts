import { applyFormat, type CharFormat, commonFormat, sameFormat, type TextFormat } from "./format";

export const NEWLINE = "\r";

/** Characters of one format. It starts where the run before it ends. */
export interface Run {
  readonly end: number;
  readonly format: CharFormat;
}

export function isNewline(code: number): boolean {
  return code === 13 || code === 10;
}

/** Immutable text with a format for each character. No run is empty, and neighbours differ. */
export class RichText {
  constructor(
    readonly text: string,
    readonly runs: readonly Run[],
  ) {}

  static plain(text: string, format: CharFormat): RichText {
    return new RichText(text, text === "" ? [] : [{ end: text.length, format }]);
  }

  /** The index of the run that holds this character, or of the last run beyond the end. */
  runIndexAt(position: number): number {
    let low = 0;
    let high = this.runs.length - 1;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.runs[middle].end <= position) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** Null only when there is no text. */
  formatAt(position: number): CharFormat | null {
    return this.runs[this.runIndexAt(position)]?.format ?? null;
  }

  /** Calls `visit` for each run's share of the range. */
  forEachRun(start: number, end: number, visit: (start: number, end: number, format: CharFormat) => void): void {
    const last = Math.min(end, this.text.length);
    for (let index = this.runIndexAt(start), from = start; from < last; index++) {
      const run = this.runs[index];
      const to = Math.min(run.end, last);
      visit(from, to, run.format);
      from = to;
    }
  }

  commonFormat(start: number, end: number): TextFormat {
    const formats: CharFormat[] = [];
    this.forEachRun(start, end, (_from, _to, format) => formats.push(format));
    return commonFormat(formats);
  }

  withFormat(start: number, end: number, change: Partial<TextFormat>): RichText {
    if (start >= end) return this;
    const builder = new RichTextBuilder();
    builder.appendRange(this, 0, start);
    this.forEachRun(start, end, (from, to, format) =>
      builder.append(this.text.slice(from, to), applyFormat(format, change)),
    );
    builder.appendRange(this, end, this.text.length);
    return new RichText(this.text, builder.build().runs);
  }

  replace(start: number, end: number, insert: RichText): RichText {
    const builder = new RichTextBuilder();
    builder.appendRange(this, 0, start);
    builder.appendRange(insert, 0, insert.text.length);
    builder.appendRange(this, end, this.text.length);
    return builder.build();
  }

  slice(start: number, end: number): RichText {
    const builder = new RichTextBuilder();
    builder.appendRange(this, start, end);
    return builder.build();
  }

  paragraphStart(position: number): number {
    let start = position;
    while (start > 0 && !isNewline(this.text.charCodeAt(start - 1))) start--;
    return start;
  }

  /** The index of the newline that ends the paragraph, or the text's length. */
  paragraphEnd(position: number): number {
    let end = position;
    while (end < this.text.length && !isNewline(this.text.charCodeAt(end))) end++;
    return end;
  }
}

export const NO_TEXT = new RichText("", []);

export class RichTextBuilder {
  private text = "";
  private readonly runs: { end: number; format: CharFormat }[] = [];

  get length(): number {
    return this.text.length;
  }

  get lastFormat(): CharFormat | null {
    return this.runs.length === 0 ? null : this.runs[this.runs.length - 1].format;
  }

  append(text: string, format: CharFormat): void {
    if (text === "") return;
    this.text += text;
    const last = this.lastFormat;
    if (last && sameFormat(last, format)) this.runs[this.runs.length - 1].end = this.text.length;
    else this.runs.push({ end: this.text.length, format });
  }

  appendRange(source: RichText, start: number, end: number): void {
    source.forEachRun(start, end, (from, to, format) => this.append(source.text.slice(from, to), format));
  }

  build(): RichText {
    return new RichText(this.text, this.runs);
  }
}
