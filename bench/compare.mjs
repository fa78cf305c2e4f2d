// Runs the benchmark movies in Chromium under the extension, under Ruffle and as plain JavaScript.
// Usage: npm run bench -- compare [--extension DIR] [--runs N] [avm2] [cold] [avm1] [scenes] [start]    The last line is JSON.
import { parseArgs } from "node:util";
import { ruffle, serve, withPage } from "./lib/browser.mjs";
import { buildMovies } from "./lib/movies.mjs";
import { geomean, median, round } from "./lib/results.mjs";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    extension: { type: "string", default: "dist/chrome" },
    runs: { type: "string", default: "3" },
  },
});
const wanted = (suite) => positionals.length === 0 || positionals.includes(suite);
const site = await serve(buildMovies());

const REPORT = `<script>
  lines = [];
  function report(line) { if (lines.push(line) === 1) firstAt = performance.now(); }
  function getTimer() { return performance.now(); }
</script>`;
const embed = (movie, vars = "") =>
  `<embed src="${movie}" flashvars="${vars}" width=800 height=600 allowscriptaccess=always>`;

/** Opens `body` in a new browser, so that no run inherits another's compiled code. */
function visit(body, extension, measure) {
  site.pages["/"] = `<!doctype html><body style=margin:0>${REPORT}${body}`;
  return withPage(extension, async (page) => {
    await page.goto(site.origin, { waitUntil: "commit" });
    return measure(page);
  });
}

async function kernelTimes(page) {
  await page.waitForFunction(() => globalThis.lines?.includes("done"), null, { timeout: 300_000, polling: 250 });
  const rows = (await page.evaluate(() => lines)).filter((line) => line !== "done").map((line) => line.split(" "));
  return Object.fromEntries(rows.map(([name, checksum, ms]) => [name, { checksum, ms: Math.max(1, Number(ms)) }]));
}

/** Counts display refreshes that show a new movie frame, so catching up without drawing earns nothing. */
async function framesShownPerSecond(page) {
  await page.waitForFunction(() => globalThis.lines?.length > 5, null, { timeout: 120_000, polling: 250 });
  return page.evaluate(
    () =>
      new Promise((done) => {
        const start = performance.now();
        let shown = 0;
        let seen = lines.length;
        (function refresh() {
          if (lines.length > seen) shown++;
          seen = lines.length;
          const seconds = (performance.now() - start) / 1000;
          if (seconds < 4) requestAnimationFrame(refresh);
          else done(shown / seconds);
        })();
      }),
  );
}

async function compareKernels(movie, script) {
  const players = {
    js: [`<script src=${script}></script>`],
    ruffle: [ruffle("canvas") + embed(movie)],
    ours: [embed(movie), values.extension],
  };
  const table = {};
  const checksums = {};
  for (let run = 0; run < Number(values.runs); run++) {
    for (const [player, [body, extension]] of Object.entries(players)) {
      const times = await visit(body, extension, kernelTimes);
      for (const name of new Set([...Object.keys(checksums), ...Object.keys(times)])) {
        checksums[name] ??= times[name].checksum;
        if (times[name]?.checksum !== checksums[name])
          throw new Error(`${player}: ${name} gave ${times[name]?.checksum}, not ${checksums[name]}`);
        table[name] ??= { js: [], ruffle: [], ours: [] };
        table[name][player].push(times[name].ms);
      }
    }
  }
  for (const row of Object.values(table)) for (const player in row) row[player] = round(median(row[player]));
  console.log(`${movie}: median milliseconds`);
  console.table(table);
  const ratio = (a, b) => round(geomean(Object.values(table).map((row) => row[a] / row[b])));
  const worst = round(Math.min(...Object.values(table).map((row) => row.ruffle / row.ours)));
  return {
    ruffleOverJs: ratio("ruffle", "js"),
    oursOverJs: ratio("ours", "js"),
    ruffleOverOurs: ratio("ruffle", "ours"),
    worst,
  };
}

async function compareScenes() {
  const table = {};
  for (const scene of ["vectors", "blit", "filters", "text"]) {
    const movie = embed("scenes.swf", `scene=${scene}`);
    const row = {};
    table[scene] = row;
    // Of Ruffle's three renderers only wgpu draws filters.
    for (const renderer of scene === "filters" ? ["wgpu-webgl"] : ["wgpu-webgl", "webgl", "canvas"]) {
      row[renderer] = round(await visit(ruffle(renderer) + movie, null, framesShownPerSecond));
    }
    row.ours = round(await visit(movie, values.extension, framesShownPerSecond));
  }
  console.log("scenes.swf: frames shown per second (60 at most)");
  console.table(table);
  const oursOverBest = Object.values(table).map(({ ours, ...peer }) => ours / Math.max(...Object.values(peer)));
  return { oursOverRuffle: round(geomean(oursOverBest)), worst: round(Math.min(...oursOverBest)) };
}

async function firstFrameTime(page) {
  await page.waitForFunction(() => globalThis.lines?.length > 0, null, { timeout: 60_000, polling: 250 });
  return page.evaluate(() => firstAt);
}

async function compareStart() {
  const movie = embed("start.swf");
  const times = { ruffle: [], ours: [] };
  for (let run = 0; run < Number(values.runs); run++) {
    times.ruffle.push(await visit(ruffle("canvas") + movie, null, firstFrameTime));
    times.ours.push(await visit(movie, values.extension, firstFrameTime));
  }
  const [theirs, ours] = [median(times.ruffle), median(times.ours)];
  return { ruffleMs: round(theirs), oursMs: round(ours), ruffleOverOurs: round(theirs / ours) };
}

const summary = {};
if (wanted("avm2")) summary.avm2 = await compareKernels("kernels3.swf", "kernels3.js");
if (wanted("cold")) summary.cold = await compareKernels("cold.swf", "cold.js");
if (wanted("avm1")) summary.avm1 = await compareKernels("kernels1.swf", "kernels1.js");
if (wanted("scenes")) summary.scenes = await compareScenes();
if (wanted("start")) summary.start = await compareStart();
console.log(JSON.stringify(summary));
