import type { DownTheLine, Reply, UpTheLine } from "./protocol";

/** Matches the answers that come down a line with the writes that went up it. */
export class LineWrites {
  private readonly unanswered = new Map<number, (reply: Reply) => void>();
  private nextId = 0;

  send(port: { postMessage(message: UpTheLine): void }, write: unknown[]): Promise<Reply> {
    return new Promise((resolve) => {
      const id = this.nextId++;
      this.unanswered.set(id, resolve);
      try {
        port.postMessage({ id, write });
      } catch (error) {
        this.settle(id, { error: String(error) });
      }
    });
  }

  receive({ id, isStored }: DownTheLine): void {
    if (id !== undefined) this.settle(id, { result: isStored });
  }

  failAll(): void {
    for (const id of [...this.unanswered.keys()]) this.settle(id, { error: "The extension was stopped." });
  }

  private settle(id: number, reply: Reply): void {
    this.unanswered.get(id)?.(reply);
    this.unanswered.delete(id);
  }
}
