import { MIX_RATE } from "../../core/host/audio";
import type { Viewport } from "../../core/host/renderer";
import { type Checkpoint, CheckpointError, movieIdOf, readCheckpoint } from "../../core/replay/checkpoint-file";
import { Drift } from "../../core/replay/tape";
import { nextTask } from "../../headless/pending-work";
import { UserError, warn } from "../command-line";
import { debugLog } from "../host/debug-log";
import { OfflineAudio } from "../host/offline-audio";
import { fitPicture } from "../host/picture";
import { tapedPlayback } from "../host/playback";
import { loadMovie, readFile } from "../load-movie";
import { Progress } from "./progress";
import { VideoFile } from "./video-file";

export interface Wanted {
  readonly seconds: number;
  readonly out: string;
  /** By default the size that the recording began with. */
  readonly viewport?: Viewport;
}

function checkpointAt(path: string, movie: Uint8Array): Checkpoint {
  try {
    const checkpoint = readCheckpoint(readFile(path));
    if (checkpoint.movie !== movieIdOf(movie)) throw new UserError(`${path} is a checkpoint of another movie`);
    return checkpoint;
  } catch (error) {
    throw error instanceof CheckpointError ? new UserError(`Cannot use ${path}: ${error.message}`) : error;
  }
}

/** Films the replay of a checkpoint, at the movie's own rate. */
export async function exportRecording(
  moviePath: string,
  path: string,
  { seconds, out, viewport }: Wanted,
): Promise<void> {
  const movie = await loadMovie(moviePath);
  const { tape, options, played } = checkpointAt(path, movie.bytes);
  const audio = new OfflineAudio();
  const setup = { log: debugLog(ignore, ignore), options, replace: () => ({ audio }) };
  const { playback, taped } = tapedPlayback(movie, setup, { tape, rootFile: movie.bytes, isHeard: true });
  let film: { video: VideoFile; size: Viewport; progress: Progress; frames: number; start: number } | undefined;
  let frame = 0;
  const soundBefore = (count: number) => Math.round((count * playback.frameTime * MIX_RATE) / 1000);
  try {
    for await (const _ of taped.replay(nextTask)) {
      const { frameTime } = playback;
      const frames = Math.max(1, Math.round(Math.min(seconds * 1000, played - taped.played) / frameTime));
      film ??= {
        video: new VideoFile(out, 1000 / frameTime),
        size: viewport ?? taped.viewport,
        progress: new Progress(frames, "frames"),
        frames,
        start: taped.played,
      };
      // Half a frame of slack, since a browser's ticks waver around the frames' times.
      for (; frame < film.frames && (frame - 0.5) * frameTime <= taped.played - film.start; frame++) {
        playback.renderer.viewport = taped.viewport;
        const sound = audio.take(soundBefore(frame + 1) - soundBefore(frame));
        await film.video.add(fitPicture(playback.picture(), film.size), sound);
        film.progress.step();
      }
      if (frame >= film.frames) break;
    }
    film?.progress.clear();
    if (!film) throw new UserError("The recording has no frame");
    await film.video.finish();
    if (played < seconds * 1000 - playback.frameTime) warn(`The recording ends after ${(played / 1000).toFixed(1)} s`);
  } catch (error) {
    if (!(error instanceof Drift)) throw error;
    throw new UserError(`The replay drifted from the recording by ${Math.round(taped.played / 1000)} s`);
  } finally {
    film?.video.dispose();
  }
}

function ignore(): void {}
