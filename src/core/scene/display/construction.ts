import { isClip, isSimpleButton } from "./kinds";
import { type DisplayNode, Work } from "./node";
import { advancePlayhead } from "./playhead";

// How AS3 nodes get their script objects.

export function enterFirstFrame(node: DisplayNode): void {
  if (!isClip(node)) return;
  advancePlayhead(node);
  if (node.timeline.frames.length > 1) node.requestWork(Work.Enter);
}

/**
 * For a node that an AS3 script makes with `new`, once it has its script object and before the constructor runs. It
 * catches up on the frame that is under way, and so sits out the start of the next.
 */
export function startScriptedNode(node: DisplayNode): void {
  node.placedByScript = true;
  node.player.nodes.giveDefaultName(node);
  node.skipsFrame = node.player.lifecycle.frameNumber + 1;
  if (isSimpleButton(node)) node.createStates();
  else if (node.character !== null) enterFirstFrame(node);
}

/** The construct phase for one subtree: makes and constructs the script objects that are missing. False if none was. */
export function constructNode(node: DisplayNode): boolean {
  if ((node.work & Work.Construct) === 0 || node.isTooDeep) return false;
  if (node.script !== null || node === node.player.stage) return constructDescendants(node);
  const awaitsFirstFrame = isClip(node) && node.isRoot && node.currentFrame === 0 && !node.timeline.complete;
  if (!awaitsFirstFrame) constructNew(node);
  return !awaitsFirstFrame;
}

function constructNew(node: DisplayNode): void {
  const { avm2 } = node.player;
  avm2.allocate(node);
  if (isSimpleButton(node)) {
    bindToParent(node);
    node.createStates();
  }
  avm2.construct(node);
  node.settleWork(Work.Construct);
  if (node.placedByScript || node.parent === null || node.stateOf !== null) return;
  // A timeline's child hears that it was added when its own constructor ends, so its children have heard already.
  avm2.treeEvent(node, "added");
  if (node.isOnStage) avm2.treeEvent(node, "addedToStage");
  if (!isSimpleButton(node)) bindToParent(node);
}

function bindToParent(node: DisplayNode): void {
  if (node.hasOwnName && node.parent !== null) node.player.avm2.setChildProperty(node.parent, node, true);
}

function constructDescendants(node: DisplayNode): boolean {
  // Sprite's constructor alone makes the first children, in its own order.
  const leavesNewChildren = isClip(node) && !node.hasConstructedChildren;
  let constructed = false;
  for (const child of node.phaseChildren()) {
    if (!leavesNewChildren || child.script !== null) constructed = constructNode(child) || constructed;
  }
  node.settleWork(Work.Construct);
  return constructed;
}
