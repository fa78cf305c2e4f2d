import { readFileSync } from "node:fs";
import type { Page } from "playwright";
import { describe, expect, it, onTestFinished } from "vitest";
import { WebSocketServer } from "ws";
import { scriptMovie } from "../support/actionscript1";
import { embed, expectPixel, pixel, reports, states } from "../support/browser";
import { BLUE, expectReport, openPuppet, outcomeOf, PUPPETS, RED, tell, usePuppets, VMS, WHITE } from "./fixtures";

const bench = usePuppets();

async function choose(page: Page, name: string, role: "menuitem" | "menuitemradio" = "menuitem"): Promise<void> {
  await page.mouse.click(150, 150, { button: "right" });
  await page.getByRole(role, { name, exact: true }).click();
}

async function focusedPuppet(vm: string): Promise<Page> {
  const page = await openPuppet(bench, `/${vm}.swf`);
  await page.evaluate("movie.focus(); reported = []");
  return page;
}

describe.each(VMS)("input to an %s movie", (vm) => {
  it("sends keys, and keeps them from scrolling the page", async () => {
    const page = await focusedPuppet(vm);
    await page.evaluate("addEventListener('keydown', (event) => report(event.defaultPrevented))");
    await page.keyboard.press("ArrowDown");
    expect(await reports(page)).toEqual(["down 40", true, "up 40"]);
  });

  it("types, composes, copies and pastes in a text field", async () => {
    const page = await focusedPuppet(vm);
    const protocol = await bench.browser.context.newCDPSession(page);
    await tell(page, "addField");
    await page.mouse.click(50, 130);
    await page.keyboard.type("Hix");
    await page.keyboard.press("Backspace");
    await protocol.send("Input.imeSetComposition", { text: "に", selectionStart: 1, selectionEnd: 1 });
    await protocol.send("Input.insertText", { text: "日本" });
    expect(await tell(page, "fieldText")).toBe("Hi日本");
    for (const keys of ["ControlOrMeta+a", "ControlOrMeta+c", "End", "ControlOrMeta+v"])
      await page.keyboard.press(keys);
    await expect.poll(() => tell(page, "fieldText")).toBe("Hi日本Hi日本");
  });

  it("takes a touch as the mouse", async () => {
    const page = await openPuppet(bench, `/${vm}.swf`);
    const protocol = await bench.browser.context.newCDPSession(page);
    await protocol.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [{ x: 60, y: 70 }] });
    await protocol.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await expectReport(page, "click 60,70");
  });

  it("shows the movie's own menu items, as text", async () => {
    const page = await openPuppet(bench, `/${vm}.swf`);
    await tell(page, "addMenuItem", "<b>Credits</b>");
    await page.mouse.click(50, 50, { button: "right" });
    await page.getByRole("menuitem", { name: "<b>Credits</b>" }).click();
    await expectReport(page, "chose <b>Credits</b>");
  });

  it("opens sockets through the user's proxy, and only through it", async () => {
    const proxy = new WebSocketServer({ server: bench.site.server });
    onTestFinished(() => proxy.close());
    proxy.on("connection", (socket, { url }) => socket.on("message", (data) => socket.send(`${url} ${data}`)));
    expect(await outcomeOf(await openPuppet(bench, `/${vm}.swf`), "dial", "chat.test", 4000)).toMatch(/failed|denied/);
    await bench.configure(null, { socketProxy: bench.site.url("/{host}/{port}", "proxy.test").replace("http", "ws") });
    expect(await outcomeOf(await openPuppet(bench, `/${vm}.swf`), "dial", "chat.test", 4000)).toBe(
      "socket /chat.test/4000 hello",
    );
  });
});

it("no key stays down after Command on a Mac, which hides their releases", async () => {
  const page = await bench.visit("about:blank");
  const protocol = await bench.browser.context.newCDPSession(page);
  await protocol.send("Emulation.setUserAgentOverride", { userAgent: "Mozilla/5.0 (Macintosh)" });
  await page.goto(bench.pageUrl(`${embed("/avm2.swf")}<script>movie.focus()</script>`));
  await expectReport(page, "ready");
  for (const key of ["ArrowLeft", "Meta", "g"]) await page.keyboard.down(key);
  await page.keyboard.up("Meta");
  expect(await reports(page)).toEqual(["ready", "down 37", "down 17", "down 71", "up 37", "up 71", "up 17"]);
});

