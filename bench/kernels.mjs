// The script kernels where compare.mjs does not go: on the interpreters, as under a strict CSP, and in Firefox.
// Usage: npm run bench -- kernels [chromium] [firefox]
import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { ruffle } from "./lib/browser.mjs";
import { importModules } from "./lib/modules.mjs";
import { buildMovies } from "./lib/movies.mjs";

const RUFFLE = "node_modules/@ruffle-rs/ruffle";
const NO_TIME_LIMIT = { name: "changeSettings", args: [null, { scriptTimeLimit: -1 }] };
const browsers = process.argv.slice(2);
const movies = buildMovies();
const { launch, Site, withHeaders } = await importModules("test/support/browser/launch", "test/support/browser/site");

const site = await Site.start();
for (const file of readdirSync(RUFFLE).filter((name) => /\.(js|wasm)$/.test(name))) {
  const type = file.endsWith(".js") ? "text/javascript" : "application/wasm";
  site.serve({ [`/ruffle/${file}`]: withHeaders(readFileSync(join(RUFFLE, file)), { "content-type": type }) });
}

function servePages(movie) {
  const report = "<!doctype html><script>lines = []; function report(line) { lines.push(line); }</script>";
  const embed = `<embed src="/${movie}" width=800 height=600 allowscriptaccess=always>`;
  const strict = { "content-type": "text/html", "content-security-policy": "script-src 'unsafe-inline'" };
  site.serve({
    [`/${movie}`]: readFileSync(join(movies, movie)),
    "/Ruffle.html": report + ruffle("canvas") + embed,
    "/compiled.html": report + embed,
    "/interpreted.html": withHeaders(report + embed, strict),
  });
}

/** Evaluates `expression` until it gives something. A page that is loading or busy may fail to answer. */
async function answer(page, expression) {
  for (;;) {
    const value = await page.evaluate(expression).catch(() => null);
    if (value) return value;
    await sleep(500);
  }
}

/** Each kernel's name, checksum and milliseconds, in a new browser. Afterglow leaves a page that has Ruffle alone. */
async function run(name, player) {
  const browser = await launch(name, { extension: resolve("dist", name === "firefox" ? name : "chrome") });
  const options = await browser.newPage();
  options.goto(`${browser.extensionUrl}src/options/index.html`).catch(() => {});
  await answer(options, `chrome.runtime.sendMessage(${JSON.stringify(NO_TIME_LIMIT)}).then(() => true)`);
  const page = await browser.newPage();
  page.goto(site.url(`/${player}.html`)).catch(() => {});
  const lines = await answer(page, "lines.includes('done') && lines.slice(0, -1)");
  await browser.close();
  return lines.map((line) => line.split(" "));
}

async function compare(browser, movie) {
  servePages(movie);
  const table = {};
  const checksums = {};
  for (const player of ["Ruffle", "compiled", "interpreted"]) {
    for (const [kernel, checksum, milliseconds] of await run(browser, player)) {
      checksums[kernel] ??= checksum;
      if (checksum !== checksums[kernel]) throw new Error(`${player}: ${kernel} gave the checksum ${checksum}`);
      table[kernel] = { ...table[kernel], [player]: Math.max(1, Math.round(milliseconds)) };
    }
  }
  console.log(`${movie} in ${browser}: milliseconds`);
  console.table(table);
  for (const player of ["compiled", "interpreted"]) {
    const ratios = Object.values(table).map((row) => row.Ruffle / row[player]);
    const mean = ratios.reduce((product, ratio) => product * ratio) ** (1 / ratios.length);
    console.log(`${player}: ${mean.toFixed(2)} times as fast as Ruffle, ${Math.min(...ratios).toFixed(2)} at worst`);
  }
}

for (const browser of browsers.length > 0 ? browsers : ["chromium", "firefox"]) {
  for (const movie of ["kernels3.swf", "kernels1.swf"]) await compare(browser, movie);
}
site.stop();
