import { TWIPS_PER_PIXEL } from "../../../geometry/matrix";
import type { Face } from "../fonts/face";
import type { CharFormat, TextAlign } from "../format";
import { isNewline, type RichText } from "../rich-text";
import { mayBreakBefore, mayBreakBeforeInOldMovie } from "./breaks";
import { type Float, Layout, type Line, lineBottom, type Span } from "./layout";

export interface LayoutOptions {
  /** Between the gutters, in twips. */
  readonly width: number;
  readonly wordWrap: boolean;
  /** Whether the field will shrink or grow to its text, so that lines align with the longest. */
  readonly fitsWidth: boolean;
  /** An input field has room for the caret after a last newline. */
  readonly countsEmptyLastLine: boolean;
  readonly password: boolean;
  readonly swfVersion: number;
  /** How much wider than natural the characters are in the field's twips. */
  readonly stretch: number;
  /** How far short of the edge a right-aligned line ends. */
  readonly rightGap?: number;
  /** For a field with no text. */
  readonly emptyFormat: CharFormat;
  readonly floats: readonly Float[];
  faceFor(format: CharFormat): Face;
}

export const BULLET_INDENT = 36 * TWIPS_PER_PIXEL;
/** The distance between default tab stops, in line heights, as measured from Flash Player (avm2/edittext_tab_stops). */
const DEFAULT_TAB_WIDTH = 1.984;
const FIRST_VERSION_WITH_NEW_WRAPPING = 8;
const SPACE = 32;
const TAB = 9;

export function layOut(content: RichText, options: LayoutOptions): Layout {
  return new Typesetter(content, options).run();
}

/** An item of a list is always at the left. */
function alignOf({ bullet, align }: CharFormat): TextAlign {
  return bullet ? "left" : align;
}

class Typesetter {
  private readonly text: string;
  private readonly advances: number[] = [];
  private readonly spans: Span[] = [];
  private readonly lines: Line[] = [];
  /** For each line, how far its box starts from the field's right edge. */
  private readonly rightInsets: number[] = [];
  private readonly isOld: boolean;
  private spanIndex = 0;
  private placedFloats = 0;
  private y = 0;

  constructor(
    private readonly content: RichText,
    private readonly options: LayoutOptions,
  ) {
    this.text = options.password ? "*".repeat(content.text.length) : content.text;
    this.isOld = options.swfVersion < FIRST_VERSION_WITH_NEW_WRAPPING;
  }

  run(): Layout {
    const { text, lines } = this;
    this.measure();
    for (let start = 0; start <= text.length; ) {
      let end = start;
      while (end < text.length && !isNewline(text.charCodeAt(end))) end++;
      this.setParagraph(start, end);
      start = end + 1;
    }
    let width = 0;
    let outerWidth = 0;
    for (let index = 0; index < lines.length; index++) {
      width = Math.max(width, lines[index].width);
      outerWidth = Math.max(outerWidth, lines[index].x + lines[index].width + this.rightInsets[index]);
    }
    this.align(this.options.fitsWidth ? outerWidth : this.options.width);
    return new Layout(text, this.advances, this.spans, lines, width, outerWidth, this.height());
  }

  private measure(): void {
    const { text, advances, options } = this;
    const runs = text === "" ? [{ end: 0, format: options.emptyFormat }] : this.content.runs;
    let start = 0;
    for (const { end, format } of runs) {
      const size = Math.max(0, format.size) * TWIPS_PER_PIXEL;
      const letterSpacing = Math.trunc(format.letterSpacing * TWIPS_PER_PIXEL) || 0;
      const span = { start, end, format, face: options.faceFor(format), size, letterSpacing, kerning: format.kerning };
      span.face.measure({ text, start, end, advances }, span);
      this.spans.push(span);
      start = end;
    }
    if (options.stretch !== 1) for (let index = 0; index < start; index++) advances[index] *= options.stretch;
  }

  /** `end` is the index of the paragraph's newline. */
  private setParagraph(start: number, end: number): void {
    const { format } = this.spans[this.seekSpan(start)];
    const margin = (format.leftMargin + format.blockIndent) * TWIPS_PER_PIXEL + (format.bullet ? BULLET_INDENT : 0);
    let from = start;
    do {
      this.placeFloats(from);
      const indent = from === start ? format.indent * TWIPS_PER_PIXEL : 0;
      const left = Math.max(0, margin + indent) + this.floatInset(false);
      const right = format.rightMargin * TWIPS_PER_PIXEL + this.floatInset(true);
      const room = this.options.width - left - right;
      const to = this.fillLine(from, end, left, this.options.wordWrap ? room : Infinity, format);
      const width = this.widthOf(from, to, to < end, format);
      if (to < end && alignOf(format) === "justify") this.justify(from, to, room - width);
      this.addLine(from, to < end ? to : Math.min(end + 1, this.text.length), left, width, format, from === start);
      this.rightInsets.push(right);
      from = to;
    } while (from < end);
  }

  /** Where the line that starts at `from` ends. Spaces hang over the edge: all of them, or in older movies one. */
  private fillLine(from: number, end: number, left: number, room: number, format: CharFormat): number {
    const { text, advances, isOld } = this;
    let used = 0;
    for (let index = from; index < end; index++) {
      const code = text.charCodeAt(index);
      if (code === TAB) advances[index] = this.tabWidth(from, left + used, format);
      used += advances[index];
      if (used <= room || advances[index] === 0) continue;
      if (code === SPACE && isOld && room >= 0) return index + 1;
      if (isOld || (code !== SPACE && index > from)) return this.breakFor(from, index, end);
    }
    return end;
  }

