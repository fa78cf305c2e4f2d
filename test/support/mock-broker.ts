// The broker over a mocked network: no request leaves the process.
import { Broker } from "../../src/background/broker/broker";
import type { Connections } from "../../src/background/broker/outside";
import type { Identity } from "../../src/background/identity";
import type { BrokerRequest } from "../../src/extension/protocol";
import { buildSwf, showFrame } from "./swf-builder";

export const PUBLIC = "203.0.113.7";
export const MOVIE = buildSwf([showFrame()]);
export const PAGE = {
  origin: "http://page.test",
  server: "http://page.test",
  tabId: 1,
  frameId: 0,
  openedUrl: null,
} as Identity;

interface Mock {
  body?: string | Uint8Array | ReadableStream;
  address?: string | null;
  location?: string;
  isProxied?: boolean;
}

export function brokerOver(servers: Record<string, Mock>, isPrivatePage = false) {
  const sent: string[] = [];
  const inits: RequestInit[] = [];
  const delivered = new Set<string>();
  const connections: Connections = {
    async exchange(url, init) {
      const { body, address = PUBLIC, location = null, isProxied } = servers[url.href] ?? servers[url.host] ?? {};
      const status = location ? 302 : body ? 200 : 404;
      inits.push(init);
      sent.push(`${init.method} ${url.href}`);
      return {
        response: new Response(body, { status, headers: { "content-type": "text/xml" } }),
        status,
        address,
        location,
        isProxied,
      };
    },
    isPrivatePage: async () => isPrivatePage,
    referrerPolicyOf: async () => "",
    noteDelivery: async (who, origin) => void delivered.add(who.tabId + origin),
    wasDelivered: async (who, origin) => delivered.has(who.tabId + origin),
  };
  const broker = new Broker(connections);
  const open = (url: string, request: Partial<BrokerRequest> = {}, who = PAGE) =>
    broker.open(who, { url, method: "GET", purpose: "movie", headers: [], ...request });
  const outcome = async (...args: Parameters<typeof open>) => {
    const result = await open(...args);
    return "failure" in result ? result.failure.reason[0] : "delivered";
  };
  return { broker, open, outcome, sent, inits };
}
