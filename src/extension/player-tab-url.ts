import browser from "webextension-polyfill";

export function playerTabUrl(url = "", flashVars = ""): string {
  const query = new URLSearchParams(Object.entries({ url, flashVars }).filter(([, value]) => value !== ""));
  return browser.runtime.getURL("src/player-tab/index.html") + (query.size > 0 ? `?${query}` : "");
}