  /** Where to end a line when the character at `overflow` does not fit. A word that is too long is cut. */
  private breakFor(from: number, overflow: number, end: number): number {
    const { text, isOld } = this;
    const mayBreak = isOld ? mayBreakBeforeInOldMovie : mayBreakBefore;
    for (let at = overflow; at > from; at--) if (mayBreak(text, at)) return at;
    // Older movies give up on a line that is too narrow for two characters.
    return isOld && overflow - from < 2 ? end : overflow;
  }

  /** A tab beyond the last of a paragraph's own stops takes no room. */
  private tabWidth(lineStart: number, x: number, { tabStops }: CharFormat): number {
    if (tabStops.length > 0) {
      const stop = tabStops.find((pixels) => pixels * TWIPS_PER_PIXEL > x);
      return stop === undefined ? 0 : stop * TWIPS_PER_PIXEL - x;
    }
    const { face, size } = this.spans[this.seekSpan(lineStart)];
    const interval = Math.trunc((face.ascent(size) + face.descent(size)) * DEFAULT_TAB_WIDTH);
    return interval > 0 ? interval - (x % interval) : 0;
  }

  /** Spaces at the end count in left-aligned text, and in older movies wherever the line does not wrap. */
  private widthOf(from: number, to: number, wraps: boolean, format: CharFormat): number {
    const end = alignOf(format) === "left" || (this.isOld && !wraps) ? to : this.withoutTrailingSpaces(from, to);
    let width = 0;
    for (let index = from; index < end; index++) width += this.advances[index];
    return Math.round(width);
  }

  private withoutTrailingSpaces(from: number, to: number): number {
    let end = to;
    while (end > from && this.text.charCodeAt(end - 1) === SPACE) end--;
    return end;
  }

  private justify(from: number, to: number, spare: number): void {
    const spaces: number[] = [];
    for (let index = this.withoutTrailingSpaces(from, to) - 1; index >= from; index--) {
      if (this.text.charCodeAt(index) === SPACE) spaces.push(index);
    }
    for (const index of spaces) this.advances[index] += Math.max(0, Math.trunc(spare / spaces.length));
  }

  private addLine(start: number, end: number, x: number, width: number, format: CharFormat, isFirst: boolean): void {
    const { spans } = this;
    const span = this.seekSpan(start);
    let ascent = 0;
    let descent = 0;
    for (let index = span; index === span || (index < spans.length && spans[index].start < end); index++) {
      ascent = Math.max(ascent, spans[index].face.ascent(spans[index].size));
      descent = Math.max(descent, spans[index].face.descent(spans[index].size));
    }
    const leading = Math.round(format.leading * TWIPS_PER_PIXEL);
    const hasBullet = format.bullet && isFirst && end > start;
    this.lines.push({ start, end, span, x, top: this.y, width, ascent, descent, leading, format, hasBullet });
    this.y += ascent + descent + leading;
  }

  private seekSpan(position: number): number {
    while (this.spanIndex < this.spans.length - 1 && this.spans[this.spanIndex].end <= position) this.spanIndex++;
    return this.spanIndex;
  }

  private placeFloats(lineStart: number): void {
    const { floats, width } = this.options;
    for (; this.placedFloats < floats.length && floats[this.placedFloats].position <= lineStart; this.placedFloats++) {
      const float = floats[this.placedFloats];
      const inset = this.floatInset(float.alignRight);
      float.x = float.alignRight ? width - inset - float.width : inset;
      float.y = this.y;
    }
  }

  /** How far the floats on one side reach into the line that is being set. */
  private floatInset(right: boolean): number {
    let inset = 0;
    for (let index = 0; index < this.placedFloats; index++) {
      const float = this.options.floats[index];
      if (float.alignRight !== right || float.y + float.height <= this.y) continue;
      inset = Math.max(inset, right ? this.options.width - float.x : float.x + float.width);
    }
    return inset;
  }

  private align(width: number): void {
    for (let index = 0; index < this.lines.length; index++) {
      const line = this.lines[index];
      const spare = Math.max(0, width - line.x - line.width - this.rightInsets[index]);
      const align = alignOf(line.format);
      if (align === "center") line.x += Math.trunc(spare / 2);
      else if (align === "right") line.x += Math.max(0, spare - (this.options.rightGap ?? 0));
    }
  }

  /** Leading lies between lines, but a lone line has its own too (avm1/edittext_text_height_leading). */
  private height(): number {
    const { lines, options } = this;
    this.placeFloats(Infinity);
    const endsEmpty = lines[lines.length - 1].start === this.text.length;
    const count = endsEmpty && !options.countsEmptyLastLine ? lines.length - 1 : lines.length;
    let height = count === 1 ? lineBottom(lines[0]) + Math.max(0, lines[0].leading) : 0;
    for (let index = 0; index < count; index++) height = Math.max(height, lineBottom(lines[index]));
    for (const float of options.floats) height = Math.max(height, float.y + float.height);
    return height;
  }
}
