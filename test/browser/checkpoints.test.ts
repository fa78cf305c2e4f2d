import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Page } from "playwright";
import { expect, it, onTestFinished } from "vitest";
import { scriptMovie } from "../support/actionscript1";
import { embed, expectPixel, useBrowser } from "../support/browser";
import { BUILD } from "../support/browser/build";
import { ffmpeg } from "../support/ffmpeg";
import { tell } from "./fixtures";

const bench = useBrowser();

/** Each click notes a random number, the time and the music's position. The second turns it from red to blue. */
const GAME = scriptMovie(`
  var notes = [], music = new Sound();
  music.loadSound("tone.mp3", true);
  flash.external.ExternalInterface.addCallback("notes", null, function () { return notes });
  flash.external.ExternalInterface.addCallback("position", null, function () { return music.position });
  function paint() { clear(); beginFill(notes.length > 1 ? 0xff : 0xff0000); lineTo(200, 0); lineTo(200, 200); lineTo(0, 200) }
  onMouseUp = function () { notes.push([Math.random(), getTimer(), music.position].join()); paint() };
  paint();`);

async function openPanel(page: Page): Promise<void> {
  await page.locator("afterglow-player[data-state=playing]").waitFor({ state: "attached" });
  await page.mouse.click(20, 20, { button: "right" });
  await page.getByRole("menuitem", { name: "Checkpoints" }).click();
}

it("restores a checkpoint in another tab, with no request, and films it from the shell", async () => {
  bench.site.serve({ "/game.swf": GAME, "/tone.mp3": ffmpeg("-f lavfi -i sine=440:d=120:r=22050 -b:a 8k -f mp3") });
  const page = await bench.open(embed("/game.swf"));
  await expectPixel(page, 50, 50, "#ff0000");
  for (const _ of "12") await page.mouse.click(50, 50, { delay: 300 });
  await openPanel(page);
  await page.getByRole("button", { name: "Make a checkpoint" }).click();
  const notes = await tell(page, "notes");
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: "Export this checkpoint" }).click(),
  ]);

  const other = await bench.visit(page.url());
  await openPanel(other);
  await expect.poll(() => bench.site.visits.filter(({ path }) => path === "/tone.mp3")).toHaveLength(2);
  bench.site.visits.length = 0;
  await other.getByRole("button", { name: "Restore" }).click();
  await expectPixel(other, 50, 50, "#0000ff");
  expect([await tell(other, "notes"), bench.site.visits]).toEqual([notes, []]);
  const position = await tell<number>(other, "position");
  await expect.poll(() => tell(other, "position")).toBeGreaterThan(position + 200);

  // An imported one plays, but has no page.
  await openPanel(other);
  await other.getByRole("button", { name: "Delete this checkpoint" }).click();
  const [chooser] = await Promise.all([other.waitForEvent("filechooser"), other.getByText("Import…").click()]);
  await chooser.setFiles(await download.path());
  await other.getByRole("button", { name: "Restore" }).click();
  await other.getByRole("dialog").waitFor({ state: "detached" });
  await expectPixel(other, 50, 50, "#0000ff");
  expect(await tell(other, "notes").catch(() => undefined)).toBeUndefined();

  const folder = mkdtempSync(join(tmpdir(), "afterglow-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "game.swf"), GAME);
  const command = ["export", "game.swf", "--recording", await download.path(), "--seconds", "60", "--out", "a.mp4"];
  execFileSync(process.execPath, [join(BUILD, "cli/afterglow.js"), ...command], { cwd: folder, stdio: "pipe" });
  const colors = ffmpeg("-i pipe:0 -vf scale=1:1 -f rawvideo -pix_fmt rgb24", readFileSync(join(folder, "a.mp4")));
  expect([colors[0] > 200, colors.at(-1) > 200]).toEqual([true, true]);
}, 120_000);
