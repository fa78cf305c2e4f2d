import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { runInWorkers } from "../../src/cli/worker-pool";
import { cellsOf } from "../arcade/report.mjs";
import { PICTURES } from "../arcade/routine.mjs";
import { loadPicture, saveSheet } from "../lib/pictures.mjs";
import { findMovies, readResult, resultPath } from "../lib/results.mjs";

const HEAP_MEGABYTES = 1536;

/** Runs `sweep`, `replay` or `checkpoints` on a folder. Each result is a line of JSON, and a file in `out`. */
export async function runBatch(command, folder, out, flags) {
  mkdirSync(out, { recursive: true });
  const file = (movie) => resultPath(out, movie, `${command}.json`);
  const movies = findMovies(folder, flags)
    .filter((movie) => command !== "replay" || readResult(out, movie, "ruffle")?.pictures === PICTURES)
    .filter((movie) => !(flags.resume && existsSync(file(movie))));
  const [rounds, seed, timeoutSeconds] = [flags.rounds, flags.seed, flags.limit].map(Number);
  const job = { command, folder, out, rounds, seed, scriptSeconds: timeoutSeconds / 3 };
  const jobs = movies.map((movie) => ({ ...job, movie }));
  const limits = { workers: Number(flags.jobs), timeoutSeconds, heapMegabytes: HEAP_MEGABYTES };
  await runInWorkers(new URL("./worker.js", import.meta.url), jobs, limits, ({ movie }, result) => {
    const line = JSON.stringify({ movie, ...(result instanceof Error ? { lost: [result.message] } : result) });
    writeFileSync(file(movie), line);
    console.log(line);
  });
}

/** Groups a sweep's findings by their text without names and numbers, the commonest first. */
export function printCauses(folder, out, flags) {
  const results = findMovies(folder, flags).flatMap((movie) => readResult(out, movie, "sweep") ?? []);
  const causes = new Map();
  for (const { movie, ...kinds } of results) {
    for (const [kind, texts] of Object.entries(kinds)) {
      for (const text of texts) {
        const cause = kind === "font" ? kind : `${kind}: ${(/^.*?#\d+/.exec(text)?.[0] ?? text).slice(0, 90)}`;
        causes.set(cause, (causes.get(cause) ?? new Set()).add(movie));
      }
    }
  }
  console.log(`${results.length} games`);
  for (const [cause, movies] of [...causes].sort((a, b) => b[1].size - a[1].size)) {
    console.log(`${movies.size} ${cause}\n    ${[...movies].join(" ")}`);
  }
}

/** One picture of many games: Ruffle's four beside `--side`'s four, or with `--side sweep` the sweep's last. */
export async function writeSheet(folder, out, flags) {
  const cells = [];
  for (const movie of findMovies(folder, flags)) {
    if (flags.side !== "sweep") cells.push(...(await cellsOf(out, movie, flags.side)));
    else cells.push({ image: await loadPicture(resultPath(out, movie, "sweep.jpg")), caption: movie.slice(-36) });
  }
  saveSheet(cells, flags.sheet, Number(flags.columns ?? 8), Number(flags.width ?? 240));
}
