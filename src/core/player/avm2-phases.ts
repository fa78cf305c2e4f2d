import { spend, UNKNOWN_WORK } from "../allowance";
import { holdGotos } from "../scene/display/avm2-timeline";
import type { ClipNode } from "../scene/display/clip-node";
import { constructNode } from "../scene/display/construction";
import { isClip } from "../scene/display/kinds";
import { type DisplayNode, Work } from "../scene/display/node";
import { advancePlayhead } from "../scene/display/playhead";
import { Orphans } from "./orphans";
import type { Player } from "./player";

/** Before version 10, nothing runs a frame within the frame. */
const FIRST_VERSION_WITH_INNER_FRAMES = 10;
/** For one clip, which can only be going round in circles. */
const MAX_INNER_FRAMES = 128;
/** Many clips that each make one goto nest too. Past this, a goto makes its children and leaves scripts to the frames around it. */
const MAX_NESTING = 400;

/** An AS3 frame: enter, construct, frame scripts and exit, each over the orphans and the whole display list. */
export class Avm2Phases {
  private readonly orphans = new Orphans();
  private readonly retired: DisplayNode[] = [];
  /** How many of the inner frames that are running each node has caused. */
  private readonly innerFrames = new Map<DisplayNode, number>();
  private nesting = 0;
  /** The inner frames that are running have reached their limit, and begin no more until all have ended. */
  private hasOverflowed = false;
  /** While frame scripts run: the clips whose scripts have fallen due since, and whether each must run even if it has. */
  private lateScripts: { clip: ClipNode; again: boolean }[] | null = null;

  constructor(private readonly player: Player) {}

  runFrame(): void {
    this.orphans.forEach(Work.Enter, (top) => this.enter(top));
    this.enter(this.player.stage);
    this.player.avm2.broadcast("enterFrame");
    this.finishFrame(false);
    this.orphans.sweep();
  }

  /** A node off the display list has work to do: it goes on playing for as long as it lives. */
  adoptOrphan(node: DisplayNode): void {
    if (node !== this.player.stage && node.movie.isAvm2) this.orphans.add(node);
  }

  /** A timeline has removed a node. It plays no more, but the scripts of the frame that it had entered still run. */
  retire(node: DisplayNode): void {
    if ((node.work & Work.Scripts) !== 0) this.retired.push(node);
  }

  /** A clip's playhead has arrived where a script sent it. */
  finishGoto(clip: ClipNode): void {
    if (hasInnerFrames(clip)) {
      let top: DisplayNode = clip;
      while (top.parent !== null) top = top.parent;
      this.adoptOrphan(top);
      this.runInnerFrame(clip);
      return;
    }
    // The phases that come anyway do the rest, so the clip stays on its target for them.
    clip.skipsFrame = this.player.lifecycle.frameNumber + 1;
    // The target's script joins the end of those that are running (timeline/swf_9_frame_script_dynamic_goto).
    if (clip.frameScripts?.due) this.lateScripts?.push({ clip, again: false });
  }

  /** A button that comes to show a clip runs a frame of its own (avm2/button_nested_frame). */
  finishButton(button: DisplayNode): void {
    if (hasInnerFrames(button)) this.runInnerFrame(button);
  }

  /** A script that is added while frame scripts are running joins the end of their queue. */
  queueLateScript(clip: ClipNode): void {
    this.lateScripts?.push({ clip, again: true });
  }

  /** Moves every playhead in a subtree, children first and the frontmost first. */
  private enter(node: DisplayNode): void {
    if ((node.work & Work.Enter) === 0 || node.skipsFrame === this.player.lifecycle.frameNumber || node.isTooDeep)
      return;
    const children = node.phaseChildren();
    for (let index = children.length - 1; index >= 0; index--) this.enter(children[index]);
    if (isClip(node) && isMoving(node)) advancePlayhead(node);
    if (!(isClip(node) && isMoving(node))) node.settleWork(Work.Enter);
  }

