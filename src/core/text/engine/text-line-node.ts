import { ContainerNode } from "../../display/container-node";
import { Change } from "../../display/node";
import type { Painter } from "../../display/paint/painter";
import { containsPoint, EMPTY_RECT, type Rect, rect } from "../../geometry/rect";
import type { ComposedLine } from "./compose-line";

/** One line of the text engine. Its children are its graphic elements, and whatever scripts add. */
export class TextLineNode extends ContainerNode {
  private line: ComposedLine | null = null;

  show(line: ComposedLine): void {
    this.line = line;
    this.invalidate(Change.Content);
  }

  override ownBounds(): Rect {
    const { line } = this;
    if (line === null) return EMPTY_RECT;
    const top = line.baseline - Math.max(line.ascent, line.totalAscent);
    const bottom = line.baseline + Math.max(line.descent, line.totalDescent);
    return rect(0, Math.round(top), Math.round(line.width), Math.round(bottom));
  }

  override hitsOwnShape(x: number, y: number): boolean {
    return containsPoint(this.ownBounds(), x, y);
  }

  override paintSelf(painter: Painter): void {
    if (this.line === null) return;
    const { shown, advances, pieces } = this.line;
    for (const { piece, start, end, x, y, level } of pieces) {
      if (piece.graphic) continue;
      const stretch = { text: shown, start, end, advances, rightToLeft: level % 2 === 1 };
      piece.face.paint(painter, stretch, piece, x + piece.trackingLeft, y, piece.color);
    }
  }
}
