import type { LocalMessage, LocalOutcome, LocalReceiver } from "../host/local-link";
import { Principal } from "../security/principal";
import type { NetContext } from "./context";
import { domainOf } from "./url";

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

/** A movie's end of a channel. */
export interface LocalListener {
  /** Whether it takes calls from a domain that is not its own. */
  allows(sender: Principal): boolean;
  receive(method: string, args: LocalMessage["args"]): void;
}

export function isReservedMethod(method: string): boolean {
  return RESERVED_METHODS.has(method.toLowerCase());
}

/** What Flash Player puts before a name, and gives a SWF 6 movie as its domain. */
export function shortDomain(domain: string): string {
  return /^[\d.]+$/.test(domain) ? domain : domain.split(".").slice(-2).join(".");
}

/** A name belongs to its movie's domain, unless it starts with `_` or names a domain itself. */
function channelKey(domain: string, name: string): string {
  return (name.startsWith("_") || name.includes(":") ? name : `${shortDomain(domain)}:${name}`).toLowerCase();
}

/** Whether a movie of that origin could have got this key from `connect`. */
export function mayListenOn(key: string, origin: string): boolean {
  return key.startsWith("_") || key.startsWith(channelKey(new Principal(origin).host, ""));
}

/** The named channels over which movies call each other, whatever their VM, frame or tab. */
export class LocalChannels {
  private readonly receivers: Map<string, LocalReceiver>;
  private readonly ownKeys = new Set<string>();

  constructor(private readonly context: NetContext) {
    this.receivers = context.host.localReceivers ?? new Map();
  }

  /** What a movie reads as its domain. Games lock themselves to a site by it, so it follows a borrowed address. */
  domainShownTo({ url, host }: Principal): string {
    const shown = this.context.address.shown(url);
    return shown === url ? host : domainOf(shown);
  }

  /** The key to close the channel by, or null when the name is taken. */
  listen(owner: Principal, name: string, listener: LocalListener): string | null {
    const { localLink } = this.context.host;
    const key = channelKey(owner.host, name);
    if (!this.context.sandbox.mayUseNetwork || this.receivers.has(key) || localLink?.isTaken(key)) return null;
    this.receivers.set(key, (message, report) => this.deliver(owner, listener, message, report));
    this.ownKeys.add(key);
    localLink?.claim(key, owner.origin);
    return key;
  }

  close(key: string): void {
    if (!this.ownKeys.delete(key)) return;
    this.receivers.delete(key);
    this.context.host.localLink?.release(key);
  }

  closeAll(): void {
    for (const key of this.ownKeys) this.close(key);
  }

  /**
   * Delivers after the frame. Someone must listen both now and then, and the sender hears first (avm2/localconnection).
   * AVM1's messages come `last`, after the frame's remoting calls (avm1/amf_array_serialization, avm1/amf0_serde_suite);
   * AS3's keep their turn (avm2/amf_array_serialization).
   */
  send(
    sender: Principal,
    name: string,
    call: Omit<LocalMessage, "sender">,
    onOutcome: (outcome: LocalOutcome) => void,
    last = true,
  ): void {
    const { context, receivers } = this;
    const { localLink } = context.host;
    const { host, origin, version } = sender;
    const ownPrefix = channelKey(this.domainShownTo(sender), "");
    const asked = channelKey(host, name);
    const key = asked.startsWith(ownPrefix) ? channelKey(host, "") + asked.slice(ownPrefix.length) : asked;
    const message = { ...call, sender: { origin, version } };
    const report = (outcome: LocalOutcome) => context.enter(() => onOutcome(outcome));
    const wasListening = receivers.has(key);
    if (!wasListening && localLink?.isTaken(key)) {
      // At once, since a movie in a hidden tab can answer a call, but may have no next frame.
      localLink.send(key, message).then(report);
      return;
    }
    context.defer(() => {
      const receiver = wasListening ? receivers.get(key) : undefined;
      if (receiver) receiver(message, report);
      else report("absent");
    }, last);
  }

  private deliver(owner: Principal, listener: LocalListener, ...[message, report]: Parameters<LocalReceiver>): void {
    const sender = new Principal(message.sender.origin, message.sender.version);
    let outcome: LocalOutcome = "absent";
    this.context.enter(() => {
      outcome = owner.isHomeTo(sender) || listener.allows(sender) ? "delivered" : "refused";
    });
    report(outcome);
    this.context.enter(() => outcome === "delivered" && listener.receive(message.method, message.args));
  }
}
