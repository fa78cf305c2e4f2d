import { type Point, TWIPS_PER_PIXEL } from "../../../geometry/matrix";
import { type Rect, rect } from "../../../geometry/rect";
import { GUTTER, type Layout, type Line, lineBottom } from "../layout/layout";

export interface LineMetrics {
  readonly x: number;
  readonly width: number;
  readonly height: number;
  readonly ascent: number;
  readonly descent: number;
  readonly leading: number;
}

/**
 * A layout seen through a field's box at one scroll position. Measures are in twips from the box's corner, and lines
 * count from 0.
 */
export class FieldView {
  readonly innerWidth: number;
  readonly innerHeight: number;
  readonly firstLine: number;
  readonly scrollX: number;

  constructor(
    readonly layout: Layout,
    box: Rect,
    firstLine: number,
    scrollX: number,
    private readonly wordWrap: boolean,
    private readonly editable: boolean,
  ) {
    this.innerWidth = box.xMax - box.xMin - 2 * GUTTER;
    this.innerHeight = box.yMax - box.yMin - 2 * GUTTER;
    this.firstLine = firstLine === 0 ? 0 : Math.min(firstLine, this.maxFirstLine);
    this.scrollX = scrollX === 0 ? 0 : Math.min(scrollX, this.maxScrollX);
  }

  get maxFirstLine(): number {
    const { lines, height } = this.layout;
    const index = lines.findIndex((line) => line.top >= height - this.innerHeight);
    return index < 0 ? lines.length - 1 : index;
  }

  /** The last line that shows whole, or else the first. */
  get lastLine(): number {
    const { lines } = this.layout;
    const limit = lines[this.firstLine].top + this.innerHeight;
    let index = this.firstLine;
    while (index + 1 < lines.length && lineBottom(lines[index + 1]) <= limit) index++;
    return index;
  }

  /** An input field can scroll a quarter of its width beyond the text. */
  get maxScrollX(): number {
    if (this.wordWrap) return 0;
    const width = Math.max(0, this.innerWidth);
    const reach = this.layout.outerWidth - width + (this.editable ? width / 4 : 0);
    return Math.max(0, Math.trunc(reach / TWIPS_PER_PIXEL) * TWIPS_PER_PIXEL);
  }

  /** Where the layout's origin lies. */
  get origin(): Point {
    return { x: GUTTER - this.scrollX, y: GUTTER - this.layout.lines[this.firstLine].top };
  }

  lineMetrics(line: Line): LineMetrics {
    const { width, ascent, descent, leading } = line;
    return { x: line.x + GUTTER, width, height: ascent + descent + leading, ascent, descent, leading };
  }

  /** Null for a character with no width, or out of view. Flash Player ignores horizontal scrolling here. */
  characterBox(position: number): Rect | null {
    const { layout } = this;
    const lineIndex = layout.lineIndexOf(position);
    if (!(layout.advances[position] > 0) || lineIndex < this.firstLine || lineIndex > this.lastLine + 1) return null;
    const line = layout.lines[lineIndex];
    const x = Math.round(layout.xOf(line, position)) + GUTTER;
    const { y } = this.origin;
    return rect(x, line.top + y, x + Math.round(layout.advances[position]), lineBottom(line) + y);
  }

  /** -1 in the gutter and beyond. */
  lineIndexAt({ x, y }: Point): number {
    const isInside = x >= GUTTER && x <= GUTTER + this.innerWidth && y >= GUTTER && y <= GUTTER + this.innerHeight;
    return isInside ? this.layout.lineIndexAt(y - this.origin.y) : -1;
  }

  /** What scripts are told: Flash Player looks a pixel to the right. */
  reportedLineAt({ x, y }: Point): number {
    return this.lineIndexAt({ x: x + TWIPS_PER_PIXEL, y });
  }

  /** As `reportedLineAt`, and Flash Player ignores horizontal scrolling here. */
  unscrolledIndexAt(point: Point): number {
    const line = this.layout.lines[this.reportedLineAt(point)];
    return line ? this.layout.characterAt(line, point.x + TWIPS_PER_PIXEL - GUTTER) : -1;
  }

  characterIndexAt(point: Point): number {
    const line = this.layout.lines[this.lineIndexAt(point)];
    return line ? this.layout.characterAt(line, point.x - this.origin.x) : -1;
  }

  caretNear({ x, y }: Point): number {
    const { layout, origin } = this;
    return layout.caretNear(layout.lines[layout.lineIndexAt(y - origin.y)], x - origin.x);
  }

  /** The scroll position nearest to this one that shows the caret. */
  reveal(caret: number): { firstLine: number; scrollX: number } {
    const { layout } = this;
    const lineIndex = layout.lineIndexOf(caret);
    const line = layout.lines[lineIndex];
    let firstLine = Math.min(this.firstLine, lineIndex);
    while (firstLine < lineIndex && lineBottom(line) - layout.lines[firstLine].top > this.innerHeight) firstLine++;
    const x = layout.xOf(line, caret);
    const lookAhead = this.innerWidth / 4;
    let { scrollX } = this;
    if (x < scrollX) scrollX = x - lookAhead;
    else if (x > scrollX + this.innerWidth) scrollX = x - this.innerWidth + lookAhead;
    return { firstLine, scrollX: Math.ceil(scrollX / TWIPS_PER_PIXEL) * TWIPS_PER_PIXEL };
  }
}
