import { VirtualClock } from "../../src/headless/virtual-clock";
import { playSwf } from "./play-swf";

/** A hundredth of a second passes at each look, so an endless script meets the time limit after a fixed amount of work. */
class HastyClock extends VirtualClock {
  private looks = 0;

  override realNow(): number {
    return this.looks++ * 10;
  }
}

/** What a movie traces in its first frames. Throws if the player fails. */
export async function traces(movie: Uint8Array, compile: string, frames = 1, files = {}): Promise<string[]> {
  const played = await playSwf(movie, {
    options: { compile, scriptTimeLimit: 0.5 },
    clock: new HastyClock(0, 0),
    files,
  });
  await played.frames(frames);
  if (played.playback.ui.failure !== null) throw new Error(played.playback.ui.failure);
  return played.lines;
}