describe("game controls", () => {
  it("remaps a key for one site", async () => {
    await bench.configure("page.test", { keyMap: { KeyW: "ArrowUp" } });
    const page = await focusedPuppet("avm1");
    await page.keyboard.press("w");
    await page.keyboard.press("q");
    expect(await reports(page)).toEqual(["down 38", "up 38", "down 81", "up 81"]);
  });

  it("presses keys with a gamepad", async () => {
    await bench.configure("page.test", { keyMap: { PadA: "KeyJ" } });
    const page = await focusedPuppet("avm2");
    await page.evaluate(`pad = { buttons: [{ pressed: true }], axes: [-1, 0] };
      navigator.getGamepads = () => [null, pad]; 0`);
    await expect.poll(() => reports(page)).toEqual(["down 74", "down 37"]);
    await page.evaluate("reported = []; pad = null");
    await expect.poll(() => reports(page)).toEqual(["up 74", "up 37"]);
  });

  it("shows keys on the screen as soon as they are turned on", async () => {
    const page = await bench.open('<embed src="/avm1.swf" width="500" height="400">');
    await expectReport(page, "ready");
    await bench.configure("page.test", { touchKeys: "always" });
    await page.getByRole("button", { name: "Space" }).click();
    await expect.poll(() => reports(page)).toEqual(["ready", "down 32", "up 32"]);
  });
});

describe("the player's menu", () => {
  it("pauses, steps and resumes, by keyboard too", async () => {
    const page = await focusedPuppet("avm1");
    for (const key of ["ContextMenu", "ArrowDown", "Enter"]) await page.keyboard.press(key);
    await expect.poll(() => states(page)).toEqual(["paused"]);
    const frames = await tell<number>(page, "frameCount");
    await choose(page, "Next frame");
    expect(await tell(page, "frameCount")).toBe(frames + 1);
    await page.keyboard.press("Escape");
    await page.getByRole("button", { name: "Paused" }).click();
    await expect.poll(() => tell(page, "frameCount")).toBeGreaterThan(frames + 3);
  });

  it("sets quality, speed and mute, restarts, and goes full screen", async () => {
    const page = await openPuppet(bench, "/avm2.swf");
    await choose(page, "Low", "menuitemradio");
    expect(await tell(page, "stageState")).toContain("LOW");
    await choose(page, "2×", "menuitemradio");
    await choose(page, "Mute");
    await page.mouse.click(50, 50);
    await expectPixel(page, 50, 50, BLUE);
    await choose(page, "Restart");
    await expectPixel(page, 50, 50, RED);
    await page.mouse.click(150, 150, { button: "right" });
    expect(await page.getByRole("menuitemradio", { name: "2×", checked: true }).count()).toBe(1);
    expect(await page.getByRole("menuitem", { name: "Unmute" }).count()).toBe(1);
    await page.getByRole("menuitem", { name: "Full screen" }).click();
    await expectPixel(page, 250, 250, RED);
  });

  it("shows a new quality while it is paused", async () => {
    bench.site.serve({ "/slope.swf": scriptMovie("beginFill(0); lineTo(100, 100); lineTo(100, 0);") });
    const page = await bench.open(embed("/slope.swf"));
    await expectPixel(page, 90, 60, "#000000");
    const isSharp = async () => ["#000000", WHITE].includes(await pixel(page, 70, 70));
    await choose(page, "Pause");
    expect(await isSharp()).toBe(false);
    await choose(page, "Low", "menuitemradio");
    await expect.poll(isSharp).toBe(true);
  });

  it("fills the screen from a foreign frame that may, and else the frame", async () => {
    const movie = bench.pageUrl(embed("/avm2.swf"), "games.test");
    for (const allowed of ["allowfullscreen", ""]) {
      const page = await bench.open(
        `<iframe ${allowed} frameborder="0" width="400" height="400" src="${movie}"></iframe>`,
      );
      await expectPixel(page, 50, 50, RED);
      await page.mouse.click(150, 150, { button: "right" });
      await page.frameLocator("iframe").getByRole("menuitem", { name: "Fill the tab" }).click();
      await expectPixel(page, allowed ? 390 : 190, 190, RED);
      await page.keyboard.press("Escape");
      await expectPixel(page, 190, 190, WHITE);
    }
  });

  it("saves a screenshot and the movie", async () => {
    const page = await openPuppet(bench, bench.site.url("/avm1.swf", "cdn.test"));
    const save = async (item: string) => {
      const [download] = await Promise.all([page.waitForEvent("download"), choose(page, item)]);
      return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
    };
    // The address has expired, as a signed one does.
    bench.site.serve({ "cdn.test/avm1.swf": "Link expired" });
    onTestFinished(() => bench.site.serve({ "cdn.test/avm1.swf": PUPPETS.avm1 }));
    const picture = await save("Save a screenshot");
    expect([picture.name, picture.bytes.readUInt32BE(16)]).toEqual(["avm1.png", 200]);
    expect(await save("Download the movie")).toEqual({ name: "avm1.swf", bytes: Buffer.from(PUPPETS.avm1) });
  });

  it("opens the movie in the player tab, with its FlashVars", async () => {
    const page = await bench.open(embed("/avm1.swf", 'flashvars="level=2"'));
    await expectReport(page, "ready");
    const [tab] = await Promise.all([bench.browser.context.waitForEvent("page"), choose(page, "Open SWF in player")]);
    onTestFinished(() => tab.close());
    await expect.poll(() => tab.getByLabel("FlashVars").inputValue()).toBe("level=2");
    await tab.getByText("ActionScript 1/2").waitFor();
  });
});

