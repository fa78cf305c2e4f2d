import type { ClipNode } from "../display/clip-node";
import { constructNode } from "../display/construction";
import { FIRST_VERSION_WITH_INNER_FRAMES, type Goto, gotoFrame } from "../display/goto";
import { isClip } from "../display/kinds";
import { type DisplayNode, Work } from "../display/node";
import { advancePlayhead } from "../display/playhead";
import { finishUnloading } from "../display/unloading";
import { Orphans } from "./orphans";
import type { Player } from "./player";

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
  /** The clips whose gotos must wait, each with the last that was asked of it. */
  private readonly heldGotos = new Map<ClipNode, Goto | null>();
  private readonly retired: DisplayNode[] = [];
  private lateScripts: (() => void)[] | null = null;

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

  /** The newest first. */
  liveAvm1Clips(): ClipNode[] {
    return [...this.avm1Clips].filter((clip) => !clip.unloaded && !clip.unloading).reverse();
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
    this.heldGotos.set(clip, null);
    let waiting: Goto | null | undefined;
    try {
      body();
    } finally {
      waiting = this.heldGotos.get(clip);
      this.heldGotos.delete(clip);
    }
    if (!waiting) return;
    gotoFrame(clip, waiting, true);
    // With no inner frame, a frame script's goto still runs the scripts of its target.
    if (clip.movie.version >= FIRST_VERSION_WITH_INNER_FRAMES || this.lateScripts === null) return;
    constructNode(clip);
    clip.frameScripts?.runDue();
  }

  /** True when the goto has to wait. */
  deferGoto(clip: ClipNode, goto: Goto): boolean {
    if (!this.heldGotos.has(clip)) return false;
    this.heldGotos.set(clip, goto);
    return true;
  }

  /** A timeline has removed an AS3 node. It plays no more, but the scripts of the frame that it had entered still run. */
  retire(node: DisplayNode): void {
    if ((node.work & Work.Scripts) !== 0) this.retired.push(node);
  }

  /** The rest of an AS3 goto: every phase but the first, for the whole display list. */
  runInnerFrame(clip: ClipNode): void {
    if (clip.movie.version >= FIRST_VERSION_WITH_INNER_FRAMES) {
      let top: DisplayNode = clip;
      while (top.parent !== null) top = top.parent;
      this.adoptOrphan(top);
      this.finishAvm2Frame();
      return;
    }
    clip.skipsFrame = this.frameNumber + 1;
    // The target's script joins the end of those that are running (timeline/swf_9_frame_script_dynamic_goto).
    if (clip.frameScripts?.due) this.lateScripts?.push(() => clip.frameScripts?.runDue());
  }

  /** A script that is added while frame scripts are running joins the end of their queue. */
  queueLateScript(clip: ClipNode): void {
    this.lateScripts?.push(() => clip.frameScripts?.runAgain());
  }

  /** Every phase of an AS3 frame but the first. A goto runs these, and so may a new SimpleButton. */
  finishAvm2Frame(isInner = true): void {
    const { avm2 } = this.player;
    this.forEachTop(Work.Construct, constructNode);
    // A constructor's goto may have placed more.
    this.forEachTop(Work.Construct, constructNode);
    avm2.broadcast("frameConstructed");
    this.runScripts(isInner);
    avm2.broadcast("exitFrame");
    avm2.frameEnded();
  }

  /** Runs the frame scripts that are due, parents first, and then those that they added. */
  private runScripts(isInner: boolean): void {
    const due: ClipNode[] = [];
    const collect = (top: DisplayNode) => collectDueScripts(top, due);
    // An inner frame comes to the orphans last (avm2/goto_on_orphan).
    if (isInner) collect(this.player.stage);
    this.orphans.forEach(Work.Scripts, collect);
    if (!isInner) collect(this.player.stage);
    for (const node of this.retired.splice(0)) collect(node);
    if (due.length === 0) return;
    const outer = this.lateScripts;
    // An inner frame has just taken over what the outer one had still to run.
    outer?.splice(0);
    this.lateScripts = [];
    try {
      for (const clip of due) clip.frameScripts?.runDue();
      for (let run = this.lateScripts.shift(); run; run = this.lateScripts.shift()) {
        if (this.player.scriptLimit.check() !== "continue") break;
        run();
      }
    } finally {
      this.lateScripts = outer;
    }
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

  private runAvm2Frame(): void {
    this.forEachTop(Work.Enter, (top) => this.enter(top));
    this.player.avm2.broadcast("enterFrame");
    this.finishAvm2Frame(false);
    this.orphans.sweep();
  }

  private forEachTop(work: Work, visit: (top: DisplayNode) => void): void {
    this.orphans.forEach(work, visit);
    visit(this.player.stage);
  }

  /** Moves every playhead in a subtree, children first and the frontmost first. */
  private enter(node: DisplayNode): void {
    if ((node.work & Work.Enter) === 0 || node.skipsFrame === this.frameNumber) return;
    const children = node.phaseChildren();
    for (let index = children.length - 1; index >= 0; index--) this.enter(children[index]);
    if (isClip(node) && isMoving(node)) advancePlayhead(node);
    if (!(isClip(node) && isMoving(node))) node.settleWork(Work.Enter);
  }
}

function isMoving(clip: ClipNode): boolean {
  if (!clip.movie.isAvm2) return false;
  return clip.currentFrame === 0 && clip.isRoot ? true : clip.playing && clip.animates;
}

function collectDueScripts(node: DisplayNode, due: ClipNode[]): void {
  if ((node.work & Work.Scripts) === 0) return;
  const before = due.length;
  if (isClip(node) && node.frameScripts?.due) due.push(node);
  for (const child of node.phaseChildren()) collectDueScripts(child, due);
  if (due.length === before) node.work &= ~Work.Scripts;
}
