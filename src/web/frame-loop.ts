import { listen, onNextRefresh, pageDocument } from "./realm";

/** Browsers send no refreshes to a hidden tab, nor to a foreign frame that is out of sight. A timer stands in. */
const WATCHDOG_MS = 100;
const HIDDEN_STEP_MS = 16;

export interface Runner {
  /** Whether it goes on in a hidden tab. */
  readonly playsHidden: boolean;
  /** `canDraw` is false when nothing would reach the screen. */
  advance(ms: number, canDraw: boolean): void;
  /** The loop stops or resumes calling, because the tab was hidden or shown. */
  setSuspended(suspended: boolean): void;
}

/** One loop for all the movies of a frame, driven by the display's refreshes. */
export class FrameLoop {
  private readonly runners = new Set<Runner>();
  private lastRefresh: number | null = null;
  private lastRun = 0;
  private awaitsRefresh = false;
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
    this.timer = undefined;
    if (![...this.runners].some((runner) => this.mayRun(runner))) return;
    this.timer = setTimeout(this.onTimer, timerMs);
    if (!this.awaitsRefresh) onNextRefresh(this.onRefresh);
    this.awaitsRefresh = true;
  }

  /** The refresh's own timestamps are evenly spaced, which keeps the movie's frames so. */
  private readonly onRefresh = (timestamp: number): void => {
    const ms = this.lastRefresh === null ? performance.now() - this.lastRun : timestamp - this.lastRefresh;
    this.awaitsRefresh = false;
    this.lastRefresh = timestamp;
    this.run(ms, true);
    this.schedule(WATCHDOG_MS);
  };

  private readonly onTimer = (): void => {
    this.lastRefresh = null;
    this.run(performance.now() - this.lastRun, false);
    this.schedule(HIDDEN_STEP_MS);
  };

  private run(ms: number, canDraw: boolean): void {
    this.lastRun = performance.now();
    for (const runner of this.runners) if (this.mayRun(runner)) runner.advance(Math.max(0, ms), canDraw);
  }
}
