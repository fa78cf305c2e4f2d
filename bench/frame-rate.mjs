// The frame rate that real movies reach, under Afterglow and under Ruffle's complete renderer. Both run a movie on the
// page's refreshes, so a movie that can't keep up holds those back, and they are what is counted.
// Usage: npm run bench -- frame-rate MOVIE...
import { readFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import { ruffle, serve, withPage } from "./lib/browser.mjs";
import { importSource } from "./lib/measure.mjs";

const WARM_UP_MS = 4000;
const MEASURED_MS = 3000;
const movies = process.argv.slice(2);
const { parseSwf } = await importSource("src/core/formats/swf/parser.ts");

/** Runs in the page. */
async function refreshesPerSecond(ms) {
  const start = performance.now();
  let count = 0;
  for (; performance.now() - start < ms; count++) await new Promise(requestAnimationFrame);
  return (1000 * count) / (performance.now() - start);
}

async function measure(page, url) {
  await page.goto(url, { waitUntil: "commit" });
  await page.waitForTimeout(WARM_UP_MS);
  return page.evaluate(refreshesPerSecond, MEASURED_MS);
}

const table = {};
for (const movie of movies) {
  const wanted = Math.min(60, parseSwf(new Uint8Array(readFileSync(movie))).header.frameRate);
  const embed = `<embed src="${encodeURIComponent(basename(movie))}" width=640 height=480>`;
  const { origin } = await serve(dirname(movie), { "/ours": embed, "/ruffle": ruffle("wgpu-webgl") + embed });
  const reached = async (extension, path) =>
    Math.round(Math.min(wanted, await withPage(extension, (page) => measure(page, origin + path))));
  table[`${basename(dirname(movie)).slice(0, 30)}/${basename(movie)}`] = {
    wanted,
    Afterglow: await reached("dist/chrome", "/ours"),
    Ruffle: await reached(null, "/ruffle"),
  };
}
console.log("Frames a second");
console.table(table);
