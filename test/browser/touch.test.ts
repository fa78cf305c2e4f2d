import type { Page } from "playwright";
import { beforeAll, describe, expect, it } from "vitest";
import { scriptMovie } from "../support/actionscript1";
import { embed, reports } from "../support/browser";
import { expectReport, usePuppets } from "./fixtures";
import { FORMS, takeReports } from "./fixtures/form";

const bench = usePuppets();
beforeAll(() => bench.site.serve({ ...FORMS, "/banner.swf": scriptMovie("") }));

const GAME = embed("/form-avm2.swf");
type Point = { x: number; y: number };

/** A phone, on which a page without a viewport tag is shrunk. `touch` says where all fingers are now. */
async function onPhone(body: string) {
  await bench.configure(null, { touchKeys: "touch" });
  const page = await bench.visit("about:blank");
  const protocol = await bench.browser.context.newCDPSession(page);
  await protocol.send("Emulation.setDeviceMetricsOverride", {
    width: 390,
    height: 700,
    deviceScaleFactor: 1,
    mobile: true,
  });
  await protocol.send("Emulation.setTouchEmulationEnabled", { enabled: true, maxTouchPoints: 5 });
  await page.goto(bench.pageUrl(body));
  await expectReport(page, "ready");
  await takeReports(page);
  const touch = (type: "touchStart" | "touchMove" | "touchEnd", ...points: Point[]) =>
    protocol.send("Input.dispatchTouchEvent", { type, touchPoints: points.map((point, id) => ({ id, ...point })) });
  return { page, touch };
}

function keyAt(page: Page, label: string): Promise<Point & { side: number }> {
  return page.getByRole("button", { name: label, exact: true }).evaluate((key) => {
    const { x, y, width } = key.getBoundingClientRect();
    return { x: x + width / 2, y: y + width / 2, side: width * visualViewport.scale };
  });
}

/** Without the repeats of a held key. */
const expectEvents = (page: Page, ...events: string[]) =>
  expect.poll(async () => [...new Set(await reports(page))]).toEqual(events);

describe("the on-screen keys", () => {
  it("are large enough, repeat, are slid between, and hinder no other finger", async () => {
    const { page, touch } = await onPhone(GAME);
    const [left, right, up, space, x] = await Promise.all(["←", "→", "↑", "Space", "X"].map((key) => keyAt(page, key)));
    expect(left.side).toBeGreaterThan(44);

    await touch("touchStart", left);
    await expect.poll(async () => (await reports(page)).slice(0, 3)).toEqual(["down 37", "down 37", "down 37"]);
    await touch("touchMove", { x: right.x, y: up.y });
    await expectEvents(page, "down 37", "up 37", "down 39", "down 38");
    await touch("touchEnd");
    await expectReport(page, "up 38");
    await takeReports(page);

    const held = [left, space, x];
    for (const count of [1, 2, 3]) await touch("touchStart", ...held.slice(0, count));
    await touch("touchStart", ...held, { x: 150, y: 150 });
    await expectEvents(page, "down 37", "down 32", "down 88", "press 150,150");
    expect(await page.getByRole("menu").count()).toBe(0);
    await touch("touchEnd");
  });

  it("come with a game that started hidden, not with a banner, and go and come by the menu", async () => {
    const { page, touch } = await onPhone(
      `<div id="tab" hidden>${GAME}</div><embed src="/banner.swf" width="728" height="300">`,
    );
    const keys = page.getByRole("button", { name: "Space" });
    await page.locator("afterglow-player[data-state=playing]").nth(1).waitFor({ state: "attached" });
    expect(await keys.count()).toBe(0);
    await page.evaluate("tab.hidden = false");
    await expect.poll(() => keys.count()).toBe(1);

    await touch("touchStart", await keyAt(page, "Movie menu"));
    await touch("touchEnd");
    await page.getByRole("menuitem", { name: "Hide on-screen keys" }).press("Enter");
    expect(await keys.count()).toBe(0);
    await touch("touchStart", ...[40, 100, 160].map((x) => ({ x, y: 150 })));
    await touch("touchEnd");
    await page.getByRole("menuitem", { name: "Show on-screen keys" }).press("Enter");
    expect(await keys.count()).toBe(1);
  });
});
