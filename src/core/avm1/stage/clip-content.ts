import { ClipEvent } from "../../formats/swf/records";
import { NO_COLOR_TRANSFORM } from "../../geometry/color-transform";
import { IDENTITY } from "../../geometry/matrix";
import { versionText } from "../../player/capabilities";
import { ClipNode } from "../../scene/display/clip-node";
import { unload } from "../../scene/display/unloading";
import type { Movie } from "../../scene/library/movie";
import type { Avm1 } from "../runtime";
import { blankMovie } from "../runtime/blank-movies";
import type { StageObject } from "../runtime/stage-object";

// What loading and unloading do to the clip or level that they address.

/** The clip on a level, which is made if there is none. Null for an AS3 movie. */
export function openLevel(vm: Avm1, level: number, like: Movie): ClipNode | null {
  const { stage } = vm.player;
  const present = stage.childAtDepth(level);
  if (present) return present instanceof ClipNode && !present.movie.isAvm2 ? present : null;
  const clip = ClipNode.rootOf(vm.player, blankMovie(like.version, like.url, like.principal));
  stage.putAtDepth(clip, level);
  return clip;
}

/** Makes a movie's FlashVars and query into variables of its top clip. */
export function defineParameters(root: StageObject): void {
  const { player } = root.vm;
  if (root.parent() === null) root.define("$version", versionText(player));
  for (const [name, value] of root.node.movie.source.parameters) root.define(name, value);
}

/** Ends what a clip shows and forgets its variables, then makes it the top of `movie`. It keeps its place and looks. */
export function replaceContent(vm: Avm1, clip: ClipNode, movie: Movie): void {
  const { avm1 } = vm.player;
  if (clip.started) {
    for (const child of clip.children) unload(child);
    avm1.clipEvent(clip, ClipEvent.Unload);
    avm1.runQueuedActions();
    if (clip.unloaded) return;
  }
  clip.maskOf?.setMask(null);
  clip.setMask(null);
  clip.setVisible(true);
  clip.replaceMovie(movie, true);
  vm.objectOf(clip).reset();
}

/** A load into level 0 ends all that the old movie began. Only `_global` stays. */
export function vacateRoot(vm: Avm1, root: ClipNode): void {
  const { player } = vm;
  for (const level of player.stage.children.slice()) if (level !== root) player.stage.removeChild(level);
  player.timers.clear();
  player.nodes.restartDefaultNames();
  player.mouse.visible = true;
  root.name = "";
  root.setMatrix(IDENTITY);
  root.setColorTransform(NO_COLOR_TRANSFORM);
}

/** The movie on level 0 gives the stage its size, colour and frame rate. */
export function takeOverStage({ player }: Avm1, movie: Movie): void {
  player.rootMovie = player.stage.movie = movie;
  player.frameRate = movie.header.frameRate;
  player.stage.fit(false);
}
