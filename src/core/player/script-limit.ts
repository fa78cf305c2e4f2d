import type { Host } from "../host";
import type { PlayerOptions } from "./options";

const DEFAULT_SECONDS = 15;

/** `expired` is AS3's error 1502, which a script may catch; `exhausted` is 1503, when it has used that grace up too. */
export type ScriptVerdict = "continue" | "expired" | "exhausted";

/** How long and how deep scripts may run. */
export class ScriptLimit {
  private movieSeconds = DEFAULT_SECONDS;
  private movieRecursion: number | null = null;
  /** Read on the first check, so that entering the player costs no look at the clock. */
  private startedAt: number | null = null;
  private hasExpired = false;

  constructor(
    private readonly host: Host,
    private readonly options: PlayerOptions,
  ) {}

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

  /** A new stretch of script begins. */
  restart(): void {
    this.startedAt = null;
    this.hasExpired = false;
  }

  /** A VM calls this now and then from its loops. At the limit the user is asked, and the script waits for the answer. */
  check(): ScriptVerdict {
    const { clock, ui } = this.host;
    this.startedAt ??= clock.realNow();
    if (clock.realNow() - this.startedAt <= this.seconds * 1000) return "continue";
    if (this.hasExpired) return "exhausted";
    const answer = ui.askToKeepRunning(this.seconds);
    this.startedAt = clock.realNow();
    if (answer === true) return "continue";
    if (answer === null)
      ui.notify({ kind: "script-limit", text: `A script was stopped after ${this.seconds} seconds.` });
    // The user who says stop means it: there is no grace.
    this.hasExpired = true;
    if (answer === false) this.startedAt = -Infinity;
    return "expired";
  }
}

// The messages of V8 and of SpiderMonkey for the errors that a movie can bring about in our code.
export const STACK_FULL = /call stack|too much recursion/;
export const MEMORY_FULL = /allocation (failed|size overflow)|Invalid string length|out of memory/;
