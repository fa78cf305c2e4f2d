import type { Point } from "../core/geometry/matrix";
import { changeBetween } from "./pictures";
import type { HeadlessPlayback } from "./playback";
import { Visitor } from "./visitor";

/** A movie that has played for this long without waiting has begun. */
const MAX_LEAD_SECONDS = 12;
const WAIT_SECONDS = 2;
const MAX_GATES = 3;
const MAX_TRIES = 4;
/** A menu may twinkle this much. More is the cartoon itself, in a clip on a root that stands still. */
const MAX_IDLE_CHANGE = 0.3;
const MIN_EFFECT = 0.2;

export interface Click {
  /** How many frames have been played before it. */
  readonly frame: number;
  readonly at: Point;
}

/** Watches for a while. Gives the root's frames that it saw, and how much the picture changed. */
async function observe(visitor: Visitor): Promise<{ frames: Set<number>; change: number; isAdvancing: boolean }> {
  const { movie } = visitor;
  const before = movie.picture();
  const frames = new Set<number>();
  const start = visitor.frames;
  const until = visitor.seconds + WAIT_SECONDS;
  while (visitor.seconds < until && !movie.ended) {
    await visitor.step();
    frames.add(movie.player.root?.currentFrame ?? 0);
  }
  const isAdvancing = frames.size > 1 && frames.size === visitor.frames - start;
  return { frames, change: changeBetween(before, movie.picture()), isAdvancing };
}

/** The clicks up to and with the one that gets the movie past its next wait. None if it does not wait, or nothing helps. */
async function passGate(visitor: Visitor): Promise<Click[]> {
  const deadline = visitor.seconds + MAX_LEAD_SECONDS;
  const clicks: Click[] = [];
  while (visitor.seconds < deadline && !visitor.movie.ended) {
    const idle = await observe(visitor);
    if (idle.isAdvancing || idle.change > MAX_IDLE_CHANGE) continue;
    for (let button = visitor.nextButton(); button && clicks.length < MAX_TRIES; button = visitor.nextButton()) {
      clicks.push({ frame: visitor.frames, at: button.at });
      await visitor.click(button.at);
      const { frames, change } = await observe(visitor);
      if ([...frames].some((frame) => !idle.frames.has(frame)) || change > idle.change + MIN_EFFECT) return clicks;
    }
  }
  return [];
}

/** Plays a movie to find the clicks that start it. Made in the same frames of a second run, they start that too. */
export async function findStartingClicks(movie: HeadlessPlayback): Promise<Click[]> {
  const visitor = new Visitor(movie);
  const clicks: Click[] = [];
  await visitor.step();
  for (let gate = 0; gate < MAX_GATES; gate++) {
    const passing = await passGate(visitor);
    if (passing.length === 0) break;
    clicks.push(...passing);
  }
  return clicks;
}

export async function repeatClicks(movie: HeadlessPlayback, clicks: readonly Click[]): Promise<void> {
  const visitor = new Visitor(movie);
  for (const { frame, at } of clicks) {
    while (visitor.frames < frame) await visitor.step();
    await visitor.click(at);
  }
}
