import { setImmediate as afterMicrotasks } from "node:timers/promises";

/** A movie that starts a load whenever one ends must not keep the next frame from coming. */
const MAX_ROUNDS = 64;

/** What the outside owes the player: answers to loads, dialogs and parts. All of it arrives between frames, in order. */
export class PendingWork {
  private tasks: Array<() => void> = [];
  private promises: Promise<unknown>[] = [];

  later(task: () => void): void {
    this.tasks.push(task);
  }

  /** A promise that resolves in its turn among the tasks. */
  answer<Value>(value: Value): Promise<Value> {
    return this.track(new Promise((resolve) => this.later(() => resolve(value))));
  }

  track<Value>(promise: Promise<Value>): Promise<Value> {
    this.promises.push(promise);
    return promise;
  }

  async settle(): Promise<void> {
    for (let round = 0; round < MAX_ROUNDS; round++) {
      // The player's own promise chains may add more.
      await afterMicrotasks();
      if (this.tasks.length + this.promises.length === 0) return;
      const promises = this.promises.splice(0);
      for (const task of this.tasks.splice(0)) task();
      await Promise.allSettled(promises);
    }
  }
}
