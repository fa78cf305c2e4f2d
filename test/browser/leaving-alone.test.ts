import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright";
import { describe, expect, it } from "vitest";
import { BROWSERS, embed, expectPixel, reports, states } from "../support/browser";
import { BUILD } from "../support/browser/build";
import { expectReport, openPuppet, RED, usePuppets, WHITE } from "./fixtures";

const FLASH = '<embed src="/alone.swf" width="200" height="200">';
const DETECTED = "Boolean(navigator.plugins['Shockwave Flash'])";
const OWN_NODES = "document.querySelectorAll('afterglow-realm, afterglow-player').length";

/** What a page can see of its globals and of the natives that extensions like to patch. */
const FINGERPRINT = `JSON.stringify([
  Reflect.ownKeys(window).map(String).filter((name) => !/^(report|__|\\d)/.test(name)).sort(),
  [Document, Element, Node, Navigator, HTMLObjectElement, HTMLEmbedElement, PluginArray].map(({ prototype }) =>
    Object.entries(Object.getOwnPropertyDescriptors(prototype)).map(([name, { value, get }]) => name + (value ?? get))),
  Reflect.ownKeys(navigator),
  [...navigator.plugins].map((plugin) => plugin.name),
  Object.keys(navigator.plugins),
  [...navigator.mimeTypes].map((mimeType) => mimeType.type),
  document.querySelectorAll("*").length,
])`;

it("injects at most 20 KB into a page without Flash", () => {
  const manifest = JSON.parse(readFileSync(join(BUILD, "chrome/manifest.json"), "utf8"));
  const scripts = [...manifest.content_scripts[0].js, "plugin.js", "plugin-listed.js"];
  expect(scripts.reduce((sum, path) => sum + statSync(join(BUILD, "chrome", path)).size, 0)).toBeLessThan(20_000);
  expect(manifest.web_accessible_resources).toBeUndefined();
});

describe.each(BROWSERS)("leaving pages alone in %s", (browser) => {
  const bench = usePuppets(browser);

  /** Proves an absence: a movie that was met later has started by the time this returns. */
  async function afterDiscovery(page: Page): Promise<void> {
    await openPuppet(bench, "/avm1.swf", "", "witness.test");
    await page.bringToFront();
  }

  it("changes nothing that a page without Flash can see", async () => {
    await bench.configure("bare.test", { enabled: false });
    const page = await bench.open("<p>No Flash</p>");
    const bare = await bench.open("<p>No Flash</p>", "bare.test");
    expect(await page.evaluate(FINGERPRINT)).toBe(await bare.evaluate(FINGERPRINT));
    expect([await page.evaluate(DETECTED), await bare.evaluate(DETECTED)]).toEqual([true, false]);
  });

  it("leaves a PDF, a video's fallback, an editor's content and a retired YouTube embed", async () => {
    const page = await bench.open(`<embed src="/paper.pdf" type="application/pdf" hidden>
      <video controls>${FLASH}</video>
      <div contenteditable>${FLASH}</div>
      <embed src="http://www.youtube.com/v/abc" type="application/x-shockwave-flash">
      <iframe srcdoc='<script>document.designMode = "on"</script>${FLASH}'></iframe>`);
    await afterDiscovery(page);
    expect(await page.evaluate(OWN_NODES)).toBe(0);
    expect(await page.evaluate(`document.querySelector("iframe").contentWindow.${OWN_NODES}`)).toBe(0);
  });

  it.each([
    ["opts out", "<script>document.documentElement.setAttribute('data-ruffle-optout', '')</script>"],
    ["loads Ruffle", '<script src="/lib/ruffle.js"></script>'],
    ["has Ruffle under another name", "<script>RufflePlayer = { newest() {} }</script>"],
  ])("leaves a site that %s", async (_, markup) => {
    const page = await bench.open(markup + FLASH);
    await afterDiscovery(page);
    expect(await page.evaluate(OWN_NODES)).toBe(0);
  });

  it("turns a site off and on at once, and remembers it", async () => {
    const page = await openPuppet(bench, "/avm1.swf");
    const other = await openPuppet(bench, "/avm1.swf", "", "other.test");
    await bench.configure("page.test", { enabled: false });
    await expect
      .poll(() => page.evaluate(`[${OWN_NODES}, ${DETECTED}, typeof movie.echo]`))
      .toEqual([0, false, "undefined"]);
    expect(await states(other)).toEqual(["playing"]);

    const later = await bench.open(`<script>report(${DETECTED})</script>${embed("/avm1.swf")}`);
    await afterDiscovery(later);
    expect([await reports(later), await later.evaluate(OWN_NODES)]).toEqual([[false], 0]);
    await bench.configure("page.test", { enabled: null });
    await expectPixel(later, 50, 50, RED);
  });

  it("keeps other sites' frames off inside a site that is off", async () => {
    await bench.configure("page.test", { enabled: false });
    const inner = bench.pageUrl(
      `${FLASH.replace("alone", "avm1")}<script>setInterval(() => parent.postMessage(${DETECTED}, "*"), 50)</script>`,
      "other.test",
    );
    const page = await bench.open(
      `<script>onmessage = ({ data }) => report(data)</script><iframe style="border:0" src="${inner}"></iframe>`,
    );
    await expectReport(page, false);
    await afterDiscovery(page);
    expect(await page.evaluate("reported.at(-1)")).toBe(false);
    if (browser === "firefox") await expectPixel(page, 50, 50, WHITE);
    else expect(await page.frames()[1].evaluate(OWN_NODES)).toBe(0);
  });

  it("answers detection as version 32 before the page's first script", async () => {
    const page = await bench.open(`<script>
      const plugin = navigator.plugins["Shockwave Flash"], type = navigator.mimeTypes["application/x-shockwave-flash"];
      const probe = document.body.appendChild(Object.assign(document.createElement("object"), { type: type.type }));
      report([plugin.description, type.enabledPlugin === plugin, plugin[0] === type, probe.GetVariable("$version")]);
    </script>`);
    expect(await reports(page)).toEqual([["Shockwave Flash 32.0 r0", true, true, "WIN 32,0,0,465"]]);
    await afterDiscovery(page);
    expect(await page.evaluate(OWN_NODES)).toBe(0);
  });

  it("lists the plugin only for a site that is set to", async () => {
    const listed =
      "[...navigator.plugins].some((p) => p.name === 'Shockwave Flash') && navigator.plugins.namedItem('Shockwave Flash').length";
    await bench.configure("old.test", { detection: "listed" });
    expect(await (await bench.open("", "old.test")).evaluate(listed)).toBe(2);
    expect(await (await bench.open("")).evaluate(listed)).toBe(false);
  });
});
