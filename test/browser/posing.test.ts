import { beforeAll, describe, expect, it } from "vitest";
import { withHeaders } from "../support/browser";
import { openPuppet, tell, usePuppets } from "./fixtures";
import { openPoser } from "./fixtures/poser";

describe("a page that poses as the player", () => {
  const bench = usePuppets();
  const bank = (path: string) => bench.site.url(path, "bank.test");

  beforeAll(() =>
    bench.site.serve({
      "/login": withHeaders("in", { "set-cookie": "user=ada", "content-type": "text/html" }),
      "/whoami": (response, { headers }) =>
        response.writeHead(200, { "access-control-allow-origin": "*" }).end(headers.cookie ?? "nobody"),
      "/balance.txt": "1000",
      "bank.test/crossdomain.xml":
        '<cross-domain-policy><allow-access-from domain="partner.test"/></cross-domain-policy>',
    }),
  );

  it("gets no cookies", async () => {
    await bench.visit(bank("/login"));
    const { fetch } = await openPoser(bench);
    expect(await fetch({ url: bank("/whoami") })).toBe("nobody");
    expect(await fetch({ url: bank("/whoami"), method: "POST", headers: [["Cookie", "user=ada"]] })).toBe(
      "refusal_header",
    );
  });

  it("gets no data that a policy denies, whatever it says of itself", async () => {
    const { fetch } = await openPoser(bench);
    const url = bank("/balance.txt");
    expect(await fetch({ url })).toBe("refusal_policy");
    expect(await fetch({ url, movieUrl: bench.site.url("/avm1.swf", "partner.test") })).toBe("refusal_policy");
    expect(await fetch({ url, movieUrl: bank("/avm1.swf") })).toBe("refusal_policy");
    expect(await fetch({ url, purpose: "movie" })).toBe("refusal_notMedia");
    expect(await fetch({ url: bank("/pay"), method: "POST" })).toBe("refusal_policy");
    expect(bench.site.visitsTo("/pay")).toEqual([]);
    expect(await (await openPoser(bench, "partner.test")).fetch({ url })).toBe("1000");
  });

  it("gets nothing but http, and no blocked port", async () => {
    const { fetch } = await openPoser(bench);
    expect(await fetch({ url: `${bench.browser.extensionUrl}manifest.json` })).toBe("refusal_scheme");
    expect(await fetch({ url: "file:///nothing-here.swf" })).toBe("refusal_scheme");
    expect(await fetch({ url: "http://nowhere.invalid:25/" })).toBe("refusal_port");
  });

  it("neither reads nor changes another site's saves", async () => {
    const victim = await openPuppet(bench, "/avm1.swf", "", "bank.test");
    await tell(victim, "remember", "pin", true);
    const { call } = await openPoser(bench);
    expect(await call("welcome")).toMatchObject({ result: { saves: {} } });
    expect(JSON.stringify(await call("welcome"))).not.toContain("bank.test");
    await call("writeSave", "bank.test/avm1.swf/game", null);
    expect(await tell(await openPuppet(bench, "/avm1.swf", "", "bank.test"), "recall")).toBe("pin");
  });

  it("can't change settings or run another file of the extension", async () => {
    const { call } = await openPoser(bench);
    expect(await call("changeSettings", null, { enabled: false })).toMatchObject({ error: "Not allowed." });
    expect(await call("loadPart", "../src/content/main")).toMatchObject({ error: "No such part." });
  });

  it("gets no answer from loopback once its own address counts as public", async () => {
    const { fetch } = await openPoser(bench);
    const url = bench.site.url("/whoami", "intranet.test");
    expect(await fetch({ url })).toBe("nobody");
    // Every test page comes from loopback. Forgetting that makes this one a public page to the broker.
    await bench.control.evaluate("chrome.storage.session.clear()");
    expect(await fetch({ url })).toBe("refusal_unreachable");
    expect(await fetch({ url: bench.site.url("/whoami", "127.0.0.1") })).toBe("refusal_private");
    expect(await fetch({ url: bench.site.url("/pay", "intranet.test"), method: "POST", purpose: "media" })).toBe(
      "refusal_unreachable",
    );
    expect(bench.site.visitsTo("/pay")).toEqual([]);
  });
});
