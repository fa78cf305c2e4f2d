import browser, { type Tabs } from "webextension-polyfill";

/** Opens a tab next to another, in its window, which may be a private one. Firefox for Android has no windows and no openers. */
export async function openTabBeside(url: string, opener: Tabs.Tab | undefined): Promise<void> {
  const place = browser.windows ? { openerTabId: opener?.id, windowId: opener?.windowId } : {};
  await browser.tabs.create({ url, ...place });
}
