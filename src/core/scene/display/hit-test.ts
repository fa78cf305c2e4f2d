import { IDENTITY, type Matrix, type Point } from "../../geometry/matrix";
import { containsPoint } from "../../geometry/rect";
import { localMatrix, worldMatrix } from "./bounds";
import { type DisplayNode, NO_EFFECTS } from "./node";
import { isInSpace, isProjected, seenAt, seenThroughParent } from "./paint/perspective";

/** Masks may mask each other in a ring. */
const MAX_MASK_CHAIN = 16;

export interface Probe {
  /** The point on the stage, in twips. */
  readonly at: Point;
  readonly skipsHidden: boolean;
  readonly maskChain: number;
}

export function probe(at: Point, skipsHidden: boolean): Probe {
  return { at, skipsHidden, maskChain: 0 };
}

/** Takes a point from the parent's twips to the node's. Null when the node is flattened or scrolls it out of view. */
export function intoNode(node: DisplayNode, point: Point): Point | null {
  if (node.effects === NO_EFFECTS) return node.matrix === IDENTITY ? point : undo(node.matrix, point);
  const local = isProjected(node) ? seenThroughParent(node, point) : undo(localMatrix(node), point);
  if (local === null) return null;
  const scroll = node.effects.scrollRect;
  return scroll === null || containsPoint(scroll, local.x, local.y) ? local : null;
}

function inParentOf(node: DisplayNode, at: Point): Point | null {
  if (node.parent === null) return at;
  return isInSpace(node.parent) ? seenAt(node.parent, at) : undo(worldMatrix(node.parent), at);
}

/** The point under the inverse, which is not made, since a pick comes here for every node. */
function undo({ a, b, c, d, tx, ty }: Matrix, { x, y }: Point): Point | null {
  const area = a * d - b * c;
  if (area === 0 || !Number.isFinite(area)) return null;
  return {
    x: (d / area) * x + (-c / area) * y + (c * ty - d * tx) / area,
    y: (-b / area) * x + (a / area) * y + (b * tx - a * ty) / area,
  };
}

/** Whether the node's shapes cover a point of the stage. The node may be a mask; the masks within it don't count. */
export function hitsShape(node: DisplayNode, test: Probe): boolean {
  const point = inParentOf(node, test.at);
  return point !== null && hitsShapeAt(node, point, test);
}

/** As `hitsShape`, with the point also given in the parent's twips. */
export function hitsShapeAt(node: DisplayNode, point: Point, test: Probe): boolean {
  if ((test.skipsHidden && !node.visible) || node.isTooDeep) return false;
  const local = intoNode(node, point);
  if (local === null) return false;
  return (node.hitsOwnShape(local.x, local.y) || hitsChildren(node, local, test)) && passesMask(node, test);
}

function hitsChildren(node: DisplayNode, local: Point, test: Probe): boolean {
  const { children } = node;
  for (let index = children.length - 1; index >= 0; index--) {
    const child = children[index];
    if (isMask(child) || !hitsShapeAt(child, local, test)) continue;
    if (passesTimelineMasks(node, index, local, test)) return true;
  }
  return false;
}

export function isMask(node: DisplayNode): boolean {
  return node.clipDepth > 0 || node.maskOf !== null;
}

// Flash Player ignores `visible` on a mask and its children (avm2/mouse_pick_masking).
function forMask(test: Probe): Probe {
  return { at: test.at, skipsHidden: false, maskChain: test.maskChain + 1 };
}

export function passesMask(node: DisplayNode, test: Probe): boolean {
  return node.mask === null || test.maskChain > MAX_MASK_CHAIN || hitsShape(node.mask, forMask(test));
}

/** Whether the timeline masks over the child at `index` let the point, in the parent's twips, through. */
export function passesTimelineMasks(parent: DisplayNode, index: number, local: Point, test: Probe): boolean {
  const { children } = parent;
  let highestDepth = children[index].depth;
  for (let below = index - 1; below >= 0; below--) {
    const sibling = children[below];
    if (sibling.clipDepth > 0 && sibling.clipDepth >= highestDepth && !hitsShapeAt(sibling, local, forMask(test)))
      return false;
    highestDepth = Math.max(highestDepth, sibling.depth);
  }
  return true;
}
