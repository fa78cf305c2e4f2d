import type { Point } from "../../../geometry/matrix";
import { globalToLocal } from "../../../scene/display/bounds";
import { type ContainerNode, LoaderNode } from "../../../scene/display/container-node";
import { intoNode, isMask, type Probe, passesMask, passesTimelineMasks, probe } from "../../../scene/display/hit-test";
import { isClip } from "../../../scene/display/kinds";
import type { DisplayNode } from "../../../scene/display/node";
import { toTwips } from "../../../scene/display/twips";
import { TextSnapshot } from "../../../scene/text/static/text-snapshot";
import { type NativeMembers, nativeClass } from "../../runtime";
import { type DisplayObject, objectOf } from "../display-base/display-object";
import type { PointObject } from "../geom/point";
import { PlayerError } from "../player-error";
import { mayAccess, requireAccess } from "../rights";
import type { TextSnapshotObject } from "../text/static-text";
import { Avm1MovieNode } from "./avm1-movie";
import { InteractiveObject } from "./interactive-object";

const LAST_INDEX = 0x7fffffff;
/** Older movies may take an AVM1 movie out of its Loader. */
const FIRST_VERSION_WITH_FIXED_AVM1_MOVIES = 10;

type Child = DisplayObject | null;

export class ContainerObject<Node extends ContainerNode = ContainerNode> extends InteractiveObject<Node> {
  /** `spare` is 1 where the place after the last child counts too. */
  checkIndex(index: number, spare = 0): number {
    if (index < 0 || index >= this.node.children.length + spare) throw this.vm.rangeError(PlayerError.IndexOutOfBounds);
    return index;
  }

  ownChild(child: Child): DisplayNode {
    const { node } = this.vm.required(child, "child");
    if (node.parent !== this.node) throw this.vm.argumentError(PlayerError.NotAChild);
    return node;
  }

  addChildAt(child: Child, index: number): Child {
    const { vm, node } = this;
    const added = vm.required(child, "child").node;
    if (added === vm.player.stage) throw vm.argumentError(PlayerError.StageAsChild);
    if (added instanceof Avm1MovieNode && vm.player.stage.movie.version >= FIRST_VERSION_WITH_FIXED_AVM1_MOVIES)
      throw vm.argumentError(PlayerError.Avm1Moved);
    if (added === node) throw vm.argumentError(PlayerError.AddedToItself);
    if (added.contains(node)) throw vm.argumentError(PlayerError.AddedToDescendant);
    node.addChildAt(added, this.checkIndex(index, 1));
    return child;
  }

  /** The stage and a Loader hold what may be closed to the caller. Any other container's children were handed to it. */
  reveal(child: DisplayNode | undefined, member: string): Child {
    const { vm, node } = this;
    if (child && vm.player.sandbox.isMixed && (node instanceof LoaderNode || Object.is(node, vm.player.stage)))
      requireAccess(vm, child.movie.principal, member);
    return objectOf(child);
  }

  /** Back to front. */
  objectsUnder(point: PointObject | null): DisplayObject[] {
    const { x, y } = this.vm.required(point, "point");
    const at = { x: toTwips(x), y: toTwips(y) };
    const local = globalToLocal(this.node, at.x, at.y);
    const found: DisplayObject[] = this.node.hitsOwnShape(local.x, local.y) ? [this] : [];
    collectUnder(this.node, local, probe(at, true), found);
    return found;
  }

  removeChildAt(index: number): Child {
    const child = this.node.children[this.checkIndex(index)];
    this.node.removeChild(child);
    return objectOf(child);
  }
}

/** Adds the nodes whose own content covers the point, back to front. `local` is in the node's twips. */
function collectUnder(node: DisplayNode, local: Point, test: Probe, found: DisplayObject[]): void {
  for (const [index, child] of node.children.entries()) {
    const inChild = child.visible && !isMask(child) ? intoNode(child, local) : null;
    if (inChild === null || !passesMask(child, test) || !passesTimelineMasks(node, index, local, test)) continue;
    const object = objectOf(child);
    if (object !== null && child.hitsOwnShape(inChild.x, inChild.y)) found.push(object);
    collectUnder(child, inChild, test, found);
  }
}

