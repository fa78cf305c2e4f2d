import { Metronome } from "./metronome";
import { listen, onNextRefresh, pageDocument } from "./realm";

/** Browsers send no refreshes to a hidden tab, nor to a foreign frame that is out of sight. A timer stands in. */
const WATCHDOG_MS = 100;
const HIDDEN_STEP_MS = 16;
/** A timer that is this late has been held back by the browser, as it does with all but one a second in a hidden tab. */
const THROTTLED_MS = 250;
/** The most that is made up for at once, and the longest that this may take. */
const CATCH_UP = { movieMs: 2000, realMs: 500 };

export interface Runner {
  /** Whether it goes on in a hidden tab. */
  readonly playsHidden: boolean;
  /** Whether a hidden tab should run it frame by frame, and not in the bursts that the browser's timers allow. */
  readonly needsSteadyBeat: boolean;
  /** `canDraw` is false when nothing would reach the screen. */
  advance(ms: number, canDraw: boolean): void;
  /** The loop stops or resumes calling, because the tab was hidden or shown. */
  setSuspended(suspended: boolean): void;
}

/** One loop for all the movies of a frame, driven by the display's refreshes. */
export class FrameLoop {
  private readonly runners = new Set<Runner>();
  private lastRefresh: number | null = null;
  private readonly metronome = new Metronome(HIDDEN_STEP_MS, () => this.onTimer());
  private lastRun = 0;
  private idleSince = 0;
  private awaitsRefresh = false;
  /** Since the timer was set. */
  private wasRefreshed = false;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor() {
    listen(pageDocument(), "visibilitychange", () => {
      for (const runner of this.runners) runner.setSuspended(!this.mayRun(runner));
      this.restart();
    });
  }

  add(runner: Runner): void {
    this.runners.add(runner);
    runner.setSuspended(!this.mayRun(runner));
    if (this.timer === undefined) this.restart();
  }

  remove(runner: Runner): void {
    this.runners.delete(runner);
  }

  private mayRun(runner: Runner): boolean {
    return !pageDocument().hidden || runner.playsHidden;
  }

  private restart(): void {
    this.lastRefresh = null;
    this.lastRun = performance.now();
    this.schedule(WATCHDOG_MS);
  }

  private schedule(timerMs: number): void {
    clearTimeout(this.timer);
    this.wasRefreshed = false;
    this.timer = undefined;
    this.idleSince = performance.now();
    const running = [...this.runners].filter((runner) => this.mayRun(runner));
    this.metronome.setWanted(pageDocument().hidden && running.some((runner) => runner.needsSteadyBeat));
    if (running.length === 0) return;
    this.timer = setTimeout(this.onTimeout, timerMs);
    if (!this.awaitsRefresh) onNextRefresh(this.onRefresh);
    this.awaitsRefresh = true;
  }

  /** The refresh's own timestamps are evenly spaced, which keeps the movie's frames so. */
  private readonly onRefresh = (timestamp: number): void => {
    const ms = this.lastRefresh === null ? performance.now() - this.lastRun : timestamp - this.lastRefresh;
    const isFirst = this.lastRefresh === null;
    this.awaitsRefresh = false;
    this.lastRefresh = timestamp;
    this.run(ms, true);
    // Setting the timer anew costs as much as a quiet frame, so it is left to run out and look back.
    if (this.timer === undefined || this.runners.size === 0 || isFirst) {
      this.schedule(WATCHDOG_MS);
      return;
    }
    this.wasRefreshed = true;
    if (!this.awaitsRefresh) onNextRefresh(this.onRefresh);
    this.awaitsRefresh = true;
  };

  private readonly onTimeout = (): void => {
    if (this.wasRefreshed) this.schedule(WATCHDOG_MS);
    else this.metronome.beatSoon();
  };

  private onTimer(): void {
    const now = performance.now();
    const wasThrottled = this.lastRefresh === null && now - this.idleSince > THROTTLED_MS;
    this.lastRefresh = null;
    if (wasThrottled) this.catchUp(now - this.lastRun);
    else this.run(now - this.lastRun, false);
    this.schedule(HIDDEN_STEP_MS);
  }

  /** In steps of the usual length, since a player drops most of a long one. */
  private catchUp(ms: number): void {
    const began = performance.now();
    let left = Math.min(ms, CATCH_UP.movieMs);
    for (; left > 0 && performance.now() - began < CATCH_UP.realMs; left -= HIDDEN_STEP_MS)
      this.run(Math.min(left, HIDDEN_STEP_MS), false);
    this.lastRun = began;
  }

  private run(ms: number, canDraw: boolean): void {
    this.lastRun = performance.now();
    for (const runner of this.runners) if (this.mayRun(runner)) runner.advance(Math.max(0, ms), canDraw);
  }
}
