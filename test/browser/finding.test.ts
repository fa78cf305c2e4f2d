import { describe, expect, it } from "vitest";
import { BROWSERS, embed, expectPixel, reports, states, withHeaders } from "../support/browser";
import { BLUE, expectReport, openPuppet, PUPPETS, RED, tell, usePuppets, VMS, WHITE } from "./fixtures";
import { FALLBACK, MARKUP, oddAddresses, SIZE, SWFOBJECT, TYPE } from "./fixtures/markup";

describe.each(BROWSERS)("finding the movie in %s", (browser) => {
  const bench = usePuppets(browser);
  const plays = (page: Awaited<ReturnType<typeof bench.open>>) => expectPixel(page, 50, 50, RED);

  it.each(VMS)("plays an %s movie, takes a click and draws the result", async (vm) => {
    const page = await openPuppet(bench, `/${vm}.swf`);
    await plays(page);
    await page.mouse.click(30, 40);
    await expectReport(page, "click 30,40");
    await expectPixel(page, 50, 50, BLUE);
  });

  // The markup is read before any VM runs, so the rows take turns with the two.
  it.each(Object.keys(MARKUP).map((name, index) => [name, VMS[index % 2]] as const))(
    "plays %s (%s)",
    async (name, vm) => {
      bench.site.serve(oddAddresses(vm));
      const page = await bench.open(MARKUP[name](`/${vm}.swf`));
      await plays(page);
      await expectPixel(page, 300, 50, WHITE);
      expect(await states(page)).toEqual(["playing"]);
      expect(await reports(page)).toEqual(["ready"]);
    },
  );

  it("waits for the params of an object that arrives in pieces", async () => {
    bench.site.serve({
      "/slow.html": async (response) => {
        response.writeHead(200, { "content-type": "text/html" });
        response.write(`<!doctype html><body>${" ".repeat(2000)}<object id="movie" data="/avm1.swf" ${SIZE}>`);
        await new Promise((resolve) => setTimeout(resolve, 500));
        response.end('<param name="flashvars" value="late=yes"></object>');
      },
    });
    const page = await bench.visit(bench.site.url("/slow.html"));
    await expect.poll(() => tell(page, "variable", "late")).toBe("yes");
  });

  it.each(VMS)("works with SWFObject 2, and the node that it kept is scriptable (%s)", async (vm) => {
    bench.site.serve({ "/swfobject.js": SWFOBJECT });
    const page = await bench.open(`<script src="/swfobject.js"></script><div id="slot">${FALLBACK}</div><script>
      swfobject.embedSWF("/${vm}.swf", "slot", 200, 200, "11.2", false, { level: 3 }, {}, {}, (event) => { kept = event.ref });
    </script>`);
    await plays(page);
    expect(await page.evaluate("[kept.variable('level'), swfobject.getFlashPlayerVersion().major]")).toEqual(["3", 32]);
  });

  it("works with SWFObject 2's static publishing", async () => {
    bench.site.serve({ "/swfobject.js": SWFOBJECT });
    const page =
      await bench.open(`<script src="/swfobject.js"></script><script>swfobject.registerObject("slot", "9")</script>
      ${MARKUP["nested objects"]("/avm1.swf").replace("<object", '<object id="slot"')}`);
    await plays(page);
    expect(await page.evaluate("swfobject.getObjectById('slot').echo(7)")).toBe(7);
  });

  it("passes the checks of SWFObject 1 and AC_FL_RunContent, which write a named embed", async () => {
    const page = await bench.open(`<script>
      var plugin = navigator.plugins.length > 0 && navigator.mimeTypes.length > 0 && navigator.plugins["Shockwave Flash"];
      if (plugin.description.split(" ")[2].split(".")[0] >= 9) document.write('<embed name="game" src="/avm1.swf" type="${TYPE}" ${SIZE}>');
      var kept = document.game;
    </script>`);
    await plays(page);
    expect(await page.evaluate("kept.echo('kept')")).toBe("kept");
  });

  const FRAME = 'style="border:0" width="300" height="300"';
  const INNER = `<body style='margin:0'><embed src='/avm1.swf' width='200' height='200'>`;
  const inShadow = (mode: string) =>
    `<div id="slot"></div><script>onload = () => { slot.attachShadow({ mode: "${mode}" }).innerHTML = "${INNER}" }</script>`;
  const PLACES: Record<string, () => string> = {
    "a frame of another site": () => `<iframe src="${bench.pageUrl(INNER, "other.test")}" ${FRAME}></iframe>`,
    "a sandboxed frame": () => `<iframe sandbox="allow-scripts" src="${bench.pageUrl(INNER)}" ${FRAME}></iframe>`,
    "a srcdoc frame": () => `<iframe srcdoc="${INNER}" ${FRAME}></iframe>`,
    "a script-written frame": () =>
      `<iframe ${FRAME}></iframe><script>onload = () => { frames[0].document.write("${INNER}"); frames[0].document.close() }</script>`,
    "a frame whose URL is a movie": () => `<iframe src="/avm1.swf" ${FRAME}></iframe>`,
    "an open shadow root": () => inShadow("open"),
    "a closed shadow root": () => inShadow("closed"),
  };

  it.each(Object.keys(PLACES))("plays in %s", async (place) => {
    await plays(await bench.open(PLACES[place]()));
  });

  it("plays what a busy page adds, and a shadow root that a click attaches", async () => {
    const page = await bench.open(`<div id="slot" style="height:9px"></div><div id="churn" hidden></div><script>
      setInterval(() => { for (let turn = 0; turn < 100; turn++) churn.innerHTML = "<p>busy</p>" }, 10);
      slot.onclick = () => { slot.attachShadow({ mode: "open" }).innerHTML = "${INNER}"; slot.style = "" };
    </script>`);
    await page.evaluate("new Promise((resolve) => setTimeout(resolve, 100))");
    await page.evaluate(`document.body.insertAdjacentHTML("beforeend", "<embed src='/avm1.swf' hidden>")`);
    await expect.poll(() => states(page)).toEqual(["playing"]);
    await page.mouse.click(5, 5);
    await plays(page);
  });

  it("plays again in a document that the page writes anew", async () => {
    const page = await openPuppet(bench, "/avm2.swf");
    await page.evaluate(`document.write("${INNER}"); document.close(); reported = []`);
    await expectReport(page, "ready");
    await plays(page);
  });

  it("plays in XHTML", async () => {
    const body = `<html xmlns="http://www.w3.org/1999/xhtml"><body style="margin:0"><object type="${TYPE}" data="/avm2.swf" ${SIZE}/></body></html>`;
    bench.site.serve({ "/page.xhtml": withHeaders(body, { "content-type": "application/xhtml+xml" }) });
    await plays(await bench.visit(bench.site.url("/page.xhtml")));
  });

  it.each([
    ["shift_jis", "\x93\xfa\x96\x7b", "日本"],
    ["windows-1251", "\xc8\xe3\xf0\xe0", "Игра"],
  ])("plays in a page in %s", async (charset, bytes, text) => {
    const body = Buffer.from(
      `<body style="margin:0">${embed(`/${bytes}.swf`, `flashvars="title=${bytes}"`)}`,
      "latin1",
    );
    bench.site.serve({
      "/legacy.html": withHeaders(body, { "content-type": `text/html; charset=${charset}` }),
      [`/${encodeURIComponent(text)}.swf`]: PUPPETS.avm1,
    });
    const page = await bench.visit(bench.site.url("/legacy.html"));
    await plays(page);
    expect(await tell(page, "variable", "title")).toBe(text);
  });

  it.each([TYPE, "application/octet-stream"])("plays a tab whose URL is a movie of type %s", async (type) => {
    bench.site.serve({ "/direct.swf": withHeaders(PUPPETS.avm2, { "content-type": type }) });
    const page = await bench.open("");
    await page.evaluate("setTimeout(() => { location = '/direct.swf' })");
    await expectPixel(page, 200, 100, RED);
    expect(await page.evaluate("[location.pathname, typeof document.embeds[0].echo]")).toEqual([
      "/direct.swf",
      "undefined",
    ]);
  });

  it.each(VMS)("plays under a strict CSP with Trusted Types (%s)", async (vm) => {
    const policy = "default-src 'none'; script-src 'nonce-a'; require-trusted-types-for 'script'; trusted-types 'none'";
    const body = `<!doctype html><script nonce="a">var reported = []; function report(v) { reported.push(v) }</script>${embed(`/${vm}.swf`)}`;
    bench.site.serve({
      "/strict.html": withHeaders(body, { "content-type": "text/html", "content-security-policy": policy }),
    });
    const page = await bench.visit(bench.site.url("/strict.html"));
    await plays(page);
    await expectReport(page, "ready");
  });

  it.each(VMS)("plays among replaced built-ins and additions to Object.prototype (%s)", async (vm) => {
    const page = await bench.open(`<script>
      Object.prototype.extend = function () {};
      Array.prototype.toJSON = function () { return "broken" };
      Array.prototype.reduce = Array.prototype.find = Function.prototype.bind = function () { throw new Error("replaced") };
      Element.prototype.remove = Element.prototype.append = window.fetch = window.Map = window.requestAnimationFrame = null;
    </script>${embed(`/${vm}.swf`)}`);
    await plays(page);
  });
});
