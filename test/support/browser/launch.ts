import { join } from "node:path";
import { type BrowserContext, chromium, type Page } from "playwright";
import puppeteer, { type Browser as PuppeteerBrowser } from "puppeteer-core";
import { findChromium, findFirefox } from "../../../scripts/lib/install.mjs";
import { manifestFor } from "../../../scripts/lib/manifest.mjs";
import { BUILD } from "./build";

export type BrowserName = "chromium" | "firefox";

/** The browsers on this machine. */
export const BROWSERS: BrowserName[] = findFirefox() ? ["chromium", "firefox"] : ["chromium"];

export const LOOPBACK_ONLY = [
  "--host-resolver-rules=MAP *.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
  "--no-proxy-server",
  "--disable-quic",
];

/** Chromium heeds only the last such list, so it repeats what the tests need of Playwright's. */
const DISABLED_FEATURES = `AimEnabled AvoidCorsURLLoaderRestartOnRedirect AvoidUnnecessaryBeforeUnloadCheckSync
  DestroyProfileOnBrowserClose HttpsFirstBalancedModeAutoEnable HttpsUpgrades LensOverlay MediaRouter
  NetworkTimeServiceQuerying OptimizationHints PaintHolding PreconnectToSearch SuppressFullscreenFromUnfocusedView
  ThirdPartyStoragePartitioning`.split(/\s+/);
/** Processes that a browser starts ahead of need, or for its own toolbar, are a third of what a test costs. */
const SPARE_PROCESSES = {
  chromium: `InitialWebUI PreloadTopChromeWebUI SpareRendererForSitePerProcess WebUIOmniboxAimPopup WebUIOmniboxPopup
    WebUIReloadButton`.split(/\s+/),
  firefox: {
    "browser.newtab.preload": false,
    "dom.ipc.keepProcessesAlive.web": 1,
    "dom.ipc.processCount": 1,
    "dom.ipc.processPrelaunch.enabled": false,
  },
};

const VIEWPORT = { width: 800, height: 600 };
const FIREFOX_UUID = "0b1c2d3e-0000-4000-8000-000000000001";
const LAUNCH_TIMEOUT_MS = 100_000;

export interface Browser {
  /** In Firefox this is Puppeteer's page, which shares `goto`, `evaluate`, `mouse`, `keyboard` and `screenshot`. */
  newPage(): Promise<Page>;
  close(): Promise<void>;
  /** As in `chrome-extension://ID/`. */
  readonly extensionUrl: string;
  /** Installs the extension over itself. Firefox only. */
  reinstall?(): Promise<void>;
  /** Chromium only. */
  readonly context: BrowserContext;
}

export interface LaunchOptions {
  /** Its folder. Null for a browser without it. */
  readonly extension?: string | null;
  /** An X display, for a real window. */
  readonly display?: string;
  /** More flags for Chromium. */
  readonly args?: string[];
  /** More variables for the browser's environment. */
  readonly variables?: Record<string, string>;
  /** More preferences for Firefox. */
  readonly prefs?: Record<string, unknown>;
  /** The port on loopback of a proxy for all names. */
  readonly proxyPort?: number;
}

async function launchChromium(options: LaunchOptions): Promise<Browser> {
  const { extension = join(BUILD, "chrome"), args = [], proxyPort } = options;
  const proxy = proxyPort ? `--proxy-server=127.0.0.1:${proxyPort}` : "--no-proxy-server";
  const context = await chromium.launchPersistentContext("", {
    executablePath: findChromium(),
    env: { ...process.env, ...options.variables },
    viewport: VIEWPORT,
    ignoreDefaultArgs: ["--disable-extensions", "--disable-back-forward-cache"],
    args: [
      ...(extension === null ? [] : [`--load-extension=${extension}`]),
      ...LOOPBACK_ONLY.map((flag) => flag.replace("--no-proxy-server", proxy)),
      "--ignore-certificate-errors",
      `--disable-features=${[...DISABLED_FEATURES, ...SPARE_PROCESSES.chromium]}`,
      ...args,
    ],
  });
  const worker = async () =>
    context.serviceWorkers()[0] ?? (await context.waitForEvent("serviceworker", { timeout: LAUNCH_TIMEOUT_MS }));
  return {
    context,
    extensionUrl: extension === null ? "" : new URL("/", (await worker()).url()).href,
    newPage: () => context.newPage(),
    close: () => context.close(),
  };
}

async function launchFirefox({
  extension = join(BUILD, "firefox"),
  display,
  prefs,
  proxyPort,
  variables,
}: LaunchOptions): Promise<Browser> {
  const { id } = manifestFor("firefox").browser_specific_settings.gecko;
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: findFirefox(),
    env: { ...process.env, ...variables },
    defaultViewport: VIEWPORT,
    ...windowOn(display),
    acceptInsecureCerts: true,
    timeout: LAUNCH_TIMEOUT_MS,
    args: ["--remote-allow-system-access"],
    extraPrefsFirefox: {
      ...SPARE_PROCESSES.firefox,
      "network.dns.forceResolve": "127.0.0.1",
      "network.proxy.type": proxyPort ? 1 : 0,
      ...(proxyPort && { "network.proxy.http": "127.0.0.1", "network.proxy.http_port": proxyPort }),
      "network.trr.mode": 5,
      ...(display && { "focusmanager.testmode": false, "dom.min_background_timeout_value": 1000 }),
      "extensions.webextensions.uuids": JSON.stringify({ [id]: FIREFOX_UUID }),
      ...prefs,
    },
  });
  const install = async () => {
    const parameters = { extensionData: { type: "path", path: extension }, "moz:allowPrivateBrowsing": true };
    if (extension !== null) await browser.connection.send("webExtension.install", parameters);
  };
  await install();
  return Object.assign(drivenByPuppeteer(browser, `moz-extension://${FIREFOX_UUID}/`), { reinstall: install });
}

/** Puppeteer's, since Playwright pretends that every tab has the focus and is in front. */
async function launchChromiumWindow({ display }: LaunchOptions): Promise<Browser> {
  const browser = await puppeteer.launch({
    executablePath: findChromium(),
    ...windowOn(display),
    timeout: LAUNCH_TIMEOUT_MS,
    ignoreDefaultArgs: ["--disable-extensions", "--disable-background-timer-throttling"],
    args: [`--load-extension=${join(BUILD, "chrome")}`, ...LOOPBACK_ONLY, "--no-sandbox"],
  });
  const worker = await browser.waitForTarget((target) => target.type() === "service_worker", {
    timeout: LAUNCH_TIMEOUT_MS,
  });
  return drivenByPuppeteer(browser, `chrome-extension://${new URL(worker.url()).host}/`);
}

function windowOn(display: string | undefined) {
  return display ? { headless: false, defaultViewport: null, env: { ...process.env, DISPLAY: display } } : {};
}

function drivenByPuppeteer(browser: PuppeteerBrowser, extensionUrl: string): Browser {
  return {
    extensionUrl,
    newPage: async () => (await browser.newPage()) as unknown as Page,
    close: () => browser.close(),
    get context(): never {
      throw new Error("This browser has no Playwright context.");
    },
  };
}

/** A browser in which every host name leads to loopback or nowhere. */
export function launch(name: BrowserName, options: LaunchOptions = {}): Promise<Browser> {
  if (name === "firefox") return launchFirefox(options);
  return options.display ? launchChromiumWindow(options) : launchChromium(options);
}
