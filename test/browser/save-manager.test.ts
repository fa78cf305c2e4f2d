import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { unzipSync, zipSync } from "fflate";
import type { Page } from "playwright";
import { beforeAll, expect, it, onTestFinished } from "vitest";
import { scriptMovie } from "../support/actionscript1";
import { sol } from "../support/saves";
import { openPuppet, tell, usePuppets } from "./fixtures";

const bench = usePuppets();

/** Its save has a `localPath` and a name with a folder. */
const SLOTS = scriptMovie(`
  var bridge = flash.external.ExternalInterface;
  var save = SharedObject.getLocal("slots/one", "/");
  bridge.addCallback("remember", null, function (value) { save.data.value = value; return save.flush(); });
  bridge.addCallback("recall", null, function () { return save.data.value; });
  bridge.call("report", "ready");`);

beforeAll(() => bench.site.serve({ "/slots.swf": SLOTS }));

/** Runs a game once, and gives what it then remembers. */
async function play(movie: string, host: string, ...values: string[]): Promise<unknown> {
  const game = await openPuppet(bench, movie, "", host);
  for (const value of values) await tell(game, "remember", value, true);
  const value = await tell(game, "recall");
  await game.close();
  return value;
}

async function openManager(host: string) {
  const page = await bench.visit(`${bench.browser.extensionUrl}src/options/index.html`);
  const questions: string[] = [];
  page.on("dialog", (dialog) => questions.push(dialog.message()) && dialog.accept());
  const card = page.locator("#saves .card", { has: page.getByRole("heading", { name: `//${host}` }) });
  const press = (name: string) => card.getByRole("button", { name }).first().click();
  const says = (text: string) => page.locator("#saves [role=status]", { hasText: text }).waitFor();
  return { page, card, questions, press, says };
}

async function download(page: Page, click: Promise<void>): Promise<Buffer> {
  const [file] = await Promise.all([page.waitForEvent("download"), click]);
  return readFileSync(await file.path());
}

const file = (name: string, bytes: Uint8Array) => ({ name, mimeType: "text/plain", buffer: Buffer.from(bytes) });
const importFiles = (page: Page, ...files) => page.locator("#saves input[multiple]").setInputFiles(files);
const confirmImport = (page: Page) => page.getByRole("dialog").getByRole("button", { name: "Import" }).click();

async function pick(page: Page, label: string, game: RegExp): Promise<void> {
  const select = page.getByLabel(`Game for ${label}`);
  await select.selectOption(await select.locator("option", { hasText: game }).first().getAttribute("value"));
}

it("takes back its own exports: a renamed .sol of a movie on another host, and the zip", async () => {
  const movie = bench.site.url("/slots.swf", "cdn.test");
  await play(movie, "portal.test", "level 9");
  await play("/slots.swf", "other.test", "another game");
  const { page, press, says } = await openManager("portal.test");
  const exported = await download(page, press("Export slots/one"));
  const zip = await download(page, page.getByRole("button", { name: "Export all as a zip" }).click());
  expect(Object.values(unzipSync(zip))).toContainEqual(new Uint8Array(exported));
  await press("Delete slots/one");
  await says("Deleted");
  expect(await play(movie, "portal.test")).toBeFalsy();
  await importFiles(page, file("one (1).sol", exported));
  await confirmImport(page);
  await says("Saves imported: 1.");
  expect([await play(movie, "portal.test"), await play("/slots.swf", "other.test")]).toEqual([
    "level 9",
    "another game",
  ]);
  await play(movie, "portal.test", "since");
  await importFiles(page, file("saves.zip", zip));
  await says("Saves imported: 2.");
  expect(await play(movie, "portal.test")).toBe("level 9");
});

it("keeps the focus as a game saves, and undoes its overwrite, a replace and a delete", async () => {
  await play("/avm1.swf", "undo.test", "first");
  const { page, card, questions, press, says } = await openManager("undo.test");
  await press("Earlier versions of game");
  await play("/avm1.swf", "undo.test", "second, and longer");
  await card.getByText("The game saved over it").waitFor();
  expect(await page.evaluate("document.activeElement.title")).toBe("Earlier versions of game");
  await press("Restore the version of");
  await says("Restored");
  expect(await play("/avm1.swf", "undo.test")).toBe("first");

  await card.locator("input").setInputFiles(file("game.sol", sol({ value: "cut" }).subarray(0, -3)));
  await says("game.sol is cut short or damaged.");
  await card.locator("input").setInputFiles(file("game.sol", sol({ coins: 5 })));
  await says("Replaced");
  expect(questions).toEqual([expect.stringContaining("seems to be from another game")]);
  await page.getByRole("button", { name: "Undo" }).click();
  await says("Undone");
  await press("Delete game");
  await expect.poll(() => page.evaluate("document.activeElement.textContent")).toBe("Undo");
  await card.getByRole("button", { name: "Restore", exact: true }).click();
  await says("Restored");
  expect(await play("/avm1.swf", "undo.test")).toBe("first");
});

it("imports Ruffle's zip into the games that the user picks, and Flash Player's folder by its paths", async () => {
  for (const host of ["first.test", "second.test"]) await play("/avm1.swf", host);
  const { page, says } = await openManager("");
  const ruffles = zipSync({ "game.sol": sol({ value: "one" }), "game (2).sol": sol({ value: "two" }) });
  await importFiles(page, file("saves.zip", ruffles));
  await pick(page, "game.sol", /first\.test/);
  await pick(page, "game (2).sol", /second\.test/);
  await confirmImport(page);
  await says("Saves imported: 2.");

  const root = mkdtempSync(join(tmpdir(), "afterglow-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const folder = join(root, "#SharedObjects/AB12CD34/flash.test/avm2.swf");
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "game.sol"), sol({ value: "from Flash" }, "game", 3));
  await page.locator("#saves input[webkitdirectory]").setInputFiles(join(root, "#SharedObjects"));
  await confirmImport(page);
  await says("Saves imported: 1.");
  const games = [
    ["/avm1.swf", "first.test"],
    ["/avm1.swf", "second.test"],
    ["/avm2.swf", "flash.test"],
  ];
  expect(await Promise.all(games.map(([movie, host]) => play(movie, host)))).toEqual(["one", "two", "from Flash"]);
});
