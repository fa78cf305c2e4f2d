import type { Wording } from "../../common/messages";
import type { BrokerFailure, Failed } from "../../extension/protocol";
import type { Identity } from "../identity";

export interface Exchange {
  readonly response: Response;
  /** The address that was connected to, if the browser told. */
  readonly address: string | null;
  /** Whether that address is only a proxy's. */
  readonly isProxied?: boolean;
  /** A redirect's status too, which its response hides. */
  readonly status: number;
  /** The `Location` header. */
  readonly location: string | null;
}

/** What the broker needs of the browser. */
export interface Connections {
  /** One request, with no cookies, no `Origin` and no following of redirects. Its `referrer` is sent as it is. */
  exchange(url: URL, init: RequestInit, who: Identity): Promise<Exchange>;
  isPrivatePage(who: Identity): Promise<boolean>;
  /** What the frame's document was served with. Empty for none. */
  referrerPolicyOf(who: Identity): Promise<string>;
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

/** A refusal as a call's answer. Any other error is thrown on. */
export function failed(error: unknown): Failed {
  if (error instanceof Refusal) return { failure: error.failure };
  throw error;
}
