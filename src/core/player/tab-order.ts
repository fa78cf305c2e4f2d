import { ButtonState } from "../formats/swf/records";
import { EMPTY_RECT, type Rect, union } from "../geometry/rect";
import { boundsUnder, concatenate, worldBounds, worldMatrix } from "../scene/display/bounds";
import { ContainerNode } from "../scene/display/container-node";
import type { InteractiveNode } from "../scene/display/interactive-node";
import { isAvm1Button, isInteractive, isSimpleButton } from "../scene/display/kinds";
import type { DisplayNode } from "../scene/display/node";
import { inputRulesOf } from "./input-rules";

/** In the automatic order, a step down counts for as much as this many steps to the right. */
const WEIGHT_OF_Y = 6;

/** Other negative numbers are indexes like any (avm1/tab_ordering_custom_m1). */
const NO_INDEX = -1;

export type Direction = "left" | "up" | "right" | "down";

function isTabStop(node: InteractiveNode): boolean {
  return inputRulesOf(node).isTabEnabled(node) && node.mayBeTabStop;
}

/** Every node that the keyboard can reach, in the order of the display list. */
export function tabStops(node: DisplayNode, stops: InteractiveNode[] = []): InteractiveNode[] {
  if (!(node instanceof ContainerNode) || isAvm1Button(node) || !inputRulesOf(node).opensToTab(node)) return stops;
  for (const child of node.children.slice()) {
    if (!child.visible || child.isTooDeep || !isInteractive(child)) continue;
    if (isTabStop(child)) stops.push(child);
    tabStops(child, stops);
  }
  return stops;
}

/** By `tabIndex` if any stop has one, and then only those. Otherwise by position, where only one of equals is reached. */
export function inTabOrder(stops: readonly InteractiveNode[]): InteractiveNode[] {
  const indexed = stops.filter((node) => (node.tabIndex ?? NO_INDEX) !== NO_INDEX);
  if (indexed.length > 0) return indexed.sort((first, second) => (first.tabIndex ?? 0) - (second.tabIndex ?? 0));
  const byPlace = new Map<number, InteractiveNode>();
  for (const node of stops) {
    const { xMin, yMin } = focusBounds(node);
    const place = yMin * WEIGHT_OF_Y + xMin;
    if (!byPlace.has(place)) byPlace.set(place, node);
  }
  return [...byPlace].sort(([first], [second]) => first - second || 0).map(([, node]) => node);
}

/** A button counts by its hit area, and not by what it shows. */
export function focusBounds(node: InteractiveNode): Rect {
  const hitState = isSimpleButton(node) ? node.states.get(ButtonState.HitTest) : undefined;
  const parts = isAvm1Button(node) ? node.hitChildren : hitState && [hitState];
  if (parts === undefined) return worldBounds(node);
  const m = worldMatrix(node);
  return parts.reduce((box, part) => union(box, boundsUnder(part, concatenate(m, part.matrix))), EMPTY_RECT);
}

/** A box turned so that `direction` points down. */
function facingDown({ xMin, yMin, xMax, yMax }: Rect, direction: Direction): Rect {
  if (direction === "down") return { xMin, yMin, xMax, yMax };
  if (direction === "up") return { xMin, yMin: -yMax, xMax, yMax: -yMin };
  return direction === "right"
    ? { xMin: yMin, yMin: xMin, xMax: yMax, yMax: xMax }
    : { xMin: yMin, yMin: -xMax, xMax: yMax, yMax: -xMin };
}

/** Where an arrow key leads: to the nearest stop straight ahead, or else to the nearest in that half of the stage. */
export function neighbour(
  from: InteractiveNode,
  stops: readonly InteractiveNode[],
  direction: Direction,
): InteractiveNode | null {
  const origin = facingDown(focusBounds(from), direction);
  let best: { node: InteractiveNode; isAside: boolean; distance: number } | null = null;
  for (const node of stops) {
    const box = facingDown(focusBounds(node), direction);
    if (node === from || box.yMax <= origin.yMax) continue;
    const aside = Math.max(box.xMin - origin.xMax, origin.xMin - box.xMax, 0);
    const isAside = aside > 0;
    const distance = isAside ? Math.hypot(aside, box.yMax - origin.yMax) : box.yMin - origin.yMin;
    const isBetter = best === null || (isAside === best.isAside ? distance < best.distance : !isAside);
    if (isBetter) best = { node, isAside, distance };
  }
  return best?.node ?? null;
}
