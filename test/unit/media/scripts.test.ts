import { describe, expect, it } from "vitest";
import { concatBytes } from "../../../src/core/formats/codecs/bytes";
import { fragmentShader, vertexShader } from "../../support/agal";
import { ffmpeg, hasFfmpeg, soundInput, videoInput } from "../../support/ffmpeg";
import { compileHaxe } from "../../support/haxe";
import { playMedia, RecordingOutput } from "../../support/media";

/** `body` is Haxe, with `log`, `after(frames, work)`, `load(name, use)` and `open()` for a stream on a video. */
function movie(body: string): Uint8Array {
  return compileHaxe(
    `import flash.media.*; import flash.net.*; import flash.utils.ByteArray;
    class Main {
      static function log(value:Dynamic) flash.Lib.trace(value);
      static function after(frames:Int, work:Void->Void) flash.Lib.current.addEventListener("enterFrame", _ -> if (--frames == 0) work());
      static function load(name:String, use:ByteArray->Void) {
        var loader = new URLLoader();
        loader.dataFormat = BINARY;
        loader.addEventListener("complete", _ -> use(loader.data));
        loader.load(new URLRequest(name));
      }
      static var video = new Video(40, 40);
      static function open() {
        var connection = new NetConnection();
        connection.connect(null);
        var stream = new NetStream(connection);
        stream.client = { onMetaData: (info:Dynamic) -> log("metadata " + info.width) };
        stream.addEventListener("netStatus", (event:Dynamic) -> log(event.info.code.substr(10)));
        video.attachNetStream(stream);
        flash.Lib.current.addChild(video);
        return stream;
      }
      static function main() { ${body} }
    }`,
    "40:40:10:FFFFFF",
  );
}

async function run(body: string, frames: number, files = {}, device?: RecordingOutput) {
  // Haxe writes an older version, which lacks video textures.
  const played = await playMedia(movie(body).with(3, 32), files, device);
  await played.frames(frames);
  return played;
}

/** Red for a second, then blue, with a keyframe each half second. */
const colors = (options: string) =>
  ffmpeg(
    `-f lavfi -i color=red:s=64x48:r=10:d=2,drawbox=c=blue:t=fill:enable=gte(t\\,1) ${soundInput(2)} -g 5 ${options}`,
  );

it("plays generated sound until the script gives too little, and extracts loaded samples", async () => {
  const device = new RecordingOutput();
  const { lines, frames } = await run(
    `var sound = new Sound();
    sound.addEventListener("sampleData", (event:Dynamic) -> {
      log(event.position);
      for (i in 0...(event.position < 4096 ? 4096 : 20)) event.data.writeFloat(0.25);
    });
    sound.play().addEventListener("soundComplete", _ -> log("complete"));
    var bytes = new ByteArray(), copy = new ByteArray(), loaded = new Sound();
    for (value in [0, 0.5, 0]) bytes.writeFloat(value);
    bytes.position = 0;
    loaded.loadPCMFromByteArray(bytes, 3, "float", false, 22050);
    log(loaded.extract(copy, 99, 1));
    copy.position = 0;
    log([for (i in 0...4) copy.readFloat()].join(" "));`,
    1,
    {},
    device,
  );
  device.advance(100);
  await frames();
  expect(lines).toEqual(["5", "0.25 0.25 0.5 0.5", "0", "2048", "4096", "complete"]);
  expect(device.tracks[0].left).toEqual(new Array(4106).fill(0.25));
});

