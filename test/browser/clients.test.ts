// Page scripts and movies from npm, unmodified, forced into Flash mode. The video players are in media.test.ts.
import { readFileSync } from "node:fs";
import { beforeAll, expect, it } from "vitest";
import { states, useBrowser } from "../support/browser";
import { ffmpeg, soundInput } from "../support/ffmpeg";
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
  "jquery1/dist/jquery.js",
  "webuploader/dist/webuploader.flashonly.js",
  "webuploader/dist/Uploader.swf",
];
const scripts = (...names: string[]) => names.map((name) => `<script src="/${name}.js"></script>`).join("");

beforeAll(() => {
  for (const path of FILES) bench.site.serve({ [`/${path.split("/").pop()}`]: readFileSync(`node_modules/${path}`) });
  bench.site.serve({
    "/tone.mp3": ffmpeg(`${soundInput(0.5)} -f mp3`),
    "/upload": '{ "state": "stored" }',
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

it("WebUploader uploads a chosen file, with its form's fields", async () => {
  const page =
    await bench.open(`<style>.webuploader-container { position:relative } .webuploader-pick { width:200px; height:60px }</style>
    <div id="pick">Choose</div>${scripts("jquery", "webuploader.flashonly")}<script>
    WebUploader.create({ swf: "/Uploader.swf", server: "/upload", pick: "#pick", auto: true, formData: { album: "7" } })
      .on("ready", () => report("ready")).on("uploadSuccess", (file, answer) => report(file.name + " is " + answer.state));
  </script>`);
  await expectReport(page, "ready");
  const choosing = page.waitForEvent("filechooser");
  await expect.poll(() => page.evaluate("document.elementFromPoint(50, 30).localName")).toBe("afterglow-player");
  await page.mouse.click(50, 30);
  await (await choosing).setFiles({ name: "note.txt", mimeType: "text/plain", buffer: Buffer.from("Dear diary") });
  await expectReport(page, "note.txt is stored");
  const [{ body, headers }] = bench.site.visitsTo("/upload");
  const form = await new Response(body, { headers: { "content-type": String(headers["content-type"]) } }).formData();
  expect([form.get("album"), await (form.get("file") as Blob).text()]).toEqual(["7", "Dear diary"]);
});
