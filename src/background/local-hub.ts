import { digestOf, type LocalNews, type LocalStep, type WireCall } from "../common/local-wire";
import type { LocalOutcome } from "../core/host/local-link";
import { MAX_LOCAL_MESSAGE_BYTES, mayListenOn } from "../core/net/local-connection";

const MAX_CHANNELS_OF_A_FRAME = 256;
const MAX_UNANSWERED_OF_A_FRAME = 1024;
const MAX_KEY_LENGTH = 1024;
/** In characters of JSON. Base64 and the quotes around many small arguments make a call grow. */
const MAX_CALL_LENGTH = 8 * MAX_LOCAL_MESSAGE_BYTES;
const BASE64 = /^(?:[a-z\d+/]{4})*(?:[a-z\d+/]{2}==|[a-z\d+/]{3}=)?$/i;

export interface HubMember {
  tell(news: LocalNews): void;
  /** The origin that a movie of the frame says it has, if that can be believed, and else the frame's own. */
  vouch(origin: string): Promise<string>;
}

interface Seat {
  readonly member: HubMember;
  /** The digests of its channels, by key. */
  readonly keys: Map<string, number>;
  /** A frame's steps are taken in order. */
  lastStep: Promise<void>;
  unanswered: number;
}

interface OpenCall {
  readonly from: Seat;
  readonly to: Seat;
  readonly id: number;
}

function isWellFormed(call: WireCall): boolean {
  const isShort = JSON.stringify(call).length <= MAX_CALL_LENGTH;
  const isEncoded = (arg: unknown) => typeof arg === "string" && BASE64.test(arg);
  return isShort && typeof call.method === "string" && Array.isArray(call.args) && call.args.every(isEncoded);
}

/** Joins the LocalConnections of many frames. It believes nothing that a frame says, since a page can pose as a player. */
export class LocalHub {
  private readonly seats = new Map<HubMember, Seat>();
  /** The seats that have claimed each channel. Of two that did so at the same moment, the first has it. */
  private readonly holders = new Map<string, Seat[]>();
  private readonly calls = new Map<number, OpenCall>();
  private nextId = 0;
  private isNewsDue = false;

  join(member: HubMember): void {
    const seat = { member, keys: new Map(), lastStep: Promise.resolve(), unanswered: 0 };
    this.seats.set(member, seat);
    member.tell({ kind: "reset" });
    this.tellTaken(seat);
  }

  /** What the frame has sent before it went is still delivered. */
  leave(member: HubMember): void {
    this.inTurn(member, (seat) => {
      this.seats.delete(member);
      for (const key of seat.keys.keys()) this.release(seat, key);
      for (const [id, { to }] of this.calls) if (to === seat) this.answer(seat, id, "absent");
    });
  }

  take(member: HubMember, step: LocalStep): void {
    this.inTurn(member, (seat) => {
      if (step.kind === "claim") return this.claim(seat, step.key, step.origin);
      if (step.kind === "call") return this.call(seat, step);
      if (step.kind === "release") this.release(seat, step.key);
      else if (step.kind === "answer") this.answer(seat, step.id, step.outcome);
    });
  }

  private inTurn(member: HubMember, work: (seat: Seat) => Promise<void> | void): void {
    const seat = this.seats.get(member);
    // A step that throws is a page's forgery, and is dropped.
    if (seat) seat.lastStep = seat.lastStep.then(() => work(seat)).catch(() => {});
  }

  private async claim(seat: Seat, key: string, origin: string): Promise<void> {
    if (key.length > MAX_KEY_LENGTH || seat.keys.has(key) || seat.keys.size >= MAX_CHANNELS_OF_A_FRAME) return;
    if (!mayListenOn(key, await seat.member.vouch(origin))) return;
    seat.keys.set(key, digestOf(key));
    this.holders.set(key, [...(this.holders.get(key) ?? []), seat]);
    this.channelsChanged();
  }

  private release(seat: Seat, key: string): void {
    if (!seat.keys.delete(key)) return;
    const others = this.holders.get(key)?.filter((holder) => holder !== seat) ?? [];
    if (others.length > 0) this.holders.set(key, others);
    else this.holders.delete(key);
    this.channelsChanged();
  }

  private async call(from: Seat, call: WireCall): Promise<void> {
    const { key, method, args } = call;
    const sender = { origin: await from.member.vouch(call.sender.origin), version: Number(call.sender.version) };
    const to = this.holders.get(key)?.[0];
    if (!to || !isWellFormed(call) || from.unanswered >= MAX_UNANSWERED_OF_A_FRAME) {
      from.member.tell({ kind: "answer", id: call.id, outcome: "absent" });
      return;
    }
    const id = this.nextId++;
    from.unanswered++;
    this.calls.set(id, { from, to, id: call.id });
    to.member.tell({ kind: "call", id, key, method, args, sender });
  }

  private answer(seat: Seat, id: number, outcome: LocalOutcome): void {
    const call = this.calls.get(id);
    if (call?.to !== seat) return;
    this.calls.delete(id);
    call.from.unanswered--;
    if (this.seats.has(call.from.member)) call.from.member.tell({ kind: "answer", id: call.id, outcome });
  }

  private channelsChanged(): void {
    if (this.isNewsDue) return;
    this.isNewsDue = true;
    setTimeout(() => {
      this.isNewsDue = false;
      for (const seat of this.seats.values()) this.tellTaken(seat);
    });
  }

  private tellTaken(seat: Seat): void {
    const digests = [...this.seats.values()].flatMap((other) => (other === seat ? [] : [...other.keys.values()]));
    seat.member.tell({ kind: "taken", digests });
  }
}
