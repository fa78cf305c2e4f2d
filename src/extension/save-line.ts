import type { SaveNews } from "../common/saves";
import { isOrphaned } from "./call-background";
import { LineWrites } from "./line-writes";
import { type DownTheLine, type FromPlayer, type Reply, SAVE_LINE, type ToPlayer } from "./protocol";

/** A background that hears nothing for 30 seconds is stopped, and a write would then have to wait for its start. */
const KEEP_AWAKE_MS = 20_000;
const RECONNECT_MS = 100;
const MAX_RECONNECT_MS = 10_000;

/**
 * A frame's standing line to the background, for its writes and for news of its origin's saves. Unlike a single message,
 * what is sent on it arrives even if the tab is gone by then.
 */
export class SaveLine {
  private port: chrome.runtime.Port | null = null;
  private readonly writes = new LineWrites();
  private readonly lifetime = new AbortController();
  private readonly keepAwake = setInterval(() => this.port?.postMessage({}), KEEP_AWAKE_MS);
  private pause = RECONNECT_MS;

  /** `as` is the player tab's movie. With the `token` of a connection, that tab may add a shortcut to it. */
  constructor(
    private readonly onNews: (news: SaveNews, token?: string) => void,
    private readonly as = "",
  ) {
    this.connect();
    // Chrome cuts the line of a page in the back-forward cache, and does not say so.
    addEventListener("pageshow", ({ persisted }) => persisted && this.drop(), { signal: this.lifetime.signal });
  }

  async write(args: unknown[]): Promise<Reply> {
    const port = this.connect();
    return port ? this.writes.send(port, args) : { error: "The extension has gone." };
  }

  /** As `relay`, for the call `writeSave`. */
  async relay({ id, args }: FromPlayer & { type: "call" }): Promise<ToPlayer> {
    return { type: "reply", id, ...(await this.write(args)) };
  }

  close(): void {
    this.lifetime.abort();
    clearInterval(this.keepAwake);
    const { port } = this;
    this.port = null;
    // Hanging up on a background that is still starting would take the last writes back.
    setTimeout(() => port?.disconnect(), KEEP_AWAKE_MS);
  }

  private connect(): chrome.runtime.Port | null {
    if (this.port || isOrphaned() || this.lifetime.signal.aborted) return this.port;
    const port = chrome.runtime.connect({ name: SAVE_LINE + this.as });
    port.onMessage.addListener((message: DownTheLine) => port === this.port && this.receive(message));
    port.onDisconnect.addListener(() => {
      // Reading the reason keeps it out of the page's console.
      void chrome.runtime?.lastError;
      if (port === this.port) this.drop();
    });
    this.port = port;
    return port;
  }

  private receive(message: DownTheLine): void {
    this.pause = RECONNECT_MS;
    if (message.news) this.onNews(message.news, message.token);
    this.writes.receive(message);
  }

  private drop(): void {
    if (!isOrphaned()) this.port?.disconnect();
    this.port = null;
    this.onNews({ kind: "disconnected" });
    this.writes.failAll();
    setTimeout(() => this.connect(), this.pause);
    this.pause = Math.min(2 * this.pause, MAX_RECONNECT_MS);
  }
}
