import { readFileSync } from "node:fs";
import type { Locator, Page } from "playwright";
import { describe, expect, it } from "vitest";
import { embed, states } from "../support/browser";
import { expectReport, openPuppet, tell, usePuppets } from "./fixtures";

const bench = usePuppets();
const openScreen = (path: string) => bench.visit(`${bench.browser.extensionUrl}src/${path}`);
const stored = () => bench.control.evaluate("chrome.storage.local.get('settings').then(({ settings }) => settings)");
const tabOf = (page: Page) =>
  bench.control.evaluate((url) => chrome.tabs.query({ url }).then(([tab]) => tab.id), page.url());

async function download(page: Page, button: Locator): Promise<Buffer> {
  const [file] = await Promise.all([page.waitForEvent("download"), button.click()]);
  return readFileSync(await file.path());
}

async function upload(page: Page, button: string, name: string, buffer: Buffer): Promise<void> {
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    page.getByRole("button", { name: button }).first().click(),
  ]);
  await chooser.setFiles({ name, mimeType: "application/octet-stream", buffer });
}

/** Every control has a name, and no message is missing. */
async function expectLabelled(page: Page): Promise<void> {
  await page.evaluate(
    "for (const group of document.querySelectorAll('details')) { group.name = ''; group.open = true }",
  );
  const tree = await page.locator("body").ariaSnapshot();
  expect(tree.match(/^\s*- (button|combobox|switch|slider|textbox|link|option)(?! ")\b.*/gm)).toBeNull();
  expect(tree).toMatch(/- button "/);
}

describe("the popup", () => {
  it("lists the movies of all frames with their state, and the badge counts them", async () => {
    const frame = bench.pageUrl(embed("/%3Cb%3Egone.swf"), "other.test");
    const page = await bench.open(`${embed("/avm1.swf")}<iframe src="${frame}"></iframe>`);
    const tabId = await tabOf(page);
    await expect.poll(() => bench.control.evaluate(`chrome.action.getBadgeText({ tabId: ${tabId} })`)).toBe("2");
    const popup = await openScreen(`popup/index.html?tab=${tabId}`);
    await expect
      .poll(() => popup.getByRole("listitem").allTextContents())
      .toEqual(["avm1.swfPlaying", expect.stringMatching(/^<b>gone.swfFailed.*404/)]);
    await expectLabelled(popup);
  });

  it("turns the site off by keyboard, and overrides its settings", async () => {
    await bench.configure(null, {});
    const page = await openPuppet(bench, "/avm2.swf");
    const tabId = await tabOf(page);
    const popup = await openScreen(`popup/index.html?tab=${tabId}`);
    await popup.getByText("Settings for this site").click();
    await popup.getByLabel("Quality").selectOption("low");
    await expect.poll(() => tell(page, "stageState")).toContain("LOW");
    await popup.getByRole("switch", { name: /page\.test/ }).press("Space");
    await expect.poll(() => states(page)).toEqual([]);
    await expect.poll(() => bench.control.evaluate(`chrome.action.getBadgeText({ tabId: ${tabId} })`)).toBe("");
    expect(await stored()).toMatchObject({ sites: { "page.test": { enabled: false, quality: "low" } } });
  });

  it("tells a site or a frame that is off from a page without Flash", async () => {
    await bench.configure("other.test", { enabled: false });
    const framing = await bench.open(`<iframe src="${bench.pageUrl(embed("/avm1.swf"), "other.test")}"></iframe>`);
    const popup = await openScreen(`popup/index.html?tab=${await tabOf(framing)}`);
    await popup.getByText("a frame from other.test, for which Afterglow is off").waitFor();
    const off = await bench.open(embed("/avm1.swf"), "other.test");
    const offPopup = await openScreen(`popup/index.html?tab=${await tabOf(off)}`);
    await offPopup.getByText("does not look for Flash while it is off").waitFor();
    await popup.getByRole("button", { name: "Turn on" }).click();
    await popup.getByRole("listitem").getByText("avm1.swf").waitFor();
    await expect.poll(() => offPopup.getByRole("switch").isChecked()).toBe(true);
  });

  it("opens a movie in the player with its FlashVars and base, and then knows that tab", async () => {
    await bench.configure(null, {});
    const page = await bench.open(embed("/avm1.swf", 'flashvars="a=1&b=2" base="/data/"'));
    const popup = await openScreen(`popup/index.html?tab=${await tabOf(page)}`);
    const [player] = await Promise.all([
      bench.browser.context.waitForEvent("page"),
      popup.getByRole("button", { name: "Open SWF in player" }).click(),
    ]);
    expect(await player.getByLabel("FlashVars").inputValue()).toBe("a=1&b=2");
    expect(await player.getByLabel("Base URL").inputValue()).toBe(bench.site.url("/data/"));
    const tabId = await player.evaluate("chrome.tabs.getCurrent().then(({ id }) => id)");
    await player.locator("main[data-state=playing]").waitFor();
    const own = await openScreen(`popup/index.html?tab=${tabId}`);
    expect(await own.getByRole("listitem").textContent()).toBe("avm1.swfPlaying");
    await own.getByText("Settings for this site").click();
    await own.getByLabel("Script time limit").selectOption({ label: "No limit" });
    await own.getByText("This waits for the next movie").waitFor();
    await player.close();
  });

  it("says when the browser has withheld access, and asks for it", async () => {
    const popup = await bench.visit("about:blank");
    await popup.addInitScript(`chrome.permissions.contains = async (_, answer) => answer?.(false) ?? false;
      chrome.permissions.request = async (wanted, answer) => { globalThis.asked = wanted; answer?.(false) }`);
    await popup.goto(`${bench.browser.extensionUrl}src/popup/index.html`);
    await popup.getByRole("alert").getByRole("button", { name: "Allow" }).click();
    expect(await popup.evaluate("asked")).toEqual({ origins: ["<all_urls>"] });
  });
});

describe("the options page", () => {
  async function addSite(page: Page, site: string): Promise<Locator> {
    await page.getByLabel("Site to add").fill(site);
    await page.getByRole("button", { name: "Add an exception" }).click();
    return page.locator("#sites details", { hasText: site });
  }

  it("adds a site without changing it, and keeps its row and its defaults up to date", async () => {
    await bench.configure(null, {});
    const page = await openScreen("options/index.html");
    const entry = await addSite(page, "new.test");
    await entry.getByLabel("Volume").selectOption({ label: "50%" });
    await expect.poll(stored).toMatchObject({ sites: { "new.test": { volume: 50 } } });
    expect(await stored()).not.toHaveProperty(["sites", "new.test", "enabled"]);
    expect(await entry.locator("summary").textContent()).toBe("new.testVolume");
    await page.locator("#playback").getByLabel("Quality").selectOption("low");
    expect(await entry.getByLabel("Quality").locator("option").first().textContent()).toBe("Default (Low)");
    await bench.configure(null, { volume: 30 });
    await page.locator("#playback").getByText("30%").waitFor();
  });

  it("starts a site's keys from the general ones as they are now, and lets the last one go", async () => {
    await bench.configure(null, { keyMap: { KeyQ: "Space" } });
    const page = await openScreen("options/index.html");
    const entry = await addSite(page, "keys.test");
    await bench.configure(null, { keyMap: { KeyE: "Enter" } });
    await entry.getByRole("button", { name: /^Remove E/ }).click();
    await expect.poll(stored).toEqual(expect.objectContaining({ sites: { "keys.test": { keyMap: {} } } }));
    await entry.getByRole("button", { name: "Use the default keys" }).click();
    await entry.getByRole("button", { name: "Use WASD as arrows" }).click();
    await expect.poll(stored).toHaveProperty(["sites", "keys.test", "keyMap", "KeyE"], "Enter");
  });

  it("asks before an import replaces settings, and keeps detection in spite of a bad host", async () => {
    await bench.configure(null, { volume: 10 });
    const page = await openScreen("options/index.html");
    const off = { enabled: false };
    const sites = { "999.1.1.1": off, "[:::]": off, "[::1]": off, "-.": off, "off.test": off };
    const file = Buffer.from(JSON.stringify({ version: 1, general: {}, sites }));
    const answer = async (verdict: "accept" | "dismiss") => {
      const asked = page.waitForEvent("dialog").then((dialog) => dialog[verdict]());
      await Promise.all([asked, upload(page, "Import settings", "settings.json", file)]);
    };
    await answer("dismiss");
    expect(await stored()).toMatchObject({ general: { volume: 10 } });
    await answer("accept");
    await page.getByText("values left out: 2").waitFor();
    const detects = async (host: string) =>
      (await bench.open("", host)).evaluate("Boolean(navigator.plugins['Shockwave Flash'])");
    expect([await detects("page.test"), await detects("off.test")]).toEqual([true, false]);
  });

  it("cuts off nothing at a phone's width, with a long site name", async () => {
    await bench.configure(`${"long".repeat(15)}.${"name".repeat(15)}.test`, { codePage: "big5", volume: 50 });
    const page = await openScreen("options/index.html");
    await page.setViewportSize({ width: 320, height: 600 });
    await page.locator("#sites summary").click();
    await page.getByRole("button", { name: "Forget this site" }).waitFor();
    const overflowing = await page.evaluate(`[...document.querySelectorAll("body *")]
      .filter((each) => each.getBoundingClientRect().right > innerWidth).map((each) => each.outerHTML.slice(0, 80))`);
    expect(overflowing).toEqual([]);
  });

  it("stores each change at once, and exports and imports them", async () => {
    await bench.configure(null, {});
    const page = await openScreen("options/index.html");
    await page.getByLabel("Script time limit").selectOption({ label: "No limit" });
    await page.getByLabel("Keep playing in the background").check();
    await page.getByRole("button", { name: "Use WASD as arrows" }).click();
    await page.getByLabel("Site to add").fill("https://Noisy.test/page");
    await page.getByLabel("Site to add").press("Enter");
    await page.locator("#sites").getByLabel("Play Flash").selectOption({ label: "Off" });
    const general = {
      scriptTimeLimit: -1,
      backgroundPlayback: true,
      keyMap: expect.objectContaining({ KeyA: "ArrowLeft" }),
    };
    const expected = { version: 1, general, sites: { "noisy.test": { enabled: false } } };
    await expect.poll(stored).toEqual(expected);
    await page.getByText("noisy.test").waitFor();
    await expectLabelled(page);

    const file = await download(page, page.getByRole("button", { name: "Export settings" }));
    page.on("dialog", (dialog) => dialog.accept());
    await page.getByRole("button", { name: "Reset settings" }).click();
    await expect.poll(stored).toEqual({ version: 1, general: {}, sites: {} });
    await upload(page, "Import settings", "notes.json", Buffer.from("<html>"));
    await page.getByText("notes.json is not an export").waitFor();
    await upload(page, "Import settings", "settings.json", file);
    await expect.poll(stored).toEqual(expected);
    await expect.poll(() => page.getByLabel("Keep playing in the background").first().isChecked()).toBe(true);
  });

  it("keeps a save when the site's data is cleared", async () => {
    const page = await bench.open(embed("/avm1.swf"), "cleared.test");
    await expectReport(page, "ready");
    await tell(page, "remember", "kept", true);
    const protocol = await bench.browser.context.newCDPSession(page);
    await protocol.send("Storage.clearDataForOrigin", {
      origin: bench.site.url("", "cleared.test"),
      storageTypes: "all",
    });
    await page.reload();
    await expect.poll(() => tell(page, "recall")).toBe("kept");
  });
});
