import { isAvm1Button, isClip, isInteractive, isSimpleButton } from "./kinds";
import { type DisplayNode, Work } from "./node";
import { advancePlayhead } from "./playhead";
import { announceDown } from "./tree-events";

/** For a node that a timeline or a button has just put in its place. In AS3 its script object comes in a later phase. */
export function startPlacedNode(node: DisplayNode): void {
  if (node.movie.isAvm2) {
    node.player.nodes.giveDefaultName(node);
    node.requestWork(Work.Construct);
    enterFirstFrame(node);
    return;
  }
  if (isInteractive(node)) node.player.nodes.giveDefaultName(node);
  node.player.avm1.nodePlaced(node);
  if (isClip(node)) node.start();
  else if (isAvm1Button(node)) node.start();
}

function enterFirstFrame(node: DisplayNode): void {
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

/** AS3's construct phase for one subtree: makes and constructs the script objects that are missing. */
export function constructNode(node: DisplayNode): void {
  if ((node.work & Work.Construct) === 0) return;
  if (node.script === null && node !== node.player.stage) constructNew(node);
  else constructDescendants(node);
}

function constructNew(node: DisplayNode): void {
  if (isClip(node) && node.isRoot && node.currentFrame === 0 && !node.timeline.complete) {
    return;
  }
  const { avm2 } = node.player;
  node.work &= ~Work.Construct;
  avm2.allocate(node);
  if (isSimpleButton(node)) node.createStates();
  avm2.construct(node);
  if (node.children.some((child) => (child.work & Work.Construct) !== 0)) node.requestWork(Work.Construct);
  if (node.placedByScript || node.parent === null) return;
  if (node.hasOwnName) avm2.setChildProperty(node.parent, node, true);
  announceConstructed(node);
}

/** A timeline's child hears that it was added when its own constructor ends, so its children have heard already. */
function announceConstructed(node: DisplayNode): void {
  node.player.avm2.treeEvent(node, "added");
  if (!node.isOnStage) return;
  if (isSimpleButton(node)) announceDown(node, "addedToStage");
  else node.player.avm2.treeEvent(node, "addedToStage");
}

function constructDescendants(node: DisplayNode): void {
  const leavesNewChildren = isClip(node) && node.constructingChildren;
  const below = isSimpleButton(node) ? node.allStates() : node.children.slice();
  node.work &= ~Work.Construct;
  for (const child of below) {
    if (!leavesNewChildren || child.script !== null) constructNode(child);
  }
  if (below.some((child) => (child.work & Work.Construct) !== 0)) node.requestWork(Work.Construct);
}
