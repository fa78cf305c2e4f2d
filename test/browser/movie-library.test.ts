import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { scriptMovie } from "../support/actionscript1";
import { colorIn, expectPixel, useBrowser } from "../support/browser";

const bench = useBrowser();
const openTab = (query = "") => bench.visit(`${bench.browser.extensionUrl}src/player-tab/index.html${query}`);

const painter = (color: string) =>
  scriptMovie(`Stage.scaleMode = "exactFit"; beginFill(parseInt(_root.color || "${color}", 16));
    lineTo(200, 0); lineTo(200, 200); lineTo(0, 200);
    SharedObject.getLocal("s").data.a = 1; new LoadVars().load("${bench.site.url("/counter")}");`);

it("shows a folder of games with their pictures, and brings one back as it was set, in another tab", async () => {
  const folder = mkdtempSync(join(tmpdir(), "afterglow-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const name of "bcde") writeFileSync(join(folder, `${name}.swf`), name === "b" ? painter("ff0000") : "broken");
  writeFileSync(join(folder, "a.swf"), "no movie");
  const page = await openTab();
  await page.locator("#folder").setInputFiles(folder);
  await expect.poll(() => page.locator(".tile").allTextContents()).toEqual([..."abcde"]);
  const picture = page.locator(".tile img:not(.none)");
  expect(await colorIn(await picture.screenshot({ timeout: 50_000 }), 80, 60)).toMatch(/^#f.0.0.$/);
  expect(bench.site.visits).toEqual([]);

  await page.getByRole("button", { name: "b", exact: true }).click();
  await page.getByLabel("FlashVars").fill("color=0000ff");
  await page.getByRole("button", { name: "Apply and restart" }).click();
  await expectPixel(page, 100, 400, "#0000ff");
  const later = await openTab();
  await later.locator(".tile").first().click();
  await expectPixel(later, 100, 400, "#0000ff");
  await later.reload();
  await expectPixel(later, 100, 400, "#0000ff");

  await later.getByRole("button", { name: "Library" }).click();
  later.on("dialog", (dialog) => dialog.accept());
  await later.getByRole("button", { name: "Clear" }).click();
  await later.getByText("Drop a Flash movie here").waitFor();
}, 120_000);
