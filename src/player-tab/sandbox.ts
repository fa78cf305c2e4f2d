import { createElement as element } from "../common/create-element";
import type { SaveNews } from "../common/saves";
import type { Header } from "../core/host/network";
import { message } from "../extension/i18n";
import { LocalLine } from "../extension/local-line";
import type { FromPlayer, Showing, ToPlayer } from "../extension/protocol";
import { relay } from "../extension/relay";
import { SaveLine } from "../extension/save-line";
import { openSaveShortcut } from "./save-shortcut";

const PERMITTED =
  "allow-scripts allow-modals allow-downloads allow-pointer-lock allow-popups allow-popups-to-escape-sandbox allow-forms";
/** A movie that does not answer is closed all the same. */
const STOP_TIMEOUT_MS = 2000;

export interface SandboxListener {
  details(rows: readonly Header[]): void;
  photographed(picture: Blob): void;
  openFolder(): void;
  readFile(url: string): Promise<Blob | null>;
  /** The movie asked for a file that is not there. */
  missing(url: string): void;
  /** The movie's state may have changed. */
  reported(): void;
  /** Files are being dragged over the movie. */
  dragging(): void;
}

export function sandboxFrame(permitted: string): HTMLIFrameElement {
  const allow = "fullscreen *; autoplay *; gamepad *";
  return element("iframe", { src: "/sandbox.html", sandbox: permitted, allow, title: message("player_movie") });
}

/** The frame in which the player tab's movie runs, with no origin and no extension API. */
export class Sandbox {
  readonly frame = sandboxFrame(PERMITTED);
  private readonly lifetime = new AbortController();
  private saveLine: SaveLine | null = null;
  /** Of the line's present connection. */
  private saveToken: string | undefined;
  private onStopped = () => {};
  private readonly localLine: LocalLine;

  constructor(
    private readonly showing: Showing,
    private readonly listener: SandboxListener,
  ) {
    this.localLine = new LocalLine((news) => this.post({ type: "local", news }), showing.url);
    const isOwn = (event: MessageEvent) => event.source === this.frame.contentWindow;
    addEventListener("message", (event) => isOwn(event) && this.receive(event.data), { signal: this.lifetime.signal });
  }

  post(outgoing: ToPlayer, transfer: Transferable[] = []): void {
    this.frame.contentWindow?.postMessage(outgoing, "*", transfer);
  }

  /** Waits for the movie's last saves. */
  async close(): Promise<void> {
    await new Promise<void>((resolve) => {
      this.onStopped = resolve;
      setTimeout(resolve, STOP_TIMEOUT_MS);
      this.post({ type: "stop" });
    });
    this.lifetime.abort();
    this.saveLine?.close();
    this.frame.remove();
    this.localLine.close();
  }

  private async passOn(call: FromPlayer & { type: "call" }): Promise<void> {
    const line = call.name === "writeSave" ? this.saveLine : null;
    this.post(await (line ? line.relay(call) : relay(call, this.showing.url)));
    if (call.name === "reportMovies") this.listener.reported();
  }

  private async sendFile(id: number, url: string): Promise<void> {
    this.post({ type: "reply", id, result: await this.listener.readFile(url).catch(() => null) });
  }

  private receive(incoming: FromPlayer): void {
    if (incoming.type === "call") this.passOn(incoming);
    else if (incoming.type === "local") this.localLine.send(incoming.step);
    else if (incoming.type === "readFile") this.sendFile(incoming.id, incoming.url);
    else if (incoming.type === "picture")
      incoming.picture instanceof Blob && this.listener.photographed(incoming.picture);
    else if (incoming.type === "openFolder") this.listener.openFolder();
    else if (incoming.type === "missing") this.listener.missing(String(incoming.url));
    else if (incoming.type === "details") this.listener.details(incoming.rows);
    else if (incoming.type === "dragging") this.listener.dragging();
    else if (incoming.type === "stopped") this.onStopped();
    else this.show();
  }

  private show(): void {
    this.saveLine ??= new SaveLine((news, token) => this.tellOfSaves(news, token), this.showing.url);
    this.post({ type: "show", showing: this.showing });
  }

  private async tellOfSaves(news: SaveNews, token?: string): Promise<void> {
    this.post({ type: "saves", news });
    if (news.kind !== "changed") this.saveToken = token;
    const port = token && (await openSaveShortcut(token));
    if (port && token === this.saveToken) this.post({ type: "saveShortcut", port }, [port]);
  }
}
