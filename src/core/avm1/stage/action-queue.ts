import { type ActionBlock, ClipEvent } from "../../formats/swf/records";
import { stringDecoder } from "../../formats/swf/strings";
import type { ClipNode } from "../../scene/display/clip-node";
import { isClip } from "../../scene/display/kinds";
import { hasUnloadHandler } from "../../scene/display/unloading";
import { Routine } from "../code/routine";
import { ABSENT, type Avm1, isObject, NO_ARGUMENTS } from "../runtime";
import type { ClipMember } from "../runtime/clip-member";
import type { Frame } from "../runtime/frame";
import type { StageObject } from "../runtime/stage-object";

export enum Priority {
  Initialize,
  Construct,
  Normal,
}

/** Whether queued work still runs once its clip has been removed. */
export enum Survival {
  None,
  WhileLingering,
  Always,
}

/** A script, a method to call, or anything else. */
type Work = Routine | ClipMember | (() => void);

/** Every clip queues something in every frame, so a lane reuses its storage. */
class Lane {
  readonly clips: (StageObject | null)[] = [];
  readonly works: (Work | null)[] = [];
  readonly survivals: Survival[] = [];
  head = 0;
  tail = 0;
}

/** The scripts that wait for the display list to settle. A clip's construction goes before all frame scripts. */
export class ActionQueue {
  private readonly lanes = [new Lane(), new Lane(), new Lane()];
  private readonly routines = new WeakMap<ActionBlock, Routine>();
  private isRunning = false;
  private isRunningUrgent = false;

  constructor(private readonly vm: Avm1) {}

  add(clip: StageObject, work: Work, priority = Priority.Normal, survival = Survival.None): void {
    const lane = this.lanes[priority];
    lane.clips[lane.tail] = clip;
    lane.works[lane.tail] = work;
    lane.survivals[lane.tail++] = survival;
    if (priority !== Priority.Normal) this.vm.afterCall = this.runUrgent;
  }

  routineOf(block: ActionBlock): Routine {
    let routine = this.routines.get(block);
    if (!routine) {
      // The fourth byte of a movie is its version.
      const version = block.movie[3];
      const source = { bytes: block.movie, decodeText: stringDecoder(version, this.vm.player.options.codePage) };
      routine = new Routine(source, version, block.start, block.end);
      this.routines.set(block, routine);
    }
    return routine;
  }

  /** The scripts of a clip's `onClipEvent` and `on` blocks for an event. */
  handlersOf(clip: ClipNode, event: ClipEvent, keyCode = 0): Routine[] {
    const routines: Routine[] = [];
    for (const action of clip.clipActions) {
      if (action.events & event && (event !== ClipEvent.KeyPress || action.keyCode === keyCode))
        routines.push(this.routineOf(action.actions));
    }
    return routines;
  }

  addInitializeEvent(object: StageObject, clip: ClipNode): void {
    if (!clip.handles(ClipEvent.Initialize)) return;
    for (const routine of this.handlersOf(clip, ClipEvent.Initialize)) this.add(object, routine, Priority.Initialize);
  }

  /** A script's duplicate has this event at once, and so before `initialize` (swfdec/clonesprite-events-7). */
  runConstructEvent(object: StageObject, clip: ClipNode): void {
    if (!clip.handles(ClipEvent.Construct)) return;
    this.asCall(() => {
      for (const routine of this.handlersOf(clip, ClipEvent.Construct)) this.runNow(object, routine);
    });
  }

  /** As if within a call, so that the waiting script keeps its registers. */
  private asCall(work: () => void): void {
    this.vm.callDepth++;
    try {
      work();
    } finally {
      this.vm.callDepth--;
    }
  }

  runNow(clip: StageObject, routine: Routine): void {
    if (this.vm.callDepth === 0) this.vm.sharedRegisters.fill(undefined);
    const run = (frame: Frame) => {
      frame.bytecode = routine.source.bytes;
      this.vm.tiers.runRoutine(routine, frame);
    };
    this.vm.enterClip(clip, run, routine.version);
  }

  run(): void {
    if (this.isRunning) return;
    this.isRunning = true;
    try {
      for (let lane = this.busyLane(); lane; lane = this.busyLane()) {
        this.isRunningUrgent = lane !== this.lanes[Priority.Normal];
        this.performNext(lane);
      }
    } finally {
      this.isRunning = this.isRunningUrgent = false;
      if (this.vm.callDepth === 0 && this.vm.sharedStack.length > 0) this.vm.sharedStack.length = 0;
    }
  }

  /** Clips that a timeline script's goto has placed are constructed as soon as a function returns to that script. */
  private readonly runUrgent = (): void => {
    const { vm, lanes } = this;
    if (this.isRunningUrgent || vm.frame === vm.playerFrame) return;
    vm.afterCall = null;
    this.isRunningUrgent = true;
    try {
      this.asCall(() => {
        for (let lane = this.busyLane(); lane && lane !== lanes[Priority.Normal]; lane = this.busyLane())
          this.performNext(lane);
      });
    } finally {
      this.isRunningUrgent = false;
    }
  };

  private busyLane(): Lane | null {
    const { lanes } = this;
    for (let at = 0; at < lanes.length; at++) if (lanes[at].head < lanes[at].tail) return lanes[at];
    return null;
  }

  private performNext(lane: Lane): void {
    const { vm } = this;
    const index = lane.head++;
    const clip = lane.clips[index];
    const work = lane.works[index];
    const survival = lane.survivals[index];
    lane.clips[index] = lane.works[index] = null;
    if (lane.head === lane.tail) lane.head = lane.tail = 0;
    if (!clip || !work) return;
    if ((clip.removed || clip.node.unloading) && !this.survives(clip, survival)) return;
    // Scripts that queue each other without end are a loop too.
    if (--vm.fuel < 0) vm.enterClip(clip, () => vm.checkTime());
    if (work instanceof Routine) this.runNow(clip, work);
    else if (typeof work === "function") vm.enterClip(clip, work);
    // A load may have given the clip another version since the work was queued.
    else if (clip.version !== work.version || work.isOn(clip)) vm.enterClip(clip, () => callHandler(clip, work));
  }

  private survives(clip: StageObject, survival: Survival): boolean {
    if (clip.removed) return survival === Survival.Always;
    if (survival !== Survival.None) return true;
    // From player 10, all work does if the clip lingers for an `onUnload` method alone (from_gnash/misc-swfc.all/action_execution_order_test12).
    const { node } = clip;
    return !this.vm.isPlayerBefore(10) && isClip(node) && !node.handles(ClipEvent.Unload) && hasUnloadHandler(node);
  }
}

function callHandler(clip: StageObject, method: ClipMember): void {
  const handler = method.caches[0].lookup(clip);
  if (handler !== ABSENT && isObject(handler)) handler.call(clip, NO_ARGUMENTS, clip.vm.foundDepth || 1);
}
