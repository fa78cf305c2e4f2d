import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import type { Page } from "playwright-core";
import { parseSwf } from "../../core/formats/swf/parser";
import { acceptHandovers, handOver } from "../browser/handover";
import { type Browser, hasDisplay, launchBrowser } from "../browser/launch";
import { FileServer } from "../browser/serve";
import { isLocalPage, isWebAddress, type OpenRequest, type Target, targetOf } from "../browser/target";
import { UserError, warn } from "../command-line";
import { loadMovie, toPath } from "../load-movie";
import { type Command, onlyMovie } from "./command";

const START_TIMEOUT_MS = 20_000;
/** Long enough for a movie to get past its first blank frames. */
const SETTLE_MS = 2000;

async function showPage(page: Page, url: string): Promise<void> {
  const response = await page.goto(url).catch((error) => {
    throw new UserError(`Cannot open ${url}: ${/net::\w+/.exec(error.message)?.[0] ?? error.message}`);
  });
  if (response && response.status() >= 400) throw new UserError(`Cannot open ${url}: HTTP error ${response.status()}`);
}

/** A movie that is slow to come is no failure, and nor is a tab that the user has closed. */
async function showInPlayer(page: Page, url: string): Promise<void> {
  await page.goto(url);
  const stage = page.locator("main[data-state]:not([data-state=loading])");
  const problem = await stage.getAttribute("data-problem", { timeout: START_TIMEOUT_MS }).catch(() => null);
  if (problem) throw new UserError(problem);
}

function show(page: Page, target: Target, { extensionUrl }: Browser): Promise<void> {
  if ("page" in target) return showPage(page, target.page);
  return showInPlayer(page, `${extensionUrl}src/player-tab/index.html?${target.query}`);
}

async function photograph(page: Page, target: Target): Promise<string> {
  const settled = page.locator("afterglow-player:not([data-state=loading])").first();
  // A page need not have a movie.
  if ("page" in target) await settled.waitFor({ state: "attached", timeout: START_TIMEOUT_MS }).catch(() => {});
  await page.waitForTimeout(SETTLE_MS);
  const path = join(mkdtempSync(join(tmpdir(), "afterglow-")), "screenshot.png");
  await page.screenshot({ path });
  return path;
}

async function openInNewBrowser(request: OpenRequest): Promise<void> {
  const server = await FileServer.start();
  const target = targetOf(request, server);
  const browser = await launchBrowser(server.detour);
  const { context } = browser;
  const closed = new Promise((done) => context.once("close", done));
  try {
    const page = context.pages()[0] ?? (await context.newPage());
    if (hasDisplay()) {
      acceptHandovers(async (next) => {
        const nextTarget = targetOf(next, server);
        await show(await context.newPage(), nextTarget, browser);
      });
    }
    await show(page, target, browser);
    if (hasDisplay()) await closed;
    else console.log(await photograph(page, target));
  } finally {
    await context.close();
  }
}

/** A file is checked before a browser starts. */
async function checkMovie(path: string): Promise<void> {
  const { problem } = parseSwf((await loadMovie(path)).bytes);
  if (problem) warn(problem.message);
}

export const openMovie: Command = {
  usage: "MOVIE_OR_URL [--flashvars QUERY] [--base URL]",
  summary: "Plays it in a browser. With no display, prints the path of a screenshot",
  async run(args) {
    const options = { flashvars: { type: "string", default: "" }, base: { type: "string", default: "" } } as const;
    const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
    const given = onlyMovie(positionals);
    if (!isWebAddress(given) && !isLocalPage(given)) await checkMovie(given);
    const what = isWebAddress(given) ? given : resolve(toPath(given));
    const request = { what, flashVars: values.flashvars, base: values.base };
    if (!hasDisplay() || !(await handOver(request))) await openInNewBrowser(request);
  },
};
