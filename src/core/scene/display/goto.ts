import { ClipEvent, type PlaceTag } from "../../formats/swf/records";
import { matricesEqual } from "../../geometry/matrix";
import type { FrameTag, NetPlacement, TimelineFrame } from "../library/timeline";
import type { ClipNode } from "./clip-node";
import type { DisplayNode } from "./node";
import { mergePlacements, withDefaults } from "./placement";
import { characterOf, continueStream, placeNew, removeAtDepth, update } from "./playhead";

/** A checkpoint is left after so many frames and tags, or after twice as many as it holds placements. */
const CHECKPOINT_STEPS = 64;

/** A VM's part in the end of a seek. */
export interface Arrival {
  /** `tag` is what the target frame has at the child's depth. */
  outlivesRewind(clip: ClipNode, child: DisplayNode, tag: PlaceTag | undefined): boolean;
  keptThroughRewind?(child: DisplayNode, tag: PlaceTag): void;
  /** Runs what the target frame holds besides placements. `placeAt` brings in one of its children ahead of the rest. */
  runFrame(clip: ClipNode, frame: TimelineFrame, placeAt: (depth: number) => void): void;
}

/**
 * Makes a clip's children what they are at another frame, without making those that come and go on the way. The VM
 * gives `fold` the tags of the frames from `first` to `last`, calls `passed` after each frame, and then calls `arrive`.
 */
export class Seek {
  /** Frames hold only changes, so the way back starts over from the first, or from a checkpoint. */
  readonly rewinds: boolean;
  readonly first: number;
  private readonly placements: Map<number, NetPlacement>;
  /** Whether this way goes beyond the timeline's checkpoints, and may add to them. */
  private leavesCheckpoints: boolean;
  private steps = 0;

  private constructor(
    private readonly clip: ClipNode,
    private readonly target: number,
    readonly last: number,
  ) {
    this.rewinds = last < clip.currentFrame;
    const checkpoint = this.rewinds ? clip.timeline.checkpointBefore(last) : undefined;
    this.first = (this.rewinds ? (checkpoint?.frame ?? 0) : clip.currentFrame) + 1;
    this.placements = new Map(checkpoint?.placements);
    this.leavesCheckpoints = this.rewinds && checkpoint === clip.timeline.checkpoints.at(-1);
  }

  /** Null when the clip is as near to the target as it can get. */
  static begin(clip: ClipNode, target: number): Seek | null {
    const last = Math.min(target, clip.timeline.frames.length);
    if (last === clip.currentFrame || last === 0) return null;
    clip.stopStream();
    return new Seek(clip, target, last);
  }

  /** Whether the tags so far leave something new at that depth. */
  places(depth: number): boolean {
    return this.placements.has(depth);
  }

  /** Placements wait for the arrival. On the way forward, a removal happens at once. */
  fold(tag: FrameTag, frame: number): void {
    this.steps++;
    if (tag.kind === "place") {
      // Whether AVM1 makes such a clip in passing depends on the target, so every way back has to come by it.
      if (hasUnloadEvent(tag)) this.leavesCheckpoints = false;
      this.foldPlacement(tag, frame);
    } else if (tag.kind === "remove") {
      this.placements.delete(tag.depth);
      if (!this.rewinds) removeAtDepth(this.clip, tag.depth);
    }
  }

  passed(frame: number): void {
    if (!this.leavesCheckpoints || ++this.steps < Math.max(CHECKPOINT_STEPS, 2 * this.placements.size)) return;
    this.steps = 0;
    const { checkpoints } = this.clip.timeline;
    // An init action on the way may have rewound another clip of this timeline.
    if (frame > (checkpoints.at(-1)?.frame ?? 0)) checkpoints.push({ frame, placements: new Map(this.placements) });
  }

  /** The children of earlier frames come before the target's own tags, and the target's children after. */
  arrive(arrival: Arrival): void {
    const { clip, target } = this;
    clip.currentFrame = this.last;
    if (this.rewinds) this.removeNewerChildren(arrival);
    for (const placement of this.placements.values()) if (placement.frame < target) this.realize(placement, arrival);
    if (this.last === target) {
      const frame = clip.timeline.frames[clip.currentFrame - 1];
      arrival.runFrame(clip, frame, (depth) => this.realizeEarly(depth, arrival));
      continueStream(clip, frame);
    }
    for (const placement of this.placements.values()) if (placement.frame >= target) this.realize(placement, arrival);
  }

  private foldPlacement(tag: PlaceTag, frame: number): void {
    const earlier = this.placements.get(tag.depth);
    if (earlier === undefined) {
      this.placements.set(tag.depth, { tag, frame });
    } else if (tag.move) {
      const since = tag.characterId === null ? earlier.frame : frame;
      this.placements.set(tag.depth, { tag: mergePlacements(earlier.tag, tag), frame: since });
    }
  }

  private removeNewerChildren(arrival: Arrival): void {
    const { clip, placements } = this;
    const leaving = clip.children.filter(
      (child) => clip.holdsDepth(child) && !arrival.outlivesRewind(clip, child, placements.get(child.depth)?.tag),
    );
    for (const child of leaving) if (child.parent === clip) clip.vacateDepth(child);
  }

  private realizeEarly(depth: number, arrival: Arrival): void {
    const placement = this.placements.get(depth);
    if (placement === undefined || placement.frame < this.target) return;
    this.placements.delete(depth);
    this.realize(placement, arrival);
  }

  private realize({ tag, frame }: NetPlacement, arrival: Arrival): void {
    const { clip } = this;
    const child = clip.childAtDepth(tag.depth);
    if (child === undefined) {
      placeNew(clip, tag, frame);
    } else if (this.rewinds) {
      arrival.keptThroughRewind?.(child, tag);
      update(clip, child, withDefaults(tag), frame);
    } else if (tag.move) {
      update(clip, child, tag, frame);
    }
  }
}

export function hasUnloadEvent({ clipActions }: PlaceTag): boolean {
  return clipActions?.some(({ events }) => events & ClipEvent.Unload) ?? false;
}

/** Whether Flash Player takes an earlier frame's tag to place this very child. Authoring tools mark that by `ratio`. */
export function seemsPlacedBy(clip: ClipNode, child: DisplayNode, tag: PlaceTag): boolean {
  const kind = child.character?.tag.kind ?? (child.isRoot ? "sprite" : null);
  if (kind !== "morphShape" && (tag.ratio ?? 0) !== child.ratio) return false;
  if (kind === "sprite") return characterOf(clip, tag)?.tag.kind === "sprite";
  if (characterOf(clip, tag) !== child.character || (tag.clipDepth ?? 0) !== child.clipDepth) return false;
  const isPlain = kind === "shape" || kind === "morphShape" || kind === "text";
  return !isPlain || tag.matrix === null || matricesEqual(tag.matrix, child.matrix);
}
