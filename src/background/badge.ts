import browser from "webextension-polyfill";
import { moviesOfTab } from "../extension/tab-movies";

const BADGE_COLOR = "#c2410c";
/** Movies start in bursts, and counting them must not slow their start. */
const SETTLE_MS = 300;

const pending = new Set<number>();

async function showCount(tabId: number): Promise<void> {
  pending.delete(tabId);
  const { length } = await moviesOfTab(tabId);
  await browser.action.setBadgeBackgroundColor({ tabId, color: BADGE_COLOR });
  await browser.action.setBadgeText({ tabId, text: length > 0 ? String(length) : "" });
}

export function updateBadge(tabId: number): void {
  if (pending.has(tabId)) return;
  pending.add(tabId);
  // The tab may have closed by then.
  setTimeout(() => showCount(tabId).catch(() => {}), SETTLE_MS);
}
