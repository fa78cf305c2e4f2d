import { type Keeper, MovieStopped, NoRoom, TimeIsUp, WORK_PER_LOOK } from "../allowance";
import type { Host } from "../host";
import { MemoryBudget } from "./memory-budget";
import type { PlayerOptions } from "./options";

const DEFAULT_SECONDS = 15;
/** After a longer gap between two looks at the clock they come at every step, and then half as often each time. */
const SLOW_LOOK_MS = 50;
const MIN_PACE = 1 / 4096;
/** Frames that each take this long, or half the limit, leave the page no time, so they count together. */
const LONG_TURN_MS = 1000;
/** What a stopped movie gets for writing its saves. */
const WINDING_UP_MS = 5000;
/** Each refusal of memory costs a collection, so a movie that keeps asking is stopped. */
const MAX_REFUSALS = 8;
const MEGABYTE = 1 << 20;

/** `expired` is AS3's error 1502, which a script may catch; `exhausted` is 1503, when the limit is reached again. */
export type ScriptVerdict = "continue" | "expired" | "exhausted";

/** How long and how deep scripts may run, and how much memory they may take. */
export class ScriptLimit implements Keeper {
  /** From 1 down: the share of their usual steps after which the VMs should check again. */
  pace = 1;
  /** Every later check throws it again, so that nothing can swallow it. */
  stop: MovieStopped | null = null;
  private movieSeconds = DEFAULT_SECONDS;
  private movieRecursion: number | null = null;
  private readonly memory: MemoryBudget;
  private lookedAt = 0;
  /** Milliseconds of this stretch of work, of all since the last tick, and of the long turns in a row before it. */
  private stretch = 0;
  private turn = 0;
  private longTurns = 0;
  private allowsLongTurns = false;
  private isGrouping = false;
  private hasExpired = false;
  private refusals = 0;
  private windsUpUntil: number | null = null;

  constructor(
    private readonly host: Host,
    private readonly options: PlayerOptions,
    /** A background worker takes its memory from the primordial worker's budget. */
    primordial?: ScriptLimit,
  ) {
    this.memory = primordial?.memory ?? new MemoryBudget(host.heap, options.memoryLimit);
  }

  get seconds(): number {
    return this.options.scriptTimeLimit ?? this.movieSeconds;
  }

  /** The deepest that calls may nest, or null for the VM's own default. */
  get recursion(): number | null {
    return this.options.recursionLimit ?? this.movieRecursion;
  }

  /** From the root movie's ScriptLimits tag. */
  followMovie(maxRecursion: number, timeoutSeconds: number): void {
    this.movieRecursion = maxRecursion;
    this.movieSeconds = Math.max(timeoutSeconds, DEFAULT_SECONDS);
  }

  /** The player is entered. */
  begin(): void {
    this.lookedAt = this.host.clock.realNow();
    if (!this.isGrouping) this.stretch = 0;
  }

  /** The player is about to be left. Throws if the movie has to stop. */
  end(): void {
    if (this.windsUpUntil === null) this.countTime();
  }

  /** All the entries that `work` makes are one stretch, since the page gets no time between them. */
  asOneStretch(work: () => void): void {
    const { isGrouping } = this;
    if (!isGrouping) this.stretch = 0;
    this.isGrouping = true;
    try {
      work();
    } finally {
      this.isGrouping = isGrouping;
    }
  }

  /** The page has had a moment. True if that is all it has had for as long as the limit, so that the user is to be asked. */
  turnEnded(): boolean {
    const limit = this.seconds * 1000;
    this.longTurns =
      this.turn < Math.min(LONG_TURN_MS, limit / 2) ? 0 : this.longTurns + Math.min(this.turn, limit / 2);
    this.turn = 0;
    return this.longTurns > limit && !this.allowsLongTurns;
  }

  /** A movie that is merely slow is asked about once. */
  askAboutLongTurns(): void {
    this.allowsLongTurns = true;
    this.ask();
  }

  /** From here on the only work is to write the saves, which nobody is asked about and no budget refuses. */
  windUp(): void {
    this.windsUpUntil ??= this.host.clock.realNow() + WINDING_UP_MS;
  }

  /** A VM calls this now and then from its loops. At the limit the user is asked, and the script waits for the answer. */
  check(): ScriptVerdict {
    if (this.windsUpUntil !== null) return this.host.clock.realNow() < this.windsUpUntil ? "continue" : "exhausted";
    this.countTime();
    if (this.stretch <= this.seconds * 1000 || this.ask()) return "continue";
    if (this.hasExpired) return "exhausted";
    this.hasExpired = true;
    this.host.ui.notify({ kind: "script-limit", text: `A script was stopped after ${this.seconds} s.` });
    return "expired";
  }

  look(): number {
    const verdict = this.check();
    if (verdict === "expired") throw new TimeIsUp("A script ran past the time limit.");
    if (verdict === "exhausted") throw this.outOfTime();
    return Math.ceil(WORK_PER_LOOK * this.pace) | 0;
  }

  hold(owner: object, bytes: number): void {
    if (this.windsUpUntil !== null || this.memory.hold(owner, bytes)) return;
    if (++this.refusals > MAX_REFUSALS) throw this.outOfMemory();
    if (this.refusals === 1) this.host.ui.notify({ kind: "memory-limit", text: this.memoryText });
    throw new NoRoom(this.memoryText);
  }

  letGo(owner: object): void {
    this.memory.letGo(owner);
  }

  /** These two end the movie. Throw what they give. */
  outOfTime(): MovieStopped {
    this.stop ??= new MovieStopped(`The movie was stopped after working for ${this.seconds} s on end.`, "script-limit");
    return this.stop;
  }

  outOfMemory(): MovieStopped {
    this.stop ??= new MovieStopped(this.memoryText, "memory-limit");
    return this.stop;
  }

  private get memoryText(): string {
    return `The movie needs more memory than its limit of ${Math.round(this.options.memoryLimit / MEGABYTE)} MB.`;
  }

  private countTime(): void {
    if (this.stop) throw this.stop;
    const now = this.host.clock.realNow();
    const ms = now - this.lookedAt;
    this.lookedAt = now;
    this.pace = ms > SLOW_LOOK_MS ? MIN_PACE : Math.min(1, this.pace * 2);
    // One gap alone may be the page's own dialog, or a sleeping machine.
    this.stretch += Math.min(ms, this.seconds * 500);
    this.turn += ms;
    if (this.memory.isOverrun(ms, now)) throw this.outOfMemory();
  }

  /** False where nobody can be asked. The user who says stop means it: there is no grace. */
  private ask(): boolean {
    const answer = this.host.ui.askToKeepRunning(this.seconds);
    if (answer === false) throw this.outOfTime();
    this.lookedAt = this.host.clock.realNow();
    this.stretch = this.turn = this.longTurns = 0;
    return answer === true;
  }
}

// The messages of V8 and of SpiderMonkey for the errors that a movie can bring about in our code.
export const STACK_FULL = /call stack|too much recursion/;
export const MEMORY_FULL =
  /allocation (failed|size overflow)|Invalid (string|array) length|maximum size exceeded|out of memory/;
