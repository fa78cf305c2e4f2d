import type { WeakReference } from "../host/collector";
import type { DisplayNode } from "../scene/display/node";

/** The tops of AS3 subtrees that are off the display list and still have frames to run. It keeps none of them alive. */
export class Orphans {
  private list: WeakReference<DisplayNode>[] = [];
  private readonly members = new WeakSet<DisplayNode>();

  add(node: DisplayNode): void {
    if (this.members.has(node)) return;
    this.members.add(node);
    this.list.push(node.player.weakly(node));
  }

  /** Visits those with that work to do, the oldest first, and those that are added meanwhile. */
  forEach(work: number, visit: (node: DisplayNode) => void): void {
    for (let index = 0; index < this.list.length; index++) {
      const node = this.list[index].deref();
      if (node !== undefined && (node.parent ?? node.stateOf) === null && (node.work & work) !== 0) visit(node);
    }
  }

  /** Forgets those that have been collected, have found a parent, or have come to rest. */
  sweep(): void {
    if (this.list.length === 0) return;
    this.list = this.list.filter((reference) => {
      const node = reference.deref();
      if (node === undefined) return false;
      const stays = (node.parent ?? node.stateOf) === null && node.work !== 0;
      if (!stays) this.members.delete(node);
      return stays;
    });
  }
}
