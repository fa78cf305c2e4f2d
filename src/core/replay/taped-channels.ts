import type { LocalLink, LocalMessage, LocalOutcome, LocalReceiver } from "../host/local-link";
import type { Tape } from "./tape";
import { later } from "./taped-promise";

type Report = (outcome: LocalOutcome) => void;

/** LocalConnection's receivers. Calls within the player follow by themselves; those to and from other players are taped. */
export class TapedReceivers extends Map<string, LocalReceiver> {
  constructor(
    private readonly shared: Map<string, LocalReceiver>,
    private readonly tape: Tape,
  ) {
    super();
  }

  override has(key: string): boolean {
    return super.has(key) || this.tape.ask(this.tape.channel("listens"), () => this.shared.has(key));
  }

  override get(key: string): LocalReceiver | undefined {
    const { tape } = this;
    if (super.has(key) || !this.has(key)) return super.get(key);
    return (message, report) => {
      const name = tape.nameFor("outcome");
      const taped = tape.inlet(name, report);
      tape.callOut("local call", () => this.shared.get(key)?.(message, taped));
    };
  }

  override set(key: string, receiver: LocalReceiver): this {
    const { tape } = this;
    let report: Report | undefined;
    const inlet = tape.inlet(`channel ${key}`, (message: LocalMessage) =>
      receiver(message, (outcome) => tape.callOut("local outcome", () => report?.(outcome))),
    );
    const taped: LocalReceiver = (message, given) => {
      report = given;
      inlet(message);
    };
    tape.set(`channel ${key}`, () => void (this.shared.has(key) || this.shared.set(key, taped)));
    return super.set(key, receiver);
  }

  override delete(key: string): boolean {
    if (this.tape.isReplaying) this.tape.set(`channel ${key}`, () => {});
    else this.tape.set(`channel ${key}`, () => void this.shared.delete(key));
    return super.delete(key);
  }
}

export function tapedLink(live: LocalLink, tape: Tape): LocalLink {
  return {
    isTaken: (key) => tape.ask(tape.channel("is taken"), () => live.isTaken(key)),
    claim: (key, origin) => tape.set(`claim ${key}`, () => live.claim(key, origin)),
    release: (key) => tape.set(`claim ${key}`, () => live.release(key)),
    send: (key, message) => later(tape, "local send", () => live.send(key, message), "absent"),
  };
}
