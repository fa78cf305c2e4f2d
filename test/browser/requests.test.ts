// What a movie's requests look like to a server, and how they end for the movie.
import { beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { scriptMovie } from "../support/actionscript1";
import { BROWSERS, embed, Site, withHeaders } from "../support/browser";
import { expectReport, openPuppet, outcomeOf, tell, usePuppets, VMS } from "./fixtures";

const policy = (domain: string) => `<cross-domain-policy><allow-access-from domain="${domain}"/></cross-domain-policy>`;
const HTML = { "content-type": "text/html" };
const PAGE = "<!doctype html><script>var reported = []; function report(value) { reported.push(value) }</script>";

describe.each(BROWSERS)("requests in %s", (browser) => {
  const bench = usePuppets(browser);
  const url = (path: string, host = "page.test") => bench.site.url(path, host);
  const referrerTo = (path: string) => bench.site.visitsTo(path).at(-1)?.headers.referer;

  async function play(pageUrl: string) {
    const page = await bench.visit(pageUrl);
    await expectReport(page, "ready");
    return page;
  }

  beforeAll(() =>
    bench.site.serve({
      "/referrer": (response, { headers }) => response.end(headers.referer ?? "none"),
      "/data.txt": "secret",
      "/parked.swf": withHeaders("<!doctype html>This name is for sale.", HTML),
      "open.test/crossdomain.xml": policy("*"),
      "scheme.test/crossdomain.xml": policy("http://*.page.test"),
      "secure.test/crossdomain.xml": policy("https://*.page.test"),
    }),
  );

  it("names the page for its movie, the movie for what it loads, and the extension never", async () => {
    const movie = url("/avm2.swf?level=1", "cdn.test");
    const page = await openPuppet(bench, movie);
    const moved = url("/referrer", "open.test");
    bench.site.serve({ "/moved": withHeaders("", { location: moved }, 302) });
    expect(referrerTo("/avm2.swf")).toBe(url("/"));
    expect(await outcomeOf(page, "fetch", url("/referrer", "cdn.test"))).toBe(`data ${movie}`);
    expect(await outcomeOf(page, "fetch", url("/referrer", "cdn.test"), "posted")).toBe(`data ${movie}`);
    expect(await outcomeOf(page, "fetch", moved, "posted")).toBe(`data ${url("/", "cdn.test")}`);
    expect(await outcomeOf(page, "fetch", url("/moved", "cdn.test"))).toBe(`data ${url("/", "cdn.test")}`);
    expect(await outcomeOf(await openPuppet(bench, "/avm1.swf"), "fetch", "/referrer")).toBe(
      `data ${url("/avm1.swf")}`,
    );
    expect(bench.site.visits.filter(({ headers }) => headers.origin !== undefined)).toEqual([]);
    expect(JSON.stringify(bench.site.visits)).not.toContain("-extension:");
  });

  it("plays a frame whose URL is a movie that its host gives only to this site", async () => {
    const movie = scriptMovie('new LoadVars().load("/played")');
    bench.site.serve({
      "/guarded.swf": (response, { headers }) =>
        headers.referer === url("/")
          ? response.writeHead(200, { "content-type": "application/x-shockwave-flash" }).end(movie)
          : response.writeHead(403).end(),
    });
    await bench.open(`<iframe src="${url("/guarded.swf", "127.0.0.1")}"></iframe>`);
    await expect.poll(() => bench.site.visitsTo("/played")).toHaveLength(1);
  });

  it("keeps to the page's referrer policy, from its header or its markup", async () => {
    const referrerUnder = async (header: string, markup = "") => {
      const body = PAGE + markup + embed(url("/avm1.swf", "cdn.test"));
      bench.site.serve({ "/policy": withHeaders(body, { ...HTML, "referrer-policy": header }) });
      await play(url("/policy?game=1#top"));
      return referrerTo("/avm1.swf");
    };
    expect(await referrerUnder("no-referrer")).toBeUndefined();
    expect(await referrerUnder("no-referrer, unsafe-url")).toBe(url("/policy?game=1"));
    expect(await referrerUnder("unsafe-url", '<meta name="Referrer" content="never">')).toBeUndefined();
  });

  it("tells an http server of an https page only if the page wants that", async () => {
    const secure = await Site.start("https");
    onTestFinished(() => secure.stop());
    const movie = embed(url("/avm1.swf", "cdn.test"));
    secure.serve({ "/": PAGE + movie, "/open": `${PAGE}<meta name="referrer" content="origin">${movie}` });
    await play(secure.url("/"));
    expect(referrerTo("/avm1.swf")).toBeUndefined();
    await play(secure.url("/open"));
    expect(referrerTo("/avm1.swf")).toBe(secure.url("/"));
  });

  it.each(VMS)("ends requests with Flash Player's events, and reads odd URLs as it did (%s)", async (vm) => {
    const page = await openPuppet(bench, `/${vm}.swf`);
    const denied = vm === "avm2" ? "denied" : "failed";
    // To AVM1 a file of an unknown type is a movie that is empty.
    expect(await outcomeOf(page, "show", url("/parked.swf", "ads.test"))).toBe(
      await outcomeOf(page, "show", "/parked.swf"),
    );
    for (const odd of ["", "  ", "C:\\game\\a.swf", "rtmp://cdn.test/a", "http://no such host/"]) {
      expect([odd, await outcomeOf(page, "fetch", odd), await outcomeOf(page, "show", odd)]).toEqual([
        odd,
        "failed",
        "failed",
      ]);
    }
    for (const odd of [" data.txt\r\n", ".\\levels\\..\\data.txt", url("/data.txt").replaceAll("/", "\\")]) {
      expect(await outcomeOf(page, "fetch", odd)).toBe("data secret");
    }
    expect(await outcomeOf(page, "fetch", url("/data.txt", "scheme.test"))).toBe("data secret");
    expect(await outcomeOf(page, "fetch", url("/data.txt", "secure.test"))).toBe(denied);

    for (const blank of ["", " "]) for (const target of ["", "_self", "_top"]) await tell(page, "go", blank, target);
    expect(await outcomeOf(page, "fetch", "/data.txt")).toBe("data secret");
    expect(bench.site.visits.filter(({ path }) => path.endsWith(".html"))).toHaveLength(1);
  });

  it("drops a request that its server has not answered, when the movie goes", async () => {
    let isClosed = false;
    bench.site.serve({
      "/silent": (response) =>
        response.on("close", () => {
          isClosed = true;
        }),
    });
    const page = await openPuppet(bench, "/avm1.swf");
    await tell(page, "fetch", url("/silent", "open.test"));
    await expect.poll(() => bench.site.visitsTo("/silent")).toHaveLength(1);
    await page.evaluate("movie.remove()");
    await expect.poll(() => isClosed).toBe(true);
  });

  it("knows an intranet page that comes from the cache", async () => {
    const body = PAGE + embed(url("/avm1.swf", "cdn.test"));
    bench.site.serve({ "/cached": withHeaders(body, { ...HTML, "cache-control": "max-age=1000" }) });
    await play(url("/cached", "wiki.test"));
    await play(url("/cached", "wiki.test"));
    // As after a restart of the browser.
    if (browser === "firefox") await bench.control.evaluate("chrome.storage.session.clear()");
    await play(url("/cached", "wiki.test"));
    expect(bench.site.visitsTo("/cached")).toHaveLength(1);
  });

  it("takes a site and its subdomains for different sites when a tab's URL is a movie", async () => {
    const typeOn = async (host: string) => {
      const page = await bench.open('<iframe src="/text.swf"></iframe>', host);
      await expect.poll(() => page.evaluate("frames[0].document.body?.textContent")).toBe("no movie");
      return page.evaluate("frames[0].document.characterSet");
    };
    bench.site.serve({ "/text.swf": withHeaders("no movie", { "content-type": "text/plain; charset=utf-8" }) });
    await bench.configure("a.test", { enabled: false });
    await bench.configure(`${"deep.".repeat(20)}test`, { enabled: false });
    const game = await bench.open('<iframe src="/avm1.swf"></iframe>', "games.a.test");
    const state = "frames[0].document.querySelector('afterglow-player')?.dataset.state";
    await expect.poll(() => game.evaluate(state)).toBe("playing");
    expect(await typeOn("a.test")).toBe("UTF-8");
    await bench.configure(null, { enabled: false });
    await bench.configure("b.test", { enabled: true });
    expect([await typeOn("b.test"), await typeOn("games.b.test")]).toEqual(["x-user-defined", "UTF-8"]);
  });

  it("leaves a running game its own server when the extension is updated", async () => {
    const page = await openPuppet(bench, url("/avm2.swf", "cdn.test"));
    expect(await outcomeOf(page, "fetch", url("/data.txt", "cdn.test"))).toBe("data secret");
    await bench.reloadExtension();
    expect(await outcomeOf(page, "fetch", url("/data.txt", "cdn.test"))).toBe("data secret");
    expect(await outcomeOf(page, "fetch", url("/data.txt", "cdn.test"), "score")).toBe("data secret");
    expect(await outcomeOf(page, "fetch", url("/data.txt", "closed.test"))).toBe("denied");
  });

  it("leaves a private window's movies out of the ordinary cache, and opens the player tab there", async () => {
    const movie = scriptMovie('new LoadVars().load("/played")');
    bench.site.serve({ "/kept.swf": withHeaders(movie, { "cache-control": "max-age=1000" }) });
    const movieUrl = url("/kept.swf", "cdn.test");
    const pageUrl = bench.pageUrl(embed(movieUrl));
    const played = (times: number) => expect.poll(() => bench.site.visitsTo("/played")).toHaveLength(times);
    const openPrivately = (address: string) =>
      bench.control.evaluate(`chrome.windows.create({ incognito: true, url: "${address}" }).then(() => {})`);
    await bench.allowInPrivateWindows();
    await openPrivately(pageUrl);
    await played(1);
    const privateVisits = bench.site.visitsTo("/kept.swf").length;
    expect(referrerTo("/kept.swf")).toBe(url("/"));
    await bench.visit(pageUrl);
    await played(2);
    expect(bench.site.visitsTo("/kept.swf")).toHaveLength(privateVisits + 1);
    await openPrivately(`${bench.browser.extensionUrl}src/player-tab/index.html?url=${movieUrl}`);
    await played(3);
  });
});
