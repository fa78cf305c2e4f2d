import browser from "webextension-polyfill";

export function playerTabUrl(url = "", flashVars = "", base = ""): string {
  const query = new URLSearchParams(Object.entries({ url, flashVars, base }).filter(([, value]) => value !== ""));
  return browser.runtime.getURL("src/player-tab/index.html") + (query.size > 0 ? `?${query}` : "");
}
