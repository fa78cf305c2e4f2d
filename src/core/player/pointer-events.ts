import { ClipEvent } from "../formats/swf/records";
import { ButtonNode } from "../scene/display/button-node";
import type { InteractiveNode, PointerAction } from "../scene/display/interactive-node";
import { isClip } from "../scene/display/kinds";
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

/** Queues an event that every AVM1 clip gets, wherever the pointer is: the newest first. */
export function queueForAllClips(player: Player, event: ClipEvent): void {
  for (const clip of player.lifecycle.liveAvm1Clips()) player.avm1.clipEvent(clip, event);
}