  /** Frames that go to each other nest without end. Flash Player reports error 1023, and plays on. */
  private runInnerFrame(cause: DisplayNode): void {
    if (this.hasOverflowed && this.innerFrames.size > 0) return;
    const depth = this.innerFrames.get(cause) ?? 0;
    this.innerFrames.set(cause, depth + 1);
    this.nesting++;
    try {
      if (depth >= MAX_INNER_FRAMES) this.hasOverflowed = true;
      else if (this.nesting <= MAX_NESTING) this.finishFrame(true);
      else this.constructAll();
    } finally {
      this.nesting--;
      if (depth > 0) this.innerFrames.set(cause, depth);
      else this.innerFrames.delete(cause);
    }
    if (!this.hasOverflowed || this.innerFrames.size > 0) return;
    this.hasOverflowed = false;
    this.player.avm2.reportStackOverflow(cause.movie);
  }

  /** Every phase but the first. */
  private finishFrame(isInner: boolean): void {
    const { avm2 } = this.player;
    // A constructor's goto may place more, where the phase has already been.
    while (this.constructAll()) spend(UNKNOWN_WORK);
    avm2.broadcast("frameConstructed");
    this.runScripts(this.dueScripts(isInner));
    avm2.broadcast("exitFrame");
    avm2.frameEnded();
  }

  /** False when there was nothing to construct. */
  private constructAll(): boolean {
    let constructed = false;
    this.orphans.forEach(Work.Construct, (top) => {
      constructed = constructNode(top) || constructed;
    });
    return constructNode(this.player.stage) || constructed;
  }

  /** The clips whose frame scripts are due, parents first. */
  private dueScripts(isInner: boolean): ClipNode[] {
    const due: ClipNode[] = [];
    const collect = (top: DisplayNode) => collectDueScripts(top, due);
    // An inner frame comes to the orphans last (avm2/goto_on_orphan).
    if (isInner) collect(this.player.stage);
    this.orphans.forEach(Work.Scripts, collect);
    if (!isInner) collect(this.player.stage);
    for (const node of this.retired.splice(0)) collect(node);
    return due;
  }

  private runScripts(due: ClipNode[]): void {
    if (due.length === 0) return;
    const outer = this.lateScripts;
    // An inner frame has just taken over what the outer one had still to run.
    outer?.splice(0);
    this.lateScripts = [];
    try {
      for (const clip of due) this.runScript(clip);
      for (let late = this.lateScripts.shift(); late; late = this.lateScripts.shift()) {
        if (late.again) late.clip.frameScripts?.frameEntered();
        this.runScript(late.clip);
      }
    } finally {
      this.lateScripts = outer;
    }
  }

  /** A goto that a frame script makes on its own clip waits until the script has ended. */
  private runScript(clip: ClipNode): void {
    const scripts = clip.frameScripts;
    if (scripts === null || !scripts.due || scripts.running) return;
    if (hasInnerFrames(clip)) {
      holdGotos(clip, () => scripts.run());
      return;
    }
    // No inner frame has made the children that a goto placed. They come before the script, and after its own goto.
    constructNode(clip);
    if (holdGotos(clip, () => scripts.run())) constructNode(clip);
  }
}

function hasInnerFrames(node: DisplayNode): boolean {
  return node.movie.version >= FIRST_VERSION_WITH_INNER_FRAMES;
}

function isMoving(clip: ClipNode): boolean {
  if (!clip.movie.isAvm2) return false;
  return clip.currentFrame === 0 && clip.isRoot ? true : clip.playing && clip.animates;
}

function collectDueScripts(node: DisplayNode, due: ClipNode[]): void {
  if ((node.work & Work.Scripts) === 0 || node.isTooDeep) return;
  const before = due.length;
  if (isClip(node) && node.frameScripts?.due) due.push(node);
  for (const child of node.phaseChildren()) collectDueScripts(child, due);
  if (due.length === before) node.work &= ~Work.Scripts;
}
