import { describe, expect, it } from "vitest";
import { embed, expectPixel, reports, states } from "../support/browser";
import { expectReport, openPuppet, RED, tell, usePuppets, VMS } from "./fixtures";

const BLANK_CANVASES = `Array.from(document.querySelectorAll("afterglow-player"), (box) =>
  box.shadowRoot.querySelector("canvas").getContext("2d").getImageData(0, 0, 1, 1).data[3] === 0)`;

describe("a movie's life", () => {
  const bench = usePuppets("chromium", { args: ["--js-flags=--expose-gc"] });

  it("plays dozens of movies, and draws only those in sight", async () => {
    const movies = Array.from(
      { length: 30 },
      (_, index) => `<div style="height:1000px">${embed(`/${VMS[index % 2]}.swf`)}</div>`,
    );
    const page = await bench.open(movies.join(""));
    await expect.poll(async () => (await reports(page)).length).toBe(30);
    await expectPixel(page, 50, 50, RED);
    expect(await page.evaluate(BLANK_CANVASES)).toEqual([false, ...new Array(29).fill(true)]);
    await page.evaluate("scrollTo(0, 20000)");
    await expectPixel(page, 50, 50, RED);
  });

  it("runs hidden and tiny helpers even under click to play, with no overlay", async () => {
    await bench.configure(null, { autoplay: "click" });
    const page = await bench.open(`${embed("/avm1.swf")}<embed src="/avm2.swf" width="1" height="1">
      <div style="display:none"><embed src="/avm1.swf" width="300" height="300"></div><embed src="/missing.swf" width="1" height="1">`);
    await expect.poll(() => states(page)).toEqual(["waiting", "playing", "playing", "failed"]);
    expect(await page.getByRole("button").count()).toBe(1);
    await page.getByRole("button", { name: "Play Flash movie" }).click();
    await expectPixel(page, 50, 50, RED);
  });

  it.each(VMS)("stops and frees a movie that is removed (%s)", async (vm) => {
    const page = await openPuppet(bench, `/${vm}.swf`);
    await page.evaluate(
      "canvas = new WeakRef(document.querySelector('afterglow-player').shadowRoot.querySelector('canvas')); kept = movie; movie.remove()",
    );
    await expect
      .poll(() => page.evaluate("[document.querySelector('afterglow-player'), typeof kept.echo]"))
      .toEqual([null, "undefined"]);
    await expect.poll(() => page.evaluate("gc(), canvas.deref() === undefined")).toBe(true);
    await page.evaluate("reported = []; document.body.append(kept)");
    await expectReport(page, "ready");
  });

  it("keeps a movie that the page moves, and replaces one whose source changes", async () => {
    const page = await bench.open(`${embed("/avm1.swf?n=1")}<div id="slot"></div>`);
    await expectReport(page, "ready");
    await page.evaluate("slot.append(movie)");
    await expect.poll(() => page.evaluate("slot.children.length")).toBe(2);
    await page.evaluate("movie.src = '/avm2.swf?n=2'");
    await expect.poll(() => tell(page, "variable", "n")).toBe("2");
    expect([await states(page), await reports(page)]).toEqual([["playing"], ["ready", "ready"]]);
  });

  it("stops a movie in the back-forward cache, and starts it again on return", async () => {
    const page = await bench.open(
      `${embed("/avm1.swf")}<script>onpageshow = ({ persisted }) => report([persisted, typeof movie.echo])</script>`,
    );
    await expectReport(page, "ready");
    // Playwright loses track of a restored page, so the events are the browser's and the journey is not.
    await page.evaluate(`reported = [];
      for (const name of ["pagehide", "pageshow"]) dispatchEvent(new PageTransitionEvent(name, { persisted: true }))`);
    await expect.poll(() => reports(page)).toEqual([[true, "undefined"], "ready"]);
  });

  it("pauses in a hidden tab, unless background playback is on", async () => {
    const page = await bench.open(`${embed("/avm1.swf")}<embed id="helper" src="/avm1.swf" width="1" height="1">`);
    await expect.poll(() => reports(page)).toEqual(["ready", "ready"]);
    // A tab that Playwright drives is always visible.
    await page.evaluate(
      `Object.defineProperty(document, "hidden", { value: true }); document.dispatchEvent(new Event("visibilitychange"))`,
    );
    const [frames, helperFrames] = await page.evaluate<number[]>("[movie.frameCount(), helper.frameCount()]");
    await expect.poll(() => page.evaluate("helper.frameCount()")).toBeGreaterThan(helperFrames + 5);
    expect(await tell(page, "frameCount")).toBe(frames);
    await bench.configure(null, { backgroundPlayback: true });
    await expect.poll(() => tell(page, "frameCount")).toBeGreaterThan(frames + 5);
  });
});
