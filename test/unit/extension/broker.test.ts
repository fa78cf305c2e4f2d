// The broker over a mocked network: no request leaves the process.
import { describe, expect, it } from "vitest";
import { isPrivateHost } from "../../../src/background/broker/addresses";
import { Broker } from "../../../src/background/broker/broker";
import type { Connections } from "../../../src/background/broker/outside";
import { RateLimit } from "../../../src/background/broker/rate-limit";
import { isShowable } from "../../../src/background/broker/sniff";
import type { Identity } from "../../../src/background/identity";
import type { BrokerRequest } from "../../../src/extension/protocol";
import { buildSwf, showFrame } from "../../support/swf-builder";

const PUBLIC = "203.0.113.7";
const MOVIE = buildSwf([showFrame()]);
const PAGE = { origin: "http://page.test", tabId: 1, frameId: 0, openedUrl: null } as Identity;

interface Mock {
  body?: string | Uint8Array | ReadableStream;
  address?: string | null;
  location?: string;
}

function brokerOver(servers: Record<string, Mock>, isPrivatePage = false) {
  const sent: string[] = [];
  const delivered = new Set<string>();
  const connections: Connections = {
    async exchange(url, { method }) {
      const { body, address = PUBLIC, location = null } = servers[url.href] ?? servers[url.host] ?? {};
      const status = location ? 302 : body ? 200 : 404;
      sent.push(`${method} ${url.href}`);
      return { response: new Response(body, { status }), status, address, location };
    },
    isPrivatePage: async () => isPrivatePage,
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
  return { broker, open, outcome, sent };
}

describe("private addresses", () => {
  it.each([
    "127.0.0.1",
    "0.0.0.0",
    "10.1.2.3",
    "172.31.0.1",
    "192.168.1.1",
    "169.254.1.1",
    "100.64.0.1",
    "2130706433",
    "0x7f.1",
    "::1",
    "[::]",
    "fe80::1",
    "fd00::1",
    "::ffff:10.0.0.1",
    "64:ff9b::10.0.0.1",
    "localhost",
    "a.localhost.",
    "printer.local",
  ])("%s is private", (host) => {
    expect(isPrivateHost(host)).toBe(true);
  });

  it.each([PUBLIC, "172.32.0.1", "2001:db8::1", "::ffff:203.0.113.7", "local.test"])("%s is public", (host) => {
    expect(isPrivateHost(host)).toBe(false);
  });

  it("gives a public page no answer from a name that leads to one, or whose address is unknown", async () => {
    const servers = {
      "lan.test": { body: MOVIE, address: "10.0.0.5" },
      "unknown.test": { body: MOVIE, address: null },
    };
    expect(await brokerOver(servers).outcome("http://lan.test/a.swf")).toBe("refusal_unreachable");
    expect(await brokerOver(servers).outcome("http://unknown.test/a.swf")).toBe("refusal_unreachable");
    expect(await brokerOver(servers, true).outcome("http://lan.test/a.swf")).toBe("delivered");
  });

  it("judges every hop of a redirect, and sends nothing to a private address that it can see", async () => {
    const { outcome, sent } = brokerOver({
      "http://a.test/literal": { location: "http://10.0.0.5/a.swf" },
      "http://a.test/port": { location: "http://a.test:25/" },
      "http://a.test/file": { location: "file:///a.swf" },
      "http://a.test/through": { location: "http://lan.test/" },
      "lan.test": { location: "http://cdn.test/a.swf", address: "10.0.0.5" },
      "cdn.test": { body: MOVIE },
    });
    expect(await outcome("http://a.test/literal")).toBe("refusal_private");
    expect(await outcome("http://a.test/port")).toBe("refusal_port");
    expect(await outcome("http://a.test/file")).toBe("refusal_scheme");
    expect(await outcome("http://a.test/through")).toBe("refusal_unreachable");
    expect(sent.filter((line) => !line.includes("//a.test/"))).toEqual(["GET http://lan.test/"]);
  });

  it("lets the player tab reach the private origin that the user opened, and no other", async () => {
    const lan = { body: MOVIE, address: "10.0.0.5" };
    const { outcome } = brokerOver({ "nas.test": lan, "router.test": lan });
    const tab = { ...PAGE, origin: "http://nas.test", openedUrl: "http://nas.test/a.swf" };
    expect(await outcome("http://nas.test/a.swf", {}, tab)).toBe("delivered");
    expect(await outcome("http://router.test/a.swf", {}, tab)).toBe("refusal_unreachable");
  });
});

describe("what passes", () => {
  it("opens a movie's origin to the frame that got the movie, and to no other", async () => {
    const { outcome } = brokerOver({
      "http://cdn.test/a.swf": { body: MOVIE },
      "http://cdn.test/a.xml": { body: "<a/>" },
    });
    expect(await outcome("http://cdn.test/a.xml", { purpose: "data" })).toBe("refusal_policy");
    await outcome("http://cdn.test/a.swf");
    expect(await outcome("http://cdn.test/a.xml", { purpose: "data" })).toBe("delivered");
    expect(await outcome("http://cdn.test/a.xml", { purpose: "data" }, { ...PAGE, tabId: 2 })).toBe("refusal_policy");
  });

  it.each(["FWS is a signature", "ID3 tags are", "the free lunch", "    free text", '{"a":1}', "\xff\xfe<\0a\0"])(
    "does not take %j for media",
    (text) => {
      expect(isShowable(Buffer.from(text.padEnd(16), "latin1"))).toBe(false);
    },
  );

  it.each(["\xff\xd8\xff\xe0", "\x89PNG\r\n\x1a\n", "GIF89a", "FLV\x01", "ID3\x03", "\xff\xfb\x90", "\0\0\0\x18ftyp"])(
    "takes %j for media",
    (text) => {
      expect(isShowable(Buffer.from(text.padEnd(16), "latin1"))).toBe(true);
    },
  );

  it("hands a download only to its own frame, and reads no faster than the frame does", async () => {
    let pulls = 0;
    const body = new ReadableStream({
      pull: (stream) => stream.enqueue(pulls++ === 0 ? MOVIE : new Uint8Array(1 << 20)),
    });
    const { broker, open } = brokerOver({ "cdn.test": { body } });
    const { id } = (await open("http://cdn.test/a.swf")) as { id: string };
    expect(await broker.read({ ...PAGE, origin: "http://other.test" }, id)).toBeNull();
    expect(await broker.read(PAGE, id)).toMatchObject({ done: false });
    expect(pulls).toBeLessThan(8);
    broker.cancel(PAGE, id);
    expect(await broker.read(PAGE, id)).toBeNull();
  });

  it("bounds each tab's rate of requests", () => {
    const limit = new RateLimit();
    const granted = (tabId: number, now: number) =>
      Array.from({ length: 5000 }, () => limit.take(tabId, now)).filter(Boolean).length;
    expect([granted(1, 0), granted(1, 1000), granted(2, 1000)]).toEqual([2000, 100, 2000]);
  });
});
