import { afterEach, describe, expect, it, vi } from "vitest";
import { RateLimit } from "../../../src/background/broker/rate-limit";
import { isShowable } from "../../../src/background/broker/sniff";
import { isPrivateAddress, isPrivateHost } from "../../../src/common/private-addresses";
import { unlessStalled } from "../../../src/web/network/transfer";
import { brokerOver, MOVIE, PAGE, PUBLIC } from "../../support/mock-broker";

const MEGABYTE = 1 << 20;
const OPEN_POLICY = '<cross-domain-policy><allow-access-from domain="*"/></cross-domain-policy>';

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
    "router.lan",
    "intranet",
    "198.18.0.1",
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

  it("lets names lead through a VPN's stand-in addresses or a proxy, and trusts no page for that", async () => {
    const { outcome, sent } = brokerOver({
      "vpn.test": { body: MOVIE, address: "198.19.255.1" },
      "proxied.test": { body: MOVIE, address: "10.0.0.1", isProxied: true },
    });
    expect(await outcome("http://vpn.test/a.swf")).toBe("delivered");
    expect(await outcome("http://proxied.test/a.swf")).toBe("delivered");
    expect(await outcome("http://198.18.0.1/a.swf")).toBe("refusal_private");
    expect([sent.length, isPrivateAddress("198.18.0.1"), isPrivateAddress("10.0.0.1")]).toEqual([2, false, true]);
  });

  it("refuses in its own name, which a movie hears as a load that failed", async () => {
    const { open } = brokerOver({});
    expect(await open("http://10.0.0.5/a.swf")).toMatchObject({ failure: { kind: "refused" } });
    expect(await open("http://a.test:25/a.swf")).toMatchObject({ failure: { kind: "denied" } });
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

  it("keeps one movie of a frame from another's server", async () => {
    const { outcome } = brokerOver({
      "http://game.test/a.swf": { body: MOVIE },
      "http://ads.test/a.swf": { body: MOVIE },
      "http://game.test/a.xml": { body: "<a/>" },
    });
    for (const host of ["game.test", "ads.test"]) await outcome(`http://${host}/a.swf`);
    const readAs = (host: string) =>
      outcome("http://game.test/a.xml", { purpose: "data", movieUrl: `http://${host}/a.swf` });
    expect([await readAs("game.test"), await readAs("ads.test")]).toEqual(["delivered", "refusal_policy"]);
  });

  it("sends no header that a policy has not granted", async () => {
    const { outcome, sent } = brokerOver({ "a.test": { body: OPEN_POLICY } });
    const request = { method: "POST", purpose: "data", headers: [["X-Token", "1"]] } as const;
    expect(await outcome("http://a.test/save", request)).toBe("refusal_policy");
    expect(sent).toEqual(["GET http://a.test/crossdomain.xml"]);
  });

  it("keeps a private window's files out of the cache", async () => {
    const { outcome, inits } = brokerOver({ "a.test": { body: MOVIE } });
    for (const incognito of [false, true]) await outcome("http://a.test/a.swf", {}, { ...PAGE, incognito });
    expect(inits.map(({ cache }) => cache)).toEqual([undefined, "no-store"]);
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

describe("limits", () => {
  afterEach(() => vi.useRealTimers());

  it("follows ten redirects", async () => {
    const hops = Array.from({ length: 11 }, (_, hop) => [`http://a.test/${hop}`, { location: `/${hop + 1}` }]);
    const { outcome } = brokerOver({ ...Object.fromEntries(hops), "http://a.test/11": { body: MOVIE } });
    expect([await outcome("http://a.test/1"), await outcome("http://a.test/0")]).toEqual([
      "delivered",
      "refusal_redirects",
    ]);
  });

  it("reads a policy file of up to 512 KB", async () => {
    const outcomeWith = (bytes: number) =>
      brokerOver({
        "http://a.test/crossdomain.xml": { body: OPEN_POLICY.padEnd(bytes) },
        "a.test": { body: "data" },
      }).outcome("http://a.test/data", { purpose: "data" });
    expect([await outcomeWith(512 * 1024), await outcomeWith(512 * 1024 + 1)]).toEqual(["delivered", "refusal_policy"]);
  });

  it("sends no upload over 32 MB", async () => {
    const { outcome, sent } = brokerOver({ "a.test": { body: MOVIE } });
    const body = Buffer.alloc(32 * MEGABYTE + 1).toString("base64");
    expect([await outcome("http://a.test/", { method: "POST", body }), sent]).toEqual(["refusal_tooLarge", []]);
  });

  it("ends a download at 1 GB", async () => {
    const chunks = [MOVIE, { length: 1024 * MEGABYTE }];
    const body = new ReadableStream({ pull: (stream) => stream.enqueue(chunks.shift()) });
    const { broker, open } = brokerOver({ "a.test": { body } });
    await open("http://a.test/", { id: "large" });
    expect(await broker.read(PAGE, "large")).toMatchObject({ failure: { reason: ["refusal_tooLarge", "a.test"] } });
  });

  it("keeps 256 requests open for a tab, answered or not, and frees those that are cancelled or abandoned", async () => {
    vi.useFakeTimers();
    const streams = Array.from({ length: 300 }, (_, index) => [
      `http://a.test/${index}`,
      { body: new ReadableStream({ start: (stream) => index > 0 && stream.enqueue(MOVIE) }) },
    ]);
    const { broker, outcome } = brokerOver({ ...Object.fromEntries(streams), "b.test": { body: MOVIE } });
    const next = async (who = PAGE) => {
      const result = outcome("http://b.test/", {}, who);
      await vi.advanceTimersByTimeAsync(100);
      return result;
    };
    for (let index = 0; index < 256; index++) outcome(`http://a.test/${index}`, { id: String(index) });
    expect([await next(), await next({ ...PAGE, tabId: 2 })]).toEqual(["refusal_rate", "delivered"]);
    broker.cancel(PAGE, "0");
    expect(await next()).toBe("delivered");
    await vi.advanceTimersByTimeAsync(60_000);
    expect(await broker.read(PAGE, "1")).toBeNull();
  });

  it("gives up a movie that gets no byte for 30 seconds", async () => {
    vi.useFakeTimers();
    const failed = vi.fn();
    unlessStalled(new Promise(() => {}), "http://a.test/").catch(({ key }) => failed(key));
    await vi.advanceTimersByTimeAsync(29_999);
    expect(failed).not.toHaveBeenCalled();
    await vi.advanceTimersByTimeAsync(1);
    expect(failed).toHaveBeenCalledWith("refusal_stalled");
  });
});
