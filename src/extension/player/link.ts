import { realmFrame } from "../../web/realm";
import {
  type Caller,
  FROM_PLAYER_EVENT,
  type FromPlayer,
  type PlayerCalls,
  type Reply,
  TO_PLAYER_EVENT,
  type ToPlayer,
} from "../protocol";

/** The line to the extension. In a page it is synchronous, so that saves leave while the tab closes. */
export class Link {
  readonly isPlayerTab = location.protocol.endsWith("-extension:");
  /** Where this realm and the content script dispatch their events. */
  readonly channel: EventTarget = realmFrame() ?? document;
  private readonly pending = new Map<number, (reply: Reply) => void>();
  private nextId = 0;

  readonly call: Caller<PlayerCalls> = (name, ...args) => this.ask((id) => ({ type: "call", id, name, args }));

  /** One of the player tab's files. */
  readonly readFile = (url: string): Promise<Blob | null> => this.ask((id) => ({ type: "readFile", id, url }));

  /** A call whose outcome changes nothing here. */
  tell<Name extends keyof PlayerCalls>(name: Name, ...args: Parameters<PlayerCalls[Name]>): void {
    this.post({ type: "call", id: -1, name, args });
  }

  post(message: FromPlayer): void {
    // A part must be asked for by this realm's own content script, or it would be injected into the page.
    const target = message.type === "call" && message.name === "loadPart" ? document : this.channel;
    if (this.isPlayerTab) parent.postMessage(message, "*");
    else target.dispatchEvent(new CustomEvent(FROM_PLAYER_EVENT, { detail: JSON.stringify(message) }));
  }

  listen(listener: (message: ToPlayer) => void): void {
    const receive = (message: ToPlayer) => {
      if (message.type === "reconnected") this.failPending();
      if (message.type !== "reply") return listener(message);
      this.pending.get(message.id)?.(message);
      this.pending.delete(message.id);
    };
    if (this.isPlayerTab) addEventListener("message", (event) => event.source === parent && receive(event.data));
    else this.channel.addEventListener(TO_PLAYER_EVENT, (event) => receive(JSON.parse((event as CustomEvent).detail)));
  }

  private ask<Result>(question: (id: number) => FromPlayer): Promise<Result> {
    return new Promise((resolve, reject) => {
      const id = this.nextId++;
      this.pending.set(id, ({ result, error }) => (error ? reject(new Error(error)) : resolve(result as Result)));
      this.post(question(id));
    });
  }

  /** Calls that the extension's old version never answered. */
  private failPending(): void {
    for (const settle of this.pending.values()) settle({ error: "The extension was restarted." });
    this.pending.clear();
  }
}