describe.each(VMS)("a slow %s script", (vm) => {
  /** A person takes a moment to answer. An instant answer is how a suppressed dialog is known. */
  const THINKING_MS = 400;

  async function spin(answer: "accept" | "dismiss", ms: number) {
    await bench.configure(null, { scriptTimeLimit: 1 });
    const page = await openPuppet(bench, `/${vm}.swf`);
    const questions: string[] = [];
    page.on("dialog", (dialog) => {
      questions.push(dialog.message());
      setTimeout(() => dialog[answer](), THINKING_MS);
    });
    await tell(page, "spin", ms);
    return { page, questions };
  }

  it("goes on where it was when the user says so", async () => {
    const { page, questions } = await spin("accept", 2500);
    await expectReport(page, "spun");
    expect(questions[0]).toContain("has been running");
  });

  it("ends the movie when the user says stop, with an offer to restart", async () => {
    const { page, questions } = await spin("dismiss", 1e9);
    await page.getByRole("button", { name: "Restart" }).click();
    await expect.poll(() => states(page)).toEqual(["playing"]);
    expect(questions).toHaveLength(1);
  });

  it("is stopped where no dialog can show, with an offer of a higher limit", async () => {
    await bench.configure(null, { scriptTimeLimit: 1 });
    const page = await bench.open(`<iframe sandbox="allow-scripts allow-same-origin" width="600" height="400"
      src="${bench.pageUrl(`<embed id="movie" src="/${vm}.swf" width="580" height="300">`)}"></iframe>`);
    await expect.poll(() => page.evaluate("frames[0].reported")).toEqual(["ready"]);
    await page.evaluate("frames[0].movie.spin(1e9)");
    await page.frameLocator("iframe").getByRole("button", { name: "Allow longer on this site" }).click();
    expect(await page.evaluate("frames[0].reported")).toEqual(vm === "avm2" ? ["ready", "error 1502"] : ["ready"]);
    const sites = "chrome.storage.local.get('settings').then(({ settings }) => settings.sites)";
    await expect.poll(() => bench.control.evaluate(sites)).toEqual({ "page.test": { scriptTimeLimit: 60 } });
  });
});
