import { fromBase64, toBase64 } from "../../common/base64";
import type { SocketConnection } from "../../core/host/network";
import { connectFromPage, type ProxiedListener, type SocketTarget } from "../../web/network/socket";
import type { Link } from "./link";

/** Keeps a message well below the browsers' limit. */
const MAX_SEND_BYTES = 4 * 1024 * 1024;

/** A socket that the background holds, unless it leaves this one to the page. */
export class BackgroundSocket implements SocketConnection {
  private id: string | null = null;
  private fromPage: SocketConnection | null = null;
  private isClosed = false;

  constructor(
    private readonly link: Pick<Link, "call" | "tell">,
    target: SocketTarget,
    private readonly listener: ProxiedListener,
  ) {
    this.connect(target);
  }

  send(data: Uint8Array): void {
    this.fromPage?.send(data);
    for (let start = 0; start < data.length && this.id !== null; start += MAX_SEND_BYTES) {
      this.link.tell("socketSend", this.id, toBase64(data.subarray(start, start + MAX_SEND_BYTES)));
    }
  }

  close(): void {
    this.isClosed = true;
    this.fromPage?.close();
    if (this.id !== null) this.link.tell("socketClose", this.id);
    this.id = null;
  }

  private async connect(target: SocketTarget): Promise<void> {
    const opening = await this.link.call("socketOpen", target.host, target.port).catch(() => null);
    if (opening && "id" in opening) this.id = opening.id;
    if (this.isClosed) this.close();
    else if (opening === null) this.listener.fail(["refusal_proxyFailed", `${target.host}:${target.port}`]);
    else if ("failure" in opening) this.listener.fail(opening.failure.reason);
    else if ("url" in opening) this.fromPage = connectFromPage(opening.url, target, this.listener);
    else await this.receive(opening.id);
  }

  private async receive(id: string): Promise<void> {
    this.listener.open();
    for (let done = false; !done && !this.isClosed; ) {
      const chunk = await this.link.call("socketRead", id).catch(() => null);
      if (chunk?.data) this.listener.data(fromBase64(chunk.data));
      done = chunk?.done ?? true;
    }
    this.id = null;
    this.listener.close();
  }
}
