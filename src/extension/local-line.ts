import type { LocalNews, LocalStep } from "../common/local-wire";
import { isOrphaned } from "./call-background";

/** Starts the name of the port. The player tab adds the URL of its movie. */
export const LOCAL_LINE = "local ";
const RECONNECT_MS = 500;

/** A frame's line to the background for LocalConnection. When the frame goes, so does the line, and its names are free. */
export class LocalLine {
  private port: chrome.runtime.Port | null = null;
  /** The line opens while the player loads, so that a movie's first `connect` knows what is taken. */
  private taken: LocalNews | null = null;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly onNews: (news: LocalNews) => void,
    private readonly as = "",
  ) {
    this.connect();
  }

  send(step: LocalStep): void {
    if (step.kind !== "hello") this.port?.postMessage(step);
    else if (this.taken) this.onNews(this.taken);
  }

  close(): void {
    clearTimeout(this.timer);
    if (!isOrphaned()) this.port?.disconnect();
    this.port = null;
  }

  private connect(): void {
    if (isOrphaned()) return;
    this.port = chrome.runtime.connect({ name: LOCAL_LINE + this.as });
    this.port.onMessage.addListener((news: LocalNews) => {
      if (news.kind === "taken") this.taken = news;
      this.onNews(news);
    });
    this.port.onDisconnect.addListener(() => {
      // Reading the reason keeps it out of the page's console.
      void chrome.runtime?.lastError;
      this.port = null;
      this.timer = setTimeout(() => this.connect(), RECONNECT_MS);
    });
  }
}
