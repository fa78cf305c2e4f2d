import { rect } from "../../../geometry/rect";
import { ClipNode } from "../../../scene/display/clip-node";
import type { Character } from "../../../scene/library/character";
import type { Movie } from "../../../scene/library/movie";
import type { Vm } from "../../runtime";
import { nativeClass } from "../../runtime";
import { type DisplayObject, objectOf } from "../display-base/display-object";
import type { RectangleObject } from "../geom/rectangle";
import { graphicsOf } from "../graphics/graphics";
import { mixerTransformMembers } from "../media/sound-transform";
import { ContainerObject } from "./container";

export class SpriteObject extends ContainerObject<ClipNode> {
  override createNode(movie: Movie, symbol: Character | null): ClipNode {
    const { player } = this.vm;
    return symbol?.is("sprite") ? (player.nodes.create(symbol) as ClipNode) : new ClipNode(player, movie);
  }

  override attach(node: ClipNode): void {
    super.attach(node);
    node.animates = this.animates || node.isRoot;
  }

  /** A Sprite shows the first frame of its symbol for good, unless it is a root (avm2/sprite_with_frames). */
  protected get animates(): boolean {
    return false;
  }

  startDrag(lockCenter: boolean, bounds: RectangleObject | null): void {
    const box = bounds?.toTwips();
    const { min, max } = Math;
    const limits =
      box && rect(min(box.xMin, box.xMax), min(box.yMin, box.yMax), max(box.xMin, box.xMax), max(box.yMin, box.yMax));
    this.vm.player.mouse.startDrag(this.node, lockCenter, limits ?? null);
  }
}

class SpriteFrames {
  readonly constructChildren;

  constructor(vm: Vm) {
    this.constructChildren = vm.frames.showAs(["flash.display::Sprite/constructChildren"], (node: ClipNode) =>
      node.constructChildren(),
    );
  }
}

export const SpriteClass = nativeClass("flash.display.Sprite", SpriteObject, (vm) => ({
  extends: "DisplayObjectContainer",
  members: {
    ...mixerTransformMembers<SpriteObject>(vm, (self) => self.node),
    "new()"() {
      vm.services.get(SpriteFrames).constructChildren(this.node);
    },
    "get graphics:Graphics"() {
      return graphicsOf(vm, this.node);
    },
    "get buttonMode:Boolean"() {
      return this.node.buttonMode;
    },
    "set buttonMode:Boolean"(on: boolean) {
      this.node.buttonMode = on;
    },
    "get useHandCursor:Boolean"() {
      return this.node.useHandCursor;
    },
    "set useHandCursor:Boolean"(on: boolean) {
      this.node.useHandCursor = on;
    },
    "get hitArea:Sprite"() {
      return objectOf(this.node.hitArea);
    },
    "set hitArea:Sprite"(area: DisplayObject | null) {
      this.node.hitArea = area?.node ?? null;
    },
    "get dropTarget:DisplayObject"() {
      return objectOf(this.node.dropTarget);
    },
    "startDrag(lockCenter:Boolean = false, bounds:Rectangle = null):void": SpriteObject.prototype.startDrag,
    "stopDrag():void": () => vm.player.mouse.stopDrag(),
    // A touch arrives as the mouse, so there is one point to follow.
    "[API 10] startTouchDrag(touchPointID:int, lockCenter:Boolean = false, bounds:Rectangle = null):void"(
      _point: number,
      lockCenter: boolean,
      bounds: RectangleObject | null,
    ) {
      this.startDrag(lockCenter, bounds);
    },
    "[API 10] stopTouchDrag(touchPointID:int):void": () => vm.player.mouse.stopDrag(),
  },
}));
