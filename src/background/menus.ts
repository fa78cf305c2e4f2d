import browser, { type Menus, type Tabs } from "webextension-polyfill";
import { message } from "../extension/i18n";
import { playerTabUrl } from "../extension/player-tab-url";
import { moviesOfTab } from "../extension/tab-movies";
import { openTabBeside } from "./open-tab";

const PATTERNS = ["swf", "SWF", "spl", "ruf"].flatMap((ending) => [`*://*/*.${ending}`, `*://*/*.${ending}?*`]);

export async function createMenus(): Promise<void> {
  await browser.contextMenus.removeAll();
  const title = message("player_openInPlayer");
  browser.contextMenus.create({ id: "link", title, contexts: ["link"], targetUrlPatterns: PATTERNS });
  browser.contextMenus.create({ id: "frame", title, contexts: ["frame", "page"], documentUrlPatterns: PATTERNS });
}

export async function onMenuClick(click: Menus.OnClickData, tab?: Tabs.Tab): Promise<void> {
  const url = click.menuItemId === "link" ? click.linkUrl : (click.frameUrl ?? click.pageUrl);
  if (!url) return;
  // A link often leads to the movie that the page shows.
  const shown = (await moviesOfTab(tab?.id ?? browser.tabs.TAB_ID_NONE)).find((movie) => movie.url === url);
  await openTabBeside(playerTabUrl(url, shown?.flashVars, shown?.base), tab);
}
