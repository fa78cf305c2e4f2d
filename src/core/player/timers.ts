import { spend, UNKNOWN_WORK } from "../allowance";

/** Flash Player fires no timer more often than this, in milliseconds. */
const MIN_INTERVAL = 10;
/** After so many rounds in one step, a timer that is behind skips ahead rather than starve the frames. */
const MAX_CATCH_UP = 10;

interface Timer {
  readonly callback: () => void;
  readonly repeats: boolean;
  readonly interval: number;
  due: number;
}

/** `setInterval`, `setTimeout` and `Timer`, for both VMs, on the movie's own time. */
export class Timers {
  private readonly timers = new Map<number, Timer>();
  private lastId = 0;
  private now = 0;

  /** Returns its id. Ids count from 1. */
  add(callback: () => void, interval: number, repeats: boolean): number {
    const clamped = Math.max(interval || 0, MIN_INTERVAL);
    this.timers.set(++this.lastId, { callback, repeats, interval: clamped, due: this.now + clamped });
    return this.lastId;
  }

  remove(id: number): boolean {
    return this.timers.delete(id);
  }

  clear(): void {
    this.timers.clear();
  }

  get msUntilNext(): number {
    let due = Infinity;
    for (const timer of this.timers.values()) due = Math.min(due, timer.due);
    return Math.max(0, due - this.now);
  }

  /**
   * Fires what falls due, the earliest first. Each round goes through `run` as one, so the frame scripts that a timer
   * queues wait for the other timers (from_gnash/misc-swfc.all/gotoFrameFromInterval).
   */
  advance(ms: number, run: (round: () => void) => void): void {
    this.now += ms;
    for (let round = 0; round < MAX_CATCH_UP; round++) {
      if (this.timers.size === 0) return;
      const ready = [...this.timers].filter(([, timer]) => timer.due < this.now);
      if (ready.length === 0) return;
      run(() => this.fireRound(ready));
    }
    for (const timer of this.timers.values()) timer.due = Math.max(timer.due, this.now);
  }

  private fireRound(ready: [id: number, timer: Timer][]): void {
    ready.sort(([, first], [, second]) => first.due - second.due);
    let soonestRepeat = Infinity;
    for (const [id, timer] of ready) {
      if (!this.timers.has(id) || timer.due >= this.now) continue;
      // A faster timer's next turn comes first.
      if (timer.due > soonestRepeat) break;
      timer.due += timer.interval;
      if (timer.repeats) soonestRepeat = Math.min(soonestRepeat, timer.due);
      else this.timers.delete(id);
      spend(UNKNOWN_WORK);
      timer.callback();
    }
  }
}
