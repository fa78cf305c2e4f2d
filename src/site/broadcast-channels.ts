import { digestOf, type LocalStep } from "../common/local-wire";
import { RemoteChannels } from "../web/remote-channels";

/** With the version of what is said on it. */
const CHANNEL = "afterglow-local-connection-1";
/** A tab that crashed says no goodbye. One that leaves a call unanswered for this long is taken to be gone. */
const ANSWER_MS = 10_000;

interface Letter {
  readonly from: number;
  /** Everyone, when absent. */
  readonly to?: number;
  readonly step: LocalStep;
}

/** LocalConnection among the frames and tabs of one origin, which trust each other. */
export class BroadcastChannels {
  readonly channels = new RemoteChannels((step) => this.post(step));
  private readonly self = Math.random();
  private readonly line = new BroadcastChannel(CHANNEL);
  private readonly holders = new Map<string, number>();
  private readonly timers = new Map<number, ReturnType<typeof setTimeout>>();
  /** Whose call is being delivered. It is answered before the next one comes. */
  private caller?: number;

  constructor() {
    this.line.onmessage = ({ data }: MessageEvent<Letter>) => (data.to ?? this.self) === this.self && this.read(data);
    this.post({ kind: "hello" });
  }

  private post(step: LocalStep): void {
    const to = step.kind === "call" ? this.holders.get(step.key) : step.kind === "answer" ? this.caller : undefined;
    if (step.kind === "call")
      this.timers.set(
        step.id,
        setTimeout(() => this.giveUp(step.id, to), ANSWER_MS),
      );
    this.line.postMessage({ from: this.self, to, step } satisfies Letter);
  }

  private read({ from, step }: Letter): void {
    if (step.kind === "hello") {
      this.channels.repeatClaims();
    } else if (step.kind === "claim") {
      if (!this.holders.has(step.key)) this.holders.set(step.key, from);
      this.holdersChanged();
    } else if (step.kind === "release") {
      if (this.holders.get(step.key) === from) this.holders.delete(step.key);
      this.holdersChanged();
    } else {
      if (step.kind === "call") this.caller = from;
      else this.forgetTimer(step.id);
      this.channels.hear(step);
    }
  }

  private giveUp(id: number, silent: number | undefined): void {
    this.forgetTimer(id);
    for (const [key, holder] of this.holders) if (holder === silent) this.holders.delete(key);
    this.holdersChanged();
    this.channels.hear({ kind: "answer", id, outcome: "absent" });
    // One that was only busy claims its names again.
    this.post({ kind: "hello" });
  }

  private forgetTimer(id: number): void {
    clearTimeout(this.timers.get(id));
    this.timers.delete(id);
  }

  private holdersChanged(): void {
    this.channels.hear({ kind: "taken", digests: [...this.holders.keys()].map(digestOf) });
  }
}
