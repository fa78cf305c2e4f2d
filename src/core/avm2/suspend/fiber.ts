import type { Player } from "../../player/player";
import type { Method } from "../runtime/method";
import type { Value } from "../runtime/object";
import { CallTokens, MAY_BLOCK, NO_TOKEN } from "./call-tokens";
import { Deadline } from "./deadline";

/** In place of a token: the calls on the stack are saving themselves and returning. */
const UNWINDING = -1;
/** Turns of loops, and calls, between two looks at the clock. There are more while the looks come quickly. */
const MIN_STEPS = 16;
const MAX_STEPS = 16384;
const QUICK_MS = 0.25;
/** A look comes after each event and each resumed call too, and stands for their cost. */
const STEPS_PER_LOOK = 100;

/** Takes a worker's script off the stack for good. No `catch` of a script gets it. */
export class FiberEnded extends Error {}

/** What a blocking call waits for. */
export interface Wait {
  isOver(): boolean;
  /** Gives the call's result, or throws its error. */
  finish(): Value;
  /** The waiter has gone: it ran out of time, or was terminated. */
  abandon?(): void;
}

/** A call from the player into script. */
interface Job {
  readonly method: Method | null;
  readonly work: () => unknown;
  readonly report: (thrown: unknown) => void;
}

/** Runs the rest of a suspended call. */
type SavedCall = () => Value;

/**
 * A background worker's thread of script, which can stop in mid-method and go on later. A call may suspend only if every
 * call below it can save itself. So a caller that can leaves its callee's token in `signal`, and whatever a native calls
 * in between finds a token that is not its own.
 */
export class Fiber {
  readonly tokens = new CallTokens();
  signal = NO_TOKEN;
  fuel = MIN_STEPS;
  /** All the work so far. */
  steps = 0;
  isRunning = false;
  private hasEnded = false;
  private interval = MIN_STEPS;
  private lookedAt = 0;
  private deadline = new Deadline(0, 0);
  private job: Job | null = null;
  private readonly jobs: Job[] = [];
  /** The innermost is last in `stack`, and first in `unwound`. */
  private readonly stack: SavedCall[] = [];
  private readonly unwound: SavedCall[] = [];
  private wait: Wait | null = null;
  /** Gives, or throws, what the call that is resumed next was waiting for. */
  outcome: () => Value = () => undefined;

  constructor(private readonly player: Player) {}

  get isIdle(): boolean {
    return this.job === null && this.jobs.length === 0;
  }

  /** Starts a turn. */
  allow(ms: number): void {
    this.lookedAt = this.player.host.clock.now();
    this.deadline = new Deadline(this.lookedAt, ms);
    this.fuel = this.interval = MIN_STEPS;
  }

  /** Counts the fuel that was used, and looks at the clock. */
  isTurnOver(): boolean {
    const now = this.player.host.clock.now();
    const used = this.interval - this.fuel + STEPS_PER_LOOK;
    this.steps += used;
    if (this.fuel < 0 && now - this.lookedAt < QUICK_MS) this.interval = Math.min(2 * this.interval, MAX_STEPS);
    this.fuel = this.interval;
    this.lookedAt = now;
    return this.deadline.hasPassed(now, used);
  }

  /** Runs a call from the player now, or after the one that is suspended. `work` calls `method` before any other script. */
  submit(method: Method | null, work: () => unknown, report: Job["report"]): void {
    if (this.isIdle) this.begin({ method, work, report });
    else this.jobs.push({ method, work, report });
  }

  /** Goes on until the turn is over, or there is nothing to do but wait. False if there never was. */
  proceed(): boolean {
    let hasRun = false;
    while (!this.isIdle && this.wait?.isOver() !== false) {
      hasRun = true;
      if (this.job) this.resume(this.job);
      else this.begin(this.jobs.shift() as Job);
      if (this.isTurnOver()) break;
    }
    return hasRun;
  }

  /** A `blocking` native asks this before it does anything else. One that can be overridden gives its key. */
  takeLeaveToSuspend(key?: string): boolean {
    const isCalledByKey = key !== undefined && this.signal === this.tokens.ofKey(key);
    return enter(this, MAY_BLOCK) || isCalledByKey;
  }

  /** The native that calls this must then return. */
  block(wait: Wait): void {
    this.wait = wait;
    this.outcome = () => wait.finish();
    this.signal = UNWINDING;
  }

  save(call: SavedCall): void {
    this.unwound.push(call);
    this.signal = UNWINDING;
  }

  /** For a token that its callee will never take: a native has it, or an error has ended the call. */
  forgetToken(): void {
    this.signal = NO_TOKEN;
  }

  end(): void {
    this.hasEnded = true;
    this.wait?.abandon?.();
    this.job = this.wait = null;
    this.jobs.length = this.stack.length = 0;
  }

  private begin(job: Job): void {
    this.job = job;
    this.signal = this.tokens.ofMethod(job.method);
    this.run(job, job.work);
  }

  /** Only the innermost call is entered again. Each of the others waits in `stack` until its callee has ended. */
  private resume(job: Job): void {
    this.wait = null;
    this.run(job, this.stack.pop() ?? this.outcome);
  }

  private run(job: Job, work: () => unknown): void {
    this.isRunning = true;
    try {
      const result = work() as Value;
      if (isUnwinding(this)) {
        for (let call = this.unwound.pop(); call; call = this.unwound.pop()) this.stack.push(call);
        return;
      }
      this.outcome = () => result;
    } catch (thrown) {
      this.forgetToken();
      this.unwound.length = 0;
      if (this.hasEnded) return;
      if (this.stack.length === 0) job.report(thrown);
      this.outcome = () => {
        throw thrown;
      };
    } finally {
      this.isRunning = false;
      this.signal = NO_TOKEN;
    }
    if (this.stack.length === 0) this.job = null;
  }
}

// What suspendable code calls. These are small functions, so that the engine inlines them.

/** Whether the call that has just begun may suspend. */
export function enter(fiber: Fiber, token: number): boolean {
  const isExpected = fiber.signal === token;
  fiber.signal = NO_TOKEN;
  return isExpected;
}

export function expect(fiber: Fiber, maySuspend: boolean, token: number): void {
  fiber.signal = maySuspend ? token : NO_TOKEN;
}

/** Comes after each call. */
export function isUnwinding(fiber: Fiber): boolean {
  if (fiber.signal === UNWINDING) return true;
  fiber.signal = NO_TOKEN;
  return false;
}

export function isOutOfFuel(fiber: Fiber): boolean {
  return --fiber.fuel < 0;
}

export function outcomeOf(fiber: Fiber): Value {
  return fiber.outcome();
}
