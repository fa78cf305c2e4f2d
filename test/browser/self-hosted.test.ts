// A site that hosts the player, in browsers that have no extension.
import { describe, expect, it } from "vitest";
import { BROWSERS, embed, expectPixel, reports, states, withHeaders } from "../support/browser";
import {
  BLUE,
  expectReport,
  openHosted,
  outcomeOf,
  PUPPETS,
  RED,
  SCRIPT_TAG,
  tell,
  useHostedPuppets,
  VMS,
} from "./fixtures";
import { FALLBACK, MARKUP, oddAddresses, SWFOBJECT } from "./fixtures/markup";

const SHOWN = "document.querySelector('afterglow-player').shadowRoot.textContent";

describe.each(BROWSERS)("the script tag in %s", (browser) => {
  const bench = useHostedPuppets(browser, { extension: null });
  /** For what does not depend on the browser. */
  const once = it.runIf(browser === "chromium");
  const loaded = () => bench.site.visits.flatMap(({ path }) => /^\/afterglow\/(.*)/.exec(path)?.[1] ?? []);

  once("speaks the visitor's language", async () => {
    const page = await bench.visit("about:blank");
    const protocol = await bench.browser.context.newCDPSession(page);
    await protocol.send("Emulation.setUserAgentOverride", { userAgent: "Chrome", acceptLanguage: "nl,de-AT" });
    await page.goto(bench.pageUrl(SCRIPT_TAG + embed("/gone.swf")));
    await page.getByText("hat mit dem HTTP-Fehler 404 geantwortet").waitFor();
  });

  it("gives a page without Flash no node and nothing more to load, and answers detection", async () => {
    const page = await bench.open(`${SCRIPT_TAG}<embed src="/paper.pdf" type="application/pdf" hidden>
      <script>report([navigator.plugins["Shockwave Flash"].description, Object.values(navigator.plugins).some((p) => /Flash/.test(p.name))])</script>`);
    expect(await reports(page)).toEqual([["Shockwave Flash 32.0 r0", false]]);
    expect(await page.evaluate("document.querySelector('afterglow-realm')")).toBe(null);
    expect(loaded()).toEqual(["afterglow.js"]);
  });

  it.each(VMS)("plays and scripts an %s movie from the head, and loads only its VM", async (vm) => {
    const head = `<!doctype html><head>${SCRIPT_TAG}<script>reported = []; report = (v) => reported.push(v)</script></head>`;
    bench.site.serve({ "/head.html": `${head}<body style="margin:0">${embed(`/${vm}.swf`)}` });
    const page = await bench.visit(bench.site.url("/head.html", `${vm}.test`));
    await expectPixel(page, 50, 50, RED);
    await page.mouse.click(30, 40);
    await expectPixel(page, 50, 50, BLUE);
    await page.evaluate("twice = (n) => movie.echo(n) * 2; movie_DoFSCommand = (...args) => report(args); 0");
    expect(await tell(page, "ask", "twice", 21)).toBe(42);
    expect(await outcomeOf(page, "command", "score", "12")).toEqual(["score", "12"]);
    const rare = vm === "avm2" ? ["parts/avm2-rare.js"] : [];
    await expect.poll(loaded).toEqual(["afterglow.js", "player.js", `parts/${vm}.js`, ...rare]);
  });

  it("plays each kind of markup once", async () => {
    bench.site.serve(oddAddresses("avm1"));
    const kinds = Object.values(MARKUP).map((markup) => markup("/avm1.swf"));
    const page = await bench.open(SCRIPT_TAG + kinds.join(""));
    await expect.poll(() => states(page)).toEqual(kinds.map(() => "playing"));
  });

  once("stops its movies for the back-forward cache, and plays in a document that is written anew", async () => {
    const page = await openHosted(bench, embed("/avm1.swf"));
    const send = (name: string) =>
      page.evaluate(`dispatchEvent(new PageTransitionEvent("${name}", { persisted: true }))`);
    await send("pagehide");
    expect(await states(page)).toEqual([]);
    await send("pageshow");
    await expect.poll(() => reports(page)).toEqual(["ready", "ready"]);
    await page.evaluate(`document.write('${embed("/avm2.swf")}'); document.close()`);
    await expect.poll(() => reports(page)).toEqual(["ready", "ready", "ready"]);
  });

  once("lets a script create a player, which reaches the markup's movies by LocalConnection", async () => {
    const page = await openHosted(bench, `${embed("/avm1.swf")}<div id="slot"></div>`);
    await tell(page, "listenOn", "line");
    await page.evaluate(`player = Afterglow.createPlayer(slot, "/avm2.swf"), player.ready`);
    await page.evaluate(`player.call("sendTo", "line", "hello")`);
    await expectReport(page, "heard hello");
  });

  it("works with SWFObject, and the node that it kept is scriptable", async () => {
    bench.site.serve({ "/swfobject.js": SWFOBJECT });
    const page = await openHosted(
      bench,
      `<script src="/swfobject.js"></script><div id="slot">${FALLBACK}</div><script>
      swfobject.embedSWF("/avm2.swf", "slot", 200, 200, "11.2", false, { level: 3 }, {}, {}, (event) => { kept = event.ref });
    </script>`,
    );
    await expectPixel(page, 50, 50, RED);
    expect(await page.evaluate("kept.variable('level')")).toBe("3");
  });

  it("follows into the page's own frames and an open shadow root", async () => {
    const inner = "<body style='margin:0'><embed src='/avm1.swf' width='100' height='100'>";
    const page =
      await bench.open(`${SCRIPT_TAG}<style>iframe, div { float: left; border: 0; width: 100px; height: 100px }</style>
      <iframe></iframe><iframe srcdoc="${inner}"></iframe><iframe src="${bench.pageUrl(inner)}"></iframe>
      <iframe src="/avm1.swf"></iframe><div id="slot"></div><script>
        frames[0].document.write("${inner}");
        frames[0].document.close();
        slot.attachShadow({ mode: "open" }).innerHTML = "${inner}";
      </script>`);
    for (const place of [0, 1, 2, 3, 4]) await expectPixel(page, 100 * place + 25, 25, RED);
  });

  once("plays in a sandboxed frame that has the tag, and leaves the markup to a real Ruffle", async () => {
    bench.site.serve({ "/open.swf": withHeaders(PUPPETS.avm1, { "access-control-allow-origin": "*" }) });
    const inner = bench.pageUrl(SCRIPT_TAG + embed("/open.swf"));
    const page = await bench.open(`${SCRIPT_TAG}<script>RufflePlayer = { newest() {} }</script>
      <iframe sandbox="allow-scripts" style="border:0" src="${inner}"></iframe>${embed("/avm2.swf")}`);
    await expectPixel(page, 50, 50, RED);
    expect(await page.evaluate("document.querySelector('afterglow-realm')")).toBe(null);
  });

  it.each([
    ["in WebAssembly where the policy allows it", "'wasm-unsafe-eval'", true],
    ["in JavaScript where it does not", "", false],
  ])("draws %s", async (_, source, isInModule) => {
    const config = `<script>RufflePlayer = { config: { preferredRenderer: "canvas" } }</script>`;
    const headers = {
      "content-type": "text/html",
      "content-security-policy": `script-src 'self' 'unsafe-inline' ${source}`,
    };
    bench.site.serve({
      "/drawn.html": withHeaders(`<!doctype html>${config}${SCRIPT_TAG}${embed("/avm1.swf")}`, headers),
    });
    const page = await bench.visit(bench.site.url("/drawn.html"));
    await expectPixel(page, 50, 50, RED);
    // The canvas is shown a view of the very memory that was drawn in.
    await page.evaluate(`{
      const pen = document.querySelector("afterglow-player").shadowRoot.querySelector("canvas").getContext("2d");
      const put = pen.putImageData.bind(pen);
      pen.putImageData = (image, ...rest) => {
        window.offset = image.data.byteOffset;
        put(image, ...rest);
      };
    }`);
    await page.mouse.click(30, 40);
    await expectPixel(page, 50, 50, BLUE);
    expect(await page.evaluate("offset > 0")).toBe(isInModule);
  });

  it("plays under a CSP with nonces and Trusted Types, among replaced built-ins", async () => {
    const policy = "default-src 'none'; connect-src 'self'; script-src 'nonce-a'; require-trusted-types-for 'script'";
    const body = `<!doctype html>${SCRIPT_TAG.replace("src", 'nonce="a" src')}<script nonce="a">
      Object.prototype.extend = function () {};
      Array.prototype.toJSON = function () { return "broken" };
      Array.prototype.reduce = Array.prototype.find = Function.prototype.bind = function () { throw new Error("replaced") };
      Element.prototype.remove = Element.prototype.append = window.fetch = window.Map = window.Set = window.requestAnimationFrame = null;
    </script>${embed("/avm2.swf")}`;
    bench.site.serve({
      "/strict.html": withHeaders(body, { "content-type": "text/html", "content-security-policy": policy }),
    });
    await expectPixel(await bench.visit(bench.site.url("/strict.html")), 50, 50, RED);
  });

  it("loads from another site what CORS allows, without cookies, and names the cause otherwise", async () => {
    const open = { "access-control-allow-origin": "*", "set-cookie": "user=ada" };
    bench.site.serve({
      "/open.swf": withHeaders(PUPPETS.avm2, open),
      "/open.txt": withHeaders("open", open),
      "/shut.txt": "shut",
    });
    const foreign = (path: string) => bench.site.url(path, "other.test");
    await bench.visit(foreign("/open.txt"));
    const page = await openHosted(bench, embed(foreign("/open.swf")));
    expect(await outcomeOf(page, "fetch", foreign("/open.txt"))).toBe("data open");
    expect(await outcomeOf(page, "fetch", foreign("/shut.txt"))).toBe("denied");
    expect(bench.site.visitsTo("/open.swf")[0].headers.cookie).toBeUndefined();
    await page.evaluate(`movie.src = "${foreign("/avm1.swf")}"`);
    await expect.poll(() => page.evaluate(SHOWN)).toMatch(/other\.test.*CORS/);
  });

  describe("saves", () => {
    it.each(VMS)("are kept in the site's storage, flushed or not (%s)", async (vm) => {
      const open = () => openHosted(bench, embed(`/${vm}.swf`), `keep-${vm}.test`);
      const page = await open();
      expect(await tell(page, "remember", { level: 3 }, true)).toBe(true);
      const stored = await page.evaluate<string>(`localStorage["afterglow-save keep-${vm}.test/${vm}.swf/game"]`);
      expect(JSON.parse(stored)).toEqual({ version: 1, data: expect.any(String), modified: expect.any(Number) });
      const idle = await open();
      expect(await tell(idle, "recall")).toEqual({ level: 3 });
      await tell(page, "remember", "unflushed", false);
      await page.goto("about:blank");
      await idle.goto("about:blank");
      await expect.poll(async () => tell(await open(), "recall")).toBe("unflushed");
    });

    it("that do not fit are refused, and the old one stays", async () => {
      const page = await openHosted(bench, embed("/avm2.swf"), "full.test");
      await tell(page, "remember", "small", true);
      const before = await page.evaluate("JSON.stringify(localStorage)");
      expect(await page.evaluate("movie.remember('x'.repeat(6 << 20), true)")).toBe(false);
      expect(await page.evaluate(SHOWN)).toContain("full");
      expect(await page.evaluate("JSON.stringify(localStorage)")).toBe(before);
    });
  });

  once("takes its options from Afterglow.config, and plays on past a bad one", async () => {
    const config = { autoplay: "click", volume: "loud", params: { quality: "low", scale: "noborder" } };
    const page =
      await bench.open(`<script>console.warn = report; Afterglow = { config: ${JSON.stringify(config)} }</script>
      ${SCRIPT_TAG}${embed("/avm2.swf", 'scale="exactfit"')}`);
    await expect.poll(() => states(page)).toEqual(["waiting"]);
    await page.mouse.click(100, 100);
    await expectReport(page, "ready");
    expect((await tell<unknown[]>(page, "stageState")).slice(2)).toEqual(["exactFit", "TL", "LOW"]);
    expect((await reports(page))[0]).toBe('[Afterglow] The option "volume" must be a whole number from 0 to 100.');
  });

  describe("in Ruffle's place", () => {
    const CREATE = `<div id="slot"></div><script>
      window.RufflePlayer = window.RufflePlayer || {};
      RufflePlayer.config = { polyfills: false, scale: "noBorder", logLevel: "warn", maxExecutionDuration: { secs: 30, nanos: 0 } };
      player = slot.appendChild(RufflePlayer.newest().createPlayer());
      player.style.width = player.style.height = "200px";
      player.addEventListener("loadedmetadata", () => report(player.metadata.width));
    </script>`;

    it("loads, scripts, pauses and frees a movie through its API", async () => {
      const page = await openHosted(
        bench,
        `${CREATE}${embed("/avm1.swf")}<script>
          player.ruffle().addFSCommandHandler((...args) => report(args));
          player.ruffle().load({ url: "/avm2.swf", parameters: { level: "a b" }, allowScriptAccess: true, quality: "low" });
        </script>`,
      );
      await expectPixel(page, 50, 50, RED);
      const answers = `[player.variable("level"), player.ruffle().callExternalInterface("stageState").slice(2), player.readyState,
        (player.command("score", "12"), player.isPlaying), (player.pause(), player.ruffle().suspended), (player.play(), player.isPlaying)]`;
      expect(await page.evaluate(answers)).toEqual(["a b", ["noBorder", "TL", "LOW"], 2, true, true, true]);
      expect([await reports(page), await states(page)]).toEqual([["ready", 200, ["score", "12"]], ["playing"]]);
      await page.evaluate("player.remove()");
      expect(await page.evaluate("[player.readyState, typeof player.echo]")).toEqual([0, "undefined"]);
    });

    once("gives a movie no script access unless asked to, from a URL or from data", async () => {
      const page = await bench.open(`${SCRIPT_TAG}${CREATE}<script>player.load("/avm1.swf")</script>`);
      await expectReport(page, 200);
      await page.evaluate(`player.load({ data: [${PUPPETS.avm1}] })`);
      await expect.poll(() => reports(page)).toEqual([200, 200]);
    });

    once("finds the saves that Ruffle left, and does not change them", async () => {
      const open = () => openHosted(bench, embed("/avm1.swf"), "switched.test");
      const [key, own] = ["switched.test/avm1.swf/game", "afterglow-save switched.test/avm1.swf/game"];
      const before = await open();
      await tell(before, "remember", "from Ruffle", true);
      const sol = await before.evaluate(`localStorage["${key}"] = JSON.parse(localStorage["${own}"]).data`);
      await before.evaluate(`localStorage.removeItem("${own}")`);
      const page = await open();
      expect(await tell(page, "recall")).toBe("from Ruffle");
      await tell(page, "remember", "since", true);
      expect(await page.evaluate(`localStorage["${key}"]`)).toBe(sol);
    });
  });
});