function stopAll(node: DisplayNode): void {
  if (isClip(node)) node.stop();
  for (const child of node.children) stopAll(child);
}

/** The members that Stage declares again. */
export const GUARDED_CONTAINER_MEMBERS: NativeMembers<ContainerObject> = {
  "get textSnapshot:TextSnapshot"() {
    const object = this.vm.allocate<TextSnapshotObject>("TextSnapshot");
    object.snapshot = new TextSnapshot(this.node);
    return object;
  },
  "get numChildren:int"() {
    return this.node.children.length;
  },
  "get mouseChildren:Boolean"() {
    return this.node.mouseChildren;
  },
  "set mouseChildren:Boolean"(enabled: boolean) {
    this.node.mouseChildren = enabled;
  },
  "get tabChildren:Boolean"() {
    return this.node.tabChildren;
  },
  "set tabChildren:Boolean"(enabled: boolean) {
    if (enabled === this.node.tabChildren) return;
    this.node.tabChildren = enabled;
    this.emit("tabChildrenChange", true);
  },
  "addChild(child:DisplayObject):DisplayObject"(child: Child) {
    return this.addChildAt(child, this.node.children.length);
  },
  "addChildAt(child:DisplayObject, index:int):DisplayObject": ContainerObject.prototype.addChildAt,
  "removeChildAt(index:int):DisplayObject": ContainerObject.prototype.removeChildAt,
  "setChildIndex(child:DisplayObject, index:int):void"(child: Child, index: number) {
    this.node.setChildIndex(this.ownChild(child), this.checkIndex(index));
  },
  "swapChildrenAt(index1:int, index2:int):void"(first: number, second: number) {
    this.node.swapChildrenAt(this.checkIndex(first), this.checkIndex(second));
  },
};

export const ContainerClass = nativeClass("flash.display.DisplayObjectContainer", ContainerObject, (vm) => ({
  extends: "InteractiveObject",
  abstract: true,
  members: {
    ...GUARDED_CONTAINER_MEMBERS,
    "removeChild(child:DisplayObject):DisplayObject"(child: Child) {
      this.node.removeChild(this.ownChild(child));
      return child;
    },
    [`[API 13] removeChildren(beginIndex:int = 0, endIndex:int = ${LAST_INDEX}):void`](first: number, last: number) {
      const { node } = this;
      for (const child of node.children) this.reveal(child, "removeChildren");
      const end = last === LAST_INDEX ? last : this.checkIndex(last);
      if (first < 0 || first > end) throw vm.rangeError(PlayerError.IndexOutOfBounds);
      for (const child of node.children.slice(first, end + 1)) if (child.parent === node) node.removeChild(child);
    },
    "getChildAt(index:int):DisplayObject"(index: number) {
      return this.reveal(this.node.children[this.checkIndex(index)], "getChildAt");
    },
    "getChildByName(name:String):DisplayObject"(name: string | null) {
      return this.reveal(this.node.childByName(vm.required(name, "name"), true), "getChildByName");
    },
    "getChildIndex(child:DisplayObject):int"(child: Child) {
      return this.node.children.indexOf(this.ownChild(child));
    },
    "swapChildren(child1:DisplayObject, child2:DisplayObject):void"(first: Child, second: Child) {
      const { children } = this.node;
      this.node.swapChildrenAt(children.indexOf(this.ownChild(first)), children.indexOf(this.ownChild(second)));
    },
    "contains(child:DisplayObject):Boolean"(child: Child) {
      return this.node.contains(vm.required(child, "child").node);
    },
    "getObjectsUnderPoint(point:Point):Array"(point: PointObject | null) {
      return vm.newArray(this.objectsUnder(point).filter(({ node }) => mayAccess(vm, node.movie.principal)));
    },
    "areInaccessibleObjectsUnderPoint(point:Point):Boolean"(point: PointObject | null) {
      return (
        vm.player.sandbox.isMixed && this.objectsUnder(point).some(({ node }) => !mayAccess(vm, node.movie.principal))
      );
    },
    "[API 21] stopAllMovieClips():void"() {
      stopAll(this.node);
    },
  },
}));
