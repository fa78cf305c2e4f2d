import type { FunctionObject } from "../../runtime";

/**
 * A new listener is held for this many frames at least, and for twice as many at most. Flash Player collects rarely, so
 * movies get away with dropping what they still need for a moment. That must not depend on when the engine collects.
 */
export const HELD_FRAMES = 150;

/** Holds one player's weak listeners while they are new. */
export class RecentCallbacks {
  private newer: FunctionObject[] = [];
  private older: FunctionObject[] = [];
  private frame = 0;

  hold(callback: FunctionObject): void {
    this.newer.push(callback);
  }

  frameBegan(): void {
    if (++this.frame % HELD_FRAMES !== 0) return;
    this.older.length = 0;
    [this.older, this.newer] = [this.newer, this.older];
  }
}
