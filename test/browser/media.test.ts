// Sound, video and devices in a real browser. The pages are on http://, which has no WebCodecs, unless they need a device.
import { readFileSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { BROWSERS, embed, reports, Site, useBrowser } from "../support/browser";
import { ffmpeg, hasFfmpeg } from "../support/ffmpeg";
import { expectReport } from "./fixtures";
import { chooseAt } from "./fixtures/form";
import { clip, hue, LISTENER, movie, TONE } from "./fixtures/media";

const ARGS = [
  "--autoplay-policy=no-user-gesture-required",
  "--use-fake-device-for-media-stream",
  "--use-fake-ui-for-media-stream",
];
const FORMATS = {
  "sorenson.flv": "-c:v flv -c:a libmp3lame -f flv",
  "h264.flv": "-c:v libx264 -c:a aac -f flv",
  "h264.mp4": "-c:v libx264 -c:a aac -movflags +faststart -f mp4",
};
const CLIENT_FILES = [
  "mediaelement/build/mediaelement.js",
  "mediaelement/build/flashmediaelement.swf",
  "videojs-swf/dist/video-js.swf",
];

describe.skipIf(!hasFfmpeg)("where the browser holds sound back", () => {
  const bench = useBrowser("chromium", { args: ["--autoplay-policy=document-user-activation-required"] });

  it("offers to unmute, until the user acts", async () => {
    bench.site.serve({
      "/tone.mp3": ffmpeg(`${TONE} -t 10 -f mp3`),
      "/tone.swf": movie('new Sound(new URLRequest("tone.mp3")).play();'),
    });
    // The page watches for itself: a test's own script would count as the user acting.
    const watch = `<script>setInterval(() => {
      if (document.querySelector("afterglow-player")?.shadowRoot.querySelector(".unmute")) new Image().src = "/offered";
    }, 100)</script>`;
    const page = await bench.open(embed("/tone.swf") + watch);
    await expect.poll(() => bench.site.visitsTo("/offered")).not.toEqual([]);
    await page.mouse.click(50, 50);
    await page.getByRole("button", { name: "muted this movie" }).waitFor({ state: "detached" });
  });
});

describe.skipIf(!hasFfmpeg).each(BROWSERS)("%s", (name) => {
  const bench = useBrowser(name, { args: ARGS });
  const inChromium = it.runIf(name === "chromium");

  beforeAll(() => {
    for (const path of CLIENT_FILES)
      bench.site.serve({ [`/${path.split("/").pop()}`]: readFileSync(`node_modules/${path}`) });
    for (const [file, options] of Object.entries(FORMATS)) bench.site.serve({ [`/${file}`]: clip(options) });
    bench.site.serve({ "/tone.mp3": ffmpeg(`${TONE} -t 10 -f mp3`) });
  });

  it.each(Object.keys(FORMATS))("MediaElement plays and seeks %s", async (file) => {
    const page =
      await bench.open(`<video id="clip" src="/${file}" type="video/${file.slice(-3)}" width="160" height="120"></video>
      <script src="/mediaelement.js"></script><script>
      new MediaElement("clip", { mode: "shim", plugins: ["flash"], pluginPath: "/", success(media) { (window.media = media).play() } });
      </script>`);
    await expect.poll(() => page.evaluate("window.media?.currentTime ?? 0")).toBeGreaterThan(0.5);
    await expect.poll(() => hue(page)).toBe("red");
    await page.evaluate("media.setCurrentTime(33)");
    await expect.poll(() => hue(page)).toBe("blue");
    await expect.poll(() => page.evaluate("media.currentTime")).toBeGreaterThan(33.5);
  });

  inChromium.each(["sorenson.flv", "h264.mp4"])("the Video.js movie plays and seeks %s", async (file) => {
    const page = await bench.open(`<script>videojs = { Flash: { onEvent: (_, name) => report(name),
        onReady: () => setTimeout(() => { tech.vjs_src(location.origin + "/${file}"); tech.vjs_play() }) } }</script>
      <object id="tech" data="/video-js.swf" width="160" height="120"><param name="flashvars"
        value="readyFunction=videojs.Flash.onReady&eventProxyFunction=videojs.Flash.onEvent"></object>`);
    await expectReport(page, "loadedmetadata");
    await expect.poll(() => hue(page)).toBe("red");
    await page.evaluate('tech.vjs_setProperty("currentTime", 38)');
    await expectReport(page, "seeked");
    await expect.poll(() => hue(page)).toBe("blue");
    await expectReport(page, "ended");
  });

  inChromium("plays panned sound without a gap while a script is busy", async () => {
    const busy = movie(`var channel = new Sound(new URLRequest("tone.mp3")).play(0, 0, new SoundTransform(1, -1));
      stage.addEventListener("enterFrame", _ -> if (channel != null && channel.position > 1000) {
        channel = null;
        var end = flash.Lib.getTimer() + 1000;
        while (flash.Lib.getTimer() < end) {}
        haxe.Timer.delay(() -> report("done"), 500);
      });`);
    bench.site.serve({ "/busy.swf": busy });
    const starts = `<script>var starts = []; var start = AudioBufferSourceNode.prototype.start;
      AudioBufferSourceNode.prototype.start = function (when) { starts.push([when, this.buffer.duration]); start.call(this, when) }</script>`;
    const page = await bench.open(LISTENER + starts + embed("/busy.swf"));
    await expectReport(page, "done");
    const [left, right] = (await page.evaluate("heard.at(-1)")) as number[];
    expect([left.toFixed(1), right]).toEqual(["0.2", 0]);
    const scheduled = (await page.evaluate("starts")) as number[][];
    const gaps = scheduled.slice(1).map(([when], index) => Math.abs(when - scheduled[index][0] - scheduled[index][1]));
    expect(gaps.length).toBeGreaterThan(10);
    expect(Math.max(...gaps.slice(3))).toBeLessThan(1e-6);
  });

  inChromium("sound goes on at another speed, with its pitch", async () => {
    bench.site.serve({ "/loop.swf": movie('new Sound(new URLRequest("tone.mp3")).play(0, 99);') });
    const page = await bench.open(LISTENER + embed("/loop.swf"));
    await expect.poll(() => page.evaluate("pitch")).toBeCloseTo(440, -2);
    await chooseAt(page, 150, 150, "2×");
    await expect.poll(() => page.evaluate("pitch")).toBeCloseTo(880, -2);
  });

  inChromium("plays AAC through the browser's decoder", async () => {
    const body = 'var link = new NetConnection(); link.connect(null); new NetStream(link).play("h264.mp4");';
    bench.site.serve({ "/aac.swf": movie(body) });
    const page = await bench.open(LISTENER + embed("/aac.swf"));
    await expect
      .poll(() => page.evaluate("heard.filter(([left]) => left > 0.1 && left < 0.15).length"))
      .toBeGreaterThan(25);
  });

  describe.runIf(name === "chromium")("devices", () => {
    let secure: Site;
    const devices = movie(`var camera = Camera.getCamera(), microphone = Microphone.getMicrophone();
      if (camera == null) return report("no camera");
      var video = new Video(160, 120);
      camera.addEventListener("status", (event:Dynamic) -> report(event.code));
      video.attachCamera(camera);
      stage.addChild(video);
      microphone.addEventListener("sampleData", (event:Dynamic) -> if (microphone.activityLevel > 10 && event.data.length > 0) report("sound"));`);

    beforeAll(async () => {
      secure = await Site.start("https");
      secure.serve({ "/devices.swf": devices });
      bench.site.serve({ "/devices.swf": devices });
    });
    afterAll(() => secure.stop());

    it("shows the camera and hears the microphone on a secure page", async () => {
      secure.serve({
        "/": `<body style="margin:0"><script>reported = []; report = (value) => reported.push(value)</script>${embed("/devices.swf")}`,
      });
      const page = await bench.visit(secure.url("/"));
      await expectReport(page, "Camera.Unmuted");
      await expect.poll(() => hue(page)).toBe("green");
      await expectReport(page, "sound");
    });

    it("has none on http://", async () => {
      const page = await bench.open(embed("/devices.swf"));
      await expect.poll(() => reports(page)).toEqual(["no camera"]);
    });
  });
});
