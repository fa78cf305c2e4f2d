// A browser behind a web proxy, and a movie's sockets through websockify. Every server is on loopback.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { WebSocketServer } from "ws";
import { BROWSERS, embed, reports, Site, withHeaders } from "../support/browser";
import { listening, portOf, startWebsockify } from "../support/servers";
import { expectReport, openPuppet, outcomeOf, PUPPETS, tell, usePuppets, VMS } from "./fixtures";

/** Firefox's background is given this long in place of 30 seconds. */
const IDLE_MS = 3500;

/** Answers each message with its own name before it. */
const gameServer = (name: string) =>
  listening(
    createServer((socket) => socket.on("error", () => {}).on("data", (data) => socket.write(`${name} ${data}`))),
  );

// It answers for every host itself, as a caching proxy would.
const proxy = await Site.start();
const [chat, lobby] = await Promise.all(["chat", "lobby"].map(gameServer));
const folder = mkdtempSync(join(tmpdir(), "afterglow-"));
const tokens = { "chat.test:4000": chat, "lobby.test:5000": lobby, "localhost:4000": chat };
const lines = Object.entries(tokens).map(([token, server]) => `${token}: 127.0.0.1:${portOf(server)}\n`);
writeFileSync(join(folder, "targets"), lines.join(""));
const [byToken, toLobby] = await Promise.all([
  startWebsockify("--token-plugin", "TokenFile", "--token-source", join(folder, "targets")),
  startWebsockify(`127.0.0.1:${portOf(lobby)}`),
]);
afterAll(() => {
  for (const server of [chat, lobby]) server.close();
  proxy.stop();
  rmSync(folder, { recursive: true });
});

describe.each(BROWSERS)("proxies in %s", (browser) => {
  const prefs = { "extensions.background.idle.timeout": IDLE_MS };
  const bench = usePuppets(browser, { proxyPort: portOf(proxy.server), prefs });
  const shared = withHeaders("shared", { "access-control-allow-origin": "*" });

  /** A page that the browser, too, takes for public, and that may open no WebSocket by itself. */
  async function openPublic(body: string) {
    const rule = browser === "chromium" ? "treat-as-public-address" : "connect-src 'self'";
    const script = "<script>var reported = []; function report(value) { top.postMessage(value, '*') }";
    const page = `${script}; onmessage = ({ data }) => reported.push(data)</script>${body}`;
    proxy.serve({
      "/": withHeaders(page, { "content-type": "text/html", "content-security-policy": rule }),
      "/frame": `${script}</script>${embed("http://cdn.test/avm2.swf")}`,
    });
    const opened = await bench.visit("http://page.test/");
    await expectReport(opened, "ready");
    return opened;
  }

  beforeAll(() => {
    proxy.serve({ "/avm1.swf": PUPPETS.avm1, "/avm2.swf": PUPPETS.avm2, "/shared.txt": shared });
    proxy.visits.length = 0;
    bench.site.serve({ "/shared.txt": shared });
  });

  it("takes a page behind a web proxy for public, and a frame's movie too", async () => {
    const page = await openPublic(embed("http://cdn.test/avm2.swf"));
    expect(await outcomeOf(page, "fetch", "http://other.test/shared.txt")).toBe("data shared");
    for (const host of ["127.0.0.1", "localhost"]) {
      expect(await outcomeOf(page, "fetch", bench.site.url("/shared.txt", host))).toBe("failed");
      expect(await outcomeOf(page, "show", bench.site.url("/avm1.swf", host))).toBe("failed");
    }
    expect(await outcomeOf(page, "fetch", "http://intranet/shared.txt")).toBe("failed");
    expect([bench.site.visits, proxy.visits.filter(({ host }) => host === "intranet")]).toEqual([[], []]);
    await openPublic('<iframe src="http://frame.test/frame"></iframe>');

    const local = await openPuppet(bench, "/avm2.swf", "", "127.0.0.1");
    expect(await outcomeOf(local, "fetch", "http://intranet/shared.txt")).toBe("data shared");
  });

  it.each(VMS)("opens a public page's sockets through websockify on the user's machine (%s)", async (vm) => {
    const page = await openPublic(embed(`/${vm}.swf`));
    const ownAttempt = `new Promise((resolve) => { const socket = new WebSocket("${toLobby}");
      socket.onopen = socket.onerror = ({ type }) => resolve(type) }).catch(() => "error")`;
    expect(await page.evaluate(ownAttempt)).toBe("error");
    expect(await outcomeOf(page, "dial", "chat.test", 4000)).toBe("failed");

    await bench.configure(null, { socketProxy: `${byToken}/?token={host}:{port}` });
    expect(await outcomeOf(page, "dial", "Chat.test", 4000)).toBe("socket chat hello");
    expect(await outcomeOf(page, "dial", "lobby.test", 5000)).toBe("socket lobby hello");
    expect(await outcomeOf(page, "dial", "unlisted.test", 4000)).toBe("failed");
    expect(await outcomeOf(page, "dial", "localhost", 4000)).toBe("failed");

    await bench.configure(null, { socketProxies: { "chat.test:4000": toLobby, "localhost:4000": toLobby } });
    expect(await outcomeOf(page, "dial", "chat.test", 4000)).toBe("socket lobby hello");
    expect(await outcomeOf(page, "dial", "localhost", 4000)).toBe("socket lobby hello");
  });

  it("names the page to the proxy that the user adds on the options page, and closes with the movie", async () => {
    const server = new WebSocketServer({ server: bench.site.server });
    onTestFinished(() => server.close());
    server.on("connection", (socket, { headers }) => socket.send(`${headers.origin}\0`));
    await bench.configure(null, {});
    const add = (target: string, url: string) =>
      bench.control.evaluate(`{ const form = document.querySelector("[name=socketTarget]").form;
        for (const [index, text] of ${JSON.stringify([target, url])}.entries()) {
          form[index].value = text;
          form[index].dispatchEvent(new Event("input"));
        }
        form.requestSubmit(); form[0].validationMessage }`);
    const address = bench.site.url("/", "127.0.0.1").replace("http", "ws");
    expect(await add("chat.test", address)).toContain("a host and a port");
    await add("chat.test:4000", address);
    expect(await bench.control.evaluate("document.body.textContent")).toContain(address);

    const page = await openPublic(embed("/avm1.swf"));
    expect(await outcomeOf(page, "dial", "chat.test", 4000)).toBe("socket http://page.test");
    await page.evaluate("movie.remove()");
    await expect.poll(() => server.clients.size).toBe(0);
  });

  // Chrome keeps a worker that owes an answer.
  it.runIf(browser === "firefox")("waits for an answer for longer than an idle background lives", async () => {
    proxy.serve({ "/slow": (response) => setTimeout(() => response.end("late"), 2 * IDLE_MS + 500) });
    const page = await openPublic(embed("http://cdn.test/avm2.swf"));
    await tell(page, "fetch", "http://cdn.test/slow", "posted");
    await expect.poll(() => reports(page)).toEqual(["ready", "data late"]);
  });
});
