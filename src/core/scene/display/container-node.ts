import { InteractiveNode } from "./interactive-node";
import { Change, type DisplayNode, MAX_LEVEL } from "./node";
import { announceAdded } from "./tree-events";

/** What an AVM1 script's depths are short of the file's. */
export const SCRIPT_DEPTH_OFFSET = 16384;

/**
 * A node with a list of children. Timelines and AVM1 address them by depth, and AS3 by index: a child that an AS3 script
 * added has no depth, and one that it reordered keeps its depth but not the place that goes with it.
 */
export abstract class ContainerNode extends InteractiveNode {
  override children: DisplayNode[] = [];
  mouseChildren = true;
  tabChildren = true;
  private byDepth: Map<number, DisplayNode> | null = null;

  childAtDepth(depth: number): DisplayNode | undefined {
    return this.byDepth?.get(depth);
  }

  /** Whether the child still holds its depth. */
  holdsDepth(child: DisplayNode): boolean {
    return this.byDepth?.get(child.depth) === child;
  }

  /** The backmost child with that name. */
  childByName(name: string, caseSensitive: boolean): DisplayNode | undefined {
    if (caseSensitive) return this.children.find((child) => child.name === name);
    const wanted = name.toLowerCase();
    return this.children.find((child) => child.name.length === name.length && child.name.toLowerCase() === wanted);
  }

  /** Puts a new child at a depth, in place of any that is there. Sends no event for the new one. */
  putAtDepth(child: DisplayNode, depth: number): void {
    const old = this.childAtDepth(depth);
    if (old) this.vacateDepth(old);
    child.depth = depth;
    this.link(child, this.rules.indexForDepth(this, depth));
    this.byDepth ??= new Map();
    this.byDepth.set(depth, child);
  }

  /** What a timeline's removal does. */
  vacateDepth(child: DisplayNode): void {
    this.rules.vacateDepth(this, child);
  }

  /** AVM1's `swapDepths`: any child at that depth takes this one's. */
  moveToDepth(child: DisplayNode, depth: number): void {
    const other = this.childAtDepth(depth);
    if (other === child) return;
    const oldDepth = child.depth;
    this.keptBounds = null;
    for (const moved of other ? [child, other] : [child]) {
      this.releaseDepth(moved);
      this.children.splice(this.children.indexOf(moved), 1);
      moved.movedByScript = true;
    }
    this.putAtDepth(child, depth);
    if (other) this.putAtDepth(other, oldDepth);
  }

  /** AS3's `addChildAt`, with its events. A child of this container only moves. */
  addChildAt(child: DisplayNode, index: number): void {
    const from = child.parent;
    child.placedByScript = true;
    if (from === this) {
      this.setChildIndex(child, index);
      return;
    }
    if (from instanceof ContainerNode) from.removeChild(child);
    // A handler of the removal may have put it somewhere else.
    if (child.parent instanceof ContainerNode) child.parent.unlink(child);
    child.depth = 0;
    this.link(child, Math.min(index, this.children.length));
    announceAdded(child);
  }

  setChildIndex(child: DisplayNode, index: number): void {
    child.placedByScript = true;
    this.keptBounds = null;
    this.children.splice(this.children.indexOf(child), 1);
    this.children.splice(index, 0, child);
    child.invalidate(Change.Placement);
    this.invalidate(Change.Content);
  }

  swapChildrenAt(first: number, second: number): void {
    const { children } = this;
    this.keptBounds = null;
    [children[first], children[second]] = [children[second], children[first]];
    for (const child of [children[first], children[second]]) {
      child.placedByScript = true;
      child.invalidate(Change.Placement);
    }
    this.invalidate(Change.Content);
  }

  /** What a script's removal does. */
  removeChild(child: DisplayNode): void {
    this.rules.removeChild(this, child);
  }

  /** Adds a child to the list, with no depth and no events. */
  link(child: DisplayNode, index: number): void {
    if (index === this.children.length) this.children.push(child);
    else this.children.splice(index, 0, child);
    if (this.keptBounds !== null && index < this.keptBounds.count) this.keptBounds = null;
    child.parent = this;
    child.setLevel(this.level + 1);
    child.invalidate(Change.Placement);
    this.invalidate(Change.Content);
    if (child.work !== 0) this.requestWork(child.work);
  }

  /** Takes a child off the list, with no events. */
  unlink(child: DisplayNode): void {
    const index = this.children.lastIndexOf(child);
    if (index < 0) return;
    this.player.focus.nodeRemoved(child);
    this.releaseDepth(child);
    this.keptBounds = null;
    this.children.splice(this.children[index] === child ? index : this.children.indexOf(child), 1);
    child.parent = null;
    // Most come back at the level that they had, so their subtrees are spared the count.
    if (child.level > MAX_LEVEL / 4) child.setLevel(0);
    this.invalidate(Change.Content);
  }

  /** Undoes `releaseDepth`. */
  restoreDepth(child: DisplayNode): void {
    this.byDepth?.set(child.depth, child);
  }

  /** The child stays on the list, but its depth is free. */
  releaseDepth(child: DisplayNode): void {
    if (this.holdsDepth(child)) this.byDepth?.delete(child.depth);
  }
}

/** AS3's Loader: a plain container, whose one child is what it loaded. */
export class LoaderNode extends ContainerNode {}
