import { debugLog } from "../host/debug-log";
import { Playback, type PlaybackSetup } from "../host/playback";
import { loadMovie } from "../load-movie";

const ignore = () => {};

/** Opens a game as people meet it, in the release player, and logs nothing. */
export async function openQuietly(path: string, setup: Partial<PlaybackSetup>, flashVars = ""): Promise<Playback> {
  const movie = await loadMovie(path);
  const parameters = new Map([...(movie.parameters ?? []), ...new URLSearchParams(flashVars)]);
  const options = { ...movie.options, debugPlayer: false };
  return Playback.open({ ...movie, parameters }, { log: debugLog(ignore, ignore), options, ...setup });
}
