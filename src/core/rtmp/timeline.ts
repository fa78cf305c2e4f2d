export type Lane = "audio" | "video";

/** A timestamp that falls back further than this, or in a live stream leaps further, starts a new count. */
const MAX_STEP_BACK_MS = 1000;
const MAX_LIVE_GAP_MS = 3000;
const NONE = -1;

/**
 * Turns a server's timestamps into a stream's `time`, which never runs back. A recording keeps its own. A live stream
 * counts from where the viewer joined, and goes on counting when its publisher starts again.
 */
export class Timeline {
  private shift: number | null = null;
  private readonly newest = { audio: NONE, video: NONE };
  private readonly isRepeating = { audio: false, video: false };

  constructor(private readonly start: number) {}

  get end(): number {
    return Math.max(this.start, this.newest.audio, this.newest.video);
  }

  /** Gives the time from which a server must go on so that nothing is lost. What it then sends twice is dropped. */
  resume(): number {
    this.isRepeating.audio = this.isRepeating.video = true;
    const times = Object.values(this.newest).filter((time) => time > this.end - MAX_LIVE_GAP_MS && time !== NONE);
    return Math.min(this.end, ...times) - (this.shift ?? 0);
  }

  /** Null for a packet that has come before. */
  place(lane: Lane, timestamp: number, isLive: boolean): number | null {
    const newest = this.newest[lane];
    this.shift ??= isLive ? this.start - timestamp : 0;
    const time = timestamp + this.shift;
    if (this.isRepeating[lane] && time <= newest) return null;
    this.isRepeating[lane] = false;
    if (time < newest - MAX_STEP_BACK_MS || (isLive && time > this.end + MAX_LIVE_GAP_MS)) {
      this.shift = this.end - timestamp;
    }
    this.newest[lane] = Math.max(0, newest, timestamp + this.shift);
    return this.newest[lane];
  }
}
