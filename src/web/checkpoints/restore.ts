import { version } from "../../../package.json";
import type { Checkpoint } from "../../core/replay/checkpoint-file";
import { Drift } from "../../core/replay/tape";
import { nextTask } from "../../headless/pending-work";
import { Playback } from "../playback";
import type { Session } from "../session";
import { say } from "../strings";

/** The page gets a turn this often. */
const SLICE_MS = 40;

export function asClock(milliseconds: number): string {
  const seconds = Math.floor(milliseconds / 1000);
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
}

export interface RestoreWatcher {
  readonly signal: AbortSignal;
  progress(share: number): void;
}

async function replay({ taped }: Playback, { signal, progress }: RestoreWatcher): Promise<void> {
  let sliceEnd = performance.now() + SLICE_MS;
  for await (const _ of taped.replay(nextTask)) {
    if (performance.now() < sliceEnd) continue;
    progress(taped.tape.progress);
    await nextTask();
    signal.throwIfAborted();
    sliceEnd = performance.now() + SLICE_MS;
  }
}

/** Replays a checkpoint beside the movie that is playing, which gives way only if that works. Rejects with a sentence. */
export async function restore(
  session: Session,
  checkpoint: Checkpoint,
  rootFile: Uint8Array,
  watcher: RestoreWatcher,
): Promise<void> {
  const { playback: present, paused: wasPaused } = session;
  let restored: Playback | undefined;
  session.setPaused(true);
  try {
    restored = new Playback(session, { ...checkpoint, rootFile });
    await replay(restored, watcher);
    watcher.signal.throwIfAborted();
    if (session.playback === present) session.replaceWith(restored);
    else restored.dispose();
  } catch (error) {
    restored?.dispose();
    if (session.playback === present) session.setPaused(wasPaused);
    if (watcher.signal.aborted) return;
    if (!(error instanceof Drift || error instanceof RangeError)) throw error;
    const reached = asClock(restored?.taped.played ?? 0);
    const isOlder = checkpoint.release !== version;
    throw new Error(
      say(isOlder ? "player_checkpointOutdated" : "player_checkpointDrifted", reached, checkpoint.release),
    );
  }
}
