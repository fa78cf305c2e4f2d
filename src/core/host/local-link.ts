/** One call over a LocalConnection. */
export interface LocalMessage {
  readonly method: string;
  /** Each one AMF0 value, so that either VM can read them. */
  readonly args: readonly Uint8Array[];
  /** The movie's origin, and its SWF version. */
  readonly sender: { readonly origin: string; readonly version: number };
}

/** Whether a call ran, the receiver does not allow the sender's domain, or nobody listens. */
export type LocalOutcome = "delivered" | "refused" | "absent";

/** Reports before it runs the call, so that a sender beside it hears first (avm2/localconnection). */
export type LocalReceiver = (message: LocalMessage, report: (outcome: LocalOutcome) => void) => void;

/** LocalConnection's way to other frames and tabs. What comes from there goes to `Host.localReceivers`. */
export interface LocalLink {
  /** Whether a movie elsewhere listens on the channel. */
  isTaken(key: string): boolean;
  /** `origin` is that of the movie that listens here. */
  claim(key: string, origin: string): void;
  release(key: string): void;
  /** Messages arrive in the order that they were sent. Never rejects. */
  send(key: string, message: LocalMessage): Promise<LocalOutcome>;
}
