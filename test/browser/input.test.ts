import { beforeAll, describe, expect, it } from "vitest";
import { BROWSERS, embed, expectPixel, states } from "../support/browser";
import { expectReport, openPuppet, RED, tell, usePuppets, VMS, WHITE } from "./fixtures";
import { chooseAt, clickButton, control, enabledButtons, FORMS, pressKeys, takeReports } from "./fixtures/form";
import { SWFOBJECT } from "./fixtures/markup";

const TALL = '<div style="height:4000px"></div>';
const BLACK = "#000000";

describe.each(BROWSERS)("%s", (name) => {
  const bench = usePuppets(name);
  beforeAll(() => bench.site.serve(FORMS));

  async function open(body: string) {
    const page = await bench.open(body);
    await expectReport(page, "ready");
    await takeReports(page);
    return page;
  }

  // Browsers differ in their events, and the VMs in what they do with them.
  describe.each(name === "chromium" ? VMS : ["avm2"])("an %s movie", (vm) => {
    const movie = embed(`/form-${vm}.swf`);

    it("edits by keys and by its menu, unseen by the page's hotkeys", async () => {
      const page = await open(`${movie}<script>var targets = new Set();
        document.addEventListener("keydown", ({ target }) => targets.add(target.tagName), true)</script>`);
      await page.mouse.click(150, 10);
      await page.keyboard.type("one two");
      await pressKeys(page, "Alt+q Meta+q Control+Backspace Control+z Control+z Control+y");
      expect(await tell(page, "texts")).toBe("one two/");
      expect(await page.evaluate("[...targets]")).toEqual(["EMBED"]);

      await chooseAt(page, 150, 10, "Paste");
      await expect.poll(() => page.evaluate(`${control(".toast")}?.textContent`)).toContain("Ctrl+V");
      await clickButton(page, "Dismiss");
      await pressKeys(page, "Control+Shift+ArrowLeft");
      await chooseAt(page, 150, 10, "Cut");
      await chooseAt(page, 150, 50, "Paste");
      await pressKeys(page, "Control+v");
      await expect.poll(() => tell(page, "texts")).toBe("one /twotwo");
      for (const item of ["Select All", "Delete"]) await chooseAt(page, 150, 10, item);
      expect(await tell(page, "texts")).toBe("/twotwo");
    });

    it("leaves the wheel to the page until it listens for it", async () => {
      const page = await open(`${movie}${TALL}<script>
        addEventListener("wheel", (event) => report(event.defaultPrevented ? "kept" : "scrolls"))</script>`);
      const turn = (deltaY: number) =>
        page.evaluate(`${control("canvas")}.dispatchEvent(new WheelEvent("wheel",
          { deltaY: ${deltaY}, clientX: 150, clientY: 150, bubbles: true, cancelable: true, composed: true }))`);
      await turn(-10);
      await tell(page, "hearWheel");
      for (const deltaY of [25, 25]) await turn(deltaY);
      expect(await takeReports(page)).toEqual(["scrolls", "kept", "wheel -1", "kept"]);
    });
  });

  it.each(["", 'tabindex="0"'])("Tab goes through a movie's fields, and on to the page (%s)", async (attributes) => {
    const page = await open(`<input id="before">${embed("/form-avm1.swf", attributes)}<input id="after">`);
    await page.evaluate("document.getElementById('before').focus()");
    await pressKeys(page, "Tab a Tab b Tab c");
    expect(await tell(page, "texts")).toBe("a/b");
    await pressKeys(page, "Shift+Tab d Shift+Tab e Shift+Tab f");
    const inputs = await page.evaluate("[...document.querySelectorAll('input')].map((input) => input.value)");
    expect([await tell(page, "texts"), inputs]).toEqual(["e/d", ["f", "c"]]);
  });

  it.each([
    ["an embed", `${embed("/avm1.swf")}<script>movie.focus()</script>`],
    [
      "an ActiveX object",
      `<object id="outer" classid="clsid:D27CDB6E-AE6D-11cf-96B8-444553540000">${embed("/avm1.swf")}</object>
      <script>outer.focus()</script>`,
    ],
    [
      "SWFObject's object",
      `<div id="slot"></div><script>${SWFOBJECT}</script><script>
      swfobject.embedSWF("/avm1.swf", "slot", 200, 200, "9", null, {}, {}, {}, ({ ref }) => ref.focus())</script>`,
    ],
  ])("%s that the page focuses as it loads gets the keys", async (_name, markup) => {
    const page = await open(markup);
    await page.keyboard.press("ArrowDown");
    expect(await takeReports(page)).toEqual(["down 40", "up 40"]);
  });

  it("does not take back a focus that has gone on to something else", async () => {
    const page = await open(`${embed("/avm1.swf")}<input id="search"><script>movie.focus(); search.focus()</script>`);
    expect(await page.evaluate("document.activeElement.id")).toBe("search");
  });

  it("the menu keeps its closing click, follows a step, and holds the quality", async () => {
    const page = await openPuppet(bench, "/avm2.swf");
    await page.mouse.click(150, 150, { button: "right" });
    await takeReports(page);
    await page.mouse.click(20, 20);
    await page.keyboard.press("a");
    expect([await enabledButtons(page), await takeReports(page)]).toEqual([[], ["down 65", "up 65"]]);

    await chooseAt(page, 150, 150, "Next frame");
    expect((await enabledButtons(page)).filter((label) => /^(Play|Pause)$/.test(label))).toEqual(["Play"]);
    await page.mouse.click(20, 100);
    expect(await states(page)).toEqual(["paused"]);

    await chooseAt(page, 150, 150, "Low");
    await chooseAt(page, 150, 150, "Restart");
    await expectReport(page, "ready");
    expect(await tell(page, "stageState")).toContain("LOW");
  });

  it("zooms from the menu, pans by dragging, and answers the page's Zoom", async () => {
    const page = await open(embed("/form-avm2.swf"));
    await chooseAt(page, 190, 190, "Zoom In");
    await expectPixel(page, 30, 30, RED);
    await page.mouse.move(50, 50);
    await page.mouse.down();
    await page.mouse.move(100, 100);
    await page.mouse.up();
    await expectPixel(page, 30, 30, WHITE);
    await expectPixel(page, 80, 80, RED);
    await chooseAt(page, 190, 190, "Show All");
    await expectPixel(page, 80, 80, WHITE);
    await tell(page, "SetZoomRect", 2000, 2000, 4000, 4000);
    await expectPixel(page, 5, 5, RED);
  });

  describe("filling the tab", () => {
    const movie = embed("/form-avm2.swf");
    const framed = (tag: string, more = "") => `<${tag} ${more} src="${bench.pageUrl(movie)}"></${tag}>`;

    it.each([
      ["a page", () => bench.pageUrl(`<div style="transform:scale(1);overflow:hidden">${movie}</div>${TALL}`)],
      ["a small frame", () => bench.pageUrl(framed("iframe", 'style="border: 0px;" width="210" height="220"') + TALL)],
      [
        "a frameset",
        () => {
          bench.site.serve({ "/set.html": `<frameset cols="300,*" border="0">${framed("frame")}<frame></frameset>` });
          return bench.site.url("/set.html");
        },
      ],
    ])("scales an unscaled movie in %s, until Escape", async (place, url) => {
      const page = await bench.visit(url());
      const scope = place === "a page" ? "window" : "frames[0]";
      const markup = "document.documentElement.outerHTML";
      await expect.poll(() => page.evaluate(`${scope}.reported`)).toEqual(["ready"]);
      const before = await page.evaluate(markup);
      await chooseAt(page, 150, 150, "Fill the tab", scope);
      await expectPixel(page, 690, 400, RED);
      await expectPixel(page, 795, 400, BLACK);
      await page.mouse.click(550, 450);
      await page.keyboard.press("Escape");
      await expectPixel(page, 690, 400, WHITE);
      await expectPixel(page, 150, 150, RED);
      expect(await page.evaluate(`${scope}.reported`)).toEqual(["ready", "press 150,150"]);
      expect(await page.evaluate(markup)).toBe(before);
    });
  });

  it("the menu fits a narrow frame", async () => {
    const page = await bench.open(
      `<iframe width="160" height="600" src="${bench.pageUrl(embed("/avm1.swf"))}"></iframe>`,
    );
    await expect.poll(() => page.evaluate("frames[0].reported")).toEqual(["ready"]);
    await page.mouse.click(100, 100, { button: "right" });
    const overhang = `(({ document, innerWidth }) => Math.max(...[...${control(".menu")}.querySelectorAll("button")]
      .map((button) => button.getBoundingClientRect().right)) - innerWidth)(frames[0])`;
    expect(await page.evaluate(overhang)).toBeLessThan(0);
  });
});
