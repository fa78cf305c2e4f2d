import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { scriptMovie } from "../support/actionscript1";
import { BROWSERS, embed, reports, useBrowser } from "../support/browser";

// A machine whose only font is Noto Sans.
const folder = mkdtempSync(join(tmpdir(), "afterglow-"));
const noto = join(
  dirname(createRequire(import.meta.url).resolve("@expo-google-fonts/noto-sans/package.json")),
  "400Regular",
);
writeFileSync(join(folder, "fonts.conf"), `<fontconfig><dir>${noto}</dir><cachedir>${folder}</cachedir></fontconfig>`);
afterAll(() => rmSync(folder, { recursive: true }));

const report = (value: string) => `flash.external.ExternalInterface.call("report", ${value});`;
const MEASURER = scriptMovie(`
  function widthOf(font, bold, text) { return Math.round(new TextFormat(font, 100, 0, bold).getTextExtent(text).width) }
  ${report(`[widthOf("_sans", false, "Wil"), widthOf("Arial", true, "Wil"), widthOf("_serif", false, "Wil"),
    widthOf("_typewriter", false, "Wil"), widthOf("Arial", false, "Жłλ")]`)}`);

describe.runIf(process.platform === "linux").each(BROWSERS)("without the common fonts, in %s", (browser) => {
  const variables = { FONTCONFIG_FILE: join(folder, "fonts.conf") };
  // Firefox's sandbox reads fonts only from the usual folders.
  const prefs = { "security.sandbox.content.read_path_whitelist": `${folder}/,${noto}/` };
  const bench = useBrowser(browser, { variables, prefs });

  it("text has their measures from the first frame on", async () => {
    bench.site.serve({ "/measurer.swf": MEASURER });
    const page = await bench.open(embed("/measurer.swf"));
    // The advances of the real fonts, each rounded to a pixel.
    await expect.poll(() => reports(page)).toEqual([[94 + 22 + 22, 94 + 28 + 28, 94 + 28 + 28, 3 * 60, 92 + 22 + 50]]);
  });

  it.runIf(browser === "chromium")("a movie without text loads no font", async () => {
    bench.site.serve({ "/plain.swf": scriptMovie(report("1")) });
    const page = await bench.open(embed("/plain.swf"));
    await expect.poll(() => reports(page)).toEqual([1]);
    expect(await Promise.all(page.frames().map((frame) => frame.evaluate("document.fonts.size")))).toEqual([0, 0]);
  });
});
