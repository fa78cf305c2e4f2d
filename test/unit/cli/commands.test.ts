import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { afterAll, beforeAll, expect, it } from "vitest";
import { bundleCli } from "../../../scripts/lib/bundle-node.mjs";
import { folderFiles } from "../../../src/cli/host/folder-files";
import { decodePng } from "../../../src/cli/host/picture";
import { buildSwf, doAction, showFrame, traceAction } from "../../support/swf-builder";

// Inside the project, so that the bundle finds the canvas package.
mkdirSync("dist", { recursive: true });
const folder = resolve(mkdtempSync("dist/cli-test-"));
const MOVIE = buildSwf([doAction(traceAction("one")), showFrame(), doAction(traceAction("two")), showFrame()]);

beforeAll(async () => {
  await bundleCli(folder);
  writeFileSync(join(folder, "movie.swf"), MOVIE);
  writeFileSync(join(folder, "notes.txt"), "This is not a movie.");
}, 30_000);
afterAll(() => rmSync(folder, { recursive: true }));

function afterglow(...args: string[]) {
  const { status, stdout, stderr } = spawnSync(process.execPath, ["afterglow.js", ...args], {
    cwd: folder,
    encoding: "utf8",
  });
  return { status, stdout, stderr };
}

it("prints the trace of that many frames, and nothing else", () => {
  expect(afterglow("run", "movie.swf", "--frames", "3")).toEqual({ status: 0, stdout: "one\ntwo\none\n", stderr: "" });
});

it("writes a picture of the size asked for", async () => {
  expect(afterglow("render", "movie.swf", "--frame", "2", "--size", "40x30", "--out", "frame.png").stdout).toBe("");
  expect(await decodePng(readFileSync(join(folder, "frame.png")))).toMatchObject({ width: 40, height: 30 });
});

it("describes a movie", () => {
  expect(afterglow("info", "movie.swf").stdout).toMatch(/AVM1[\s\S]*Frames +2 at/);
});

it.each([
  [["run", "absent.swf"], /absent\.swf.*no such file/],
  [["run", "notes.txt"], /not/i],
  [["run", "movie.swf", "--frames", "many"], /--frames/],
  [["dance"], /Unknown command/],
])("answers %j with one line that names the cause", (args, cause) => {
  const { status, stdout, stderr } = afterglow(...args);
  expect([status, stdout, stderr.trimEnd().split("\n").length]).toEqual([1, "", 1]);
  expect(stderr).toMatch(cause);
});

it("shows a movie no file outside its folder", () => {
  const inner = join(folder, "inner");
  mkdirSync(inner);
  writeFileSync(join(inner, "own.txt"), "x");
  symlinkSync(join(folder, "notes.txt"), join(inner, "link.txt"));
  const read = (path: string) => folderFiles(inner)(new URL(path, "file:///movie.swf"))?.length;
  expect(["own.txt", "../notes.txt", "..%2Fnotes.txt", "link.txt"].map(read)).toEqual([
    1,
    undefined,
    undefined,
    undefined,
  ]);
});
