// A public page may not open a WebSocket to the user's own machine, where a proxy most often runs. So the background does.
import { fromBase64, toBase64 } from "../../common/base64";
import { isPrivateHost } from "../../common/private-addresses";
import { type ProxySettings, proxyFor } from "../../common/socket-proxy";
import type { Wire, WireListener } from "../../common/web-socket";
import { concatBytes } from "../../core/formats/codecs/bytes";
import type { BrokerChunk, SocketOpening } from "../../extension/protocol";
import { Leases } from "../broker/leases";
import { failed, Refusal } from "../broker/outside";
import { RateLimit } from "../broker/rate-limit";
import type { Identity } from "../identity";

const MAX_OPEN_PER_TAB = 32;
/** A WebSocket can't be held back, so one whose frame falls this far behind is closed. */
const MAX_UNREAD_BYTES = 32 * 1024 * 1024;
/** A read returns empty after this long, because Chrome ends a worker over one call that lasts for minutes. */
const READ_WAIT_MS = 20_000;

/** What sockets need of the browser. */
export interface Dialer {
  dial(url: URL, origin: string, listener: Omit<WireListener, "open">): Promise<Wire | null>;
  hasAccessTo(url: URL): Promise<boolean>;
  isPrivatePage(who: Identity): Promise<boolean>;
}

class OpenSocket {
  wire: Wire | null = null;
  isClosed = false;
  private unread: Uint8Array[] = [];
  private unreadLength = 0;
  private wake = () => {};

  data(bytes: Uint8Array): void {
    if (this.isClosed) return;
    this.unread.push(bytes);
    this.unreadLength += bytes.length;
    if (this.unreadLength > MAX_UNREAD_BYTES) this.close();
    this.wake();
  }

  close(): void {
    this.isClosed = true;
    this.wire?.close();
    this.wake();
  }

  async read(): Promise<BrokerChunk> {
    if (this.unreadLength === 0 && !this.isClosed) {
      const timer = setTimeout(() => this.wake(), READ_WAIT_MS);
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
      clearTimeout(timer);
    }
    this.unreadLength = 0;
    return { data: toBase64(concatBytes(this.unread.splice(0))), done: this.isClosed };
  }
}

export class Sockets {
  private readonly sockets = new Leases<OpenSocket>();
  private readonly rate = new RateLimit();

  constructor(private readonly dialer: Dialer) {}

  open(who: Identity, settings: ProxySettings, host: string, port: number): Promise<SocketOpening> {
    return this.connect(who, settings, String(host), Number(port)).catch(failed);
  }

  async read(who: Identity, id: string): Promise<BrokerChunk | null> {
    const chunk = (await this.sockets.hold(who, id)?.read()) ?? null;
    if (chunk?.done) this.sockets.close(who, id);
    else this.sockets.release(who, id);
    return chunk;
  }

  send(who: Identity, id: string, data: string): void {
    this.sockets.get(who, id)?.wire?.send(fromBase64(data));
  }

  close(who: Identity, id: string): void {
    this.sockets.close(who, id);
  }

  closeTab(tabId: number): void {
    this.sockets.closeTab(tabId);
  }

  private async connect(who: Identity, settings: ProxySettings, host: string, port: number): Promise<SocketOpening> {
    const target = `${host}:${port}`;
    const proxy = proxyFor(settings, host, port);
    if (!proxy) throw new Refusal("refused", "refusal_noProxy", target);
    if (!proxy.isForThisTarget && isPrivateHost(host) && !(await this.dialer.isPrivatePage(who))) {
      throw new Refusal("refused", "refusal_private", target);
    }
    // A server of the movie's choosing is reached with the page's rights alone.
    if (proxy.isChosenByMovie || !(await this.dialer.hasAccessTo(proxy.url))) return { url: proxy.url.href };
    if (this.sockets.countOf(who.tabId) >= MAX_OPEN_PER_TAB || !this.rate.take(who.tabId)) {
      throw new Refusal("refused", "refusal_rate");
    }
    const id = crypto.randomUUID();
    const socket = new OpenSocket();
    this.sockets.add(who, id, socket);
    socket.wire = await this.dialer.dial(proxy.url, who.origin, socket).catch(() => null);
    if (socket.isClosed) socket.wire?.close();
    if (!socket.wire) {
      this.sockets.close(who, id);
      throw new Refusal("refused", "refusal_proxyFailed", target);
    }
    this.sockets.release(who, id);
    return { id };
  }
}
