import { createCanvas, loadImage } from "@napi-rs/canvas";
import type { Page } from "playwright";
import { afterAll, afterEach, beforeAll, expect, vi } from "vitest";
import type { Change } from "../../../src/extension/settings";
import { type Browser, type BrowserName, type LaunchOptions, launch } from "./launch";
import { Site } from "./site";

export { BROWSERS, type BrowserName } from "./launch";
export { Site, withHeaders } from "./site";

/** Movies call `report` through ExternalInterface, and `reports(page)` reads what they said. */
const PRELUDE = `<!doctype html><body style="margin:0"><script>
  var reported = []; function report(value) { reported.push(value); }</script>`;

/** One browser and one server for a group of tests. */
export class Bench {
  browser!: Browser;
  site!: Site;
  /** An extension page that stays open, for calling extension APIs. */
  control!: Page;
  private readonly pages: Page[] = [];
  private pageCount = 0;
  private hasChangedSettings = false;

  async start(name: BrowserName, options: LaunchOptions): Promise<void> {
    [this.browser, this.site] = await Promise.all([launch(name, options), Site.start()]);
    if (options.extension !== null) await this.connect();
  }

  /** As an update does. In Chromium, `meanwhile` runs once the old version has gone. */
  async reloadExtension(meanwhile = async (): Promise<unknown> => null): Promise<void> {
    if (this.browser.reinstall) return this.browser.reinstall().then(() => this.connect());
    await this.restartBy(async () => {
      await Promise.all([
        this.control.waitForEvent("close"),
        this.control.evaluate("setTimeout(() => chrome.runtime.reload())"),
      ]);
      await meanwhile();
    });
  }

  /** As the user's switch on the extensions page does. The tests' Firefox allows it from the start. */
  async allowInPrivateWindows(): Promise<void> {
    if (this.browser.reinstall) return;
    const change = { extensionId: new URL(this.browser.extensionUrl).host, incognitoAccess: true };
    await this.restartBy((manager) =>
      manager.evaluate(`chrome.developerPrivate.updateExtensionConfiguration(${JSON.stringify(change)})`),
    );
  }

  private async restartBy(cause: (manager: Page) => Promise<unknown>): Promise<void> {
    const manager = await this.visit("chrome://extensions");
    await manager.evaluate("chrome.developerPrivate.updateProfileConfiguration({ inDeveloperMode: true })");
    await Promise.all([this.browser.context.waitForEvent("serviceworker"), cause(manager)]);
    await this.connect();
  }

  private async connect(): Promise<void> {
    this.control = await this.browser.newPage();
    await this.gotoOwnPage(this.control, `${this.browser.extensionUrl}src/options/index.html`);
    const stubs = () =>
      this.control.evaluate("chrome.scripting.getRegisteredContentScripts().then((all) => all.length)");
    await vi.waitFor(async () => expect(await stubs()).toBe(1), { timeout: 60_000, interval: 100 });
    // Answers once all that an install sets up is in force.
    await this.callBackground("changeSettings", null, {});
  }

  /** Opens a tab that closes when the test ends. */
  async visit(url: string): Promise<Page> {
    const page = await this.browser.newPage();
    this.pages.push(page);
    if (url.startsWith("moz-extension:")) await this.gotoOwnPage(page, url);
    else await page.goto(url, { waitUntil: "domcontentloaded" });
    return page;
  }

  /** Serves `body` as a new page, and returns its URL. */
  pageUrl(body: string, host?: string): string {
    const path = `/page-${this.pageCount++}.html`;
    this.site.serve({ [path]: PRELUDE + body });
    return this.site.url(path, host);
  }

  open(body: string, host?: string): Promise<Page> {
    return this.visit(this.pageUrl(body, host));
  }

  /** For one site, or for all when `site` is null. Undone when the test ends. */
  async configure(site: string | null, change: Change): Promise<void> {
    this.hasChangedSettings = true;
    await this.callBackground("changeSettings", site, change);
  }

  async reset(): Promise<void> {
    for (const page of this.pages.splice(0)) if (!page.isClosed()) await page.close();
    if (this.hasChangedSettings) await this.callBackground("replaceSettings", {});
    this.hasChangedSettings = false;
    this.site.visits.length = 0;
  }

  async stop(): Promise<void> {
    this.site?.stop();
    await this.browser?.close();
  }

  /** Firefox does not always say that an extension page has loaded. */
  private async gotoOwnPage(page: Page, url: string): Promise<void> {
    page.goto(url).catch(() => {});
    await vi.waitFor(async () => expect(await page.evaluate("location.href")).toBe(url), { timeout: 60_000 });
  }

  private async callBackground(name: string, ...args: unknown[]): Promise<void> {
    const reply = await this.control.evaluate(`chrome.runtime.sendMessage(${JSON.stringify({ name, args })})`);
    expect(reply).not.toHaveProperty("error");
  }
}

/** Call at the top of a file or of a `describe`. The bench is ready in hooks and tests that follow. */
export function useBrowser(name: BrowserName = "chromium", options: LaunchOptions = {}): Bench {
  const bench = new Bench();
  beforeAll(() => bench.start(name, options));
  afterEach(() => bench.reset());
  afterAll(() => bench.stop());
  return bench;
}

export function embed(source: string, attributes = ""): string {
  return `<embed id="movie" src="${source}" ${attributes} width="200" height="200" allowscriptaccess="always">`;
}

export function reports(page: Page): Promise<unknown[]> {
  return page.evaluate("reported");
}

/** The state of each player in the page's own document. */
export function states(page: Page): Promise<string[]> {
  return page.evaluate("Array.from(document.querySelectorAll('afterglow-player'), (box) => box.dataset.state)");
}

/** The colour on the screen, as `#rrggbb`. */
export async function pixel(page: Page, x: number, y: number): Promise<string> {
  return colorIn(Buffer.from(await page.screenshot()), x, y);
}

export async function colorIn(png: Buffer, x: number, y: number): Promise<string> {
  const picture = await loadImage(png);
  const pen = createCanvas(1, 1).getContext("2d");
  pen.drawImage(picture, -x, -y);
  return `#${Buffer.from(pen.getImageData(0, 0, 1, 1).data.subarray(0, 3)).toString("hex")}`;
}

export function expectPixel(page: Page, x: number, y: number, color: string): Promise<void> {
  return expect.poll(() => pixel(page, x, y)).toBe(color);
}
