import type { Player } from "../../../player/player";
import { createWorkerPlayer } from "../../../player/worker-player";
import type { Movie } from "../../../scene/library/movie";
import { Fiber } from "../../suspend/fiber";
import { type Crew, Identity, Worker } from "./worker";

/** After a long script, the next timer or frame comes at once. Of those behind it, only this much is made up for. */
const MAX_BACKLOG_MS = 50;

/** What a started worker runs on. */
interface Machine {
  readonly player: Player;
  readonly fiber: Fiber;
}

/** A movie in a player of its own, which runs when it is given a turn. */
export class BackgroundWorker extends Worker {
  isStarted = false;
  /** The work that it has done, in steps. */
  steps = 0;
  private machine: Machine | null = null;
  private hasTurn = false;
  /** The moment up to which its timers and frames have run. */
  private tickedUntil = 0;
  private eventsComeFirst = false;

  constructor(
    crew: Crew,
    private readonly primordial: Player,
    private origin: { readonly bytes: Uint8Array; readonly creator: Movie } | null,
  ) {
    super(crew);
  }

  /** False if it had nothing to do. */
  takeTurn(ms: number): boolean {
    if (!this.isStarted || this.state === "terminated" || this.hasTurn || this.machine?.fiber.isRunning) return false;
    this.hasTurn = true;
    try {
      const machine = this.machine ?? this.boot();
      const before = machine.fiber.steps;
      const hasWorked = this.work(machine, ms);
      this.steps += machine.fiber.steps - before;
      machine.player.scriptLimit.turnEnded();
      if (machine.player.isOver) this.terminate();
      return hasWorked;
    } finally {
      this.hasTurn = false;
    }
  }

  /** False if it was not running. */
  terminate(): boolean {
    if (!this.isStarted || this.state === "terminated") return false;
    this.machine?.fiber.end();
    this.machine?.player.destroy();
    this.machine = this.origin = null;
    this.become("terminated");
    return true;
  }

  private boot(): Machine {
    const { bytes, creator } = this.origin as NonNullable<typeof this.origin>;
    const player = createWorkerPlayer(this.primordial);
    this.machine = { player, fiber: player.services.get(Fiber) };
    this.origin = null;
    this.tickedUntil = player.host.clock.now();
    player.services.get(Identity).worker = this;
    const feed = player.openFor(creator, bytes.length);
    feed.push(bytes);
    feed.end();
    if (player.rootMovie?.isAvm2) this.become("running");
    else player.destroy();
    return this.machine;
  }

  private work(machine: Machine, ms: number): boolean {
    const { player, fiber } = machine;
    let hasWorked = false;
    fiber.allow(ms);
    if (!fiber.isIdle) {
      player.enter(() => {
        hasWorked = fiber.proceed();
      });
    }
    // A flood of messages must not starve the timers, nor slow timers the messages.
    this.eventsComeFirst = !this.eventsComeFirst;
    if (this.eventsComeFirst) hasWorked = this.hear(machine) || hasWorked;
    hasWorked = this.tick(machine) || hasWorked;
    return this.hear(machine) || hasWorked;
  }

  private hear({ player, fiber }: Machine): boolean {
    if (!fiber.isIdle || !this.hasNotices || player.framesRun === 0) return false;
    this.deliver(player, () => fiber.isIdle && !fiber.isTurnOver());
    return true;
  }

  /** Goes only as far as the next timer or frame, whose script may suspend. True if it got there. */
  private tick({ player, fiber }: Machine): boolean {
    if (!fiber.isIdle || player.isOver) return false;
    const now = player.host.clock.now();
    const untilDue = player.msUntilNextWork();
    const ms = Math.min(now - this.tickedUntil, untilDue + 1);
    this.tickedUntil = Math.max(this.tickedUntil + ms, now - MAX_BACKLOG_MS);
    player.tick(ms);
    return ms >= untilDue;
  }
}
