// Plays games under Ruffle and under the extension in lockstep: the same clock, random numbers, clicks and keys.
// Usage: npm run bench -- arcade FOLDER OUT [--extension DIR] [--filter PATTERN] [--every N] [--from N] [--jobs N]
//          [--sample N] [--limit SECONDS] [--renderer canvas|webgl] [--thin] [--costs] [--profile]
// Writes OUT/sheet-N.jpg (the furthest apart first) and OUT/report.json. Ruffle's runs are kept in OUT and reused.
// Ruffle can be the one that is wrong: the verdicts only sort the games for a look.
// --thin spares a software GPU the filters and caches of Ruffle's unphotographed frames, in games that have many.
// --sample takes N games, evenly spread. --profile keeps a CPU profile of each of our runs.
// --costs measures both of our renderers, or the one that is named, and writes OUT/costs.json. It implies --thin. WebGL2
// then draws nothing, and the games that stayed in step in software count for it too.
import { mkdirSync, writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { writeCosts } from "./arcade/costs.mjs";
import { LockstepRun } from "./arcade/lockstep-run.mjs";
import { writeReport } from "./arcade/report.mjs";
import { serve, withPage } from "./lib/browser.mjs";
import { findMovies, readResult, resultPath } from "./lib/results.mjs";

/** So that a runaway game harms few others. */
const GAMES_PER_BROWSER = 15;

const text = (value) => ({ type: "string", default: value });
const flag = { type: "boolean", default: false };
const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    extension: text("dist/chrome"),
    filter: text(""),
    every: text("1"),
    from: text("0"),
    jobs: text("2"),
    limit: text("90"),
    renderer: text("auto"),
    sample: text(),
    thin: flag,
    costs: flag,
    profile: flag,
  },
});
const [folder, out] = positionals;
const { costs, profile } = flags;
const setup = { site: await serve(folder), folder, out, thin: flags.thin || costs, costs, profile };

/** False when the game had to be given up, which may have left its browser useless. */
async function playOne(context, movie, player) {
  const page = await context.newPage();
  const run = new LockstepRun(setup, page, movie, player);
  const late = new Promise((_, fail) => setTimeout(fail, flags.limit * 1000, new Error("out of time")).unref());
  await Promise.race([run.play(readResult(out, movie, "ruffle")?.clicks), late]).catch((error) => {
    run.result.stopped = error.message.slice(0, 80);
  });
  writeFileSync(resultPath(out, movie, `${player}.json`), JSON.stringify(run.result));
  if (!run.result.stopped) await page.close();
  return !run.result.stopped;
}

async function playAll(player, extension, movies) {
  const queue = [...movies];
  const playSome = async (first) => {
    const context = first.context();
    if (extension) {
      // Ruffle waits for dead services, so a game that skips them would be seconds ahead.
      const general = { renderer: player === "ours" ? "auto" : player, skipDeadServices: false };
      const settings = { version: 1, general, sites: {} };
      await context.serviceWorkers()[0].evaluate((settings) => chrome.storage.local.set({ settings }), settings);
    }
    for (let count = 0; count < GAMES_PER_BROWSER && queue.length > 0; count++) {
      if (!(await playOne(context, queue.shift(), player))) return;
    }
  };
  const drain = async () => {
    while (queue.length > 0) await withPage(extension, playSome);
  };
  await Promise.all(Array.from({ length: Number(flags.jobs) }, drain));
}

const movies = findMovies(folder, flags);
const byDefault = costs ? ["canvas", "webgl"] : ["ours"];
const sides = flags.renderer === "auto" ? byDefault : [flags.renderer];
mkdirSync(out, { recursive: true });
await playAll(
  "ruffle",
  null,
  movies.filter((movie) => !readResult(out, movie, "ruffle")),
);
for (const side of sides) await playAll(side, flags.extension, movies);
console.log(JSON.stringify(await (costs ? writeCosts(out, movies, sides) : writeReport(out, movies, sides[0]))));
process.exit(0);
