import { execFile } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll, expect, it, onTestFinished } from "vitest";
import { findChromium } from "../../scripts/lib/install.mjs";
import { scriptMovie } from "../support/actionscript1";
import { colorIn, Site } from "../support/browser";
import { BUILD, ROOT } from "../support/browser/build";
import { startDisplay } from "../support/browser/display";
import { LOOPBACK_ONLY } from "../support/browser/launch";

const home = mkdtempSync(join(tmpdir(), "afterglow-"));
const HEADLESS = { AFTERGLOW_HEADLESS: "1" };
let site: Site;

beforeAll(async () => {
  // The command must work wherever it is installed.
  for (const part of ["cli", "chrome"]) cpSync(join(BUILD, part), join(home, "dist", part), { recursive: true });
  symlinkSync(join(ROOT, "node_modules"), join(home, "node_modules"), "junction");
  site = await Site.start();
});
afterAll(() => {
  site.stop();
  rmSync(home, { recursive: true, maxRetries: 5 });
});

function write(path: string, content: string | Uint8Array): void {
  mkdirSync(dirname(join(home, path)), { recursive: true });
  writeFileSync(join(home, path), content);
}

function open(what: string, variables: Record<string, string>) {
  const browser = { AFTERGLOW_CHROMIUM: findChromium(), AFTERGLOW_CHROMIUM_FLAGS: JSON.stringify(LOOPBACK_ONLY) };
  const env = { PATH: process.env.PATH, HOME: home, ...browser, ...variables };
  return promisify(execFile)(process.execPath, ["dist/cli/afterglow.js", "open", what], { cwd: home, env });
}

it("opens a game's folder, whose movie finds its files, and prints the path of a screenshot", async () => {
  const script = `var file = new LoadVars(); file.load("/Data/COLOR.txt");
    file.onData = function (hex) { beginFill(parseInt(hex, 16)); lineTo(200, 0); lineTo(200, 200); lineTo(0, 200) };`;
  write("my game/uninstall.exe", "MZ");
  write("my game/bin/my movie.swf", scriptMovie(script));
  write("my game/data/color.txt", "ff0000");
  const screenshot = (await open("my game", HEADLESS)).stdout.trim();
  onTestFinished(() => rmSync(dirname(screenshot), { recursive: true }));
  expect(await colorIn(readFileSync(screenshot), 500, 400)).toBe("#ff0000");
});

it.each(["/gone.swf", "/gone.html"])("fails in one line on %s", async (path) => {
  const failure = await open(site.url(path), HEADLESS).catch((error) => error);
  expect(failure).toMatchObject({ code: 1, stdout: "", stderr: expect.stringMatching(/^afterglow: .*404.*\n$/) });
});

it.runIf(process.platform === "linux")(
  "in a window, keeps its origin on another port, takes a second command's page, and leaves downloads behind",
  async () => {
    const display = await startDisplay();
    onTestFinished(() => display.stop());
    const squatter = createServer().listen(41_932, "127.0.0.1");
    squatter.on("error", () => {});
    onTestFinished(() => void squatter.close());
    write("first/page.html", '<script src="/SCRIPT.js"></script>');
    write("first/script.js", `new Image().src = "${site.url("/", "127.0.0.1")}" + location.port`);
    write("second/page.html", '<a id="a" download="kept.txt" href="data:,progress"></a><script>a.click()</script>');

    const first = open("first/page.html", { DISPLAY: display.name });
    first.catch(() => {});
    onTestFinished(() => void first.child.kill());
    await expect.poll(() => site.visits.map(({ path }) => path), { timeout: 60_000 }).toContain("/41932");
    expect(await open("second/page.html", { DISPLAY: display.name })).toEqual({ stdout: "", stderr: "" });
    const download = join(home, "Downloads/kept.txt");
    await expect.poll(() => existsSync(download)).toBe(true);
    first.child.kill();
    await once(first.child, "exit");
    expect(readFileSync(download, "utf8")).toBe("progress");
  },
  120_000,
);
