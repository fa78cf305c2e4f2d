import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readId3v2 } from "../../../src/core/formats/codecs/audio/id3";
import { concatBytes } from "../../../src/core/formats/codecs/bytes";
import { FlvDemuxer } from "../../../src/core/formats/codecs/containers/flv";
import { Mp4Demuxer } from "../../../src/core/formats/codecs/containers/mp4";
import { ContainerError } from "../../../src/core/formats/codecs/containers/packets";
import { DecompressError } from "../../../src/core/formats/codecs/decompress-error";
import { decodeImage, decodeImageTag, ImageError } from "../../../src/core/formats/codecs/image";
import { decodeLzma, LzmaDecoder } from "../../../src/core/formats/codecs/lzma";
import { encodeLzma } from "../../../src/core/formats/codecs/lzma-encoder";
import { VideoError } from "../../../src/core/formats/codecs/video/decoder";
import { parseSwf, SwfError } from "../../../src/core/formats/swf/parser";
import * as speech from "../../../src/core/parts/speech";
import { createVideoDecoder } from "../../../src/core/parts/video";
import { Channel } from "../../../src/core/rtmp/channel";
import { MessageType, RtmpError, writeChunks } from "../../../src/core/rtmp/chunks";
import { SoundClip } from "../../../src/core/scene/media/sound/clip";
import { ffmpeg, hasFfmpeg, soundInput, videoInput } from "../../support/ffmpeg";
import { chunksOf, noise } from "../../support/media";
import { SAMPLE_TAGS, withLzma } from "../../support/sample-swf";
import { buildSwf } from "../../support/swf-builder";

const RUNS = Number(process.env.FUZZ_RUNS ?? 60);
const edits = fc.array(fc.tuple(fc.noBias(fc.nat()), fc.nat(255)), { minLength: 1, maxLength: 8 });
const parts = { get: () => speech, load: async () => {}, notify: () => {} };

/** Runs `check` on copies with changed bytes, a third of them also cut. */
function fuzz(original: Uint8Array, check: (bytes: Uint8Array) => void): void {
  const property = fc.property(edits, (changes) => {
    const bytes = original.slice();
    for (const [at, value] of changes) bytes[at % bytes.length] = value;
    check(changes.length % 3 === 0 ? bytes.subarray(0, changes[0][0] % bytes.length) : bytes);
  });
  fc.assert(property, { seed: 8, numRuns: RUNS, endOnFailure: true });
}

/** Only the format's own error may come out. */
function attempt<Result>(type: new (...args: never[]) => Error, work: () => Result): Result | null {
  try {
    return work();
  } catch (error) {
    expect(error).toBeInstanceOf(type);
    return null;
  }
}

function checkPicture(decode: () => { width: number; height: number; pixels: Uint8Array }): void {
  const image = attempt(ImageError, decode);
  if (image) expect(image.pixels.length).toBe(image.width * image.height * 4);
}

function demux(type: typeof FlvDemuxer | typeof Mp4Demuxer, bytes: Uint8Array, size: number) {
  const found = { audio: [], video: [] };
  const demuxer = new type({
    audio: (packet) => found.audio.push(packet),
    video: (packet) => found.video.push(packet),
    script() {},
  });
  attempt(ContainerError, () => {
    for (const chunk of chunksOf(bytes, size)) demuxer.push(chunk);
    demuxer.finish();
  });
  return found;
}

function playVideo(codec: number, packets: { data: Uint8Array }[]): void {
  const decoder = createVideoDecoder(codec);
  for (const { data } of packets) attempt(VideoError, () => decoder?.decode(data, false));
  if (decoder) decoder.paint(new Int32Array(decoder.width * decoder.height), decoder, 2);
}

const plain = buildSwf(SAMPLE_TAGS);

it.each([
  ["FWS", plain],
  ["CWS", buildSwf(SAMPLE_TAGS, { compress: true })],
  ["ZWS", withLzma(plain, encodeLzma)],
])("a damaged %s gives tags that decode, or an SwfError", (_name, file) => {
  fuzz(file, (bytes) => {
    for (const tag of attempt(SwfError, () => parseSwf(bytes, { maxLength: 1 << 20 }))?.tags ?? []) {
      if ("readBody" in tag) expect(tag.readBody()).toBeTypeOf("object");
      if (tag.kind === "font")
        expect([tag.readGlyph(0), tag.layout?.readKerning() ?? []].every(Array.isArray)).toBe(true);
      if (tag.kind === "losslessImage") checkPicture(() => decodeImageTag(tag));
    }
  });
});

