import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { play } from "../../../src/cli/commands/play";
import { loadBundle, loadMovie } from "../../../src/cli/load-movie";
import { createPlayer } from "../../../src/core/create-player";
import type { DownloadListener } from "../../../src/core/host/network";
import { scriptMovie } from "../../support/actionscript1";

function bundle(fields: string, script: string): string {
  const folder = mkdtempSync(join(tmpdir(), "afterglow-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, "content"));
  writeFileSync(join(folder, "ruffle-bundle.toml"), `[bundle]\nname = "a"\nurl = "file:///a.swf"\n[player]\n${fields}`);
  writeFileSync(join(folder, "content/a.swf"), scriptMovie(script));
  writeFileSync(join(folder, "content/level.txt"), "found");
  return folder;
}

async function run(fields: string, script: string) {
  const traces: string[] = [];
  const flags = { "no-compile": false, flashvars: "", verbose: false };
  const playback = await play(bundle(fields, script), flags, { frames: 1, trace: (line) => traces.push(line) });
  return { traces, playback };
}

it("gives a movie the address that it is to believe, and its own files below that", async () => {
  const { traces, playback } = await run(
    'spoof_url = "http://home.test/games/real.swf"\nmock_external_interface = true',
    `trace(_url);
    trace(flash.external.ExternalInterface.call("window.location.href.toString"));
    trace(flash.external.ExternalInterface.call("eval", "top.location.hostname"));
    trace(flash.external.ExternalInterface.call("eval", "location.href = 'x'"));
    var file = new LoadVars(); file.onData = function (text) { trace(text) };
    file.load("level.txt"); file.load("http://home.test/games/level.txt");`,
  );
  const url = "http://home.test/games/real.swf";
  expect(traces).toEqual([url, url, "home.test", "null", "found", "found"]);
  expect(playback.player.rootMovie?.principal.url).toBe("file:///a.swf");
});

it("holds the alignment and the scale mode against scripts, and sets the rate, the bars and the runtime", async () => {
  const fields = `align = "top"\nforce_align = true\nscale_mode = "no_border"\nforce_scale_mode = true
    frame_rate = 50\nletterbox = "on"\nruntime = "air"`;
  const script = `Stage.align = "B"; Stage.scaleMode = "noScale";
    trace([Stage.align, Stage.scaleMode, System.capabilities.playerType]);`;
  const { traces, playback } = await run(fields, script);
  expect([traces, playback.frameTime, playback.player.options.letterbox]).toEqual([["T,noBorder,Desktop"], 20, "on"]);
});

it.each([
  ["streaming", true],
  ["blocking", false],
  ["delayed", false],
])("with load_behavior %s, opens a movie before its last byte: %s", async (behavior, opensEarly) => {
  const { url, bytes, options } = await loadMovie(bundle(`load_behavior = "${behavior}"`, "stop();"));
  const { host } = (await run("", "stop();")).playback;
  let listener!: DownloadListener;
  const fetch = (_: unknown, given: DownloadListener) => {
    listener = given;
    return { cancel() {} };
  };
  const player = createPlayer({ ...host, network: Object.assign(Object.create(host.network), { fetch }) }, options);
  player.load(url);
  listener.open({ url, status: 200, redirected: false, length: bytes.length, headers: [] });
  listener.data(bytes.subarray(0, -1));
  expect(player.rootMovie !== null).toBe(opensEarly);
  listener.data(bytes.subarray(-1));
  listener.end();
  expect(player.rootMovie).not.toBeNull();
});

it("warns of a field that it does not know", () => {
  expect(loadBundle(bundle("dummy = 1", ""))?.warnings).toEqual(['player."dummy" is unknown, and is ignored']);
});
