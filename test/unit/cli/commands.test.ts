import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { afterAll, beforeAll, expect, it } from "vitest";
import { bundleCli } from "../../../scripts/lib/bundle-node.mjs";
import { folderFiles } from "../../../src/cli/host/folder-files";
import { decodePng } from "../../../src/cli/host/picture";
import { scriptMovie } from "../../support/actionscript1";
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

it("has help and a version", () => {
  expect(afterglow("run", "-h")).toMatchObject({ status: 0, stdout: expect.stringContaining("afterglow open") });
  expect(afterglow("--version").stdout).toBe(`${JSON.parse(readFileSync("package.json", "utf8")).version}\n`);
});

it.each(["info", "run"])("%s says that a file is cut", (command) => {
  writeFileSync(join(folder, "cut.swf"), MOVIE.subarray(0, -8));
  expect(afterglow(command, "cut.swf").stderr).toMatch(/^afterglow: warning: .*(cut|ends).*\n$/);
});

it("runs a game's folder, finds its files in any letter case, and names one that is missing", () => {
  mkdirSync(join(folder, "game/Data"), { recursive: true });
  const script = `var file = new LoadVars(); file.onData = function (text) { trace(text) };
    file.load("/data\\\\LEVEL.txt"); new LoadVars().load("gone.txt");`;
  writeFileSync(join(folder, "game/play.swf"), scriptMovie(script));
  writeFileSync(join(folder, "game/Data/level.txt"), "found");
  for (const path of ["game", "game/play.swf"]) {
    expect(afterglow("run", path, "--frames", "2")).toEqual({
      status: 0,
      stdout: expect.stringMatching(/^found\n/),
      stderr: "afterglow: warning: The movie asked for gone.txt, which is missing\n",
    });
  }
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
