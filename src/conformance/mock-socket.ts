import type { SocketConnection, SocketListener } from "../core/host/network";
import type { PendingWork } from "../headless/pending-work";

/** A step of `socket.json`, from the server's side. */
export type SocketStep =
  | { type: "Send"; payload: number[] }
  | { type: "Receive"; expected: number[] }
  | { type: "Disconnect" }
  | { type: "WaitForDisconnect" };

/** A server that follows a script, and complains when the movie sends anything else. */
export class MockSocket implements SocketConnection {
  constructor(
    private readonly steps: SocketStep[],
    private readonly listener: SocketListener,
    private readonly pending: PendingWork,
    private readonly complain: (problem: string) => void,
  ) {
    pending.later(() => {
      listener.open();
      this.speak();
    });
  }

  send(data: Uint8Array): void {
    const sent = data.join();
    this.pending.later(() => {
      const step = this.steps.shift();
      if (!step) return;
      const expected = step.type === "Receive" ? step.expected.join() : "a disconnection";
      if (sent !== expected) this.complain(`socket: expected ${expected}, got ${sent}`);
      this.speak();
    });
  }

  close(): void {
    this.pending.later(() => {
      if (this.steps[0]?.type === "Receive") this.complain("socket: closed before the expected data");
      this.steps.length = 0;
    });
  }

  /** Takes the steps up to the next one that waits for the movie. */
  private speak(): void {
    for (let step = this.steps[0]; step?.type === "Send" || step?.type === "Disconnect"; step = this.steps[0]) {
      this.steps.shift();
      if (step.type === "Send") this.listener.data(Uint8Array.from(step.payload));
      else this.listener.close();
    }
  }
}
