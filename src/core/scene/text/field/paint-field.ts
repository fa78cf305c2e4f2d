import type { Argb } from "../../../geometry/color-transform";
import { matrix, TWIPS_PER_PIXEL } from "../../../geometry/matrix";
import { type Rect, rect, rectHeight, rectWidth } from "../../../geometry/rect";
import type { Painter } from "../../display/paint/painter";
import { roundTwips } from "../../display/twips";
import { BULLET_INDENT } from "../layout/lay-out";
import { GUTTER, type Line, lineBottom, type Span } from "../layout/layout";
import type { FieldView } from "./field-view";

interface Highlight {
  readonly start: number;
  readonly end: number;
  readonly background: Argb;
}

export interface TextMarks {
  readonly selection: Highlight | null;
  /** Null while no caret shows. */
  readonly caret: number | null;
  /** Text that an input method is composing, which is underlined. */
  readonly composition: readonly [number, number] | null;
}

export const OPAQUE = 0xff000000;
const SELECTED_TEXT: Argb = 0xffffffff;
const FAINT = 0xa0ffffff;
const BULLET = "\u2022";

/** Flash Player draws the pixel at the bottom right faintly, and around device text not at all. */
export function paintBorder(painter: Painter, box: Rect, color: Argb, isDevice: boolean): void {
  const { xMin, yMin, xMax, yMax } = box;
  const { a, b, c, d } = painter.matrix;
  const isUpright = b === 0 && c === 0 && a > 0 && d > 0;
  const [right, bottom] = isUpright ? [xMax - 1 / a, yMax - 1 / d] : [xMax, yMax];
  if (isUpright && !isDevice) painter.hairline(xMax, yMax, xMax, yMax, (color & FAINT) >>> 0, true);
  painter.hairline(xMin, yMin, xMax, yMin, color, !isDevice);
  painter.hairline(xMin, yMin, xMin, yMax, color, !isDevice);
  painter.hairline(xMax, yMin, xMax, Math.max(yMin, bottom), color, !isDevice);
  painter.hairline(xMin, yMax, Math.max(xMin, right), yMax, color, !isDevice);
}

/** The box of a field with device fonts, whose size is rounded apart from its corner (visual/edittext/edittext_border_basic_scale2). */
export function pixelBox({ matrix: { a, d, tx, ty } }: Painter, box: Rect): Rect {
  const round = (pixels: number) => roundTwips(Math.fround(pixels));
  const [x, y] = [(round(box.xMin * a + tx) - tx) / a, (round(box.yMin * d + ty) - ty) / d];
  return rect(x, y, x + round(rectWidth(box) * a) / a, y + round(rectHeight(box) * d) / d);
}

const MAX_DEVICE_SHEAR = 0.006;

/** Flash Player does not draw a field with device fonts that is turned, slanted or mirrored. */
export function canShowDeviceText({ matrix: { a, b, c, d } }: Painter): boolean {
  return a > 0 && d > 0 && Math.abs(b) < a * MAX_DEVICE_SHEAR && Math.abs(c) < d * MAX_DEVICE_SHEAR;
}

/** Draws the text of a field whose box is `box`. `stretch` is the layout's. */
export function paintText(
  painter: Painter,
  view: FieldView,
  box: Rect,
  stretch: number,
  marks: TextMarks,
  clips: boolean,
): void {
  const lines = new LinePainter(painter, view, box, stretch, marks, clips);
  const { layout } = view;
  const mayClimbOut = layout.spans.some(({ format }) => format.leading < 0);
  const overflows = mayClimbOut || layout.outerWidth > view.innerWidth || layout.height > view.innerHeight + GUTTER;
  const draw = () => lines.paintAll();
  if (overflows && clips) painter.clipped(rect(box.xMin + GUTTER, box.yMin, box.xMax - GUTTER, box.yMax), draw);
  else draw();
  if (marks.caret !== null) lines.paintCaret(marks.caret);
}

class LinePainter {
  private readonly x: number;
  private readonly y: number;

  constructor(
    private readonly painter: Painter,
    private readonly view: FieldView,
    private readonly box: Rect,
    private readonly stretch: number,
    private readonly marks: TextMarks,
    private readonly clips: boolean,
  ) {
    const { origin } = view;
    this.x = box.xMin + origin.x;
    this.y = box.yMin + origin.y;
  }

