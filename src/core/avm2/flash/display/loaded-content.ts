import type { DecodedImage } from "../../../formats/codecs/image";
import { pixelsOfImage } from "../../../graphics/bitmap/library-image";
import { ClipNode } from "../../../scene/display/clip-node";
import { constructNode } from "../../../scene/display/construction";
import { isAvm1Button, isClip } from "../../../scene/display/kinds";
import type { DisplayNode } from "../../../scene/display/node";
import { advancePlayhead } from "../../../scene/display/playhead";
import { unload } from "../../../scene/display/unloading";
import { Movie } from "../../../scene/library/movie";
import { stopSoundsOf } from "../../../scene/media/sound/unloading";
import type { Principal } from "../../../security/principal";
import type { Domain, FunctionObject, Vm } from "../../runtime";
import { DisplayObject, objectOf } from "../display-base/display-object";
import { Broadcasts } from "../events/broadcasts";
import { movieOf } from "../events/uncaught";
import { bitmapDataFor } from "../graphics/bitmap-object";
import { MovieState, markRoot } from "../movie-state";
import { stopTimersOf } from "../timers";
import { wrapAvm1Movie } from "./avm1-movie";
import type { LoaderInfoObject } from "./loader-info";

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

export function constructImage(vm: Vm, image: DecodedImage, principal: Principal): DisplayNode {
  const pixels = bitmapDataFor(vm, pixelsOfImage(image));
  const source = { url: vm.player.address.shown(principal.url), loaderUrl: null, parameters: new Map() };
  const movie = Movie.blank(vm.player.stage.movie.version, true, source, principal);
  const { node } = vm.classOf("Bitmap").construct([pixels], { domain: vm.rootDomain, movie }) as DisplayObject;
  node.isRoot = true;
  return node;
}

/** By `init` an AVM1 movie has its first frame's children, and so a size. Their scripts run later (from_shumway/avm1movie). */
export function startAvm1Content(content: DisplayNode): void {
  const [root] = content.children;
  if (!root || root.movie.isAvm2 || !isClip(root) || root.started) return;
  root.runAvm1Frame();
  root.skipsFrame = root.player.lifecycle.frameNumber;
  // Courses load thousands of such pictures, and drop their Loaders without unloading them.
  if (isStill(root)) leaveFrames(root);
}

/** Whether AVM1 content has no script and no second frame, so that nothing can ever happen in it. */
function isStill(node: DisplayNode): boolean {
  if (!isClip(node)) return !isAvm1Button(node);
  const { frames, declaredFrames } = node.timeline;
  const onlyPlaces = frames.every(({ tags }) => tags.every(({ kind }) => kind === "place"));
  const hasOneFrame = frames.length <= 1 && declaredFrames <= 1;
  return hasOneFrame && onlyPlaces && node.clipActions.length === 0 && node.children.every(isStill);
}

function leaveFrames(node: DisplayNode): void {
  if (isClip(node)) node.player.lifecycle.removeAvm1Clip(node);
  for (const child of node.children) leaveFrames(child);
}

/** An AVM1 movie ends when it is unloaded. An AS3 one plays on for as long as anything refers to it. */
export function endAvm1Content(content: DisplayNode): void {
  for (const child of content.children) if (!child.movie.isAvm2) unload(child);
}

/** For `unloadAndStop`: cuts off all that would keep the content running, or keep it alive. */
export function stopContent(vm: Vm, content: DisplayNode): void {
  const movies = new Set<Movie | null>();
  stopTimelines(content, movies);
  const isOwn = (callback: FunctionObject) => movies.has(movieOf(callback));
  vm.player.services.get(Broadcasts).forEach((dispatcher, type) => {
    const isWithin = dispatcher instanceof DisplayObject && content.contains(dispatcher.node);
    dispatcher.removeListeners(type, false, (callback) => isWithin || isOwn(callback));
  });
  const stage = objectOf(vm.player.stage) as DisplayObject;
  for (const type of stage.listeners?.types() ?? []) stage.removeListeners(type, false, isOwn);
  for (const type of stage.capturers?.types() ?? []) stage.removeListeners(type, true, isOwn);
  stopTimersOf(vm, isOwn);
}

/** Adds the loaded movies that it comes by to `movies`. */
function stopTimelines(node: DisplayNode, movies: Set<Movie | null>): void {
  if (isClip(node)) node.stop();
  if (node.isRoot) stopSoundsOf(node);
  if (node.isRoot && isClip(node) && node.movie !== node.player.rootMovie) movies.add(node.movie);
  for (const child of node.children) stopTimelines(child, movies);
}
