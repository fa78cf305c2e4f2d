/** A movie that starts a load whenever one ends must not keep the next frame from coming. */
const MAX_ROUNDS = 64;

/** Waits for a task of its own, and so for every promise that is ready. A browser's timers would be too slow. */
export function nextTask(): Promise<unknown> {
  return new Promise((resolve) => {
    if (typeof setImmediate === "function") return void setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });
}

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
      await nextTask();
      if (this.tasks.length + this.promises.length === 0) return;
      const promises = this.promises.splice(0);
      for (const task of this.tasks.splice(0)) task();
      await Promise.allSettled(promises);
    }
  }
}
