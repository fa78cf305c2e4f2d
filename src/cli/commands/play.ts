import { UserError, warn } from "../command-line";
import { debugLog } from "../host/debug-log";
import type { FileSource } from "../host/folder-files";
import { Playback, type PlaybackSetup } from "../host/playback";
import { loadMovie } from "../load-movie";

const MAX_MISSING_FILES = 20;

/** The options of every command that plays a movie. */
export const PLAY_OPTIONS = {
  "no-compile": { type: "boolean", default: false },
  flashvars: { type: "string", default: "" },
  verbose: { type: "boolean", default: false },
} as const;

interface PlayFlags {
  readonly "no-compile": boolean;
  readonly flashvars: string;
  readonly verbose: boolean;
}

interface PlayPlan extends Pick<PlaybackSetup, "viewport"> {
  readonly frames: number;
  readonly trace: (line: string) => void;
}

function tellingOfMissing(files: FileSource): FileSource {
  const told = new Set<string>();
  return (url) => {
    const bytes = files(url);
    const isNews = !bytes && url.protocol === "file:" && !told.has(url.pathname) && told.size < MAX_MISSING_FILES;
    if (isNews) {
      told.add(url.pathname);
      warn(`The movie asked for ${url.pathname.slice(1)}, which is missing`);
    }
    return bytes;
  };
}

/** Plays a movie's first frames, or as many as it has before it quits. */
export async function play(path: string, flags: PlayFlags, { frames, trace, viewport }: PlayPlan): Promise<Playback> {
  const movie = await loadMovie(path);
  const parameters = new Map([...(movie.parameters ?? []), ...new URLSearchParams(flags.flashvars)]);
  const playback = await Playback.open(
    { ...movie, parameters, files: tellingOfMissing(movie.files) },
    {
      log: debugLog(trace, flags.verbose ? console.error : () => {}),
      options: { ...movie.options, compile: flags["no-compile"] ? "never" : "auto" },
      viewport,
    },
  );
  for (let frame = 0; frame < frames && !playback.ended; frame++) {
    await playback.frame();
    playback.player.prepareRender();
  }
  if (playback.ui.failure !== null) throw new UserError(playback.ui.failure);
  for (const { kind, text } of playback.ui.notices) if (flags.verbose || kind === "refused") warn(text);
  return playback;
}
