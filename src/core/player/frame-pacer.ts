import type { Player } from "./player";

/** A movie faster than the display runs this many frames for one drawing, at most. */
const MAX_FRAMES_PER_TICK = 5;
/** Flash Player's bounds on the frame rate. A rate of 0 in a header means as fast as possible. */
const MIN_RATE = 0.01;
const MAX_RATE = 1000;
const RATE_FOR_ZERO = 100;
/** Allows for the rounding of a caller that passes exactly one frame's time. */
const SLACK_MS = 1e-6;
/**
 * A frame that is due this soon after a display's refresh runs on it, and the next waits that much longer. Without that,
 * a 30 fps movie wavers between one, two and three refreshes. After such a frame the reach doubles, so that the same
 * wavering does not arise at its edge.
 */
const SNAP_MS = 1.5;

/** Turns passing time into frames. A movie that can't keep up slows down, rather than fall ever further behind. */
export class FramePacer {
  /** Milliseconds that no frame has used yet. Negative after a frame that ran early. */
  private owed = 0;
  private ranEarly = false;

  constructor(private readonly player: Player) {}

  get frameTime(): number {
    const rate = this.player.options.frameRate ?? this.player.frameRate;
    return 1000 / Math.min(Math.max(rate || RATE_FOR_ZERO, MIN_RATE), MAX_RATE);
  }

  get msUntilNextFrame(): number {
    return this.awaitsFirstFrame ? 0 : Math.max(0, this.frameTime - this.owed);
  }

  advance(ms: number, isRefresh: boolean): void {
    const { player } = this;
    const { clock } = player.host;
    const began = clock.now();
    this.owed = this.awaitsFirstFrame ? Math.max(ms, this.frameTime) : this.owed + ms;
    const reach = isRefresh ? SNAP_MS * (this.ranEarly ? 2 : 1) : SLACK_MS;
    for (let count = 0; count < MAX_FRAMES_PER_TICK && this.owed + reach >= this.frameTime; count++) {
      this.owed -= this.frameTime;
      this.ranEarly = this.owed < 0;
      player.runFrame();
      if (clock.now() - began > this.frameTime) break;
    }
    if (this.owed >= this.frameTime) this.owed %= this.frameTime;
    if (player.rootMovie !== null) this.owed += player.streamLead(ms);
  }

  /** The first frame runs as soon as it has arrived. */
  private get awaitsFirstFrame(): boolean {
    const { root } = this.player;
    return root !== null && root.currentFrame === 0 && root.timeline.frames.length > 0;
  }
}
