import type { InitActionTag, PlaceTag } from "../../formats/swf/records";
import type { FrameTag } from "../library/timeline";
import type { ClipNode } from "./clip-node";
import { SCRIPT_DEPTH_OFFSET } from "./container-node";
import { type Arrival, hasUnloadEvent, Seek, seemsPlacedBy } from "./goto";
import { isAvm1Button, isClip, isInteractive } from "./kinds";
import type { DisplayNode } from "./node";
import { characterOf, place, placeNew, removeAtDepth, runTag } from "./playhead";
import type { TimelineRules } from "./timeline-rules";
import { removeAvm1Child } from "./unloading";

const FIRST_VERSION_WARNED_OF_DEPTHS = 9;

/** In AVM1 a frame's tags act in their order, a new clip runs its first frame at once, and scripts are queued. */
export const AVM1_TIMELINE: TimelineRules = {
  enterNextFrame(clip, frame) {
    clip.currentFrame++;
    for (const tag of frame.tags) {
      if (tag.kind === "place" && haltsOldPlayer(clip, tag)) {
        clip.currentFrame--;
        clip.stop();
        return;
      }
      if (tag.kind === "place") placeOrWarn(clip, tag);
      else if (tag.kind === "remove") removeAtDepth(clip, tag.depth);
      else runAvm1Tag(clip, tag);
    }
  },

  loop: (clip) => seek(clip, 1),

  goto(clip, { frame, stop }) {
    if (stop) clip.stop();
    else clip.play();
    seek(clip, frame);
  },

  characterOfClass: () => undefined,

  startPlaced(node) {
    if (isInteractive(node)) node.player.nodes.giveDefaultName(node);
    node.player.avm1.nodePlaced(node);
    if (isClip(node) || isAvm1Button(node)) node.start();
  },

  // The children are always in the order of their depths.
  indexForDepth: (parent, depth) => parent.children.findLastIndex((child) => child.depth < depth) + 1,

  vacateDepth(parent, child) {
    const { depth } = child;
    removeAvm1Child(parent, child);
    const twin = sharesDepths(parent) ? parent.children.find((other) => other.depth === depth) : undefined;
    if (twin) parent.restoreDepth(twin);
  },

  removeChild: (parent, child) => removeAvm1Child(parent, child),
};

const ARRIVAL: Arrival = {
  outlivesRewind(clip, child, tag) {
    if (child.unloading || child.depth >= SCRIPT_DEPTH_OFFSET) return true;
    if (tag === undefined || child.placedByScript) return false;
    // A button counts as the character that replaced it (from_gnash/misc-ming.all/replace_buttons1test).
    if (isAvm1Button(child) && child.replacement) return child.replacement === characterOf(clip, tag);
    return seemsPlacedBy(clip, child, tag);
  },

  // Flash Player makes a twin and throws it away, which uses up a name (from_gnash/misc-ming.all/loop/loop_test10).
  keptThroughRewind(child, tag) {
    if (tag.name === null && isInteractive(child)) child.player.nodes.skipDefaultName();
  },

  // Actions and new clips keep the order of their tags (from_gnash/misc-swfc.all/gotoFrameFromInterval).
  runFrame(clip, frame, placeAt) {
    for (const tag of frame.tags) {
      if (tag.kind === "place") placeAt(tag.depth);
      else runAvm1Tag(clip, tag);
    }
  },
};

/** Player 9 never finishes a frame with a tag that neither moves nor brings anything (swfdec/place-object-remove-char-7). */
function haltsOldPlayer({ player }: ClipNode, tag: PlaceTag): boolean {
  return !tag.move && tag.characterId === null && player.options.playerVersion < 10;
}

/** Up to SWF 5 a new child goes behind one that has its depth, and takes the later tags (swfdec/place-object-5). */
function sharesDepths({ movie }: DisplayNode): boolean {
  return movie.version <= 5;
}

function placeOrWarn(clip: ClipNode, tag: PlaceTag): void {
  const present = sharesDepths(clip) && !tag.move && characterOf(clip, tag) && clip.childAtDepth(tag.depth);
  if (present) clip.releaseDepth(present);
  if (place(clip, tag, clip.currentFrame) || clip.movie.version < FIRST_VERSION_WARNED_OF_DEPTHS) return;
  clip.player.host.log.playerWarning(`Failed to place object at depth ${tag.depth}.`);
}

function runAvm1Tag(clip: ClipNode, tag: FrameTag): void {
  if (tag.kind === "action") clip.player.avm1.queueActions(clip, tag.actions);
  else if (tag.kind !== "initAction") runTag(clip, tag);
  else if (isInitDue(clip, tag)) clip.player.avm1.initActions(clip, tag);
}

/** A sprite has its init actions run once, and not on the way to its definition. */
function isInitDue({ player, movie }: ClipNode, tag: InitActionTag): boolean {
  const sprite = movie.library.get(tag.id);
  if (sprite?.movie !== movie) return player.lifecycle.isFirstVisit(tag);
  if (movie.earlyInits.has(tag) && player.lifecycle.isFirstVisit(tag)) return false;
  return player.lifecycle.isFirstVisit(sprite);
}

function seek(clip: ClipNode, target: number): void {
  const way = Seek.begin(clip, target);
  if (way === null) return;
  if (way.rewinds && sharesDepths(clip)) removeTwins(clip);
  let passing: Map<number, DisplayNode | undefined> | null = null;
  for (let number = way.first; number <= way.last; number++) {
    for (const tag of clip.timeline.frames[number - 1].tags) {
      if (tag.kind === "initAction") {
        runAvm1Tag(clip, tag);
      } else if (tag.kind === "place" && isMadeInPassing(clip, way, tag, number)) {
        passing ??= new Map();
        passing.set(tag.depth, placeInPassing(clip, tag, number));
      } else if (tag.kind === "remove") {
        const leaving = passing?.get(tag.depth);
        if (leaving) clip.removeChild(leaving);
      }
      way.fold(tag, number);
    }
    way.passed(number);
  }
  way.arrive(ARRIVAL);
}

/** Leaves each depth to the oldest of the children that share it. */
function removeTwins(clip: ClipNode): void {
  const newer = clip.children.filter((child, index) => child.depth === clip.children[index + 1]?.depth);
  for (const child of newer) clip.vacateDepth(child);
}

/** A goto does make a clip that comes and goes on its way, if that has an unload event (from_gnash/misc-ming.all/goto_frame_test). */
function isMadeInPassing(clip: ClipNode, way: Seek, tag: PlaceTag, frame: number): boolean {
  if (tag.move || !hasUnloadEvent(tag) || way.places(tag.depth)) return false;
  const later = clip.timeline.frames.slice(frame, way.rewinds ? way.last - 1 : way.last);
  return later.some(({ tags }) => tags.some((other) => other.kind === "remove" && other.depth === tag.depth));
}

/** Leaves the depth to whatever had it. */
function placeInPassing(clip: ClipNode, tag: PlaceTag, frame: number): DisplayNode | undefined {
  const present = clip.childAtDepth(tag.depth);
  if (present) clip.releaseDepth(present);
  placeNew(clip, tag, frame);
  const made = clip.childAtDepth(tag.depth);
  if (made) clip.releaseDepth(made);
  if (present) clip.restoreDepth(present);
  return made;
}
