import { UserError } from "../command-line";
import { debugLog } from "../host/debug-log";
import { Playback, type PlaybackSetup } from "../host/playback";
import { loadMovie } from "../load-movie";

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

/** Plays a movie's first frames, or as many as it has before it quits. */
export async function play(path: string, flags: PlayFlags, { frames, trace, viewport }: PlayPlan): Promise<Playback> {
  const movie = await loadMovie(path);
  const parameters = new Map([...(movie.parameters ?? []), ...new URLSearchParams(flags.flashvars)]);
  const playback = await Playback.open(
    { ...movie, parameters },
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
  if (flags.verbose) for (const notice of playback.ui.notices) console.error(notice.text);
  if (playback.ui.failure !== null) throw new UserError(playback.ui.failure);
  return playback;
}
