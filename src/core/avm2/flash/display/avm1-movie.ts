import { ClipNode } from "../../../scene/display/clip-node";
import { ContainerNode } from "../../../scene/display/container-node";
import { Movie } from "../../../scene/library/movie";
import { nativeClass, type Vm } from "../../runtime";
import { DisplayObject } from "../display-base/display-object";
import { PlayerError, refusingMembers } from "../player-error";

/** Stands for an AVM1 movie among AS3's display objects. Its one child is that movie's root. */
export class Avm1MovieNode extends ContainerNode {}

class Avm1MovieObject extends DisplayObject<Avm1MovieNode> {}

export const Avm1MovieClass = nativeClass("flash.display.AVM1Movie", Avm1MovieObject, (vm) => ({
  extends: "DisplayObject",
  abstract: true,
  members: refusingMembers(vm, PlayerError.FeatureUnavailable, [
    "call(functionName:String, ...arguments):*",
    "addCallback(functionName:String, closure:Function):void",
  ]),
}));

export function wrapAvm1Movie(vm: Vm, movie: Movie): Avm1MovieNode {
  const { player } = vm;
  const outside = Movie.blank(player.stage.movie.version, true, movie.source, movie.principal);
  const wrapper = new Avm1MovieNode(player, outside, null);
  const root = ClipNode.rootOf(player, movie);
  wrapper.isRoot = true;
  wrapper.mouseEnabled = false;
  wrapper.putAtDepth(root, 0);
  vm.allocate(Avm1MovieClass).attach(wrapper);
  player.nodes.giveDefaultName(wrapper);
  player.avm1.rootOpened(root);
  root.joinFrames();
  return wrapper;
}
