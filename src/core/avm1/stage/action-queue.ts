import type { ClipNode } from "../../display/clip-node";
import { type ActionBlock, ClipEvent } from "../../swf/records";
import { stringDecoder } from "../../swf/strings";
import { Routine } from "../code/routine";
import type { ReadCache } from "../execute/caches";
import { runRoutine } from "../execute/tiers";
import { ABSENT, type Avm1, isObject, NO_ARGUMENTS } from "../runtime";
import type { StageObject } from "./stage-object";

export enum Priority {
  Initialize,
  Construct,
  Normal,
}

/** A script, a method to call, or anything else. */
type Work = Routine | ReadCache | (() => void);

/** Every clip queues something in every frame, so a lane reuses its storage. */
class Lane {
  readonly clips: (StageObject | null)[] = [];
  readonly works: (Work | null)[] = [];
  /** Whether each runs even if its clip has been removed meanwhile. */
  readonly unloads: boolean[] = [];
  head = 0;
  tail = 0;
}

/** The scripts that wait for the display list to settle. A clip's construction goes before all frame scripts. */
export class ActionQueue {
  private readonly lanes = [new Lane(), new Lane(), new Lane()];
  private readonly routines = new WeakMap<ActionBlock, Routine>();
  private isRunning = false;

  constructor(private readonly vm: Avm1) {}

  add(clip: StageObject, work: Work, priority = Priority.Normal, isUnload = false): void {
    const lane = this.lanes[priority];
    lane.clips[lane.tail] = clip;
    lane.works[lane.tail] = work;
    lane.unloads[lane.tail++] = isUnload;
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
    return clip.clipActions
      .filter((action) => action.events & event && (event !== ClipEvent.KeyPress || action.keyCode === keyCode))
      .map((action) => this.routineOf(action.actions));
  }

  addCreationEvents(object: StageObject, clip: ClipNode): void {
    if (!clip.handles(ClipEvent.Initialize | ClipEvent.Construct)) return;
    for (const routine of this.handlersOf(clip, ClipEvent.Initialize)) this.add(object, routine, Priority.Initialize);
    for (const routine of this.handlersOf(clip, ClipEvent.Construct)) this.add(object, routine, Priority.Construct);
  }

  runNow(clip: StageObject, routine: Routine): void {
    if (this.vm.callDepth === 0) this.vm.sharedRegisters.fill(undefined);
    this.vm.enterClip(clip, (frame) => runRoutine(routine, frame), routine.version);
  }

  run(): void {
    if (this.isRunning) return;
    this.isRunning = true;
    try {
      for (let lane = this.busyLane(); lane; lane = this.busyLane()) this.performNext(lane);
    } finally {
      this.isRunning = false;
      if (this.vm.callDepth === 0) this.vm.sharedStack.length = 0;
    }
  }

  private busyLane(): Lane | null {
    for (const lane of this.lanes) if (lane.head < lane.tail) return lane;
    return null;
  }

  private performNext(lane: Lane): void {
    const { vm } = this;
    const index = lane.head++;
    const clip = lane.clips[index];
    const work = lane.works[index];
    const isUnload = lane.unloads[index];
    lane.clips[index] = lane.works[index] = null;
    if (lane.head === lane.tail) lane.head = lane.tail = 0;
    if (!clip || !work) return;
    if (!isUnload && (clip.removed || clip.node.unloading)) return;
    // Scripts that queue each other without end are a loop too.
    if (--vm.fuel < 0) vm.enterClip(clip, () => vm.checkTime());
    if (work instanceof Routine) this.runNow(clip, work);
    else if (typeof work === "function") vm.enterClip(clip, work);
    else if (this.mayHave(clip, work)) vm.enterClip(clip, () => callHandler(clip, work));
  }

  /** Most clips have no handler for most events, and this finds that out at little cost. */
  private mayHave(clip: StageObject, method: ReadCache): boolean {
    return clip.version !== this.vm.version || method.hasProperty(clip);
  }
}

function callHandler(clip: StageObject, method: ReadCache): void {
  const handler = method.lookup(clip);
  if (handler !== ABSENT && isObject(handler)) handler.call(clip, NO_ARGUMENTS, clip.vm.foundDepth || 1);
}
