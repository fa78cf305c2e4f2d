import { pixelsOfImage } from "../../../bitmap/library-image";
import type { DecodedImage } from "../../../codecs/image";
import { ClipNode } from "../../../display/clip-node";
import { constructNode } from "../../../display/construction";
import { isClip } from "../../../display/kinds";
import type { DisplayNode } from "../../../display/node";
import { advancePlayhead } from "../../../display/playhead";
import { unload } from "../../../display/unloading";
import type { Movie } from "../../../library/movie";
import { stopSoundsOf } from "../../../media/sound/unloading";
import type { Domain, Vm } from "../../runtime";
import { Broadcasts } from "../events/event-dispatcher";
import { bitmapDataFor } from "../graphics/bitmap-object";
import { wrapAvm1Movie } from "./avm1-movie";
import { type DisplayObject, objectOf } from "./display-object";
import type { LoaderInfoObject } from "./loader-info";
import { MovieState, markRoot } from "./movie-state";

/** Runs a loaded movie's first frame as far as its root's constructor, before it has a parent. Null when that throws. */
export function constructMovie(vm: Vm, movie: Movie, domain: Domain, info: LoaderInfoObject): DisplayNode | null {
  if (!movie.isAvm2) return wrapAvm1Movie(vm, movie);
  const state = new MovieState(domain, info);
  const root = ClipNode.rootOf(vm.player, movie);
  movie.scriptState = state;
  markRoot(root, info);
  vm.player.nodes.giveDefaultName(root);
  root.skipsFrame = vm.player.lifecycle.frameNumber + 1;
  advancePlayhead(root);
  constructNode(root);
  return state.rootFailed ? null : root;
}

export function constructImage(vm: Vm, image: DecodedImage): DisplayNode {
  const pixels = bitmapDataFor(vm, pixelsOfImage(image));
  const { node } = vm.classOf("Bitmap").construct([pixels]) as DisplayObject;
  node.isRoot = true;
  return node;
}

/** By `init` an AVM1 movie has its first frame's children, and so a size. Their scripts run later (from_shumway/avm1movie). */
export function startAvm1Content(content: DisplayNode): void {
  const [root] = content.children;
  if (!root || root.movie.isAvm2 || !isClip(root) || root.started) return;
  root.runAvm1Frame();
  root.skipsFrame = root.player.lifecycle.frameNumber;
}

/** An AVM1 movie ends when it is unloaded. An AS3 one plays on for as long as anything refers to it. */
export function endAvm1Content(content: DisplayNode): void {
  for (const child of content.children) if (!child.movie.isAvm2) unload(child);
}

/** For `unloadAndStop`: stops the timelines of a subtree, and its listeners for frames. */
export function stopContent(node: DisplayNode): void {
  const object = objectOf(node);
  if (isClip(node)) node.stop();
  if (node.isRoot) stopSoundsOf(node);
  if (object !== null) node.player.services.get(Broadcasts).forget(object);
  for (const child of node.children) stopContent(child);
}
