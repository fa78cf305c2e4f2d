import type { Point } from "../geometry/matrix";
import type { Rect } from "../geometry/rect";
import { globalToLocal } from "../scene/display/bounds";
import { isClip, isInteractive } from "../scene/display/kinds";
import type { DisplayNode } from "../scene/display/node";
import { pickContent } from "../scene/display/picking";

/** A node that follows the pointer, from `startDrag` to `stopDrag`. */
export class Drag {
  /** From the pointer to the node's origin, in its parent's twips. */
  private readonly offset: Point = { x: 0, y: 0 };

  /** `limits` are in the parent's twips. */
  constructor(
    readonly node: DisplayNode,
    lockCenter: boolean,
    private readonly limits: Rect | null,
  ) {
    if (lockCenter) return;
    const grip = this.pointerInParent();
    this.offset = { x: node.matrix.tx - grip.x, y: node.matrix.ty - grip.y };
  }

  follow(): void {
    const { node, limits, offset } = this;
    const pointer = this.pointerInParent();
    const [x, y] = [pointer.x + offset.x, pointer.y + offset.y];
    node.setX(limits ? Math.max(limits.xMin, Math.min(x, limits.xMax)) : x);
    node.setY(limits ? Math.max(limits.yMin, Math.min(y, limits.yMax)) : y);
    if (isClip(node)) node.dropTarget = this.findDropTarget();
  }

  private findDropTarget(): DisplayNode | null {
    const { player, movie } = this.node;
    const under = pickContent(player.stage, player.mouse.position, this.node);
    // In AVM1 a shape has no path, so it stands for its clip, and hides any clip behind it (avm1/drag_drop).
    return under === null || movie.isAvm2 || isInteractive(under) ? under : under.parent;
  }

  private pointerInParent(): Point {
    const { parent, player } = this.node;
    const { x, y } = player.mouse.position;
    return parent === null ? { x, y } : globalToLocal(parent, x, y);
  }
}
