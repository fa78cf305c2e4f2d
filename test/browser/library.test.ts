// The packed library, in a project outside the checkout: type-checked there, built by Vite, and run in Node.
import { execFile } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import manifest from "../../package.json";
import { scriptMovie } from "../support/actionscript1";
import { colorIn, expectPixel } from "../support/browser";
import { BUILD, ROOT } from "../support/browser/build";
import { RED, usePuppets, WHITE } from "./fixtures";

const scratch = mkdtempSync(join(tmpdir(), "afterglow-"));
const project = join(scratch, "project");
const run = (program: string, args: string[], cwd = project) => promisify(execFile)(program, args, { cwd });
const tool = (path: string, ...args: string[]) => run(process.execPath, [join(ROOT, "node_modules", path), ...args]);
const GAME =
  scriptMovie(`trace("level " + level); beginFill(0xff0000); lineTo(100, 0); lineTo(100, 100); lineTo(0, 100);
  onMouseUp = function () { trace("click " + _xmouse) };`);

/** Packs the tests' build, and unpacks it where npm would. No registry is asked. */
async function install(): Promise<void> {
  const [source, installed] = [join(scratch, "source"), join(project, "node_modules/afterglow")];
  cpSync(BUILD, join(source, "dist"), { recursive: true });
  writeFileSync(join(source, "package.json"), JSON.stringify({ ...manifest, scripts: {} }));
  await run("npm", ["pack", "--silent", "--offline"], source);
  mkdirSync(installed, { recursive: true });
  await run("tar", ["xzf", join(source, `afterglow-${manifest.version}.tgz`), "--strip-components=1"], installed);
  symlinkSync(join(ROOT, "node_modules/@napi-rs"), join(project, "node_modules/@napi-rs"), "junction");
}

beforeAll(async () => {
  cpSync(new URL("fixtures/consumer", import.meta.url), project, { recursive: true });
  writeFileSync(join(project, "package.json"), '{ "type": "module" }');
  writeFileSync(join(project, "game.swf"), GAME);
  await install();
  await tool("typescript/bin/tsc", "--strict", "--module", "nodenext", "--outDir", "out", "main.ts", "script.mts");
});
afterAll(() => rmSync(scratch, { recursive: true }));

it("plays in Node", async () => {
  const { stdout } = await run(process.execPath, ["out/script.mjs"]);
  expect(JSON.parse(stdout)).toEqual([200, ["level 3", "click 30"], [255, 0, 0, 255], "P".charCodeAt(0)]);
});

it("can be imported where there is no DOM, as in server-side rendering", async () => {
  const { stdout } = await run(process.execPath, [
    "-e",
    'import("afterglow").then((all) => console.log(Object.keys(all).join()))',
  ]);
  expect(stdout).toBe("createPlayer\n");
});

const FONTS = ["@fontsource/arimo", "@fontsource/cousine", "@fontsource/tinos"];

it.each([
  ["chrome", [...FONTS, "bidi-js", "fflate", "idb", "smol-toml", "webextension-polyfill"]],
  ["web", [...FONTS, "bidi-js", "fflate"]],
  ["library", [...FONTS, "bidi-js", "fflate", "smol-toml"]],
  ["cli", [...FONTS, "bidi-js", "fflate", "smol-toml"]],
])("ships the licences of what dist/%s holds", (build, packages) => {
  const read = (name: string) => readFileSync(join(project, "node_modules/afterglow/dist", build, name), "utf8");
  const notices = read("THIRD-PARTY-LICENSES.txt");
  expect([...notices.matchAll(/^={80}\n\n(\S+) \d/gm)].map(([, name]) => name)).toEqual(packages);
  expect(notices).toContain("Xiph.org Foundation");
  expect(read("LICENSE.txt")).toContain("The Afterglow authors");
});

describe("in a page that Vite has built", () => {
  const bench = usePuppets("chromium", { extension: null });
  const open = () => bench.visit(bench.site.url("/index.html"));

  beforeAll(async () => {
    await tool("vite/bin/vite.js", "build", "--logLevel", "error");
    bench.site.serveFolder("/", join(project, "dist"));
    bench.site.serve({ "/game.swf": GAME });
  });

  it("plays from a URL, and is called, paused, pictured and destroyed", async () => {
    const page = await open();
    await page.evaluate("player = start('/avm2.swf', 'sized'), player.ready");
    await expectPixel(page, 50, 50, RED);
    const calls =
      "[player.call('variable', 'level'), player.call('echo', [1]), player.volume, player.info.isActionScript3]";
    expect(await page.evaluate(calls)).toEqual(["3", [1], 50, true]);
    await page.evaluate("player.call('command', 'score', '12'); player.pause(); paused = player.call('frameCount')");
    const png = await page.evaluate<number[]>(
      "player.picture().then((blob) => blob.bytes()).then((bytes) => [...bytes])",
    );
    expect([await colorIn(Buffer.from(png), 50, 50), await colorIn(Buffer.from(png), 150, 150)]).toEqual([RED, WHITE]);
    expect(await page.evaluate("player.call('frameCount') - paused")).toBe(0);
    await page.evaluate("player.resume()");
    await expect.poll(() => page.evaluate("player.call('frameCount') - paused")).toBeGreaterThan(0);
    await page.evaluate("player.call('remember', 'unflushed', false); player.destroy()");
    expect(await page.evaluate("[sized.children.length, localStorage.length, log]")).toEqual([
      0,
      1,
      ["sized playing", ["score", "12"], "sized paused", "sized playing", "sized destroyed"],
    ]);
  });

  it("plays from bytes, stops after one frame if paused early, and takes the movie's shape", async () => {
    const page = await open();
    await page.evaluate(`fetch("/game.swf").then((file) => file.arrayBuffer()).then((bytes) => {
      player = start(bytes, "wide");
      player.pause();
      return player.ready;
    })`);
    await expectPixel(page, 140, 210, RED);
    expect(await page.evaluate("[wide.clientHeight, log]")).toEqual([300, ["level 3", "wide playing", "wide paused"]]);
  });

  it("names the cause of each failure", async () => {
    const page = await open();
    const thrown = (code: string) => page.evaluate(`(async () => ${code})().catch((error) => error.message)`);
    expect(await thrown("start('/missing.swf', 'sized').ready")).toMatch(/HTTP error 404/);
    expect(await thrown("createPlayer(sized, new Uint8Array(100)).ready")).toMatch(/movie/i);
    expect(await thrown("createPlayer(null, '/game.swf')")).toMatch(/container/);
    expect(await thrown("createPlayer(sized, 5)")).toMatch(/URL/);
    expect(await thrown("createPlayer(sized, '/game.swf', { volum: 1 })")).toMatch(/no option "volum"/);
    expect(await thrown("createPlayer(sized, '/game.swf').call('jump')")).toMatch(/"jump".*"loading"/);
    expect(await thrown("{ const early = start('/game.swf', 'wide'); early.destroy(); await early.ready }")).toMatch(
      /destroyed/,
    );
    expect(await page.evaluate("wide.children.length")).toBe(0);
  });
});
