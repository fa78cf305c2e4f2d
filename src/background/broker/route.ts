import { isBlockedPort, isWebUrl } from "../../common/http-rules";
import { isPrivateAddress, isPrivateHost } from "../../common/private-addresses";
import type { Identity } from "../identity";
import { type Connections, type Exchange, Refusal } from "./outside";
import { type Referrer, referrerFor } from "./referrer";

const MAX_REDIRECTS = 10;
const KEEPS_METHOD = [307, 308];

export interface Arrival {
  readonly url: URL;
  readonly response: Response;
}

export interface Sending {
  readonly method: "GET" | "POST" | "HEAD";
  readonly headers?: [string, string][];
  readonly body?: Uint8Array<ArrayBuffer>;
}

function isPublic({ address, isProxied }: Exchange): boolean {
  return isProxied === true || (address !== null && !isPrivateAddress(address));
}

/** Takes a frame's requests to their servers, judging the address at every hop. */
export class Route {
  constructor(
    private readonly connections: Connections,
    private readonly who: Identity,
    private readonly referrer: Referrer | null = null,
    private readonly signal?: AbortSignal,
  ) {}

  /** `beforeHop` may refuse a hop by throwing. */
  async follow(
    start: URL,
    first: Sending,
    beforeHop?: (url: URL, sending: Sending) => Promise<void>,
  ): Promise<Arrival> {
    let url = start;
    let sending = first;
    for (let hop = 0; hop <= MAX_REDIRECTS; hop++) {
      await this.checkUrl(url);
      await beforeHop?.(url, sending);
      const { response, location, status } = await this.send(url, sending);
      if (location === null || status < 300 || status > 399) return { url, response };
      response.body?.cancel().catch(() => {});
      const next = URL.parse(location, url);
      if (!next) break;
      if (sending.method === "POST" && !KEEPS_METHOD.includes(status)) sending = { method: "GET" };
      url = next;
    }
    throw new Refusal("unreachable", "refusal_redirects", start.host);
  }

  private async checkUrl(url: URL): Promise<void> {
    if (!isWebUrl(url) || url.username !== "" || url.password !== "") throw new Refusal("refused", "refusal_scheme");
    if (isBlockedPort(url)) throw new Refusal("denied", "refusal_port", url.port);
    if (isPrivateHost(url.hostname) && !(await this.mayBePrivate(url))) throw this.privateRefusal(url);
  }

  private async send(url: URL, sending: Sending): Promise<Exchange> {
    let exchange = await this.exchange(url, sending);
    if (isPublic(exchange) || (await this.mayBePrivate(url))) return exchange;
    if (exchange.address === null && sending.method !== "POST") {
      // An answer from the cache may have no address.
      exchange.response.body?.cancel().catch(() => {});
      exchange = await this.exchange(url, { ...sending, cache: "no-store" });
    }
    if (isPublic(exchange)) return exchange;
    exchange.response.body?.cancel().catch(() => {});
    throw this.privateRefusal(url);
  }

  private exchange(url: URL, init: RequestInit): Promise<Exchange> {
    const { who, signal } = this;
    const referrer = this.referrer ? referrerFor(this.referrer, url) : "";
    // The background's cache may be that of the ordinary windows.
    const cache = who.incognito ? "no-store" : init.cache;
    return this.connections.exchange(url, { ...init, referrer, cache, signal }, who).catch((error) => {
      throw error instanceof Refusal ? error : this.unreachable(url);
    });
  }

  private async mayBePrivate(url: URL): Promise<boolean> {
    const isOpenedByUser = this.who.openedUrl !== null && url.origin === this.who.origin;
    return isOpenedByUser || this.connections.isPrivatePage(this.who);
  }

  private unreachable(url: URL): Refusal {
    return new Refusal("unreachable", "refusal_unreachable", url.host);
  }

  /** A name that leads to a private address fails like one that leads nowhere, so that a page can't map the network. */
  private privateRefusal(url: URL): Refusal {
    return isPrivateHost(url.hostname) ? new Refusal("refused", "refusal_private", url.host) : this.unreachable(url);
  }
}
