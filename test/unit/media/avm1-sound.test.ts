import { expect, it } from "vitest";
import { compileActions } from "../../support/actionscript1";
import { pcm16, playMedia, RecordingOutput } from "../../support/media";
import { buildSwf, defineSound, defineSprite, doAction, exportAssets, showFrame } from "../../support/swf-builder";

const PCM_44K_MONO = 0x3e;
const beep = defineSound(1, PCM_44K_MONO, 44100, pcm16(new Int16Array(44100)));
const LIBRARY = [beep, defineSprite(2, [showFrame()]), exportAssets({ 1: "beep", 2: "box" })];

const movie = (source: string, tags = LIBRARY) =>
  buildSwf([...tags, doAction(compileActions(source)), showFrame()], { version: 8 });

async function run(bytes: Uint8Array, files = {}) {
  const device = new RecordingOutput();
  const { lines, frames } = await playMedia(bytes, files, device);
  await frames(4);
  return { lines, device };
}

it("names the speaker first in a transform", async () => {
  const source = `var s = new Sound(); s.attachSound("beep"); s.setTransform({ ll: 0, lr: 100, rr: 0, rl: 0 }); s.start();`;
  const { device } = await run(movie(source));
  expect(device.tracks[0].gains).toMatchObject({ rightToLeft: 1, leftToRight: 0 });
});

it("lets a clip be a Sound too", async () => {
  const { lines } = await run(
    movie(`Object.registerClass("box", Sound);
      var clip = _root.attachMovie("box", "clip", 1);
      clip.attachSound("beep");
      trace(clip.duration); trace(MovieClip.prototype.getDepth.call(clip));`),
  );
  expect(lines).toEqual(["1000", "1"]);
});

it("looks in the root's library unless it has a target", async () => {
  const child = movie(`var a = new Sound(), b = new Sound(this);
    a.attachSound("beep"); b.attachSound("beep"); trace(a.duration); trace(b.duration);`);
  const root = movie(`_root.createEmptyMovieClip("holder", 1).loadMovie("child.swf");`, []);
  expect((await run(root, { "child.swf": child })).lines).toEqual(["undefined", "1000"]);
});

it("takes a transform's own members, and calls no getter", async () => {
  const { lines } = await run(
    movie(`var given = { lr: 40 };
      given.__proto__ = { rr: 7 };
      given.addProperty("ll", function () { trace("called"); return 9; }, null);
      var s = new Sound();
      s.setTransform(given);
      var t = s.getTransform();
      trace([t.ll, t.lr, t.rr]);`),
  );
  expect(lines).toEqual(["0,40,100"]);
});

it("gives a stream that has played nothing no codecs and no frames", async () => {
  const { lines } = await run(
    movie(`var connection = new NetConnection();
      connection.connect(null);
      var stream = new NetStream(connection);
      trace([stream.audiocodec, stream.videoCodec, stream.decodedFrames]);`),
  );
  expect(lines).toEqual(["0,0,0"]);
});

it("tells System.onStatus of an error when a stream's handler is no function", async () => {
  const { lines } = await run(
    movie(`System.onStatus = function (info) { trace(info.code); };
      var connection = new NetConnection();
      connection.connect(null);
      var stream = new NetStream(connection);
      stream.onStatus = null;
      stream.play("missing.flv");`),
  );
  expect(lines).toEqual(["NetStream.Play.StreamNotFound"]);
});
