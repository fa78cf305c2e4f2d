// Plays every movie below FOLDER for a few seconds under Ruffle and under the extension, and lays the pictures side by side.
// Usage: npm run bench -- gallery FOLDER OUT [--extension DIR] [--seconds N] [--every N]
// Writes OUT/sheet-N.jpg (Ruffle on the left of each pair) and OUT/report.json. Ruffle's pictures are kept and reused.
// The verdicts only sort the movies for a look: animation and chance make honest pictures differ.
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { ruffle, serve, urlPathOf, withPage } from "./lib/browser.mjs";
import { loadPicture, percentApart, percentOfDetail, saveSheet } from "./lib/pictures.mjs";
import { countVerdicts, findMovies, resultPath } from "./lib/results.mjs";

const CLIP = { x: 0, y: 0, width: 640, height: 480 };
const MOVIES_PER_SHEET = 12;

const text = (value) => ({ type: "string", default: value });
const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { extension: text("dist/chrome"), seconds: text("4"), every: text("1") },
});
const [folder, out] = positionals;
const site = await serve(folder);
const picturePath = (movie, player) => resultPath(out, movie, `${player}.png`);
const pairOf = (movie) => Promise.all(["ruffle", "ours"].map((player) => loadPicture(picturePath(movie, player))));

/** Gives the page's uncaught errors. A movie that hangs its tab gets no picture. */
async function photograph(context, movie, player) {
  const page = await context.newPage();
  const errors = [];
  const embed = `<embed src="${urlPathOf(movie)}" width=${CLIP.width} height=${CLIP.height}>`;
  site.pages[`/${movie}.page`] =
    `<!doctype html><body style=margin:0>${player === "ruffle" ? ruffle("wgpu-webgl") : ""}${embed}`;
  page.on("pageerror", (error) => errors.push(error.message));
  await page.goto(`${site.origin}${urlPathOf(movie)}.page`, { waitUntil: "commit" });
  await page.waitForTimeout(flags.seconds * 1000);
  const shot = page.screenshot({ path: picturePath(movie, player), clip: CLIP, timeout: 15_000 });
  await shot.catch(() => errors.push("the tab did not answer"));
  await page.close();
  return errors;
}

function verdictOf([theirs, ours], errors) {
  if (errors.length > 0) return "error";
  const detail = theirs ? percentOfDetail(theirs) : 0;
  if (detail < 0.2) return "peer-blank";
  if (percentOfDetail(ours) < detail / 4) return "blank";
  return percentApart(theirs, ours) <= Math.max(1, detail / 2) ? "alike" : "differs";
}

const movies = findMovies(folder, flags);
const rows = [];
mkdirSync(out, { recursive: true });
await withPage(null, async (page) => {
  for (const movie of movies)
    if (!existsSync(picturePath(movie, "ruffle"))) await photograph(page.context(), movie, "ruffle");
});
await withPage(flags.extension, async (page) => {
  for (const movie of movies) {
    const errors = await photograph(page.context(), movie, "ours");
    rows.push({ movie, verdict: verdictOf(await pairOf(movie), errors), errors });
  }
});
for (let start = 0; start < rows.length; start += MOVIES_PER_SHEET) {
  const cells = [];
  for (const { movie, verdict } of rows.slice(start, start + MOVIES_PER_SHEET)) {
    const [theirs, ours] = await pairOf(movie);
    cells.push({ image: theirs, caption: movie.slice(-40) }, { image: ours, caption: verdict });
  }
  saveSheet(cells, join(out, `sheet-${start / MOVIES_PER_SHEET + 1}.jpg`), 6, 260);
}
writeFileSync(join(out, "report.json"), JSON.stringify(rows, null, 1));
console.log(JSON.stringify(countVerdicts(rows)));
