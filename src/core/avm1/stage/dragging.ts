import { rect } from "../../geometry/rect";
import type { DisplayNode } from "../../scene/display/node";
import { toTwips } from "../../scene/display/twips";

/** `limits` are left, top, right and bottom in pixels, in either order along each axis. */
export function startDrag(node: DisplayNode, lockCenter: boolean, limits: readonly number[] | null): void {
  const [x1, y1, x2, y2] = (limits ?? []).map((pixels) => (Number.isFinite(pixels) ? toTwips(pixels) : 0));
  const box = limits && rect(Math.min(x1, x2), Math.min(y1, y2), Math.max(x1, x2), Math.max(y1, y2));
  node.player.mouse.startDrag(node, lockCenter, box);
}
