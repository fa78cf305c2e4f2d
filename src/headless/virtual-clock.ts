import type { Clock } from "../core/host/clock";

/** Each reading moves the clock this far, so that a script that waits for `getTimer` in a loop gets there. */
const MS_PER_READING = 0.0005;
/** So many readings in one step are such a loop, and some games run one in every frame. It need not take so long. */
const READINGS_OF_A_WAIT = 5000;
const MS_PER_WAITING_READING = 0.05;

/** Time that passes only when the host says so, which makes a run repeatable and as fast as the machine allows. */
export class VirtualClock implements Clock {
  private elapsed = 0;
  private readings = 0;
  /** The first frame runs at `startTime`, though a frame's time has passed by then. */
  private firstStep: number | null = null;

  /** `fixedOffset` is the time zone in minutes ahead of UTC; null for the machine's. */
  constructor(
    private readonly startTime = Date.now(),
    private readonly fixedOffset: number | null = null,
  ) {}

  advance(milliseconds: number): void {
    this.firstStep ??= milliseconds;
    this.elapsed += milliseconds;
    this.readings = 0;
  }

  now(): number {
    this.elapsed += ++this.readings > READINGS_OF_A_WAIT ? MS_PER_WAITING_READING : MS_PER_READING;
    return this.elapsed;
  }

  realNow(): number {
    return performance.now();
  }

  wallTime(): number {
    return this.startTime + Math.floor(this.now() - (this.firstStep ?? 0));
  }

  timezoneOffset(wallTime: number): number {
    return this.fixedOffset ?? -new Date(wallTime).getTimezoneOffset();
  }
}
