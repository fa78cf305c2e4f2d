// The background's end of each frame's line for saves (`extension/save-line.ts`).
import browser, { type Runtime } from "webextension-polyfill";
import { type DownTheLine, SAVE_LINE, type UpTheLine } from "../../extension/protocol";
import { type Identity, identify, preferencesOf } from "../identity";
import { currentSettings } from "../settings";
import type { Reader } from "./book";
import { bookOf, writeSave } from "./calls";

/** What a closing tab has sent by its shortcut may arrive after the news that it has closed. */
const SHORTCUT_GRACE_MS = 10_000;

type Channel = { postMessage(message: DownTheLine): void };

/** The player tab's lines, by the token with which each may add a shortcut. */
const awaitingShortcut = new Map<string, Line>();

class Line {
  private readonly token = crypto.randomUUID();
  private shortcut: MessagePort | null = null;
  private mayRead = false;
  private isOpen = true;
  private readonly reader: Reader = (changed) => this.mayRead && this.post({ news: { kind: "changed", changed } });

  constructor(
    private readonly port: Runtime.Port,
    private readonly who: Identity,
  ) {
    port.onMessage.addListener((message) => this.receive(message as UpTheLine, port));
    port.onDisconnect.addListener(() => this.close());
    if (who.isExtensionPage) awaitingShortcut.set(this.token, this);
    bookOf(who)?.readers.add(this.reader);
    this.greet();
  }

  addShortcut(shortcut: MessagePort): void {
    this.shortcut = shortcut;
    shortcut.onmessage = ({ data }) => this.receive(data, shortcut);
  }

  /** A movie on a site that has just been turned off still saves, but the site is told nothing. */
  private async greet(): Promise<void> {
    this.mayRead = preferencesOf(await currentSettings(), this.who).enabled;
    const listings = (this.mayRead && (await bookOf(this.who)?.listings())) || [];
    const modified = Object.fromEntries(listings.map((save) => [save.key, save.modified]));
    this.post({ news: { kind: "connected", modified }, token: this.who.isExtensionPage ? this.token : undefined });
  }

  private async receive({ id, write }: UpTheLine, from: Channel): Promise<void> {
    if (Array.isArray(write)) this.post({ id, isStored: await writeSave(this.who, write, this.reader) }, from);
  }

  private post(message: DownTheLine, channel: Channel = this.shortcut ?? this.port): void {
    try {
      if (this.isOpen) channel.postMessage(message);
    } catch {
      // The tab has closed, and the browser has yet to say so.
    }
  }

  private close(): void {
    this.isOpen = false;
    bookOf(this.who)?.readers.delete(this.reader);
    setTimeout(() => {
      awaitingShortcut.delete(this.token);
      this.shortcut?.close();
    }, SHORTCUT_GRACE_MS);
  }
}

export function serveSaveLines(): void {
  browser.runtime.onConnect.addListener((port) => {
    if (!port.name.startsWith(SAVE_LINE) || !port.sender) return;
    new Line(port, identify(port.sender, port.name.slice(SAVE_LINE.length) || undefined));
  });
  addEventListener(
    "message",
    ({ data, ports: [shortcut] }) => shortcut && awaitingShortcut.get(data)?.addShortcut(shortcut),
  );
}
