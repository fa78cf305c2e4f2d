import type { NetContext } from "./context";

/** A movie may not call LocalConnection's own members on the other side. */
const RESERVED_METHODS = new Set([
  "send",
  "connect",
  "close",
  "allowdomain",
  "allowinsecuredomain",
  "domain",
  "onstatus",
]);
/** Flash Player's limit for the arguments of one call. */
export const MAX_LOCAL_MESSAGE_BYTES = 40 * 1024;

export interface LocalMessage {
  readonly method: string;
  /** Each one AMF0 value, so that either VM can read them. */
  readonly args: readonly Uint8Array[];
  readonly senderDomain: string;
}

export type LocalReceiver = (message: LocalMessage) => void;

export function isReservedMethod(method: string): boolean {
  return RESERVED_METHODS.has(method.toLowerCase());
}

function superdomain(domain: string): string {
  return /^[\d.]+$/.test(domain) ? domain : domain.split(".").slice(-2).join(".");
}

/** A name belongs to its movie's domain, unless it starts with `_` or names a domain itself. */
function channelKey(domain: string, name: string): string {
  return (name.startsWith("_") || name.includes(":") ? name : `${superdomain(domain)}:${name}`).toLowerCase();
}

/** The named channels over which movies call each other, whatever their VM. */
export class LocalChannels {
  private readonly receivers: Map<string, LocalReceiver>;
  private readonly ownKeys = new Set<string>();

  constructor(private readonly context: NetContext) {
    this.receivers = context.host.localReceivers ?? new Map();
  }

  /** The key to close the channel by, or null when the name is taken. */
  listen(domain: string, name: string, receiver: LocalReceiver): string | null {
    const key = channelKey(domain, name);
    if (this.receivers.has(key)) return null;
    this.receivers.set(key, (message) => this.context.enter(() => receiver(message)));
    this.ownKeys.add(key);
    return key;
  }

  close(key: string): void {
    if (this.ownKeys.delete(key)) this.receivers.delete(key);
  }

  closeAll(): void {
    for (const key of this.ownKeys) this.close(key);
  }

  /**
   * Delivers after the frame. Someone must listen both now and then, and the sender hears first (avm2/localconnection).
   * AVM1's messages come `last`, after the frame's remoting calls (avm1/amf_array_serialization, avm1/amf0_serde_suite);
   * AS3's keep their turn (avm2/amf_array_serialization).
   */
  send(name: string, message: LocalMessage, onStatus: (delivered: boolean) => void, last = true): void {
    const key = channelKey(message.senderDomain, name);
    const wasListening = this.receivers.has(key);
    this.context.defer(() => {
      const receiver = wasListening ? this.receivers.get(key) : undefined;
      onStatus(receiver !== undefined);
      receiver?.(message);
    }, last);
  }
}
