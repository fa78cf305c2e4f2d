import browser, { type Menus, type Tabs } from "webextension-polyfill";
import { message } from "../extension/i18n";
import { playerTabUrl } from "../extension/player-tab-url";

const PATTERNS = ["swf", "SWF", "spl", "ruf"].flatMap((ending) => [`*://*/*.${ending}`, `*://*/*.${ending}?*`]);

export async function createMenus(): Promise<void> {
  await browser.contextMenus.removeAll();
  const title = message("player_openInPlayer");
  browser.contextMenus.create({ id: "link", title, contexts: ["link"], targetUrlPatterns: PATTERNS });
  browser.contextMenus.create({ id: "frame", title, contexts: ["frame", "page"], documentUrlPatterns: PATTERNS });
}

export function onMenuClick(click: Menus.OnClickData, tab?: Tabs.Tab): void {
  const url = click.menuItemId === "link" ? click.linkUrl : (click.frameUrl ?? click.pageUrl);
  if (url) browser.tabs.create({ url: playerTabUrl(url), openerTabId: tab?.id });
}
