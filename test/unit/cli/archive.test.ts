import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { afterAll, beforeAll, expect, it } from "vitest";
import { bundleCli } from "../../../scripts/lib/bundle-node.mjs";
import { decodePng } from "../../../src/cli/host/picture";
import { scriptMovie } from "../../support/actionscript1";
import { ffmpeg } from "../../support/ffmpeg";

// Inside the project, so that the bundle finds the canvas package.
mkdirSync("dist", { recursive: true });
const folder = resolve(mkdtempSync("dist/cli-test-"));

/** White with two buttons. The one named for playing brings stripes that move a step in each frame, and then a beep. */
const CARTOON = scriptMovie(`
  function box(clip, color, left, width) {
    clip.beginFill(color); clip.moveTo(left, 0); clip.lineTo(left + width, 0); clip.lineTo(left + width, 200); clip.lineTo(left, 200);
  }
  box(createEmptyMovieClip("more_games", 1), 0xdddddd, 90, 20);
  box(createEmptyMovieClip("play_btn", 2), 0xdddddd, 150, 20);
  more_games.onRelease = function () { box(this, 0, 0, 200) };
  var beep = new Sound(); beep.loadSound("beep.mp3", false);
  play_btn.onRelease = function () {
    more_games._visible = false; play_btn._visible = false;
    var frame = 0;
    _root.onEnterFrame = function () {
      clear();
      for (var stripe = 0; stripe < 5; stripe++) box(_root, 0xff0000 + stripe * 0x3c32, stripe * 40, 40);
      frame++;
      if (frame == 12) { box(_root, 0xffffff, 0, 200); beep.start() }
    };
  };`);

beforeAll(async () => {
  await bundleCli(folder);
  mkdirSync(join(folder, "games/deep"), { recursive: true });
  const files = {
    "deep/cartoon.swf": CARTOON,
    "deep/beep.mp3": ffmpeg("-f lavfi -i sine=1000:d=0.3:r=44100 -write_xing 0 -f mp3"),
    "bad.swf": "<html>",
    "needy.swf": scriptMovie('new LoadVars().load("levels.txt"); new LoadVars().load("http://gone.test/x")'),
    "throws.swf": scriptMovie('throw "up"'),
  };
  for (const [path, content] of Object.entries(files)) writeFileSync(join(folder, "games", path), content);
}, 60_000);
afterAll(() => rmSync(folder, { recursive: true }));

const afterglow = (...args: string[]) =>
  spawnSync(process.execPath, ["afterglow.js", ...args], { cwd: folder, encoding: "utf8" });

it("photographs each movie behind its play button, and goes on past a bad file", async () => {
  const { status, stderr } = afterglow("thumbnails", "games", "--out", "pictures", "--side", "100");
  expect([status, stderr]).toEqual([0, expect.stringContaining("bad.swf has no picture: This is an HTML page")]);
  expect(readdirSync(join(folder, "pictures")).sort()).toEqual(["deep", "needy.png", "throws.png"]);
  const { width, data } = await decodePng(readFileSync(join(folder, "pictures/deep/cartoon.png")));
  expect([width, ...data.subarray(0, 3)]).toEqual([100, 255, 0, 0]);
});

it("says which movies fail and why", () => {
  const { status, stdout } = afterglow("check", "games", "--json");
  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject([
    { file: "bad.swf", ok: false, problems: [expect.stringContaining("HTML page")] },
    { file: join("deep", "cartoon.swf"), ok: true },
    {
      file: "needy.swf",
      problems: ["Missing file: levels.txt"],
      remarks: [expect.any(String), expect.stringContaining("gone.test")],
    },
    { file: "throws.swf", problems: ["Uncaught exception, up"] },
  ]);
  expect(afterglow("check", "games/deep")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("Failed: 0 of 1"),
  });
});

it("gives a movie's details as JSON", () => {
  expect(JSON.parse(afterglow("info", "games/needy.swf", "--json").stdout)).toMatchObject({
    width: 200,
    isActionScript3: false,
    failedRequests: [{ url: "file:///levels.txt" }, { url: "http://gone.test/x" }],
  });
});

function decoded(file: string, options: string): Buffer {
  return execFileSync("ffmpeg", ["-v", "error", "-i", join(folder, file), ...options.split(" "), "pipe:1"]);
}

it.each(["mp4", "webm", "gif"])(
  "exports %s from after the play button, frame for frame and with its sound in time",
  (type) => {
    expect(afterglow("export", "games/deep/cartoon.swf", "--seconds", "1", "--out", `out.${type}`).status).toBe(0);
    const { frameRate } = JSON.parse(afterglow("info", "games/deep/cartoon.swf", "--json").stdout);
    const greens = [
      ...decoded(`out.${type}`, "-vsync passthrough -vf crop=2:2:4:4,scale=1:1 -f rawvideo -pix_fmt rgb24"),
    ];
    const isWhite = greens.filter((_, at) => at % 3 === 1).map((green) => green > 128);
    expect(isWhite).toEqual(Array.from({ length: frameRate }, (_, frame) => frame === 11));
    if (type === "gif") return;
    const firstLoud = decoded(`out.${type}`, "-f u8 -ac 1 -ar 8000").findIndex((sample) => Math.abs(sample - 128) > 6);
    // An MP3 file starts with its encoder's 25 ms of silence.
    expect(firstLoud / 8000).toBeCloseTo(11 / frameRate + 0.025, 2);
  },
);

it.each([
  [["export", "games/bad.swf", "--seconds", "1", "--out", "a.mp4"], /HTML page/],
  [["export", "games/needy.swf", "--seconds", "1", "--out", "a.avi"], /must end in/],
  [["export", "games/needy.swf", "--out", "a.mp4"], /--seconds/],
  [["check", "nowhere"], /nowhere: no such file/],
])("answers %j with one line that names the cause", (args, cause) => {
  const { status, stderr } = afterglow(...args);
  expect([status, stderr.trimEnd().split("\n")]).toEqual([1, [expect.stringMatching(cause)]]);
});
