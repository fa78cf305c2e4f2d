/** How a movie has fared over a stretch of time. */
export interface Reading {
  readonly framesPerSecond: number;
  /** Milliseconds for each frame. */
  readonly scripts: number;
  readonly drawing: number;
}

/** Adds up where a movie's time goes, while someone is looking. */
export class Meter {
  private since = performance.now();
  private readonly spent = { scripts: 0, drawing: 0 };

  constructor(private frames: number) {}

  time(kind: "scripts" | "drawing", work: () => void): void {
    const start = performance.now();
    work();
    this.spent[kind] += performance.now() - start;
  }

  /** For the time since the last reading. `frames` is how many the movie has run in all. */
  read(frames: number): Reading {
    const now = performance.now();
    const count = Math.max(0, frames - this.frames);
    const { scripts, drawing } = this.spent;
    const framesPerSecond = (1000 * count) / (now - this.since);
    Object.assign(this.spent, { scripts: 0, drawing: 0 });
    this.since = now;
    this.frames = frames;
    return { framesPerSecond, scripts: scripts / Math.max(1, count), drawing: drawing / Math.max(1, count) };
  }
}
