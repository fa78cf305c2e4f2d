import { execFileSync } from "node:child_process";
import type { Page } from "playwright";
import { beforeAll, expect, it } from "vitest";
import { scriptMovie } from "../support/actionscript1";
import { embed, useBrowser } from "../support/browser";
import { compileHaxe } from "../support/haxe";

const bench = useBrowser();

beforeAll(() =>
  bench.site.serve({
    "/throws.swf": compileHaxe(`class Main { static function main() { flash.Lib.trace("hello"); build(null); }
      static function build(level:flash.display.Sprite) level.x = 1; }`),
    "/needy.swf": scriptMovie(`new LoadVars().load("levels.txt?token=secret"); trace("cookie=secret");
      createTextField("label", 1, 0, 0, 99, 20); label.text = "a"; label.setTextFormat(new TextFormat("No Such Font"));
      onEnterFrame = function () { clear(); beginFill(0xff0000); lineTo(200, 0); lineTo(200, 200); lineTo(0, 200) };`),
  }),
);

async function choose(page: Page, item: string): Promise<void> {
  await page.locator("afterglow-player[data-state=playing]").waitFor({ state: "attached" });
  await page.mouse.click(20, 20, { button: "right" });
  await page.getByRole("menuitem", { name: item }).click();
}

it("names a script's error in the popup, which opens the view with its stack and the trace", async () => {
  const page = await bench.open(embed("/throws.swf"));
  const tabId = await bench.control.evaluate((url) => chrome.tabs.query({ url }).then(([tab]) => tab.id), page.url());
  const popup = await bench.visit(`${bench.browser.extensionUrl}src/popup/index.html?tab=${tabId}`);
  await popup.getByText("A script failed: TypeError: Error #1009: Cannot access").waitFor();
  await popup.getByRole("button", { name: "Problems and details" }).click();
  const view = page.getByRole("dialog", { name: "throws.swf" });
  expect(await view.innerText()).toMatch(/Uncaught errors.*at Main\$\/build.*Trace.*hello/s);
  await view.getByText(/frames a second, of the 30/).waitFor();
  await view.press("Escape");
  expect(await view.count()).toBe(0);
});

it("lists a failed request and a missing font, and copies a report without secrets", async () => {
  const page = await bench.open(`${embed("/needy.swf?key=secret", 'flashvars="user=secret"')}<p><textarea></textarea>`);
  await choose(page, "Problems and details");
  await expect
    .poll(() => page.getByRole("dialog").innerText())
    .toMatch(/levels\.txt did not load.*404.*Failed requests.*levels\.txt\?token.*No Such Font/s);
  await page.getByRole("button", { name: "Copy a report" }).click();
  await page.locator("textarea").last().press("ControlOrMeta+v");
  const report = await page.locator("textarea").last().inputValue();
  expect(report).toMatch(/^Afterglow .*needy\.swf.*SWF 8.*levels\.txt.*404/s);
  expect(report).not.toContain("secret");
});

it("offers the folder of a file that was opened alone in the player tab", async () => {
  const page = await bench.visit(`${bench.browser.extensionUrl}src/player-tab/index.html`);
  const buffer = Buffer.from(scriptMovie('new LoadVars().load("levels.txt")'));
  await page.locator("#files").setInputFiles({ name: "alone.swf", mimeType: "", buffer });
  await page.getByRole("alert").waitFor();
  await page.getByRole("button", { name: "Problems and details" }).click();
  const remedy = page.frameLocator("main iframe").getByRole("button", { name: "Open its folder" });
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), remedy.click()]);
  expect(await chooser.element().getAttribute("id")).toBe("folder");
});

it("records a video from the menu", async () => {
  const page = await bench.open(embed("/needy.swf"));
  await choose(page, "Record a video");
  await page.waitForTimeout(1500);
  const [download] = await Promise.all([page.waitForEvent("download"), choose(page, "Stop and save the video")]);
  const middle = "-frames:v 1 -vf crop=2:2,scale=1:1 -f rawvideo -pix_fmt rgb24 pipe:1".split(" ");
  const [red, green] = execFileSync("ffmpeg", ["-v", "error", "-i", await download.path(), ...middle]);
  expect([download.suggestedFilename(), red > 200, green < 50]).toEqual(["needy.webm", true, true]);
});
