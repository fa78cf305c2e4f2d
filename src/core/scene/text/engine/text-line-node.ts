import { IDENTITY } from "../../../geometry/matrix";
import { containsPoint, EMPTY_RECT, type Rect, rect, transformRect } from "../../../geometry/rect";
import { ContainerNode } from "../../display/container-node";
import { Change } from "../../display/node";
import type { Painter } from "../../display/paint/painter";
import type { ComposedLine } from "./compose-line";
import { atomsOf } from "./line-atoms";
import { paintTurned } from "./turned-text";

/** One line of the text engine. Its children are its graphic elements, and whatever scripts add. */
export class TextLineNode extends ContainerNode {
  private line: ComposedLine | null = null;

  show(line: ComposedLine): void {
    this.line = line;
    this.invalidate(Change.Content);
  }

  override ownBounds(): Rect {
    const { line } = this;
    return line === null ? EMPTY_RECT : transformRect(line.direction, boundsAlong(line));
  }

  override hitsOwnShape(x: number, y: number): boolean {
    return containsPoint(this.ownBounds(), x, y);
  }

  override paintSelf(painter: Painter): void {
    const { line } = this;
    if (line?.direction === IDENTITY) paintLine(painter, line);
    else if (line) painter.transformed(line.direction, () => paintLine(painter, line));
  }
}

/** Before the line is turned to its direction. */
export function boundsAlong(line: ComposedLine): Rect {
  const top = line.baseline - Math.max(line.ascent, line.totalAscent);
  const bottom = line.baseline + Math.max(line.descent, line.totalDescent);
  return rect(0, Math.round(top), Math.round(line.width), Math.round(bottom));
}

function paintLine(painter: Painter, line: ComposedLine): void {
  const { shown, advances } = line;
  for (const run of line.pieces) {
    const { piece, start, end, x, y, level } = run;
    if (piece.graphic) continue;
    if (piece.turns === 0) {
      const stretch = { text: shown, start, end, advances, rightToLeft: level % 2 === 1 };
      piece.face.paint(painter, stretch, piece, x + piece.trackingLeft, y, piece.color);
      continue;
    }
    for (const { start, end, box } of atomsOf({ ...line, pieces: [run] })) {
      paintTurned(painter, piece, shown.slice(start, end), box.xMin, y, box.xMax - box.xMin);
    }
  }
}
