// How many times real time the decoders run, to RGBA for video, in CPU time on one core.
// Usage: npm run bench -- media [MOVIE_WITH_VP6.swf]    Needs ffmpeg, which can't encode VP6.
import { readFileSync } from "node:fs";
import { fastestOf, importSource } from "./lib/measure.mjs";

const source = await importSource(
  "src/core/parts/video.ts",
  "src/core/parts/speech.ts",
  "src/core/formats/swf/parser.ts",
  "src/core/formats/codecs/audio/mp3/decoder.ts",
  "src/core/simd/block.ts",
  "test/support/ffmpeg.ts",
);
const { createVideoDecoder, demuxFlv, ffmpeg, soundInput, videoInput } = source;
source.useKernels(source.KERNEL_ACCESS);
const SECONDS = 8;
const RATE = 30;
/** Video of any size is scored by its pixels, as if it were 640 by 360. */
const PIXELS_PER_SECOND = 640 * 360 * RATE;

function videoJob(codec, packets) {
  const job = {
    seconds: 0,
    run() {
      source.tidyBlocks();
      const decoder = createVideoDecoder(codec);
      const pixels = new source.Block();
      for (const { data, isKeyframe } of packets) {
        decoder.decode(data, isKeyframe);
        if (pixels.data.length === 0) pixels.allocate(decoder.width * decoder.height);
        decoder.paint(pixels.data, decoder, 0);
      }
      job.seconds = (pixels.data.length * packets.length) / PIXELS_PER_SECOND;
      pixels.release();
    },
    bytes: packets.reduce((total, { data }) => total + data.length, 0),
  };
  return job;
}

function encodedVideo(options) {
  const { video } = demuxFlv(ffmpeg(`${videoInput(SECONDS, "640x360", RATE)} ${options} -f flv`));
  return videoJob(video[0].codec, video);
}

function encodedSound(options, createDecoder) {
  const { audio } = demuxFlv(ffmpeg(`${soundInput(SECONDS)} ${options} -f flv`));
  const run = () => {
    const decoder = createDecoder();
    for (const { data } of audio) decoder.decode(data);
  };
  return { seconds: SECONDS, run, bytes: audio.reduce((total, { data }) => total + data.length, 0) };
}

function embeddedVideo(path) {
  const tags = source.parseSwf(readFileSync(path)).tags.flatMap((tag) => tag.tags ?? tag);
  const { id, codec } = tags.find((tag) => tag.kind === "videoStream");
  return videoJob(
    codec,
    tags.filter((tag) => tag.kind === "videoFrame" && tag.id === id),
  );
}

const jobs = {
  "H.263, deblocked": encodedVideo("-c:v flv -b:v 800k"),
  // Panning leaves no macroblock unchanged.
  "H.263, panning": encodedVideo("-vf scroll=h=0.004:v=0.003 -c:v flv -b:v 1500k"),
  "Screen Video": encodedVideo("-c:v flashsv"),
  ...(process.argv[2] && { VP6: embeddedVideo(process.argv[2]) }),
  "MP3, stereo": encodedSound("-c:a libmp3lame -b:a 128k", () => new source.Mp3Decoder(2)),
  Nellymoser: encodedSound("-c:a nellymoser -ac 1 -ar 22050", () => new source.NellymoserDecoder()),
  Speex: encodedSound("-c:a libspeex -ac 1 -ar 16000", () => new source.SpeexDecoder()),
};
const times = fastestOf(Object.fromEntries(Object.entries(jobs).map(([name, { run }]) => [name, run])), 3);
for (const [name, { seconds, bytes }] of Object.entries(jobs)) {
  const speed = ((seconds * 1000) / times[name]).toFixed(1);
  console.log(
    `${name.padEnd(18)} ${String(Math.round(bytes / seconds / 125)).padStart(6)} kbit/s ${speed.padStart(7)} times real time`,
  );
}
