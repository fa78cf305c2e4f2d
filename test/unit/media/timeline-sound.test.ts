import { expect, it } from "vitest";
import { MAX_VOICES, Mixer } from "../../../src/core/scene/media/sound/mixer";
import { Sound } from "../../../src/core/scene/media/sound/sound";
import { pcm16, playMedia, RecordingOutput } from "../../support/media";
import { buildSwf, defineSound, defineSprite, place, showFrame, TagCode, tag, Writer } from "../../support/swf-builder";

const PCM_44K_MONO = 0x3e;
const PCM_11K_8_BIT = 0x34;
const RATE = 25;
const FRAME_MS = 1000 / RATE;
const ramp = defineSound(1, PCM_44K_MONO, 4000, pcm16(Array.from({ length: 4000 }, (_, index) => index)));
const cue = (flags: number, rest = new Writer()) =>
  tag(TagCode.StartSound, new Writer().u16(1).u8(flags).bytes(rest.done()));

async function heard(tags: Uint8Array[]) {
  const device = new RecordingOutput();
  const movie = await playMedia(buildSwf([ramp, ...tags, showFrame()]), {}, device);
  await movie.frames();
  return { ...movie, device, samples: device.tracks[0]?.left.map((sample) => Math.round(sample * 32768)) };
}

function cartoon(frames: number): Uint8Array {
  const head = tag(TagCode.SoundStreamHead2, new Writer().u8(0, PCM_11K_8_BIT).u16(441));
  const blocks = Array.from({ length: 256 }, (_, level) =>
    tag(TagCode.SoundStreamBlock, new Uint8Array(441).fill(level)),
  );
  return buildSwf([head, ...Array.from({ length: frames }, (_, frame) => [blocks[frame % 256], showFrame()]).flat()], {
    frameRate: RATE,
  });
}

it("loops between the in and out points", async () => {
  const { samples } = await heard([cue(0x07, new Writer().u32(10).u32(13).u16(3))]);
  expect(samples).toEqual([10, 11, 12, 10, 11, 12, 10, 11, 12]);
});

it("follows an envelope", async () => {
  const { samples } = await heard([cue(0x08, new Writer().u8(2).u32(0).u16(0x8000, 0).u32(2000).u16(0, 0))]);
  expect([samples[500], samples[1000], samples[3000]]).toEqual([375, 500, 0]);
});

it.each([
  ["event", [0, 0], 2],
  ["start", [0, 0x10], 1],
  ["stop", [0, 0, 0x20], 0],
  ["too many", new Array(40).fill(0), MAX_VOICES],
])("obeys the sync mode: %s", async (_name, flags, count) => {
  const { device } = await heard(flags.map((each) => cue(each)));
  expect(device.tracks).toHaveLength(count);
});

it("applies volume and pan down the display list", async () => {
  const { player, device } = await heard([cue(0x04, new Writer().u16(9))]);
  const mixer = player.services.get(Mixer);
  mixer.setLevels(null, { ...mixer.masterLevels, volume: 50 });
  mixer.setLevels(player.root, { volume: 50, leftToLeft: 0, leftToRight: 100, rightToLeft: 0, rightToRight: 40 });
  player.advanceTime(1);
  expect(device.tracks[0].gains).toEqual({ leftToLeft: 0, leftToRight: 0.25, rightToLeft: 0, rightToRight: 0.1 });
});

it("queues more than a second ahead, so that a busy script leaves no gap", async () => {
  const device = new RecordingOutput();
  const { player } = await playMedia(cartoon(100), {}, device);
  for (let tick = 0; tick < 5; tick++) player.tick(FRAME_MS);
  expect(device.tracks[0].left.length).toBeGreaterThan(44100);
});

it("keeps ten minutes of picture within two frames of the sound, through stalls and a fast device", async () => {
  const frames = 10 * 60 * RATE;
  const device = new RecordingOutput();
  // Only the count matters here, and the samples would take 200 MB.
  device.openTrack = () => {
    const track = RecordingOutput.prototype.openTrack.call(device);
    const left = { length: 0 };
    return Object.assign(track, {
      left,
      queue: (samples: Float32Array) => Object.assign(left, { length: left.length + samples.length }),
    });
  };
  const { player } = await playMedia(cartoon(frames + 50), {}, device);
  let worst = 0;
  for (let tick = 1; player.root.currentFrame < frames; tick++) {
    const sinceStall = tick % 300;
    const ms = sinceStall === 0 ? 700 : tick % 7 === 0 ? 90 : 1000 / 60;
    device.advance(ms * 1.002);
    player.tick(ms);
    const soundFrame = 1 + device.tracks[0].played / (44100 / RATE);
    // The frames that a stall dropped take three ticks to run.
    if (sinceStall > 3) worst = Math.max(worst, Math.abs(soundFrame - player.root.currentFrame));
  }
  expect(device.tracks).toHaveLength(1);
  expect(worst).toBeLessThanOrEqual(2);
});

it("takes the stream up at the right place after a goto and after a stop", async () => {
  const device = new RecordingOutput();
  const { player } = await playMedia(cartoon(250), {}, device);
  const frameHeard = () => Math.round(device.tracks.at(-1).left[10] * 128) + 129;
  player.tick(FRAME_MS);
  player.enter(() => player.root.goto(200, false));
  player.advanceTime(0);
  expect([device.tracks[0].isClosed, frameHeard()]).toEqual([true, 200]);
  player.root.stop();
  expect(device.tracks[1].isClosed).toBe(true);
  player.root.playing = true;
  player.tick(FRAME_MS);
  expect(frameHeard()).toBe(201);
});

it("holds a loading sound back until its buffer is full, at the start and after running dry", async () => {
  const { player } = await heard([]);
  const sound = new Sound(player, { codec: 3, sampleRate: 44100, is16Bit: true, channels: 1 });
  sound.bufferTime = 1000;
  const voice = player.services.get(Mixer).play(sound.excerpt({ start: 0 }), {});
  player.host.audio.isRunning = false;
  const positions = [0.5, 0.5, 0, 0.5, 0.5].map((seconds) => {
    sound.append(new Uint8Array(seconds * 88200));
    player.advanceTime(1000);
    return Math.round(voice.position / 44100);
  });
  expect(positions).toEqual([0, 1, 1, 1, 2]);
});

it.each([
  ["comes again with the main timeline", 3, 2],
  ["is left alone if it outlasts the loop", 12, 1],
])("a clip's only sound %s", async (_name, blockCount, plays) => {
  const head = tag(TagCode.SoundStreamHead2, new Writer().u8(0, PCM_11K_8_BIT).u16(441));
  const block = tag(TagCode.SoundStreamBlock, new Uint8Array(441).fill(200));
  const frames = Array.from({ length: 40 }, (_, frame) => (frame < blockCount ? [block, showFrame()] : [showFrame()]));
  const clip = defineSprite(2, [head, ...frames.flat()]);
  const device = new RecordingOutput();
  const swf = buildSwf([clip, place({ depth: 1, id: 2 }), ...Array.from({ length: 10 }, showFrame)], {
    frameRate: RATE,
  });
  const { player } = await playMedia(swf, {}, device);
  for (let tick = 0; tick < 15; tick++) {
    device.advance(FRAME_MS);
    player.tick(FRAME_MS);
  }
  expect(device.tracks).toHaveLength(plays);
});