  /** Flash Player leaves out a line whose baseline lies below the box, unless it is the first. */
  paintAll(): void {
    const { lines } = this.view.layout;
    const first = this.view.firstLine;
    let end = first + 1;
    while (end < lines.length && this.y + lines[end].top + lines[end].ascent <= this.box.yMax - GUTTER) end++;
    const { selection } = this.marks;
    if (selection) for (let index = first; index < end; index++) this.paintHighlight(lines[index], selection);
    for (let index = first; index < end; index++) this.paintLine(lines[index]);
  }

  paintCaret(position: number): void {
    const { layout } = this.view;
    const line = layout.lines[layout.lineIndexOf(position)];
    const x = this.x + layout.xOf(line, position);
    const top = this.y + line.top;
    if (x < this.box.xMin || x > this.box.xMax || top < this.box.yMin || top > this.box.yMax) return;
    const span = layout.spans.find(({ end }) => end >= position) ?? layout.spans[0];
    const bottom = Math.min(this.y + lineBottom(line), this.box.yMax);
    this.painter.hairline(x, top, x, bottom - TWIPS_PER_PIXEL, colorOf(span), true);
  }

  private paintHighlight(line: Line, { start, end, background }: Highlight): void {
    if (end <= line.start || start >= line.end) return;
    const { layout } = this.view;
    const bottom = lineBottom(line) + (end > line.end ? line.leading : 0);
    const [left, right] = [this.x + layout.xOf(line, start), this.x + layout.xOf(line, end)];
    this.painter.fillRect(rect(left, this.y + line.top, right, this.y + bottom), background);
  }

  private paintLine(line: Line): void {
    const { spans } = this.view.layout;
    const { selection, composition } = this.marks;
    if (line.hasBullet) this.paintBullet(line, spans[line.span]);
    let x = this.x + line.x;
    for (let index = line.span; index < spans.length && spans[index].start < line.end; index++) {
      const span = spans[index];
      const start = Math.max(span.start, line.start);
      const end = Math.min(span.end, line.end);
      if (selection && selection.start < end && selection.end > start) {
        const [from, to] = [Math.max(start, selection.start), Math.min(end, selection.end)];
        x = this.paintStretch(line, span, start, from, x, colorOf(span));
        x = this.paintStretch(line, span, from, to, x, SELECTED_TEXT);
        x = this.paintStretch(line, span, to, end, x, colorOf(span));
      } else {
        x = this.paintStretch(line, span, start, end, x, colorOf(span));
      }
      if (span.format.underline) this.underline(line, start, end, colorOf(span));
      if (composition)
        this.underline(line, Math.max(start, composition[0]), Math.min(end, composition[1]), colorOf(span));
    }
  }

  /** Returns where the stretch ends. */
  private paintStretch(line: Line, span: Span, start: number, end: number, x: number, color: Argb): number {
    const { text, advances } = this.view.layout;
    let from = start;
    let left = x;
    // As a mask, text is not cut at the field's edge (visual/simple_shapes/text_field_mask).
    const margin = this.clips ? 2 * span.size * this.stretch : Infinity;
    for (; from < end && left + advances[from] < this.box.xMin - margin; from++) left += advances[from];
    let to = from;
    let right = left;
    for (; to < end && right < this.box.xMax + margin; to++) right += advances[to];
    if (to > from) this.draw(span, text, from, to, advances, left, this.y + line.top + line.ascent, color);
    return right;
  }

  private paintBullet(line: Line, span: Span): void {
    const x = this.x + line.x - BULLET_INDENT / 2;
    this.draw(span, BULLET, 0, 1, [0], x, this.y + line.top + line.ascent, colorOf(span));
  }

  private draw(
    span: Span,
    text: string,
    start: number,
    end: number,
    advances: number[],
    x: number,
    y: number,
    color: Argb,
  ) {
    const { painter, stretch } = this;
    if (stretch === 1) {
      span.face.paint(painter, { text, start, end, advances }, span, x, y, color);
      return;
    }
    const natural = advances.slice(start, end).map((advance) => advance / stretch);
    const piece = { text: text.slice(start, end), start: 0, end: end - start, advances: natural };
    painter.transformed(matrix(stretch, 0, 0, 1, x, y), () => span.face.paint(painter, piece, span, 0, 0, color));
  }

  private underline(line: Line, start: number, end: number, color: Argb): void {
    const { layout } = this.view;
    const [left, right] = [this.x + layout.xOf(line, start), this.x + layout.xOf(line, end)];
    const y = this.y + line.top + line.ascent + line.descent / 2;
    if (right > left) this.painter.hairline(left, y, right - TWIPS_PER_PIXEL, y, color);
  }
}

function colorOf(span: Span): Argb {
  return (span.format.color | OPAQUE) >>> 0;
}
