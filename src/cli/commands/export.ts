import { accessSync, constants } from "node:fs";
import { dirname } from "node:path";
import { parseArgs } from "node:util";
import { MIX_RATE } from "../../core/host/audio";
import type { Viewport } from "../../core/host/renderer";
import { findStartingClicks, repeatClicks } from "../../headless/play-button";
import { VirtualClock } from "../../headless/virtual-clock";
import { exportRecording } from "../archive/export-recording";
import { openQuietly } from "../archive/open-quietly";
import { Progress } from "../archive/progress";
import { VideoFile } from "../archive/video-file";
import { UserError, warn } from "../command-line";
import { OfflineAudio } from "../host/offline-audio";
import type { Playback } from "../host/playback";
import { describeFileError } from "../load-movie";
import { type Command, onlyMovie } from "./command";
import { parseSize } from "./render";

const OPTIONS = {
  seconds: { type: "string" },
  out: { type: "string" },
  size: { type: "string" },
  flashvars: { type: "string", default: "" },
  recording: { type: "string" },
  "no-click": { type: "boolean", default: false },
} as const;
const MAX_SECONDS = 86_400;

interface Take {
  readonly movie: string;
  readonly flashVars: string;
  readonly viewport?: Viewport;
  readonly clicks: boolean;
}

function parseSeconds(text = ""): number {
  const seconds = Number(text);
  if (seconds > 0 && seconds <= MAX_SECONDS) return seconds;
  throw new UserError(`--seconds needs a number above 0 and up to ${MAX_SECONDS}, not "${text}"`);
}

function checkOutput(path: string | undefined): string {
  if (path === undefined) throw new UserError("--out must name the video's file");
  VideoFile.checkName(path);
  try {
    accessSync(dirname(path), constants.W_OK);
  } catch (error) {
    throw new UserError(`Cannot write ${path}: ${describeFileError(error)}`);
  }
  return path;
}

/** A rehearsal finds the play button, so that the video can begin with the first frame after the click. */
async function openAtStart({ movie, flashVars, viewport, clicks }: Take, audio: OfflineAudio): Promise<Playback> {
  const date = Date.now();
  const open = async () => {
    const setup = { viewport, clock: new VirtualClock(date), replace: () => ({ audio }) };
    const playback = await openQuietly(movie, setup, flashVars);
    if (playback.ui.failure !== null) throw new UserError(playback.ui.failure);
    return playback;
  };
  const playback = await open();
  if (clicks) {
    const rehearsal = await open();
    await repeatClicks(playback, await findStartingClicks(rehearsal));
    rehearsal.player.destroy();
  }
  return playback;
}

/** One picture for each of the movie's frames, unless its script changes their rate. */
async function record(playback: Playback, audio: OfflineAudio, seconds: number, video: VideoFile): Promise<void> {
  const { player, frameTime } = playback;
  const frames = Math.max(1, Math.round((seconds * 1000) / frameTime));
  const soundBefore = (frame: number) => Math.round((frame * frameTime * MIX_RATE) / 1000);
  const progress = new Progress(frames, "frames");
  audio.isRunning = true;
  for (let frame = 0; frame < frames && !playback.ended; frame++) {
    await (player.frameRate === player.rootMovie?.header.frameRate ? playback.frame() : playback.tick());
    await video.add(playback.picture(), audio.take(soundBefore(frame + 1) - soundBefore(frame)));
    progress.step();
  }
  progress.clear();
}

export const exportVideo: Command = {
  usage: "MOVIE --seconds N --out FILE [--size WxH] [--flashvars QUERY] [--no-click] [--recording CHECKPOINT]",
  summary:
    "Writes an MP4, WebM or GIF through ffmpeg, from just after the movie's play button, or of a checkpoint's replay",
  async run(args) {
    const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
    const movie = onlyMovie(positionals);
    const [seconds, out] = [parseSeconds(values.seconds), checkOutput(values.out)];
    const viewport = values.size === undefined ? undefined : parseSize(values.size);
    if (values.recording !== undefined) return exportRecording(movie, values.recording, { seconds, out, viewport });
    const audio = new OfflineAudio();
    const take = { movie, flashVars: values.flashvars, viewport, clicks: !values["no-click"] };
    const playback = await openAtStart(take, audio);
    const video = new VideoFile(out, 1000 / playback.frameTime);
    try {
      await record(playback, audio, seconds, video);
      await video.finish();
    } finally {
      video.dispose();
    }
    if (playback.ended) warn(`The movie ended early. ${playback.ui.failure ?? ""}`.trim());
  },
};
