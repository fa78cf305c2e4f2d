import { type NetContext, perPlayer } from "./context";

/** A movie may not call LocalConnection's own members on the other side. */
const RESERVED_METHODS = new Set(["send", "connect", "close", "allowDomain", "allowInsecureDomain", "domain"]);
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
  return RESERVED_METHODS.has(method);
}

function superdomain(domain: string): string {
  return /^[\d.]+$/.test(domain) ? domain : domain.split(".").slice(-2).join(".");
}

/** A name belongs to its movie's domain, unless it starts with `_` or names a domain itself. */
function channelKey(domain: string, name: string): string {
  return (name.startsWith("_") || name.includes(":") ? name : `${superdomain(domain)}:${name}`).toLowerCase();
}

/** The named channels over which the movies of one player call each other, whatever their VM. */
export class LocalChannels {
  private readonly receivers = new Map<string, LocalReceiver>();

  constructor(private readonly context: NetContext) {}

  /** The key to close the channel by, or null when the name is taken. */
  listen(domain: string, name: string, receiver: LocalReceiver): string | null {
    const key = channelKey(domain, name);
    if (this.receivers.has(key)) return null;
    this.receivers.set(key, receiver);
    return key;
  }

  close(key: string): void {
    this.receivers.delete(key);
  }

  /** Delivers after the frame. Someone must listen both now and then, and the sender hears first (avm2/localconnection). */
  send(name: string, message: LocalMessage, onStatus: (delivered: boolean) => void): void {
    const key = channelKey(message.senderDomain, name);
    const wasListening = this.receivers.has(key);
    this.context.defer(() => {
      const receiver = wasListening ? this.receivers.get(key) : undefined;
      onStatus(receiver !== undefined);
      receiver?.(message);
    });
  }
}

export const localChannelsOf = perPlayer((context) => new LocalChannels(context));