it("damaged LZMA gives the same result whole and in chunks", () => {
  const options = { allowIncomplete: true, maxOutput: 1 << 20 };
  fuzz(encodeLzma(noise(4000).map((byte) => byte & 7)), (bytes) => {
    const streamed = attempt(DecompressError, () => {
      const decoder = new LzmaDecoder(options);
      for (const chunk of chunksOf(bytes, 3)) decoder.push(chunk);
      return decoder.finish().join();
    });
    expect(streamed).toBe(attempt(DecompressError, () => decodeLzma(bytes, options).join()));
  });
});

it("any bytes after a VP6 header give a picture or a VideoError", () => {
  const keyframes = [
    [0x50, 0x46, 2, 3, 2, 3],
    [0x51, 0x46, 0, 90, 2, 3, 2, 3],
  ];
  for (const header of keyframes) {
    fuzz(Uint8Array.of(...header, ...noise(600)), (bytes) => {
      const later = Uint8Array.of(header[0] | 0x80, ...bytes.subarray(2));
      playVideo(4, [{ data: bytes }, { data: later }, { data: later }]);
    });
  }
});

describe.skipIf(!hasFfmpeg)("files from ffmpeg", () => {
  it.each(["mjpeg", "png", "gif"])("a damaged %s gives a picture or an ImageError", (codec) => {
    fuzz(ffmpeg(`${videoInput(1, "24x16")} -frames:v 1 -c:v ${codec} -f image2`), (bytes) =>
      checkPicture(() => decodeImage(bytes)),
    );
  });

  it.each([
    "-c:v flv -c:a libmp3lame -f flv",
    "-c:v flashsv -c:a nellymoser -ac 1 -f flv",
    "-c:v flashsv2 -c:a libspeex -ac 1 -ar 16000 -f flv",
    "-c:v flv -c:a adpcm_swf -ar 11025 -f flv",
    "-c:v libx264 -c:a aac -f mp4",
  ])("damaged %s gives finite sound, and the same packets in any chunks", (options) => {
    const type = options.endsWith("mp4") ? Mp4Demuxer : FlvDemuxer;
    fuzz(ffmpeg(`${videoInput(0.25, "48x32")} ${soundInput(0.15)} ${options}`), (bytes) => {
      const { audio, video } = demux(type, bytes, bytes.length);
      expect(demux(type, bytes, 61).video.length).toBe(video.length);
      if (video.length > 0) playVideo(video[0].codec, video);
      if (audio.length === 0) return;
      const clip = new SoundClip(audio[0].format, parts);
      for (const { data } of audio) clip.append(data);
      const samples = new Float32Array(Math.min(clip.available, 8192));
      clip.read(0, samples, new Float32Array(samples.length));
      expect(samples.every((sample) => Math.abs(sample) <= 1)).toBe(true);
    });
  });

  it("a damaged ID3 tag gives named texts", () => {
    fuzz(ffmpeg(`${soundInput(0.01)} -metadata title=Tïtle -metadata comment=c -f mp3`).subarray(0, 90), (bytes) => {
      expect(readId3v2(bytes).every(([name, text]) => name.length === 4 && typeof text === "string")).toBe(true);
    });
  });
});

it("damaged RTMP chunks give the same messages in any pieces, and no more bytes than came", () => {
  const aggregate = Uint8Array.of(8, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 7, 0, 0, 0, 12);
  const messages = [
    [MessageType.WindowSize, Uint8Array.of(0, 0, 1, 0)],
    [MessageType.UserControl, Uint8Array.of(0, 6, 0, 0, 0, 1)],
    [MessageType.Aggregate, aggregate],
    [MessageType.Video, noise(140)],
    [MessageType.ChunkSize, Uint8Array.of(0, 0, 0, 200)],
    [MessageType.Abort, Uint8Array.of(0, 0, 0, 8)],
    [MessageType.Audio, noise(9)],
  ] as const;
  const read = (bytes: Uint8Array, size: number) => {
    const found = [];
    const channel = new Channel(() => {}, { ready() {}, streamEvent() {}, message: (each) => found.push(each) });
    channel.push(new Uint8Array(3073).fill(3));
    attempt(RtmpError, () => {
      for (const chunk of chunksOf(bytes, size)) channel.push(chunk);
    });
    return found;
  };
  fuzz(concatBytes(messages.map(([type, body]) => writeChunks({ type, streamId: 1, time: 40, body }))), (bytes) => {
    const found = read(bytes, bytes.length);
    expect(read(bytes, 3)).toEqual(found);
    expect(concatBytes(found.map(({ body }) => body)).length).toBeLessThanOrEqual(bytes.length);
  });
});
