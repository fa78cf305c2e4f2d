import type { Player } from "../../../player/player";
import type { Value, Vm } from "../../runtime";
import { FiberEnded, type Wait } from "../../suspend/fiber";
import type { EventDispatcherObject } from "../events/event-dispatcher";
import { type Parcel, Shared } from "./shared";

export type WorkerState = "new" | "running" | "terminated";

/** The workers of one movie, as each of them needs them. */
export interface Crew {
  readonly workers: ReadonlySet<Worker>;
  /** Gives a short turn to each worker that is not on the stack. */
  letOthersRun(): void;
}

/** A mutex that a worker holds, or an end of a channel. */
export interface Holding {
  holderEnded(): void;
}

/** An event that a worker has yet to hear. */
interface Notice {
  readonly subject: Shared;
  readonly type: string;
  readonly delivered?: () => void;
}

/** Which worker a player is. Empty for a movie that has not asked yet. */
export class Identity {
  worker: Worker | null = null;
}

/** What the primordial worker and the background ones have in common. */
export class Worker extends Shared {
  protected readonly className = "Worker";
  readonly properties = new Map<string | null, Parcel>();
  readonly holdings = new Set<Holding>();
  state: WorkerState = "new";
  /** Null until its scripts have asked for anything of workers. Before that they can't be listening. */
  vm: Vm | null = null;
  /** Those to be heard next are last in `due`. */
  private posted: Notice[] = [];
  private due: Notice[] = [];

  constructor(readonly crew: Crew) {
    super();
  }

  get hasNotices(): boolean {
    return this.due.length + this.posted.length > 0;
  }

  /** Events always come later, from the worker's own loop. */
  post(subject: Shared, type: string, delivered?: () => void): void {
    if (this.state !== "terminated") this.posted.push({ subject, type, delivered });
  }

  /** Dispatches the events that have been posted so far, for as long as `mayGoOn`. */
  deliver(player: Player, mayGoOn: () => boolean): void {
    if (this.due.length === 0) [this.due, this.posted] = [this.posted.reverse(), this.due];
    for (let notice = this.due.pop(); notice; notice = mayGoOn() ? this.due.pop() : undefined) {
      const { subject, type, delivered } = notice;
      delivered?.();
      const object = this.vm && (subject.knownIn(this.vm) as EventDispatcherObject | undefined);
      if (object) player.enter(() => object.emit(type));
    }
  }

  /** For a `blocking` native. `begin` does what the call can do at once, and says what it must wait for. */
  block(vm: Vm, begin: () => Wait): Value {
    const { fiber } = vm.backend;
    const maySuspend = fiber?.takeLeaveToSuspend();
    const wait = begin();
    if (wait.isOver()) return wait.finish();
    if (fiber && maySuspend) return void fiber.block(wait);
    this.waitOnStack(vm, wait);
    return wait.finish();
  }

  /** Ends the running script of a worker that has just been terminated. */
  checkAlive(): void {
    if (this.state === "terminated") throw new FiberEnded("The worker was terminated.");
  }

  protected become(state: WorkerState): void {
    this.state = state;
    for (const worker of this.crew.workers) worker.post(this, "workerState");
    if (state !== "terminated") return;
    this.posted = [];
    this.due = [];
    this.vm = null;
    for (const holding of this.holdings) holding.holderEnded();
    this.holdings.clear();
  }

  /** The page waits too, so the script time limit holds. */
  private waitOnStack(vm: Vm, wait: Wait): void {
    try {
      do {
        vm.watchdog.check();
        this.crew.letOthersRun();
        this.checkAlive();
      } while (!wait.isOver());
    } catch (thrown) {
      wait.abandon?.();
      throw thrown;
    }
  }
}
