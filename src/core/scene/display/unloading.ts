import { ClipEvent } from "../../formats/swf/records";
import type { ContainerNode } from "./container-node";
import { isClip, isInteractive } from "./kinds";
import type { DisplayNode } from "./node";

export function hasUnloadHandler(node: DisplayNode): boolean {
  return isClip(node) && (node.handles(ClipEvent.Unload) || node.player.avm1.hasProperty(node, "onUnload"));
}

function wantsUnloadEvent(node: DisplayNode): boolean {
  return hasUnloadHandler(node) || (!node.isTooDeep && node.children.some(wantsUnloadEvent));
}

/** A clip with an unload handler, or with one below it, lingers at a negative depth until the next frame. */
export function removeAvm1Child(parent: ContainerNode, child: DisplayNode): void {
  if (child.unloading) return;
  child.player.focus.nodeRemoved(child);
  if (child.unloaded || !wantsUnloadEvent(child)) {
    unload(child);
    parent.unlink(child);
    return;
  }
  const { movedByScript } = child;
  const lingering = parent.childAtDepth(-1 - child.depth);
  if (lingering) parent.releaseDepth(lingering);
  parent.moveToDepth(child, -1 - child.depth);
  child.movedByScript = movedByScript;
  child.clipDepth = 0;
  beginUnloading(child);
  child.player.lifecycle.lingering.push(child);
}

function beginUnloading(node: DisplayNode): void {
  if (node.unloading) return;
  // The children behind the first one that waits for an event go at once.
  const children = node.children.slice();
  const firstWaiting = children.findIndex(wantsUnloadEvent);
  for (const [index, child] of children.entries()) {
    if (firstWaiting >= 0 && index >= firstWaiting) beginUnloading(child);
    else if (isInteractive(child)) finishUnloading(child);
  }
  node.unloading = true;
  if (isClip(node)) node.player.avm1.clipEvent(node, ClipEvent.Unload);
}

export function finishUnloading(node: DisplayNode): void {
  unload(node);
  (node.parent as ContainerNode | null)?.unlink(node);
}

/** Ends an AVM1 node and its descendants. It stays on its parent's list. */
export function unload(node: DisplayNode): void {
  if (node.unloaded) return;
  if (node.isTooDeep) unloadDescendants(node);
  for (const child of node.children) {
    // One that an unload handler has made hears of nothing.
    child.unloading ||= node.unloading;
    unload(child);
  }
  node.maskOf?.setMask(null);
  node.setMask(null);
  node.onUnload();
  if (!node.unloading && isClip(node)) node.player.avm1.clipEvent(node, ClipEvent.Unload);
  node.unloaded = true;
  node.player.avm1.nodeUnloaded(node);
}

/** The deepest first, so that `unload` has nowhere to recurse to. */
function unloadDescendants(top: DisplayNode): void {
  const found = top.children.filter((child) => !child.unloaded);
  for (const node of found) for (const child of node.children) found.push(child);
  for (const node of found.reverse()) unload(node);
}
