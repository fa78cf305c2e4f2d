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
  private listener: (message: ToPlayer) => void = () => {};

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
    else if (
      target.dispatchEvent(new CustomEvent(FROM_PLAYER_EVENT, { detail: JSON.stringify(message), cancelable: true }))
    ) {
      this.unheard(message);
    }
  }

  listen(listener: (message: ToPlayer) => void): void {
    this.listener = listener;
    if (this.isPlayerTab) addEventListener("message", (event) => event.source === parent && this.receive(event.data));
    else
      this.channel.addEventListener(TO_PLAYER_EVENT, (event) =>
        this.receive(JSON.parse((event as CustomEvent).detail)),
      );
  }

  private receive(message: ToPlayer): void {
    if (message.type === "reconnected") this.failPending();
    if (message.type === "reply") {
      this.pending.get(message.id)?.(message);
      this.pending.delete(message.id);
    } else this.listener(message);
  }

  /** The content script cancels the event of a write to say that it has it. Firefox ends that script without a word. */
  private unheard(message: FromPlayer): void {
    if (message.type !== "call" || message.name !== "writeSave") return;
    this.receive({ type: "saves", news: { kind: "disconnected" } });
    this.receive({ type: "reply", id: message.id, error: "The extension has gone." });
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
