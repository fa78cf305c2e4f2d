import type { DisplayNode } from "./node";

/** AS3's `added`, then `addedToStage` down the subtree. */
export function announceAdded(node: DisplayNode): void {
  const onStage = node.isOnStage;
  node.player.avm2.treeEvent(node, "added");
  if (onStage) announceDown(node, "addedToStage");
}

/** AS3's `removed`, then `removedFromStage` down the subtree. The node is still in place. */
export function announceRemoved(node: DisplayNode): void {
  node.player.avm2.treeEvent(node, "removed");
  if (node.isOnStage) announceDown(node, "removedFromStage");
}

function announceDown(top: DisplayNode, type: "addedToStage" | "removedFromStage"): void {
  const waiting = [top];
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    if (!node.movie.isAvm2) continue;
    node.player.avm2.treeEvent(node, type);
    for (let index = node.children.length - 1; index >= 0; index--) waiting.push(node.children[index]);
  }
}
