import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { unzipSync } from "fflate";
import { afterAll, beforeAll, expect, it, onTestFinished } from "vitest";
import { version } from "../../package.json";
import { Bench, BROWSERS, expectPixel } from "../support/browser";
import { ROOT } from "../support/browser/build";
import { openPuppet, PUPPETS, RED } from "./fixtures";

const scratch = mkdtempSync(join(tmpdir(), "afterglow-"));
const node = (args: string[], options = {}) => promisify(execFile)(process.execPath, args, { cwd: ROOT, ...options });
const zipOf = (run: string, name: string) => readFileSync(join(scratch, run, `afterglow-${version}-${name}.zip`));

function unpack(run: string, name: string): string {
  const folder = join(scratch, `${run}-${name}`);
  for (const [path, bytes] of Object.entries(unzipSync(zipOf(run, name)))) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), bytes);
  }
  return folder;
}

beforeAll(() => node(["scripts/package.mjs", "--out", join(scratch, "first")]));
afterAll(() => rmSync(scratch, { recursive: true }));

it("makes the same store and self-hosted zips from the source zip, each under 2 MB", async () => {
  const source = unpack("first", "source");
  symlinkSync(join(ROOT, "node_modules"), join(source, "node_modules"), "junction");
  await node(["scripts/package.mjs", "--out", join(scratch, "second")], {
    cwd: source,
    env: { ...process.env, TZ: "Asia/Tokyo" },
  });
  for (const build of ["chrome", "firefox", "web"]) {
    expect(zipOf("second", build).equals(zipOf("first", build))).toBe(true);
    expect(zipOf("first", build).length).toBeLessThan(2_000_000);
  }
}, 180_000);

it("passes web-ext lint", async () => {
  const args = [
    "node_modules/web-ext/bin/web-ext.js",
    "lint",
    "--output=json",
    "--source-dir",
    unpack("first", "firefox"),
  ];
  const { stdout } = await node(args, { env: { ...process.env, NO_UPDATE_NOTIFIER: "1" }, maxBuffer: 1 << 26 });
  expect(JSON.parse(stdout).errors).toEqual([]);
}, 180_000);

it.runIf(BROWSERS.includes("firefox"))(
  "is declared for Android, and plays without the APIs that Firefox lacks there",
  async () => {
    const folder = unpack("first", "firefox");
    const manifest = JSON.parse(readFileSync(join(folder, "manifest.json"), "utf8"));
    expect(manifest.browser_specific_settings).toHaveProperty("gecko_android");
    writeFileSync(
      join(folder, "android.js"),
      "for (const api of [browser, chrome]) { delete api.contextMenus; delete api.windows }",
    );
    manifest.background.scripts.unshift("android.js");
    writeFileSync(join(folder, "manifest.json"), JSON.stringify(manifest));
    const bench = new Bench();
    onTestFinished(() => bench.stop());
    await bench.start("firefox", { extension: folder });
    const lacking =
      "browser.runtime.getBackgroundPage().then(({ browser }) => !browser.contextMenus && !browser.windows)";
    expect(await bench.control.evaluate(lacking)).toBe(true);
    bench.site.serve({ "/movie.swf": PUPPETS.avm1 });
    await expectPixel(await openPuppet(bench, "/movie.swf"), 50, 50, RED);
  },
);

it("plays a movie from the unzipped store package", async () => {
  const bench = new Bench();
  onTestFinished(() => bench.stop());
  await bench.start("chromium", { extension: unpack("first", "chrome") });
  bench.site.serve({ "/movie.swf": PUPPETS.avm2 });
  await expectPixel(await openPuppet(bench, "/movie.swf"), 50, 50, RED);
});
