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
const HOST_RULES = "--host-resolver-rules=";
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

/** Chromium heeds only the last list of host rules, so ours joins the user's. */
function flagsWith(hostRule: string | null): string[] {
  const flags: string[] = JSON.parse(process.env.AFTERGLOW_CHROMIUM_FLAGS ?? "[]");
  if (hostRule === null) return flags;
  const rules = flags.findLast((flag) => flag.startsWith(HOST_RULES))?.slice(HOST_RULES.length) ?? "";
  // An exclusion would win over our rule, so it becomes a rule that changes nothing.
  const others = rules.split(/\s*,\s*/).filter(Boolean);
  const keepsLoopback = others.includes("EXCLUDE 127.0.0.1") ? ["MAP 127.0.0.1 127.0.0.1"] : [];
  const joined = [hostRule, ...keepsLoopback, ...others.filter((rule) => rule !== "EXCLUDE 127.0.0.1")];
  return [...flags, HOST_RULES + joined.join(", ")];
}

function launchProblem({ message }: Error): never {
  if (/ProcessSingleton|SingletonLock|existing browser session|already in use/i.test(message)) {
    throw new UserError(`Another browser is using the profile ${PROFILE}. Close it first`);
  }
  if (/Missing X server|cannot open display/i.test(message)) {
    throw new UserError("The display cannot be opened. Set AFTERGLOW_HEADLESS=1 for a screenshot");
  }
  throw new UserError(`Chromium did not start: ${message.split("\n")[0]}`);
}

/** Playwright would keep downloads in a folder that it deletes, and dismiss the question about a slow script. */
async function leaveToUser(context: BrowserContext): Promise<void> {
  context.on("dialog", () => {});
  const session = await context.browser()?.newBrowserCDPSession();
  await session?.send("Browser.setDownloadBehavior", { behavior: "default" });
}

/** Starts Chromium with the extension that was built beside this command. With no display it is headless, in a new profile. */
export async function launchBrowser(hostRule: string | null = null): Promise<Browser> {
  const extension = fileURLToPath(new URL("../chrome", import.meta.url));
  if (!existsSync(extension)) throw new UserError(`The extension is not built: ${extension} is missing`);
  const { chromium } = await import("playwright-core");
  const headless = !hasDisplay();
  const context = await chromium
    .launchPersistentContext(headless ? "" : PROFILE, {
      executablePath: findChromium(chromium.executablePath()),
      headless,
      chromiumSandbox: !headless && process.getuid?.() !== 0,
      viewport: headless ? { width: 1280, height: 800 } : null,
      colorScheme: null,
      ignoreDefaultArgs: ["--disable-extensions"],
      args: [`--load-extension=${extension}`, ...flagsWith(hostRule)],
    })
    .catch(launchProblem);
  if (!headless) await leaveToUser(context);
  const worker =
    context.serviceWorkers()[0] ?? (await context.waitForEvent("serviceworker", { timeout: WORKER_TIMEOUT_MS }));
  return { context, extensionUrl: new URL("/", worker.url()).href };
}
