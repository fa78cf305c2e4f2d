/** One way to reach a server. */
export interface Route {
  readonly port: number;
  /** Whether it goes in HTTP requests, not through a socket. */
  readonly isTunnel: boolean;
  readonly isSecure: boolean;
}

export interface ServerAddress {
  readonly host: string;
  /** The application, with its instance and query. */
  readonly app: string;
  /** To be tried in turn. */
  readonly routes: readonly Route[];
}

const ADDRESS = /^(rtmp[ts]?):(?:\/\/(\[[\da-f:.]+\]|[\w.-]*)(?::(\d{1,5}))?|(?!\/\/))(?:\/+(.*))?$/is;

const socket = (port: number, isSecure = false): Route => ({ port, isTunnel: false, isSecure });
const tunnel = (port: number, isSecure = false): Route => ({ port, isTunnel: true, isSecure });

function routesFor(scheme: string, port: number | null): Route[] {
  if (scheme === "rtmpt") return [tunnel(port ?? 80)];
  if (scheme === "rtmps") return [socket(port ?? 443, true), tunnel(port ?? 443, true)];
  // Flash Player stops at a port that is named. But most servers take the tunnel on it too, which needs no proxy.
  if (port !== null) return [socket(port), tunnel(port)];
  return [socket(1935), socket(443), socket(80), tunnel(80), tunnel(1935)];
}

/** Null if it is malformed, or of a protocol that is not spoken here. `rtmp:/app` is on the movie's own host. */
export function parseAddress(uri: string, ownHost: string): ServerAddress | null {
  const [, scheme, host, port, app = ""] = ADDRESS.exec(uri.trim()) ?? [];
  if (!scheme) return null;
  return { host: host || ownHost, app, routes: routesFor(scheme.toLowerCase(), port ? Number(port) : null) };
}
