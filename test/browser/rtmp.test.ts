// Streams from a real media server: nginx on loopback, through websockify, with ffmpeg as the publisher.
import { spawn } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { connect } from "node:net";
import { homedir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream";
import { createServer } from "node:tls";
import { afterAll, beforeEach, describe, expect, it, onTestFinished } from "vitest";
import { BROWSERS, embed, reports, useBrowser } from "../support/browser";
import { selfSigned } from "../support/browser/site";
import { hasNginxRtmp, listening, portOf, startNginxRtmp, startTunnelTo, startWebsockify } from "../support/servers";
import { expectReport } from "./fixtures";
import { clip, hue, LISTENER, movie, TONE } from "./fixtures/media";

const STROBE = join(homedir(), ".cache/afterglow/corpus/apps/strobe/for Flash Player 10.1/StrobeMediaPlayback.swf");

const VIEWER = `var link = new NetConnection(), video = new Video(160, 120), stream:NetStream = null;
  var parameters = stage.loaderInfo.parameters;
  stage.addChild(video);
  link.addEventListener("netStatus", (event:Dynamic) -> {
    report(event.info.code);
    if (!link.connected) return;
    stream = new NetStream(link);
    stream.client = { onMetaData: info -> report("width " + info.width), onPlayStatus: info -> report(info.code) };
    stream.addEventListener("netStatus", (event:Dynamic) -> report(event.info.code));
    video.attachNetStream(stream);
    stream.play(parameters.name);
  });
  flash.external.ExternalInterface.addCallback("seek", (time:Float) -> stream.seek(time));
  flash.external.ExternalInterface.addCallback("time", () -> stream.time);
  link.connect(parameters.server);`;

describe.skipIf(!hasNginxRtmp)("RTMP", async () => {
  if (!hasNginxRtmp) return;
  const port = await startNginxRtmp({
    "old.flv": clip("-c:v flv -c:a libmp3lame -flvflags add_keyframe_index -f flv"),
    "new.mp4": clip("-c:v libx264 -c:a aac -f mp4"),
  });
  // websockify blocks on the session tickets of TLS 1.3.
  const secured = await listening(
    createServer({ ...selfSigned(), maxVersion: "TLSv1.2" }, (socket) =>
      pipeline(socket, connect(port, "127.0.0.1"), socket, () => {}),
    ),
  );
  afterAll(() => void secured.close());
  const [plainProxy, tlsProxy] = await Promise.all([
    startWebsockify(`127.0.0.1:${port}`),
    startWebsockify("--ssl-target", `127.0.0.1:${portOf(secured)}`),
  ]);
  const socketProxies = { [`media.test:${port}`]: plainProxy, [`tls://media.test:${portOf(secured)}`]: tlsProxy };
  const tunnelPort = await startTunnelTo(port);
  const server = `rtmp://media.test:${port}`;

  describe.each(BROWSERS)("in %s", (browser) => {
    const bench = useBrowser(browser, { args: ["--autoplay-policy=no-user-gesture-required"] });
    const inChromium = it.runIf(browser === "chromium");
    const view = (uri: string, name: string) =>
      bench.open(LISTENER + embed("/viewer.swf", `flashvars="server=${uri}&name=${name}"`));

    beforeEach(async () => {
      bench.site.serve({ "/viewer.swf": movie(VIEWER) });
      await bench.configure(null, { socketProxies });
    });

    it("plays a recording, seeks in it and comes to its end", async () => {
      const page = await view(`${server}/vod`, "old");
      await expect.poll(() => hue(page)).toBe("red");
      await page.evaluate("movie.seek(38.5)");
      await expect.poll(() => hue(page)).toBe("blue");
      await expectReport(page, "NetStream.Play.Complete");
      expect(await page.evaluate("movie.time()")).toBeCloseTo(40, 0);
      const codes = ["Play.Start", "Buffer.Full", "Seek.Notify", "Play.Stop"].map((code) => `NetStream.${code}`);
      expect(await reports(page)).toEqual(expect.arrayContaining(["width 160", ...codes]));
    });

    inChromium("falls back to the tunnel where there is no proxy", async () => {
      const page = await view(`rtmp://media.test:${tunnelPort}/vod`, "old");
      await expect.poll(() => hue(page)).toBe("red");
      await page.evaluate("movie.seek(35)");
      await expect.poll(() => hue(page)).toBe("blue");
    });

    inChromium("shows and sounds a live stream in H.264 and AAC by RTMPS, until its publisher leaves", async () => {
      const page = await view(`rtmps://media.test:${portOf(secured)}/live`, "show");
      await expectReport(page, "NetStream.Play.Start");
      const picture = "color=red:s=160x120:r=10,drawbox=c=blue:t=fill:enable=gte(t\\,2)";
      const command = `-re -f lavfi -i ${picture} ${TONE} -c:v libx264 -tune zerolatency -c:a aac -f flv`;
      const publisher = spawn("ffmpeg", [...command.split(" "), `rtmp://127.0.0.1:${port}/live/show`], {
        stdio: "ignore",
      });
      onTestFinished(() => void publisher.kill());
      await expect.poll(() => hue(page)).toBe("blue");
      await expect.poll(() => page.evaluate("pitch")).toBeCloseTo(440, -2);
      publisher.kill();
      await expectReport(page, "NetStream.Play.UnpublishNotify");
    });

    it.runIf(browser === "chromium" && existsSync(STROBE))("plays and seeks in Strobe, from the corpus", async () => {
      bench.site.serve({ "/strobe.swf": readFileSync(STROBE) });
      const flashvars = `src=${server}/vod/mp4:new.mp4&autoPlay=true&controlBarAutoHide=false`;
      const page = await bench.open(`<embed src="/strobe.swf" width="480" height="360" flashvars="${flashvars}">`);
      await expect.poll(() => hue(page)).toBe("red");
      // On the scrub bar, at 34 seconds.
      await page.mouse.click(255, 343, { delay: 100 });
      await expect.poll(() => hue(page)).toBe("blue");
    });
  });
});
