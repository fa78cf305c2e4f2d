import type { Wording } from "../../common/messages";
import type { BrokerFailure } from "../../extension/protocol";
import type { Identity } from "../identity";

export interface Exchange {
  readonly response: Response;
  /** The address that was connected to, if the browser told. */
  readonly address: string | null;
  /** A redirect's status too, which its response hides. */
  readonly status: number;
  /** The `Location` header. */
  readonly location: string | null;
}

/** What the broker needs of the browser. */
export interface Connections {
  /** One request, with no cookies and no following of redirects. */
  exchange(url: URL, init: RequestInit): Promise<Exchange>;
  isPrivatePage(who: Identity): Promise<boolean>;
  /** The origins of the movies that a frame has been given. These outlive the worker. */
  noteDelivery(who: Identity, origin: string): Promise<void>;
  wasDelivered(who: Identity, origin: string): Promise<boolean>;
}

export class Refusal extends Error {
  readonly failure: BrokerFailure;

  constructor(kind: BrokerFailure["kind"], ...reason: Wording) {
    super(reason.join(" "));
    this.failure = { kind, reason };
  }
}
