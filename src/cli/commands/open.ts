import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { zipSync } from "fflate";
import type { Page } from "playwright-core";
import { parseSwf } from "../../core/formats/swf/parser";
import { hasDisplay, launchBrowser } from "../browser/launch";
import { serveFiles } from "../browser/serve";
import { UserError } from "../command-line";
import { folderFiles } from "../host/folder-files";
import { loadBundle, loadMovie } from "../load-movie";
import { type Command, onlyMovie } from "./command";

const START_TIMEOUT_MS = 20_000;
/** Long enough for a movie to get past its first blank frames. */
const SETTLE_MS = 2000;

interface Target {
  readonly url: string;
  /** A page opens as itself, and all else in the player tab. */
  readonly isPage: boolean;
}

/** A file is checked here first, so that its problem is told in the shell. */
async function targetOf(path: string): Promise<Target> {
  if (/^https?:\/\//i.test(path)) return { url: path, isPage: !/^[^?#]*\.(swf|spl|ruf|zip|exe)([?#]|$)/i.test(path) };
  const bundle = loadBundle(path);
  if (bundle) {
    const zip = zipSync(Object.fromEntries(bundle.entries()), { level: 0 });
    return { url: `${await serveFiles(resolve(path), () => zip)}bundle.ruf`, isPage: false };
  }
  const isPage = /\.x?html?$/i.test(path);
  if (!isPage) parseSwf((await loadMovie(path)).bytes);
  const folder = dirname(resolve(path));
  return { url: (await serveFiles(folder, folderFiles(folder))) + encodeURIComponent(basename(path)), isPage };
}

async function photograph(page: Page, { isPage }: Target): Promise<string> {
  const scope = isPage ? page : page.frameLocator("iframe");
  const settled = scope.locator("afterglow-player:not([data-state=loading])").first();
  // A page need not have a movie.
  await settled.waitFor({ state: "attached", timeout: START_TIMEOUT_MS }).catch(() => {});
  await page.waitForTimeout(SETTLE_MS);
  const path = join(mkdtempSync(join(tmpdir(), "afterglow-")), "screenshot.png");
  await page.screenshot({ path });
  return path;
}

export const openMovie: Command = {
  usage: "MOVIE_OR_URL [--flashvars QUERY] [--base URL]",
  summary: "Plays it in a browser. With no display, prints the path of a screenshot",
  async run(args) {
    const options = { flashvars: { type: "string", default: "" }, base: { type: "string", default: "" } } as const;
    const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
    const target = await targetOf(onlyMovie(positionals));
    const { context, extensionUrl } = await launchBrowser();
    const closed = new Promise((done) => context.once("close", done));
    try {
      const page = context.pages()[0] ?? (await context.newPage());
      // Without a listener Playwright would dismiss the question about a slow script.
      if (hasDisplay()) context.on("dialog", () => {});
      const query = new URLSearchParams({ url: target.url, flashVars: values.flashvars, base: values.base });
      await page
        .goto(target.isPage ? target.url : `${extensionUrl}src/player-tab/index.html?${query}`)
        .catch((error) => {
          throw new UserError(`Cannot open ${target.url}: ${/net::\w+/.exec(error.message)?.[0] ?? error.message}`);
        });
      if (hasDisplay()) await closed;
      else console.log(await photograph(page, target));
    } finally {
      await context.close();
    }
  },
};
