import { beforeAll, describe, expect, it } from "vitest";
import { scriptMovie } from "../support/actionscript1";
import { embed, withHeaders } from "../support/browser";
import { openPuppet, tell, usePuppets } from "./fixtures";
import { openPoser, POSE } from "./fixtures/poser";

/** Tries all that needs a click: at once, and on each click. */
const PUSHY = scriptMovie(`
  function push() {
    System.setClipboard("text");
    new flash.net.FileReference().browse();
    getURL("print:", "_root");
    getURL("/elsewhere", "_blank");
    Stage.displayState = "fullScreen";
  }
  _root.onMouseUp = push;
  push();
  flash.external.ExternalInterface.call("report");`);

/** In every frame, these take the place of the browser's own. */
const SPIES = `{ const spy = (name) => async () => void top.used.add(name);
  Element.prototype.requestFullscreen = spy("screen");
  HTMLInputElement.prototype.click = spy("dialog");
  Document.prototype.execCommand = spy("clipboard");
  window.print = spy("print");
  window.open = spy("open"); }`;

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

  it("names no referrer but itself, and learns no proxy's address", async () => {
    await bench.configure(null, {
      socketProxy: "ws://proxy.test/secret",
      socketProxies: { "a.test:1": "ws://secret" },
    });
    const { call, fetch } = await openPoser(bench);
    for (const referrer of [bench.site.url("/"), bank("/")]) await fetch({ url: bank("/whoami"), referrer });
    expect(bench.site.visitsTo("/whoami").map(({ headers }) => headers.referer)).toEqual([
      bench.site.url("/"),
      undefined,
    ]);
    expect(JSON.stringify(await call("welcome"))).not.toContain("secret");
  });

  it("can't forge a pass, or use another page's", async () => {
    const [own, other] = [await openPoser(bench), await openPoser(bench)];
    const pass = (await own.call("issuePass")).result as object;
    const forged = { ...pass, notes: JSON.stringify({ movieOrigins: [new URL(bank("/")).origin] }) };
    expect(await own.call("redeemPass", pass)).not.toHaveProperty("error");
    expect(await own.call("redeemPass", forged)).toMatchObject({ error: "Not allowed." });
    expect(await other.call("redeemPass", pass)).toMatchObject({ error: "Not allowed." });
  });

  it("finds no extension API in the realm, and no file of the extension", async () => {
    const { page } = await openPoser(bench);
    expect(await page.frames()[1].evaluate("[origin, typeof chrome.runtime?.id]")).toEqual([
      new URL(page.url()).origin,
      "undefined",
    ]);
    for (const file of ["manifest.json", "player.js", "sandbox.html", "icons/16.png"]) {
      const attempt = `fetch("${bench.browser.extensionUrl}${file}").then(() => "read", () => "closed")`;
      expect(await page.evaluate(attempt)).toBe("closed");
    }
    expect(await bench.control.evaluate("chrome.runtime.getManifest().web_accessible_resources")).toBeUndefined();
  });

  it("opens no window, dialog or tab, and takes neither the screen nor the clipboard, without a click", async () => {
    bench.site.serve({ "/pushy.swf": PUSHY });
    const page = await bench.visit("about:blank");
    await page.addInitScript(SPIES);
    // Asking a page anything counts as a click, so it tells the server.
    const script = `<script>var used = new Set(); async function report() {
      const calls = [pose("openOptions"), pose("openInPlayer", location.origin + "/pushy.swf", "")];
      const errors = (await Promise.all(calls)).map(({ error }) => error);
      setTimeout(() => fetch("/told", { method: "POST", body: JSON.stringify([errors, [...used]]) }), 300);
    }</script>`;
    await page.goto(bench.pageUrl(POSE + script + embed("/pushy.swf", 'allowfullscreen="true"')));
    await expect.poll(() => bench.site.visitsTo("/told")).toHaveLength(1);
    expect(JSON.parse(bench.site.visitsTo("/told")[0].body)).toEqual([["Not allowed.", "Not allowed."], []]);
    await page.mouse.click(20, 20);
    await expect
      .poll(() => page.evaluate("[...used].sort()"))
      .toEqual(["clipboard", "dialog", "open", "print", "screen"]);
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
