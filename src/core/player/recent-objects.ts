/** An object is held for this many frames at least, and for twice as many at most. */
export const HELD_FRAMES = 150;

/**
 * Keeps alive for a while what the player refers to only weakly. Flash Player collects rarely, so movies get away with
 * dropping what they still need for a moment, and here that must not depend on when the engine happens to collect.
 */
export class RecentObjects {
  private newer: object[] = [];
  private older: object[] = [];
  private frames = 0;

  hold(object: object): void {
    this.newer.push(object);
  }

  frameEnded(): void {
    if (++this.frames % HELD_FRAMES !== 0) return;
    this.older.length = 0;
    [this.older, this.newer] = [this.newer, this.older];
  }
}
