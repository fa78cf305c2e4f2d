// Page scripts and movies from npm, unmodified, forced into Flash mode.
import { readFileSync } from "node:fs";
import { beforeAll, expect, it } from "vitest";
import { states, useBrowser } from "../support/browser";
import { ffmpeg, soundInput, videoInput } from "../support/ffmpeg";
import { expectReport } from "./fixtures";

const bench = useBrowser("chromium", { args: ["--autoplay-policy=no-user-gesture-required"] });
const FILES = [
  "zeroclipboard/dist/ZeroClipboard.js",
  "zeroclipboard/dist/ZeroClipboard.swf",
  "soundmanager2/script/soundmanager2-nodebug.js",
  "soundmanager2/swf/soundmanager2.swf",
  "soundmanager2/swf/soundmanager2_flash9.swf",
  "jplayer/dist/jplayer/jquery.jplayer.js",
  "jplayer/dist/jplayer/jquery.jplayer.swf",
  "mediaelement/build/jquery.js",
  "mediaelement/build/mediaelement.js",
  "mediaelement/build/flashmediaelement.swf",
  "videojs-swf/dist/video-js.swf",
  "webuploader/dist/webuploader.flashonly.js",
  "webuploader/dist/Uploader.swf",
];
const scripts = (...names: string[]) => names.map((name) => `<script src="/${name}.js"></script>`).join("");

beforeAll(() => {
  for (const path of FILES) bench.site.serve({ [`/${path.split("/").pop()}`]: readFileSync(`node_modules/${path}`) });
  bench.site.serve({
    "/tone.mp3": ffmpeg(`${soundInput(0.5)} -f mp3`),
    "/clip.flv": ffmpeg(`${videoInput(1)} -f flv`),
    "/upload": (response) => response.end('{"saved":true}'),
  });
});

it("ZeroClipboard copies on a click", async () => {
  const page =
    await bench.open(`<button id="copy" data-clipboard-text="copied by Flash" style="width:200px;height:60px">Copy</button>
    <textarea></textarea>${scripts("ZeroClipboard")}<script>
    new ZeroClipboard(copy).on("ready aftercopy error", (event) => report(event.name || event.type));
  </script>`);
  await expectReport(page, "ready");
  await page.mouse.move(40, 30);
  await expect.poll(() => page.evaluate("document.elementFromPoint(50, 30).localName")).toBe("afterglow-player");
  await page.mouse.click(50, 30);
  await expectReport(page, "aftercopy");
  await page.locator("body > textarea").press("ControlOrMeta+v");
  expect(await page.locator("body > textarea").inputValue()).toBe("copied by Flash");
});

it.each([8, 9])("SoundManager 2 plays a sound to its end through its Flash %i movie", async (version) => {
  const page = await bench.open(`${scripts("soundmanager2-nodebug")}<script>
    soundManager.setup({ url: "/", flashVersion: ${version}, useHTML5Audio: false, preferFlash: true, flashLoadTimeout: 0, debugMode: false,
      onready: () => soundManager.createSound({ url: "/tone.mp3", onfinish: () => report("finished") }).play() });
  </script>`);
  await expectReport(page, "finished");
  expect(await states(page)).toEqual(["playing"]);
});

it("jPlayer plays a sound to its end", async () => {
  const page = await bench.open(`<div id="player"></div>${scripts("jquery", "jquery.jplayer")}<script>
    $("#player").jPlayer({ swfPath: "/jquery.jplayer.swf", solution: "flash", supplied: "mp3",
      ready() { $(this).jPlayer("setMedia", { mp3: "/tone.mp3" }).jPlayer("play") }, ended: () => report("ended") });
  </script>`);
  await expectReport(page, "ended");
});

it("MediaElement plays a video to its end", async () => {
  const page =
    await bench.open(`<video id="clip" src="/clip.flv" type="video/flv" width="176" height="144"></video>${scripts("mediaelement")}<script>
    new MediaElement("clip", { mode: "shim", plugins: ["flash"], pluginPath: "/", success(media) {
      media.addEventListener("ended", () => report("ended"));
      media.play();
    } });
  </script>`);
  await expectReport(page, "ended");
});

it("the Video.js movie plays a video to its end", async () => {
  const page =
    await bench.open(`<script>videojs = { Flash: { onEvent: (_, name) => report(name), onError: (_, name) => report(name),
      onReady: () => setTimeout(() => { tech.vjs_src(location.origin + "/clip.flv"); tech.vjs_play() }) } }</script>
    <object id="tech" data="/video-js.swf" width="176" height="144"><param name="flashvars"
      value="readyFunction=videojs.Flash.onReady&eventProxyFunction=videojs.Flash.onEvent&errorEventProxyFunction=videojs.Flash.onError"></object>`);
  await expectReport(page, "ended");
});

it("WebUploader uploads a chosen file", async () => {
  const page =
    await bench.open(`<style>.webuploader-container { position:relative } .webuploader-pick { width:200px; height:60px }</style>
    <div id="pick">Choose</div>${scripts("jquery", "webuploader.flashonly")}<script>
    WebUploader.create({ swf: "/Uploader.swf", server: "/upload", pick: "#pick", auto: true, runtimeOrder: "flash", compress: false })
      .on("ready", () => report("ready")).on("uploadSuccess", () => report("uploaded"));
  </script>`);
  await expectReport(page, "ready");
  const choosing = page.waitForEvent("filechooser");
  await expect.poll(() => page.evaluate("document.elementFromPoint(50, 30).localName")).toBe("afterglow-player");
  await page.mouse.click(50, 30);
  await (await choosing).setFiles({ name: "note.txt", mimeType: "text/plain", buffer: Buffer.from("file's text") });
  await expectReport(page, "uploaded");
  expect(bench.site.visitsTo("/upload")[0].body).toContain("file's text");
});
