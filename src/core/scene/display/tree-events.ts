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

function announceDown(node: DisplayNode, type: "addedToStage" | "removedFromStage"): void {
  if (!node.movie.isAvm2) return;
  node.player.avm2.treeEvent(node, type);
  if (node.children.length === 0) return;
  for (const child of node.children.slice()) announceDown(child, type);
}
