/** Beats from a worker, whose timers a browser does not slow down in a hidden tab. */
export class Metronome {
  private worker: Worker | null = null;
  private isForbidden = false;
  private isBeatDue = false;
  private readonly channel = new MessageChannel();

  constructor(
    private readonly intervalMs: number,
    private readonly beat: () => void,
  ) {
    this.channel.port1.onmessage = beat;
  }

  /** For a timer to call. Chrome slows a timer that a timer has set to one a minute, and a message breaks that chain. */
  readonly beatSoon = (): void => this.channel.port2.postMessage(null);

  /** Asks for one more beat, or ends the worker. A page's policy may forbid workers, and then none comes. */
  setWanted(isWanted: boolean): void {
    if (!isWanted) {
      this.worker?.terminate();
      this.worker = null;
      this.isBeatDue = false;
    } else if (!this.isBeatDue && !this.isForbidden) {
      this.isBeatDue = true;
      this.worker ??= this.start();
      this.worker?.postMessage(this.intervalMs);
    }
  }

  private start(): Worker | null {
    const source = "onmessage = ({ data }) => setTimeout(() => postMessage(null), data)";
    const url = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
    const giveUp = () => {
      this.isForbidden = true;
    };
    try {
      const worker = new Worker(url);
      worker.onerror = giveUp;
      worker.onmessage = () => {
        this.isBeatDue = false;
        this.beat();
      };
      return worker;
    } catch {
      giveUp();
      return null;
    } finally {
      URL.revokeObjectURL(url);
    }
  }
}
