import type { ClipNode } from "../display/clip-node";
import { constructNode } from "../display/construction";
import { runAvm2Goto } from "../display/goto";
import { isClip } from "../display/kinds";
import { type DisplayNode, Work } from "../display/node";
import { advancePlayhead } from "../display/playhead";
import { finishUnloading } from "../display/unloading";
import { Orphans } from "./orphans";
import type { Player } from "./player";

/** Before version 10 a goto does not run a frame of its own. */
const FIRST_VERSION_WITH_INNER_FRAMES = 10;

/** The order of everything in a frame, for both VMs. */
export class Lifecycle {
  /** Counts the player's frames from 1. */
  frameNumber = 0;
  /** AVM1 nodes that were removed, and wait for the next frame. */
  lingering: DisplayNode[] = [];
  /** AVM1's clips, the oldest first. */
  private avm1Clips = new Set<ClipNode>();
  private readonly orphans = new Orphans();
  private readonly visited = new WeakSet<object>();
  /** The clips whose gotos must wait, each with the frame that it was last sent to, or 0. */
  private readonly heldGotos = new Map<ClipNode, number>();

  constructor(private readonly player: Player) {}

  runFrame(): void {
    this.frameNumber++;
    this.player.nodes.frameBegan();
    if (this.player.stage.movie.isAvm2) this.runAvm2Frame();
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

  /** An AS3 node off the display list has work to do: it goes on playing for as long as it lives. */
  adoptOrphan(node: DisplayNode): void {
    if (node !== this.player.stage && node.movie.isAvm2) this.orphans.add(node);
  }

  /** Runs `body`, then the last goto that was made on the clip meanwhile. */
  holdGotos(clip: ClipNode, body: () => void): void {
    if (this.heldGotos.has(clip)) {
      body();
      return;
    }
    this.heldGotos.set(clip, 0);
    let target = 0;
    try {
      body();
    } finally {
      target = this.heldGotos.get(clip) ?? 0;
      this.heldGotos.delete(clip);
    }
    if (target !== 0) runAvm2Goto(clip, target);
  }

  /** True when the goto has to wait. */
  deferGoto(clip: ClipNode, frame: number): boolean {
    if (!this.heldGotos.has(clip)) return false;
    this.heldGotos.set(clip, frame);
    return true;
  }

  /** The rest of an AS3 goto: every phase but the first, for the whole display list. */
  runInnerFrame(clip: ClipNode): void {
    if (clip.movie.version >= FIRST_VERSION_WITH_INNER_FRAMES) {
      this.finishAvm2Frame();
      return;
    }
    constructNode(clip);
    clip.skipsFrame = this.frameNumber + 1;
  }

  /** Runs the frame scripts that are due in a subtree, parents first. */
  runScripts(node: DisplayNode): void {
    if ((node.work & Work.Scripts) === 0) return;
    if (isClip(node)) node.frameScripts?.runDue();
    // The flag stays up meanwhile, so that a goto's inner frame finds the scripts that are still to run.
    for (const child of node.children.slice()) this.runScripts(child);
    const isDue = isClip(node) && node.frameScripts?.due === true;
    if (!isDue && !node.children.some((child) => (child.work & Work.Scripts) !== 0)) node.work &= ~Work.Scripts;
  }

  private runAvm1Frame(): void {
    for (const node of this.lingering.splice(0)) finishUnloading(node);
    if (this.avm1Clips.size === 0) return;
    const clips = [...this.avm1Clips];
    for (let index = clips.length - 1; index >= 0; index--) {
      const clip = clips[index];
      if (clip.unloaded) this.avm1Clips.delete(clip);
      else if (!clip.unloading) clip.runAvm1Frame();
    }
  }

  private runAvm2Frame(): void {
    this.forEachTop(Work.Enter, (top) => this.enter(top));
    this.player.avm2.broadcast("enterFrame");
    this.finishAvm2Frame();
    this.orphans.sweep();
  }

  private finishAvm2Frame(): void {
    const { avm2 } = this.player;
    this.forEachTop(Work.Construct, constructNode);
    avm2.broadcast("frameConstructed");
    this.forEachTop(Work.Scripts, (top) => this.runScripts(top));
    avm2.broadcast("exitFrame");
    avm2.frameEnded();
  }

  private forEachTop(work: Work, visit: (top: DisplayNode) => void): void {
    this.orphans.forEach(work, visit);
    visit(this.player.stage);
  }

  /** Moves every playhead in a subtree, children first and the frontmost first. */
  private enter(node: DisplayNode): void {
    if ((node.work & Work.Enter) === 0 || node.skipsFrame === this.frameNumber) return;
    const children = node.children.slice();
    for (let index = children.length - 1; index >= 0; index--) this.enter(children[index]);
    if (isClip(node) && isMoving(node)) advancePlayhead(node);
    const goesOn = (isClip(node) && isMoving(node)) || node.children.some((child) => (child.work & Work.Enter) !== 0);
    if (!goesOn) node.work &= ~Work.Enter;
  }
}

function isMoving(clip: ClipNode): boolean {
  if (!clip.movie.isAvm2) return false;
  return clip.currentFrame === 0 && clip.isRoot ? true : clip.playing && clip.animates;
}
