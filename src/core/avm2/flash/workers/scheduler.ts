import type { Player } from "../../../player/player";
import type { Service } from "../../../player/services";
import type { Movie } from "../../../scene/library/movie";
import type { Vm } from "../../runtime";
import { Deadline } from "../../suspend/deadline";
import { BackgroundWorker } from "./background-worker";
import { type Crew, Identity, Worker } from "./worker";

const MAX_BACKGROUND_WORKERS = 32;
/** Workers get this share of the time that passes, and at most so much between two refreshes. */
const SHARE = 0.6;
const MAX_BUDGET_MS = 10;
const MAX_TURN_MS = 2;
/** What a round costs beyond its scripts. */
const STEPS_PER_ROUND = 2000;
/** A script of the primordial worker that runs for so many of its watchdog's checks may be polling for a worker. */
const CHECKS_OF_A_LONG_SCRIPT = 64;

/** Runs a movie's background workers by turns, between its frames. It is a service of the primordial worker's player. */
export class Scheduler implements Crew, Service {
  readonly primordial = new Worker(this);
  readonly workers = new Set([this.primordial]);
  private checks = 0;

  constructor(private readonly player: Player) {
    this.primordial.state = "running";
  }

  /** Null if there are too many. */
  create(bytes: Uint8Array, creator: Movie): BackgroundWorker | null {
    if (this.background().length >= MAX_BACKGROUND_WORKERS) return null;
    const worker = new BackgroundWorker(this, this.player, { bytes, creator });
    this.workers.add(worker);
    this.primordial.vm?.watchdog.callAtEachCheck(() => {
      if (++this.checks % CHECKS_OF_A_LONG_SCRIPT === 0) this.letOthersRun();
    });
    return worker;
  }

  advance(ms: number): void {
    const { player, primordial } = this;
    this.checks = 0;
    if (this.workers.size === 1 && !primordial.hasNotices) return;
    const budget = Math.min(Math.max(ms * SHARE, 1), MAX_BUDGET_MS);
    const { clock } = player.host;
    const deadline = new Deadline(clock.now(), budget);
    for (;;) {
      const round = this.runRound(budget);
      const hasNotices = primordial.hasNotices;
      primordial.deliver(player, () => true);
      if (!(round.hasWorked || hasNotices) || deadline.hasPassed(clock.now(), round.steps + STEPS_PER_ROUND)) return;
    }
  }

  letOthersRun(): void {
    this.runRound(MAX_TURN_MS);
  }

  dispose(): void {
    for (const worker of this.background()) worker.terminate();
  }

  private runRound(budget: number): { hasWorked: boolean; steps: number } {
    const round = { hasWorked: false, steps: 0 };
    const workers = this.background();
    for (const worker of workers) {
      const before = worker.steps;
      if (worker.takeTurn(Math.min(budget / workers.length, MAX_TURN_MS))) round.hasWorked = true;
      round.steps += worker.steps - before;
    }
    return round;
  }

  /** Forgets those that have ended. */
  private background(): BackgroundWorker[] {
    for (const worker of this.workers) if (worker.state === "terminated") this.workers.delete(worker);
    return [...this.workers].filter((worker) => worker instanceof BackgroundWorker);
  }
}

/** The worker whose VM this is. */
export function workerOf(vm: Vm): Worker {
  const { services } = vm.player;
  const identity = services.get(Identity);
  identity.worker ??= services.get(Scheduler).primordial;
  identity.worker.vm = vm;
  return identity.worker;
}
