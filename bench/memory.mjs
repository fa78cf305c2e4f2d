// The memory of a tab that plays a movie, under Afterglow and under Ruffle. Linux only.
// Usage: npm run bench -- memory MOVIE...
import { basename, dirname } from "node:path";
import { ruffle, serve, withPage } from "./lib/browser.mjs";
import { megabytesOf } from "./lib/processes.mjs";

const SECONDS = 10;
const movies = process.argv.slice(2);

/** Every renderer process, so the extension's own counts, and the GPU process. */
async function measure(page, url) {
  await page.goto(url);
  await page.waitForTimeout(SECONDS * 1000);
  const session = await page.context().browser().newBrowserCDPSession();
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  const counted = processInfo.filter(({ type }) => /renderer|gpu/i.test(type));
  return Math.round(counted.reduce((sum, info) => sum + megabytesOf(info), 0));
}

const table = {};
for (const movie of movies) {
  const embed = `<embed src="${encodeURIComponent(basename(movie))}" width=800 height=600>`;
  const pages = { "/ours": embed, "/canvas": ruffle("canvas") + embed, "/wgpu": ruffle("wgpu-webgl") + embed };
  const { origin } = await serve(dirname(movie), pages);
  table[basename(movie)] = {
    Afterglow: await withPage("dist/chrome", (page) => measure(page, `${origin}/ours`)),
    "Ruffle, canvas": await withPage(null, (page) => measure(page, `${origin}/canvas`)),
    "Ruffle, wgpu": await withPage(null, (page) => measure(page, `${origin}/wgpu`)),
  };
}
console.log("Megabytes");
console.table(table);
