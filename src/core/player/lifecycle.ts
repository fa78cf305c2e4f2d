import { AVM1_TIMELINE } from "../scene/display/avm1-timeline";
import { AVM2_TIMELINE } from "../scene/display/avm2-timeline";
import type { ClipNode } from "../scene/display/clip-node";
import type { DisplayNode } from "../scene/display/node";
import type { TimelineRules } from "../scene/display/timeline-rules";
import { finishUnloading } from "../scene/display/unloading";
import type { Movie } from "../scene/library/movie";
import { Avm2Phases } from "./avm2-phases";
import type { Player } from "./player";

/** The order of everything in a frame, for both VMs. */
export class Lifecycle {
  /** Counts the player's frames from 1. */
  frameNumber = 0;
  readonly avm2: Avm2Phases;
  /** AVM1 nodes that were removed, and wait for the next frame. */
  lingering: DisplayNode[] = [];
  /** AVM1's clips, the oldest first. */
  private avm1Clips = new Set<ClipNode>();
  private readonly visited = new WeakSet<object>();

  constructor(private readonly player: Player) {
    this.avm2 = new Avm2Phases(player);
  }

  rulesOf(movie: Movie): TimelineRules {
    return movie.isAvm2 ? AVM2_TIMELINE : AVM1_TIMELINE;
  }

  runFrame(): void {
    this.frameNumber++;
    this.player.nodes.frameBegan();
    if (this.player.stage.movie.isAvm2) this.avm2.runFrame();
    this.runAvm1Frame();
  }

  /** True the first time that it is asked about a frame or a tag. */
  isFirstVisit(part: object): boolean {
    if (this.visited.has(part)) return false;
    this.visited.add(part);
    return true;
  }

  addAvm1Clip(clip: ClipNode): void {
    this.avm1Clips.add(clip);
  }

  removeAvm1Clip(clip: ClipNode): void {
    this.avm1Clips.delete(clip);
  }

  /** The newest first. */
  liveAvm1Clips(): ClipNode[] {
    return [...this.avm1Clips].filter((clip) => !clip.unloaded && !clip.unloading).reverse();
  }

  private runAvm1Frame(): void {
    for (const node of this.lingering.splice(0)) finishUnloading(node);
    if (this.avm1Clips.size === 0) return;
    const clips = [...this.avm1Clips];
    for (let index = clips.length - 1; index >= 0; index--) {
      const clip = clips[index];
      if (clip.unloaded) this.avm1Clips.delete(clip);
      else if (!clip.unloading && clip.skipsFrame !== this.frameNumber) clip.runAvm1Frame();
    }
  }
}
