// A browser has no raw sockets. The user may name WebSocket proxies, which then decide what can be reached.
import { SECURE_PREFIX } from "../core/net/url";

export interface ProxySettings {
  readonly socketProxy: string;
  readonly socketProxies: Readonly<Record<string, string>>;
}

export interface SocketProxy {
  readonly url: URL;
  /** Whether the user named this very host and port. */
  readonly isForThisTarget: boolean;
  /** Whether the target decides which server the WebSocket goes to, as in `ws://{host}:8080/`. */
  readonly isChosenByMovie: boolean;
}

/** A name or an address, and nothing that could mean more in a URL. */
const HOST = /^(?:[\w-]+(?:\.[\w-]+)*\.?|\[[\da-f:.]+\]|[\da-f]*:[\da-f:.]+)$/;
const LOOPBACK = /^(?:localhost|127(?:\.\d+){3}|\[::1\])$/;
const MAX_PORT = 0xffff;

function isTarget(host: string, port: number): boolean {
  const name = host.startsWith(SECURE_PREFIX) ? host.slice(SECURE_PREFIX.length) : host;
  return HOST.test(name) && Number.isInteger(port) && port > 0 && port <= MAX_PORT;
}

/** Whether the text is a `HOST:PORT` or a `tls://HOST:PORT`. */
export function isSocketTarget(text: string): boolean {
  const [, host = "", port] = /^(.*):(\d+)$/.exec(text.toLowerCase()) ?? [];
  return isTarget(host, Number(port));
}

/** TLS is the job of a proxy that the user has named for it, and the way there must be closed to others too. */
function secureProxy(address: string): SocketProxy | null {
  const url = URL.parse(address);
  const isPrivate = url !== null && (url.protocol === "wss:" || LOOPBACK.test(url.hostname));
  return isPrivate ? { url, isForThisTarget: true, isChosenByMovie: false } : null;
}

/** Null when there is none. An empty URL for a target closes it. */
export function proxyFor(settings: ProxySettings, writtenHost: string, port: number): SocketProxy | null {
  const host = writtenHost.trim().toLowerCase();
  if (!isTarget(host, port)) return null;
  const own = Object.entries(settings.socketProxies).find(([target]) => target.toLowerCase() === `${host}:${port}`);
  if (host.startsWith(SECURE_PREFIX)) return secureProxy(own?.[1] ?? "");
  const template = own?.[1] ?? settings.socketProxy;
  const url = URL.parse(template.replaceAll("{host}", encodeURIComponent(host)).replaceAll("{port}", String(port)));
  const isChosenByMovie = !own && /^wss?:[/\\]*[^/?]*\{(host|port)\}/.test(template);
  return url && { url, isForThisTarget: own !== undefined, isChosenByMovie };
}
