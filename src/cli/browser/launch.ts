import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { BrowserContext } from "playwright-core";
import { UserError } from "../command-line";

export interface Browser {
  readonly context: BrowserContext;
  /** As in `chrome-extension://ID/`. */
  readonly extensionUrl: string;
}

/** It lasts, so that saves and settings do. */
export const PROFILE = join(process.env.XDG_DATA_HOME ?? join(homedir(), ".local/share"), "afterglow/profile");
const WORKER_TIMEOUT_MS = 60_000;

export function hasDisplay(): boolean {
  if (process.env.AFTERGLOW_HEADLESS) return false;
  return process.platform !== "linux" || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

/** Google's own Chrome is no use: it loads no unpacked extension from the command line. */
function findChromium(downloaded: string): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = ["chromium", "chromium-browser"].flatMap((name) => folders.map((folder) => join(folder, name)));
  const found = [process.env.AFTERGLOW_CHROMIUM ?? "", ...onPath, downloaded].find((path) => existsSync(path));
  if (found) return found;
  throw new UserError(
    "No Chromium was found: install it, run `npx playwright install chromium`, or set AFTERGLOW_CHROMIUM",
  );
}

/** Starts Chromium with the extension that was built beside this command. With no display it is headless, in a new profile. */
export async function launchBrowser(): Promise<Browser> {
  const extension = fileURLToPath(new URL("../chrome", import.meta.url));
  if (!existsSync(extension)) throw new UserError(`The extension is not built: ${extension} is missing`);
  const { chromium } = await import("playwright-core");
  const headless = !hasDisplay();
  const context = await chromium.launchPersistentContext(headless ? "" : PROFILE, {
    executablePath: findChromium(chromium.executablePath()),
    headless,
    chromiumSandbox: !headless && process.getuid?.() !== 0,
    viewport: headless ? { width: 1280, height: 800 } : null,
    colorScheme: null,
    ignoreDefaultArgs: ["--disable-extensions"],
    args: [`--load-extension=${extension}`, ...JSON.parse(process.env.AFTERGLOW_CHROMIUM_FLAGS ?? "[]")],
  });
  const worker =
    context.serviceWorkers()[0] ?? (await context.waitForEvent("serviceworker", { timeout: WORKER_TIMEOUT_MS }));
  return { context, extensionUrl: new URL("/", worker.url()).href };
}
