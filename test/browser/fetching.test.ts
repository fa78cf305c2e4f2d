import { beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { BROWSERS, embed, expectPixel, Site, withHeaders } from "../support/browser";
import { expectReport, openPuppet, outcomeOf, PUPPETS, RED, tell, usePuppets, VMS } from "./fixtures";

const policy = (rules: string) => `<?xml version="1.0"?><cross-domain-policy>${rules}</cross-domain-policy>`;
const allow = (domain: string) => `<allow-access-from domain="${domain}"/>`;
/** What each puppet reports when it may not read. */
const REFUSED = { avm1: "failed", avm2: "denied" };

describe.each(BROWSERS)("fetching in %s", (browser) => {
  const bench = usePuppets(browser);
  const url = (path: string, host: string) => bench.site.url(path, host);

  beforeAll(() =>
    bench.site.serve({
      "/login": withHeaders("in", { "set-cookie": "user=ada", "content-type": "text/html" }),
      "/whoami": (response, { headers }) => response.end(headers.cookie ?? "nobody"),
      "/echo": (response, { method, body }) => response.end(`${method} ${body}`),
      "/data.txt": "secret",
      "/api/data.txt": "secret",
      "/cors.txt": withHeaders("shared", { "access-control-allow-origin": "*" }),
      "/picky.txt": (response, { headers }) =>
        response.writeHead(200, { "access-control-allow-origin": headers.origin ?? "none" }).end("picky"),
      "open.test/crossdomain.xml": policy(allow("*")),
      "friend.test/crossdomain.xml": policy(allow("*.page.test")),
      "folder.test/crossdomain.xml": policy('<site-control permitted-cross-domain-policies="all"/>'),
      "folder.test/api/policy.xml": policy(allow("*")),
    }),
  );

  describe.each(VMS)("%s", (vm) => {
    const movie = `/${vm}.swf`;

    it("sends cookies to the page's own origin only", async () => {
      for (const host of ["page.test", "open.test"]) await bench.visit(url("/login", host));
      const page = await openPuppet(bench, movie);
      expect(await outcomeOf(page, "fetch", "/whoami")).toBe("data user=ada");
      expect(await outcomeOf(page, "fetch", url("/whoami", "open.test"))).toBe("data nobody");
    });

    it("reads foreign data by policy or by CORS, and by nothing else", async () => {
      const page = await openPuppet(bench, movie);
      const read = (path: string, host: string) => outcomeOf(page, "fetch", url(path, host));
      expect(await read("/data.txt", "friend.test")).toBe("data secret");
      expect(await read("/cors.txt", "closed.test")).toBe("data shared");
      expect(await read("/picky.txt", "closed.test")).toBe("data picky");
      expect(await read("/data.txt", "closed.test")).toBe(REFUSED[vm]);
      expect(await read("/missing.txt", "open.test")).toBe("failed");
      expect(await read("/api/data.txt", "folder.test")).toBe(REFUSED[vm]);
      await tell(page, "loadPolicy", url("/api/policy.xml", "folder.test"));
      expect(await read("/api/data.txt", "folder.test")).toBe("data secret");
      expect(await read("/data.txt", "folder.test")).toBe(REFUSED[vm]);
    });

    it("posts, and follows redirects, judging where they end", async () => {
      const redirect = (status: number, location: string) => withHeaders("", { location }, status);
      bench.site.serve({
        "/moved": redirect(302, url("/echo", "friend.test")),
        "/kept": redirect(307, url("/echo", "friend.test")),
        "/astray": redirect(302, url("/data.txt", "closed.test")),
        "/loop": redirect(302, "/loop"),
      });
      const page = await openPuppet(bench, movie);
      expect(await outcomeOf(page, "fetch", "/echo", "a")).toBe("data POST text=a");
      expect(await outcomeOf(page, "fetch", url("/kept", "open.test"), "b")).toBe("data POST text=b");
      expect(await outcomeOf(page, "fetch", url("/moved", "open.test"), "c")).toBe("data GET ");
      expect(await outcomeOf(page, "fetch", "/moved")).toBe("data GET ");
      expect(await outcomeOf(page, "fetch", url("/astray", "open.test"))).toBe(REFUSED[vm]);
      expect(await outcomeOf(page, "fetch", url("/loop", "open.test"))).toBe("failed");
    });

    it("plays a foreign movie, which reads its own site and shows other sites' movies, but not as the user", async () => {
      await bench.visit(url("/login", "page.test"));
      const page = await openPuppet(bench, url(movie, `cdn-${vm}.test`));
      await expectPixel(page, 50, 50, RED);
      expect(await outcomeOf(page, "fetch", url("/data.txt", `cdn-${vm}.test`))).toBe("data secret");
      expect(await outcomeOf(page, "fetch", "/whoami")).toBe("data nobody");
      await tell(page, "show", url("/avm1.swf", "gallery.test"));
      await expectReport(page, "shown");
    });
  });

  it("gives a foreign movie the page's cookies where the page's policy admits it", async () => {
    bench.site.serve({ "host.test/crossdomain.xml": policy(allow("partner.test")) });
    await bench.visit(url("/login", "host.test"));
    const page = await openPuppet(bench, url("/avm2.swf", "partner.test"), "", "host.test");
    expect(await outcomeOf(page, "fetch", "/whoami")).toBe("data user=ada");
  });

  it("plays an http movie on an https page", async () => {
    const secure = await Site.start("https");
    onTestFinished(() => secure.stop());
    secure.serve({ "/": `<body style="margin:0">${embed(url("/avm2.swf", "cdn.test"))}` });
    await expectPixel(await bench.visit(secure.url("/")), 50, 50, RED);
  });

  it("starts a foreign movie while it downloads, and cancels the download when it is removed", async () => {
    let isClosed = false;
    bench.site.serve({
      "/endless.swf": (response) => {
        const start = PUPPETS.avm1.slice(0, -2);
        new DataView(start.buffer).setUint32(4, 4 * start.length, true);
        response.writeHead(200, { "content-type": "application/x-shockwave-flash" }).write(start);
        response.on("close", () => {
          isClosed = true;
        });
      },
    });
    const page = await openPuppet(bench, url("/endless.swf", "slow.test"));
    expect(await tell(page, "PercentLoaded")).toBe(25);
    await page.evaluate("movie.remove()");
    await expect.poll(() => isClosed).toBe(true);
  });
});
