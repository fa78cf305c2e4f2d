import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { zipSync } from "fflate";
import type { Page } from "playwright";
import { beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { scriptMovie } from "../support/actionscript1";
import { BROWSERS, expectPixel, useBrowser } from "../support/browser";

/** Fills the stage with the colour in its `color` variable, or else the one in `color.txt`, or else the one it saved. */
const PAINTER = scriptMovie(`
  Stage.scaleMode = "exactFit";
  var save = SharedObject.getLocal("paint");
  function paint(hex) {
    save.data.hex = hex;
    _root.beginFill(parseInt(hex, 16));
    _root.lineTo(200, 0); _root.lineTo(200, 200); _root.lineTo(0, 200);
  }
  var file = new LoadVars();
  file.onData = function (text) { paint(text || save.data.hex) };
  if (_root.color) paint(_root.color); else file.load("color.txt");`);

const text = (content: string) => new TextEncoder().encode(content);
const bundle = (url: string, more = "") =>
  zipSync({
    "ruffle-bundle.toml": text(`[bundle]\nname = "My <game>"\nurl = "${url}"\n${more}`),
    "content/a.swf": PAINTER,
    "content/color.txt": text("00ffff"),
  });
const shows = (page: Page, color: string) => expectPixel(page, 100, 400, color);

describe.each(BROWSERS)("the player tab in %s", (browser) => {
  const bench = useBrowser(browser);
  const openTab = (query: Record<string, string> = {}) =>
    bench.visit(`${bench.browser.extensionUrl}src/player-tab/index.html?${new URLSearchParams(query)}`);
  const drop = (page: Page, name: string, bytes: Uint8Array) =>
    page.evaluate(`{ const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([new Uint8Array([${[...bytes]}])], "${name}"));
      dispatchEvent(new DragEvent("drop", { dataTransfer })); }`);
  const says = (page: Page, words: string) =>
    expect.poll(() => page.evaluate("document.body.innerText")).toContain(words);

  beforeAll(() =>
    bench.site.serve({ "/game/a.swf": PAINTER, "/game/color.txt": "ff0000", "/other/color.txt": "0000ff" }),
  );

  it("plays a URL, with FlashVars or a base URL, and shows its details", async () => {
    const url = bench.site.url("/game/a.swf");
    const page = await openTab({ url });
    await shows(page, "#ff0000");
    await says(page, "200 × 200");
    await shows(await openTab({ url, flashVars: "color=00ff00" }), "#00ff00");
    await shows(await openTab({ url, base: bench.site.url("/other/") }), "#0000ff");
  });

  it("plays a bundle from the web, whose movie may be on the web too", async () => {
    bench.site.serve({
      "/local.ruf": bundle("file:///a.swf", '[player]\nquality = "superb"'),
      "/remote.ruf": bundle(bench.site.url("/game/a.swf", "cdn.test"), '[player.parameters]\ncolor = "ffff00"'),
    });
    const page = await openTab({ url: bench.site.url("/local.ruf") });
    await shows(page, "#00ffff");
    await says(page, "My <game>");
    await says(page, "player.quality has a bad value");
    await shows(await openTab({ url: bench.site.url("/remote.ruf") }), "#ffff00");
    await says(await openTab({ url: bench.site.url("/none.ruf") }), "No such bundle");
  });

  it("plays a plain zip on its likeliest movie, which has the keyboard, and names a missing file", async () => {
    const movie = scriptMovie(`
      new LoadVars().load("levels/gone.txt");
      var file = new LoadVars();
      file.onData = function (hex) { beginFill(parseInt(hex, 16)); lineTo(200, 0); lineTo(200, 200); lineTo(0, 200) };
      Stage.scaleMode = "exactFit";
      Key.addListener({ onKeyDown: function () { file.load("/DATA\\\\Color.TXT") } });`);
    const files = { "uninstall.exe": text("MZ"), "site/play/game.swf": movie, "site/data/color.txt": text("ff00ff") };
    bench.site.serve({ "/plain.zip": zipSync(files) });
    const page = await openTab({ url: bench.site.url("/plain.zip") });
    await says(page, "missing (1): site/play/levels/gone.txt");
    await page.keyboard.press("a");
    await shows(page, "#ff00ff");
  });

  if (browser !== "chromium") return;

  it("plays a dropped bundle or projector, and says what is wrong with a bad file", async () => {
    const page = await openTab({ flashVars: "" });
    await says(page, "Drop a ");
    await drop(page, "game.ruf", bundle("file:///a.swf"));
    await shows(page, "#00ffff");
    await drop(page, "game.ruf", bundle("nowhere"));
    await says(page, "url is missing or is not");
    const trailer = new Uint8Array(Uint32Array.of(0xfa123456, PAINTER.length).buffer);
    await drop(page, "game.exe", Buffer.concat([text("MZ and the player"), PAINTER, trailer]));
    await page.getByLabel("FlashVars").fill("color=ff00ff");
    await page.getByRole("button", { name: "Apply and restart" }).click();
    await shows(page, "#ff00ff");
  });

  it("plays a folder, whose movie loads the files beside it", async () => {
    const folder = mkdtempSync(join(tmpdir(), "afterglow-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    mkdirSync(join(folder, "levels"));
    for (const path of ["main.swf", "levels/a.swf"]) writeFileSync(join(folder, path), PAINTER);
    writeFileSync(join(folder, "color.txt"), "00ff00");
    writeFileSync(join(folder, "levels/color.txt"), "0000ff");
    const page = await openTab();
    await page.locator("#folder").setInputFiles(folder);
    await shows(page, "#00ff00");
    await page.getByRole("combobox").selectOption({ index: 1 });
    await shows(page, "#0000ff");
  });

  it("keeps the FlashVars and the base through a reload", async () => {
    const page = await openTab({ url: bench.site.url("/game/a.swf"), flashVars: "color=00ff00" });
    await page.getByLabel("FlashVars").fill("");
    await page.getByLabel("Base URL").fill(bench.site.url("/other/"));
    await page.getByRole("button", { name: "Apply and restart" }).click();
    await page.reload();
    await shows(page, "#0000ff");
  });

  it("shows a download's progress, and says when it stalls", async () => {
    bench.site.serve({
      "/slow.zip": (response) => response.writeHead(200, { "content-length": 2 << 20 }).write(Buffer.alloc(1 << 20)),
    });
    const page = await openTab();
    await page.clock.install();
    await page.getByLabel("Address of a movie").fill(bench.site.url("/slow.zip"));
    await page.keyboard.press("Enter");
    await says(page, "1.0 of 2.0 MB");
    await expect.poll(() => page.clock.fastForward(31_000).then(() => page.innerText("main"))).toContain("has stalled");
  });

  it("says that a path on the disk is no address", async () => {
    for (const url of ['"C:\\Games\\a.swf"', "/home/me/a.swf", "file:///a.swf"]) {
      await says(await openTab({ url }), "can't open a file by its path");
    }
  });

  it("runs the movie with no extension API, and keeps what it had not yet saved when the tab closes", async () => {
    bench.site.serve({ "/saver/a.swf": PAINTER });
    const url = bench.site.url("/saver/a.swf");
    const page = await openTab({ url, flashVars: "color=123456" });
    await shows(page, "#123456");
    expect(await page.frames()[1].evaluate("[origin, typeof globalThis.chrome?.runtime]")).toEqual([
      "null",
      "undefined",
    ]);
    await expect.poll(() => bench.control.evaluate("chrome.storage.local.getKeys().then(String)")).toContain("saver");
    await page.close();
    await shows(await openTab({ url }), "#123456");
  });
});
