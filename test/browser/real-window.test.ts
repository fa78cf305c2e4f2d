// What a headless browser only imitates: the focus of windows, hidden tabs, a real keyboard and a real mouse.
import { execFileSync, spawn } from "node:child_process";
import type { Page } from "playwright";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { BROWSERS, embed } from "../support/browser";
import { type Display, startDisplay } from "../support/browser/display";
import { expectReport, openPuppet, tell, usePuppets, VMS } from "./fixtures";
import { FORMS, takeReports } from "./fixtures/form";

describe.runIf(process.platform === "linux").each(BROWSERS)("%s in a window", (name) => {
  const options = { display: "" };
  const environment = () => ({ env: { ...process.env, DISPLAY: options.display } });
  const run = (command: string) => execFileSync(command.split(" ")[0], command.split(" ").slice(1), environment());
  const vms = name === "chromium" ? VMS : ["avm2"];
  let display: Display;

  beforeAll(async () => {
    display = await startDisplay();
    options.display = display.name;
    // It ends with its display.
    spawn("openbox", { ...environment(), stdio: "ignore" });
  });
  afterAll(() => display.stop());
  const bench = usePuppets(name, options);
  beforeAll(() => bench.site.serve(FORMS));

  async function pointAt(page: Page, x: number, y: number): Promise<void> {
    const [left, top] = await page.evaluate<number[]>(
      "[window.mozInnerScreenX ?? screenX, window.mozInnerScreenY ?? screenY + outerHeight - innerHeight]",
    );
    run(`xdotool mousemove ${Math.round(left) + x} ${Math.round(top) + y}`);
  }

  async function clickAt(page: Page, x: number, y: number): Promise<void> {
    await pointAt(page, x, y);
    run("xdotool click 1");
    await expect.poll(() => page.evaluate("document.hasFocus() && String(reported)")).toContain("press");
  }

  const expectHidden = (page: Page, hidden: boolean) =>
    expect.poll(() => page.evaluate("document.hidden")).toBe(hidden);

  it.each(vms)("an %s field keeps its caret and selection while another tab is in front", async (vm) => {
    const page = await openPuppet(bench, `/form-${vm}.swf`);
    await clickAt(page, 150, 15);
    run("xdotool key a b c Left shift+Left");
    await expectReport(page, "up 16");
    await bench.open("");
    await expectHidden(page, true);
    await page.bringToFront();
    await expect.poll(() => page.evaluate("document.hasFocus()")).toBe(true);
    run("xdotool key x");
    await expect.poll(() => tell(page, "texts")).toBe("axc/");
  });

  it("edits on a Russian layout, with the system's clipboard", async () => {
    const page = await openPuppet(bench, "/form-avm2.swf");
    await clickAt(page, 150, 15);
    run("setxkbmap ru,us");
    onTestFinished(() => void run("setxkbmap us"));
    // By their places: L and F type "да", then Control with A, C, V and Z.
    run("xdotool key 46 41 37+38 37+54 End");
    await expectReport(page, "up 35");
    run("xdotool key 37+55");
    await expect.poll(() => tell(page, "texts")).toBe("дада/");
    run("xdotool key 37+52");
    await expect.poll(() => tell(page, "texts")).toBe("да/");
  });

  it.each(vms)("a notch of the wheel is 3 to an %s movie, and the page stays", async (vm) => {
    const page = await bench.open(`${embed(`/form-${vm}.swf`)}<div style="height:4000px"></div>`);
    await expectReport(page, "ready");
    await tell(page, "hearWheel");
    await clickAt(page, 150, 150);
    await takeReports(page);
    run("xdotool click 4 click 5");
    await expect.poll(() => page.evaluate("[...reported, scrollY]")).toEqual(["wheel 3", "wheel -3", 0]);
  });

  it("a locked mouse moves and presses", async () => {
    const page = await openPuppet(bench, "/form-avm2.swf", 'allowfullscreen="true"');
    await tell(page, "lockOnClick");
    await clickAt(page, 150, 150);
    await expect.poll(() => page.evaluate("document.pointerLockElement !== null")).toBe(true);
    const nudge = () => (run("xdotool mousemove_relative 7 0 click 1") && takeReports(page)).then(String);
    await expect.poll(nudge, { interval: 200 }).toMatch(/moved 7.*press/);
    await page.evaluate("document.exitFullscreen()");
  });

  it("background playback keeps its pace under throttled timers, even where workers are forbidden", async () => {
    await bench.configure(null, { backgroundPlayback: true });
    const pages: Page[] = [];
    for (const policy of ["", "worker-src 'none'"]) {
      const page = await bench.open(`<script>document.head.append(Object.assign(document.createElement("meta"),
        { httpEquiv: "Content-Security-Policy", content: "${policy}" }))</script>${embed("/avm1.swf")}`);
      await expectReport(page, "ready");
      pages.push(page);
    }
    await bench.open("");
    // The page's own timer is held to one call a second, and the movie has 30 frames in each.
    const framesPerCall = `new Promise((resolve) => {
      const counts = [];
      setInterval(() => counts.push(movie.frameCount()) === 4 && resolve((counts[3] - counts[1]) / 2), 10);
    })`;
    for (const page of pages) await expectHidden(page, true);
    const slowest = async () =>
      Math.min(...(await Promise.all(pages.map((page) => page.evaluate<number>(framesPerCall)))));
    await expect.poll(slowest, { timeout: 40_000 }).toBeGreaterThan(14);
  });
});