describe.skipIf(!hasFfmpeg)("with files from ffmpeg", () => {
  it("loads an MP3 with ID3 tags and junk", async () => {
    const mp3 = ffmpeg(`${soundInput(1)} -metadata title=Tïtle -id3v2_version 3 -write_id3v1 1 -write_xing 0 -f mp3`);
    const { lines } = await run(
      `var sound = new Sound(new URLRequest("a.mp3"));
      sound.addEventListener("id3", _ -> log(sound.id3.songName));
      sound.addEventListener("complete", _ -> log(Math.round(sound.length)));`,
      2,
      { "a.mp3": concatBytes([mp3.subarray(0, -128), Uint8Array.of(0xff, 0xfb, 0, 1, 2), mp3.subarray(-128)]) },
    );
    expect(lines).toEqual(["Tïtle", "Tïtle", "1045"]);
  });

  it.each(["-c:v flv -c:a libmp3lame -f flv", "-c:v libx264 -bf 0 -c:a aac -f mp4"])(
    "plays, pauses, seeks and draws %s",
    async (options) => {
      const { lines } = await run(
        `var stream = open();
      var picture = new flash.display.BitmapData(40, 40);
      function look() {
        picture.draw(video);
        log((picture.getPixel(20, 20) > 0x800000 ? "red " : "blue ") + video.videoWidth + " at " + Math.round(stream.time * 2) / 2);
      }
      stream.play("clip");
      after(7, () -> { stream.pause(); look(); });
      after(20, () -> { look(); stream.seek(9); });
      after(21, () -> stream.seek(1.4));
      after(23, () -> { look(); stream.resume(); });`,
        40,
        { clip: colors(options) },
      );
      expect(lines.join(", ")).toBe(
        "Play.Start, Buffer.Full, metadata 64, Pause.Notify, red 64 at 0.5, red 64 at 0.5, SeekStart.Notify, " +
          "Seek.InvalidTime, SeekStart.Notify, Seek.Notify, Seek.Complete, blue 64 at 1.5, Unpause.Notify, Buffer.Full, Buffer.Flush, Play.Stop, Buffer.Empty",
      );
    },
  );

  it("seeks and steps to any picture within its buffers", async () => {
    const { lines } = await run(
      `var stream = open(), picture = new flash.display.BitmapData(40, 40);
      function look() {
        picture.draw(video);
        log((picture.getPixel(20, 20) > 0x800000 ? "red" : "blue") + " with " + Math.round(stream.backBufferLength * 10));
      }
      stream.inBufferSeek = true;
      stream.backBufferTime = 0.3;
      stream.play("clip");
      after(3, () -> { stream.pause(); stream.seek(0.86); });
      after(5, () -> { look(); stream.step(2); });
      after(7, () -> { look(); stream.step(-1); });
      after(9, () -> { look(); stream.step(-5); });
      after(11, look);`,
      13,
      { clip: colors("-an -f flv") },
    );
    expect(lines.slice(lines.indexOf("Seek.Notify")).join(", ")).toBe(
      "Seek.Notify, Seek.Complete, red with 3, Step.Notify, blue with 3, Step.Notify, red with 3, red with 3",
    );
  });

  it("draws with a video texture", async () => {
    const bytesOf = (code: Uint8Array) => `code([${code}])`;
    const { lines } = await run(
      `var layer = flash.Lib.current.stage.stage3Ds[0];
      function code(list:Array<Int>) {
        var bytes = new ByteArray();
        bytes.endian = LITTLE_ENDIAN;
        for (byte in list) bytes.writeByte(byte);
        return bytes;
      }
      layer.addEventListener("context3DCreate", _ -> {
        var context:Dynamic = layer.context3D, stream = open(), texture = context.createVideoTexture();
        var program = context.createProgram(), corners = context.createVertexBuffer(3, 2), order = context.createIndexBuffer(3);
        context.configureBackBuffer(32, 32, 0, false);
        program.upload(${bytesOf(vertexShader("mov op, va0", "mov v0, va0"))}, ${bytesOf(fragmentShader("tex oc, v0, fs0"))});
        corners.uploadFromVector(flash.Vector.ofArray([-1.0, -1, 3, -1, -1, 3]), 0, 3);
        order.uploadFromByteArray(code([0, 0, 1, 0, 2, 0]), 0, 0, 3);
        context.setProgram(program);
        context.setVertexBufferAt(0, corners, 0, "float2");
        context.setTextureAt(0, texture);
        texture.addEventListener("renderState", _ -> log("shown " + texture.videoWidth));
        texture.attachNetStream(stream);
        stream.play("clip");
        for (frames in [5, 16]) after(frames, () -> {
          var picture = new flash.display.BitmapData(32, 32);
          context.drawTriangles(order);
          context.drawToBitmapData(picture);
          log(picture.getPixel(9, 9) > 0x800000 ? "shown red" : picture.getPixel(9, 9) > 0x80 ? "shown blue" : "shown black");
        });
      });
      layer.requestContext3D();`,
      20,
      { clip: colors("-an -f flv") },
    );
    expect(lines.filter((line) => line.startsWith("shown"))).toEqual(["shown 64", "shown red", "shown blue"]);
  });

  it("buffers what appendBytes gives", async () => {
    const { lines } = await run(
      `var stream = open();
      stream.play(null);
      load("clip", bytes -> for (half in 0...2) {
        var part = new ByteArray();
        bytes.readBytes(part, 0, half == 0 ? bytes.length >> 1 : 0);
        after(1 + half * 25, () -> { stream.appendBytes(part); if (half == 1) stream.appendBytesAction("endSequence"); });
      });`,
      50,
      { clip: colors("-f flv") },
    );
    expect(lines.join(" ")).toBe(
      "Buffer.Full metadata 64 Buffer.Empty Buffer.Full Buffer.Flush Play.Stop Buffer.Empty",
    );
  });

  it("shows a StageVideo in its view port", async () => {
    const { playback, lines } = await run(
      `var stream = open(), plane = flash.Lib.current.stage.stageVideos[0];
      video.visible = false;
      plane.addEventListener("renderState", _ -> { log(plane.videoWidth); plane.viewPort = new flash.geom.Rectangle(0, 0, 20, 40); });
      plane.attachNetStream(stream);
      stream.play("clip");`,
      6,
      { clip: colors("-f flv") },
    );
    const picture = playback.picture();
    const pixels = Object.values(picture).find((value) => ArrayBuffer.isView(value));
    expect(lines).toContain("64");
    expect([pixels[4 * 10 + 1] < 9, pixels[4 * 30 + 1]]).toEqual([true, 255]);
  });

  it.each([
    ["a missing file", () => undefined, "Play.StreamNotFound", null],
    ["another codec", () => ffmpeg(`${videoInput(0.2)} -c:v mpeg4 -f mp4`), "Play.NoSupportedTrackFound", "mp4v"],
    ["DRM", () => colors("-f flv").fill(0x32, 13, 14), "Play.Failed", "DRM"],
  ])("fails for %s, and tells the user why", async (_name, file, code, notice) => {
    const played = await playMedia(movie('open().play("clip");'), { clip: file() });
    const notices: string[] = [];
    played.player.host.ui.notify = ({ text }) => notices.push(text);
    await played.frames(3);
    expect(played.lines.at(-1)).toBe(code);
    expect(notices).toEqual(notice ? [expect.stringContaining(notice)] : []);
  });
});
