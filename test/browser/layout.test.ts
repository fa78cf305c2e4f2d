import { setTimeout } from "node:timers/promises";
import { describe, expect, it } from "vitest";
import { scriptMovie } from "../support/actionscript1";
import { BROWSERS, embed, expectPixel, pixel, states } from "../support/browser";
import { backgroundColor, buildSwf, showFrame } from "../support/swf-builder";
import { expectReport, openPuppet, outcomeOf, RED, tell, usePuppets, VMS, WHITE } from "./fixtures";

const GREEN = "#00ff00";
const BOXES = `[movie, document.querySelector("afterglow-player").shadowRoot.querySelector("canvas")].map((element) => {
  const { x, y, width, height } = element.getBoundingClientRect();
  return [x, y, width, height].map(Math.round);
})`;

describe.each(BROWSERS)("layout in %s", (browser) => {
  const bench = usePuppets(browser);
  const movie = (attributes: string) => `<embed id="movie" src="/avm1.swf" ${attributes}>`;

  it.each([
    [
      "percentages",
      `<div style="width:600px;height:400px">${movie('width="50%" height="25%"')}</div>`,
      [0, 0, 300, 100],
    ],
    [
      "a style sheet",
      `<style>embed { display:block; margin:20px auto; width:400px; height:300px }</style>${movie('width="9"')}`,
      [200, 20, 400, 300],
    ],
    [
      "a centred table",
      `<table width="800" cellspacing="0" cellpadding="10"><td align="center">${movie('width="100" height="80"')}</table>`,
      [350, 10, 100, 80],
    ],
    [
      "a flex row",
      `<div style="display:flex;justify-content:space-between"><b></b>${movie('width="100" height="80"')}</div>`,
      [700, 0, 100, 80],
    ],
    [
      "absolute positioning",
      movie('style="position:absolute;right:50px;top:30px;width:100px;height:60px"'),
      [650, 30, 100, 60],
    ],
    [
      "a scaled ancestor",
      `<div style="transform:scale(2);transform-origin:0 0;padding:10px">${movie('width="100" height="80"')}</div>`,
      [20, 20, 200, 160],
    ],
    ["no size at all", movie(""), [0, 0, 300, 150]],
  ])("follows %s, and leaves the element its box", async (_, markup, box) => {
    const page = await bench.open(markup);
    await expectReport(page, "ready");
    await expect.poll(() => page.evaluate(BOXES)).toEqual([box, box]);
  });

  it("sizes the element when the browser's own request for the movie is answered late", async () => {
    bench.site.serve({
      "/late.swf": async (response) => {
        if (bench.site.visitsTo("/late.swf").length === 1) await setTimeout(1500);
        response.writeHead(200, { "content-type": "application/x-shockwave-flash" }).end(scriptMovie("stop()"));
      },
    });
    const page = await bench.open('<embed id="movie" src="/late.swf">');
    await expect.poll(() => states(page)).toEqual(["playing"]);
    await expect.poll(() => page.evaluate(BOXES)).toEqual(Array(2).fill([0, 0, 300, 150]));
  });

  it("scrolls and clips with the element, and follows when the page moves, resizes or hides it", async () => {
    const page = await bench.open(
      `<div id="port" style="overflow:hidden;width:80px;height:80px">${embed("/avm1.swf")}</div>`,
    );
    await expectPixel(page, 50, 50, RED);
    expect(await pixel(page, 90, 50)).toBe(WHITE);
    await page.evaluate("port.scrollTop = 70");
    await expectPixel(page, 50, 50, WHITE);
    await page.evaluate("port.style.cssText = 'text-align:right'; movie.width = movie.height = 400");
    await expectPixel(page, 590, 190, RED);
    await page.evaluate("movie.style.display = 'none'");
    await expectPixel(page, 590, 190, WHITE);
    expect(await tell(page, "echo", "still running")).toBe("still running");
  });
});

describe("parameters", () => {
  const bench = usePuppets();

  describe.each(VMS)("%s", (vm) => {
    const movie = `/${vm}.swf`;

    it("merges flashvars over the query, malformed escapes too", async () => {
      const page = await openPuppet(bench, `${movie}?a=query&b=query`, 'flashvars="b=x+y%26%C3%A9&c=100%&d"');
      expect(await page.evaluate("['a', 'b'].map((name) => movie.variable(name))")).toEqual(["query", "x y&é"]);
      expect(await tell(page, "variable", "c")).toMatch(/^100/);
    });

    it("resolves relative URLs from the page, or from base", async () => {
      bench.site.serve({ "/note.txt": "page", "/assets/note.txt": "assets" });
      const read = async (attributes: string) =>
        outcomeOf(await openPuppet(bench, movie, attributes), "fetch", "note.txt");
      expect([await read(""), await read('base="assets"')]).toEqual(["data page", "data assets"]);
    });

    it("applies scale, salign and quality", async () => {
      const page = await openPuppet(bench, movie, 'width="400" height="300" scale="NoScale" salign="lt" quality="low"');
      expect(await tell(page, "stageState")).toEqual([400, 300, "noScale", expect.stringMatching(/TL|LT/), "LOW"]);
      await expectPixel(page, 99, 99, RED);
      expect(await pixel(page, 101, 101)).toBe(WHITE);
    });

    it("honours bgcolor and wmode", async () => {
      await expectPixel(await openPuppet(bench, movie, 'bgcolor="#00ff00"'), 150, 150, GREEN);
      const page = await bench.open(`<div style="background:#0f0">${embed(movie, 'wmode="transparent"')}</div>`);
      await expectPixel(page, 50, 50, RED);
      expect(await pixel(page, 150, 150)).toBe(GREEN);
    });

    it("keeps a movie off the page and the network by allowNetworking", async () => {
      const page = await bench.open(embed(movie, 'allownetworking="none"'));
      await expect.poll(() => states(page)).toEqual(["playing"]);
      await expectPixel(page, 50, 50, RED);
      expect(await page.evaluate("reported")).toEqual([]);
    });
  });

  it("honours play and loop", async () => {
    bench.site.serve({
      "/three.swf": buildSwf([backgroundColor(0), showFrame(), showFrame(), showFrame()], { frameRate: 60 }),
    });
    const page = await bench.open(
      '<embed src="/three.swf" play="false"><embed src="/three.swf" loop="false"><embed src="/three.swf">',
    );
    const positions = "Array.from(document.embeds, (movie) => movie.IsPlaying() ? 'playing' : movie.CurrentFrame())";
    await expect.poll(() => page.evaluate(positions)).toEqual([0, 2, "playing"]);
  });

  it("lets a movie go full screen only by allowFullScreen", async () => {
    bench.site.serve({
      "/full.swf": scriptMovie(
        'onMouseUp = function () { Stage.displayState = "fullScreen"; state = Stage.displayState }',
      ),
    });
    const isFull = "document.fullscreenElement !== null";
    for (const allowed of [false, true]) {
      const page = await bench.open(embed("/full.swf", `allowfullscreen="${allowed}"`));
      await expect.poll(() => states(page)).toEqual(["playing"]);
      await page.mouse.click(50, 50);
      await expect.poll(() => tell(page, "GetVariable", "state")).toBeTruthy();
      await expect.poll(() => page.evaluate(isFull)).toBe(allowed);
    }
  });
});
