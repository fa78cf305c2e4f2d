/** No machine does so many steps in a millisecond, so the clock must be a virtual one. */
const STEPS_OF_A_STILL_CLOCK = 1_000_000;

/** The end of a span of the host's time. A virtual clock stands still while scripts run, so work ends it too. */
export class Deadline {
  private readonly end: number;
  private steps = 0;

  constructor(
    private movedAt: number,
    ms: number,
  ) {
    this.end = movedAt + ms;
  }

  /** `steps` is the work since it was last asked. */
  hasPassed(now: number, steps: number): boolean {
    this.steps += steps;
    if (now - this.movedAt >= 1) {
      this.movedAt = now;
      this.steps = 0;
    }
    return now >= this.end || this.steps >= STEPS_OF_A_STILL_CLOCK;
  }
}
