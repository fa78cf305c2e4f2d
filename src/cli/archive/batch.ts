import { availableParallelism } from "node:os";
import { join } from "node:path";
import { positiveInteger } from "../command-line";
import { runInWorkers } from "../worker-pool";
import type { Examination } from "./examine";
import { Progress } from "./progress";

export const BATCH_OPTIONS = { jobs: { type: "string", default: String(availableParallelism()) } } as const;

const TIMEOUT_SECONDS = 180;
const HEAP_MEGABYTES = 2048;

export interface Job {
  readonly path: string;
  /** The longer side of the picture that is wanted. */
  readonly pictureSide: number;
}

export interface Outcome extends Examination {
  /** Null when the movie never showed a frame. */
  readonly png: Uint8Array | null;
}

/** Plays each game in a thread of its own, so that a hang or a crash costs only that game. */
export async function examineAll(
  folder: string,
  games: readonly string[],
  { jobs, pictureSide }: { jobs: string; pictureSide: number },
  onOutcome: (game: string, outcome: Outcome) => void,
): Promise<void> {
  const limits = {
    workers: positiveInteger("--jobs", jobs),
    timeoutSeconds: TIMEOUT_SECONDS,
    heapMegabytes: HEAP_MEGABYTES,
  };
  const progress = new Progress(games.length, "movies");
  const queue = games.map((game) => ({ game, path: join(folder, game), pictureSide }));
  // The bundle is its own worker.
  await runInWorkers<(typeof queue)[number], Outcome>(new URL(import.meta.url), queue, limits, ({ game }, result) => {
    progress.clear();
    const lost = (error: Error) => ({ problems: [`It did not finish: ${error.message}`], remarks: [], png: null });
    onOutcome(game, result instanceof Error ? lost(result) : result);
    progress.step();
  });
  progress.clear();
}
