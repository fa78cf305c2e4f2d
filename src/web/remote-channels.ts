import { fromBase64, toBase64 } from "../common/base64";
import { digestOf, type LocalNews, type LocalStep, type WireCall } from "../common/local-wire";
import type { LocalLink, LocalMessage, LocalOutcome, LocalReceiver } from "../core/host/local-link";

/** A frame's LocalConnections, and what it knows of other frames'. `connect` answers at once, so it keeps a mirror. */
export class RemoteChannels implements LocalLink {
  readonly receivers = new Map<string, LocalReceiver>();
  /** The origin of the movie that listens, by key. */
  private readonly claims = new Map<string, string>();
  private readonly unanswered = new Map<number, (outcome: LocalOutcome) => void>();
  private taken = new Set<number>();
  private nextId = 0;

  constructor(private readonly post: (step: LocalStep) => void) {}

  isTaken(key: string): boolean {
    return this.taken.size > 0 && this.taken.has(digestOf(key));
  }

  claim(key: string, origin: string): void {
    this.claims.set(key, origin);
    this.post({ kind: "claim", key, origin });
  }

  release(key: string): void {
    this.claims.delete(key);
    this.post({ kind: "release", key });
  }

  send(key: string, { method, args, sender }: LocalMessage): Promise<LocalOutcome> {
    const id = this.nextId++;
    return new Promise((resolve) => {
      this.unanswered.set(id, resolve);
      this.post({ kind: "call", id, key, method, args: args.map(toBase64), sender });
    });
  }

  hear(news: LocalNews): void {
    if (news.kind === "taken") this.taken = new Set(news.digests);
    else if (news.kind === "call") this.deliver(news);
    else if (news.kind === "answer") this.settle(news.id, news.outcome);
    else this.startAgain();
  }

  repeatClaims(): void {
    for (const [key, origin] of this.claims) this.post({ kind: "claim", key, origin });
  }

  private deliver({ id, key, method, args, sender }: WireCall): void {
    const answer = (outcome: LocalOutcome) => this.post({ kind: "answer", id, outcome });
    const receiver = this.receivers.get(key);
    if (receiver) receiver({ method, args: args.map(fromBase64), sender }, answer);
    else answer("absent");
  }

  private settle(id: number, outcome: LocalOutcome): void {
    this.unanswered.get(id)?.(outcome);
    this.unanswered.delete(id);
  }

  private startAgain(): void {
    for (const id of this.unanswered.keys()) this.settle(id, "absent");
    this.repeatClaims();
  }
}
