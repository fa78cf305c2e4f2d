import { describe, expect, it } from "vitest";
import { initializationSegment } from "../../../src/core/formats/codecs/containers/fragmented-mp4";
import { Mp4Demuxer } from "../../../src/core/formats/codecs/containers/mp4";
import * as speech from "../../../src/core/parts/speech";
import { createVideoDecoder } from "../../../src/core/parts/video";
import { SoundClip } from "../../../src/core/scene/media/sound/clip";
import {
  demuxFlv,
  ffmpeg,
  hasFfmpeg,
  largestDifference,
  signalToNoise,
  soundInput,
  videoInput,
} from "../../support/ffmpeg";
import { chunksOf } from "../../support/media";

const parts = { get: () => speech, load: async () => {}, notify: () => {} };

function decodeSound(options: string, decoder = "") {
  const file = ffmpeg(`${soundInput(0.8)} -c:a ${options} -f flv`);
  const packets = demuxFlv(file).audio;
  const clip = new SoundClip(packets[0].format, parts);
  for (const { data } of packets) clip.append(data);
  const expected = new Int16Array(ffmpeg(`${decoder}-i - -f s16le`, file).buffer);
  return { clip, expected, actual: clip.samplesFrom(0, clip.sampleCount) };
}

describe.skipIf(!hasFfmpeg)("against ffmpeg", () => {
  it.each([
    ["pcm_u8 -ar 11025", 0],
    ["pcm_s16le", 0],
    ["pcm_alaw -ar 8000 -ac 1", 0],
    ["pcm_mulaw -ar 8000 -ac 1", 0],
    ["adpcm_swf -ar 22050", 0],
    ["libmp3lame -b:a 128k", 1],
    ["libmp3lame -ar 48000 -q:a 5 -joint_stereo 0", 1],
    ["libmp3lame -ar 22050 -b:a 32k", 1],
    ["libmp3lame -ar 11025 -ac 1", 1],
  ])("%s is within %i of each 16-bit sample", (options, tolerance) => {
    const { actual, expected } = decodeSound(options);
    expect(actual.length).toBe(expected.length);
    expect(largestDifference(actual, expected)).toBeLessThanOrEqual(tolerance);
  });

  // Nellymoser fills gaps with random noise, and libspeex applies its optional enhancer.
  it.each([
    ["nellymoser -ar 22050 -ac 1", "", 35],
    ...[2, 4, 6, 8, 10].map((quality) => [
      `libspeex -ar 16000 -ac 1 -frames_per_packet 2 -cbr_quality ${quality}`,
      "-c:a libspeex ",
      12,
    ]),
  ])("%s %sis within a signal-to-noise ratio of %i dB", (options, decoder, decibels) => {
    const { actual, expected } = decodeSound(options, decoder);
    expect(signalToNoise(actual, expected)).toBeGreaterThan(decibels);
  });

  it("gives the same MP3 samples after a seek as in order", () => {
    const { clip, actual } = decodeSound("libmp3lame -b:a 64k");
    for (const packet of clip.packets) packet.samples = null;
    expect(clip.samplesFrom(25_000, 3000)).toEqual(actual.slice(50_000, 56_000));
  });

  // H.263 leaves the inverse transform's rounding open, and the difference adds up until a keyframe.
  it.each(["-q:v 5", "-q:v 2 -flags +mv4 -mbd 2", "-b:v 50k -lumi_mask 0.5"])(
    "Sorenson H.263 with %s is within 4 levels",
    (options) => {
      const file = ffmpeg(`${videoInput(1.5)} -c:v flv ${options} -f flv`);
      const decoder = createVideoDecoder(2);
      const actual = demuxFlv(file).video.flatMap(({ data }) => {
        decoder.decode(data);
        return decoder.planes.map(({ samples }) => samples.slice());
      });
      expect(largestDifference(Buffer.concat(actual), ffmpeg("-i - -f rawvideo", file))).toBeLessThanOrEqual(4);
    },
  );

  it.each(["flashsv", "flashsv2"])("%s is exact", (codec) => {
    const file = ffmpeg(`${videoInput(0.5, "100x70")} -c:v ${codec} -f flv`);
    const packets = demuxFlv(file).video;
    const decoder = createVideoDecoder(packets[0].codec);
    const actual = packets.map(({ data, isKeyframe }) => {
      const pixels = new Int32Array(100 * 70);
      decoder.decode(data, isKeyframe);
      decoder.paint(pixels, decoder, 0);
      return new Uint8Array(pixels.buffer);
    });
    expect(largestDifference(Buffer.concat(actual), ffmpeg("-i - -f rawvideo -pix_fmt rgba", file))).toBe(0);
  });

  it.each([
    ["64x48", "-profile:v baseline", [6, 0]],
    ["64x572", "-flags +ildct -aspect 7:5 -x264-params cqm4=6,9,20,28,9,20,28,32,20,28,32,37,28,32,37,99", [6, 0]],
    ["64x48", "-pix_fmt yuvj420p", [6, 0x80]],
    ["64x720", "-profile:v high", [1, 0]],
    ["64x52", "-colorspace bt709 -flags +ildct -aspect 7:5", null],
  ])("gives H.264 of %s (%s) a colour matrix if it names none", (size, options, tags) => {
    const [{ config }] = demuxFlv(ffmpeg(`${videoInput(0.1, size)} -c:v libx264 ${options} -f flv`)).video;
    const header = Buffer.from(initializationSegment(config));
    const at = header.indexOf("colrnclx");
    expect(at < 0 ? null : [...header.subarray(at + 13, at + 15)]).toEqual(tags);
  });

  it.each(["-movflags +faststart -f mp4", "-f f4v"])("finds in an MP4 (%s) the packets of the same FLV", (options) => {
    const flv = ffmpeg(`${videoInput(1, "64x48")} ${soundInput(1)} -c:v libx264 -c:a aac -f flv`);
    const found = { audio: [], video: [] };
    const demuxer = new Mp4Demuxer({
      audio: (packet) => found.audio.push(packet),
      video: (packet) => found.video.push(packet),
      script() {},
    });
    for (const chunk of chunksOf(ffmpeg(`-i - -c copy ${options}`, flv), 100)) demuxer.push(chunk);
    const summary = ({ data, config, isKeyframe, delay = 0 }) => [
      data.join(),
      config.join(),
      isKeyframe,
      Math.round(delay),
    ];
    expect(found.video.map(summary)).toEqual(demuxFlv(flv).video.map(summary));
    expect(found.audio.map(summary)).toEqual(demuxFlv(flv).audio.map(summary));
  });
});
