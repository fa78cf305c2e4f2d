import { ButtonNode } from "../display/button-node";
import type { InteractiveNode, PointerAction } from "../display/interactive-node";
import { isClip } from "../display/kinds";
import type { DisplayNode } from "../display/node";
import { ClipEvent } from "../swf/records";
import type { Player } from "./player";

const CLIP_EVENTS: Record<Exclude<PointerAction, "drag">, ClipEvent> = {
  rollOver: ClipEvent.RollOver,
  rollOut: ClipEvent.RollOut,
  press: ClipEvent.Press,
  release: ClipEvent.Release,
  releaseOutside: ClipEvent.ReleaseOutside,
  dragOver: ClipEvent.DragOver,
  dragOut: ClipEvent.DragOut,
};

/** False for an AVM1 button or clip whose `enabled` is off. */
export function isResponsive(node: InteractiveNode): boolean {
  return node.movie.isAvm2 || !(isClip(node) || node instanceof ButtonNode) || node.isEnabled;
}

/** Lets a node react to the pointer, and in AVM1 queues its handlers. */
export function actOn(node: InteractiveNode, action: PointerAction): void {
  if (node.unloaded) return;
  node.onPointer(action);
  if (node.movie.isAvm2 || action === "drag") return;
  if ((isClip(node) || node instanceof ButtonNode) && node.isEnabled)
    node.player.avm1.clipEvent(node, CLIP_EVENTS[action]);
}

/** The node that AS3 sees as the target: for something inside a loaded AVM1 movie, its Loader. */
export function avm2Target(player: Player, node: InteractiveNode | null): InteractiveNode {
  let target = node;
  while (target !== null && !target.movie.isAvm2) target = target.parent;
  return target ?? player.stage;
}

/** The node and its ancestors, short of the stage and of the first that also holds `other`. */
function ancestorsApart(node: InteractiveNode | null, other: DisplayNode | null): InteractiveNode[] {
  const chain: InteractiveNode[] = [];
  for (let at = node; at !== null && at !== at.player.stage && !at.contains(other); at = at.parent) chain.push(at);
  return chain;
}

/** AS3's events for the pointer's passing from one node to another. Null is the bare stage. */
export function announceCrossing(player: Player, from: InteractiveNode | null, to: InteractiveNode | null): void {
  const { avm2, stage } = player;
  const [left, entered] = [from, to]
    .map((node) => avm2Target(player, node))
    .map((node) => (node === stage ? null : node));
  if (left === entered) return;
  if (left !== null) {
    avm2.mouseEvent(left, "mouseOut", entered, 0);
    for (const node of ancestorsApart(left, entered)) avm2.mouseEvent(node, "rollOut", entered, 0);
  }
  if (entered !== null) {
    for (const node of ancestorsApart(entered, left)) avm2.mouseEvent(node, "rollOver", left, 0);
    avm2.mouseEvent(entered, "mouseOver", left, 0);
  }
}

/** Queues an event that every AVM1 clip gets, wherever the pointer is: the newest first. */
export function queueForAllClips(player: Player, event: ClipEvent): void {
  for (const clip of player.lifecycle.liveAvm1Clips()) player.avm1.clipEvent(clip, event);
}
