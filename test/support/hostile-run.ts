// A worker thread's script: plays one movie with tight limits, and says how it ended.

import { parentPort } from "node:worker_threads";
import { nodeHeap } from "../../src/cli/host/heap";
import { playSwf } from "./play-swf";

/** Stands for a collector that keeps up. Finalizers run in tasks of their own. */
async function finalizersRan() {
  nodeHeap.collect();
  for (let task = 0; task < 5; task++) await new Promise((done) => setTimeout(done, 5));
}

async function play({ movie, name, options, answer = null, frames = 3, seesHeap = true, draws = false }) {
  const saves = new Map();
  let hasBegun = false;
  const read = (key) => {
    hasBegun = true;
    return saves.get(key) ?? null;
  };
  const storage = { read, write: (key, sol) => !!saves.set(key, sol), remove() {} };
  const replaced = seesHeap ? { storage } : { storage, heap: undefined };
  const { playback, player, lines } = await playSwf(movie, {
    options,
    url: `file:///movie.swf?name=${name}`,
    files: { "movie.swf": movie },
    replace: () => replaced,
  });
  let questions = 0;
  playback.ui.askToKeepRunning = () => {
    // On a busy machine the start alone may take as long as the limit.
    if (!hasBegun) return true;
    questions++;
    return answer;
  };
  for (let frame = 0; frame < frames && !player.isOver && !/#1000/.test(lines[0]); frame++) {
    await playback.tick();
    player.handleInput({ type: "mouseMove", x: frame, y: 1 });
    if (draws) player.render();
    if (!seesHeap && name === "churn") await finalizersRan();
  }
  const result = { lines, questions, failure: playback.ui.failure, saves: saves.size };
  player.destroy();
  return result;
}

parentPort?.on("message", async (job) => parentPort?.postMessage(await play(job)));
