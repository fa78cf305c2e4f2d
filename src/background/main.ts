// Chrome stops this worker when it is idle, so every listener is added at once, and nothing lasting lives in memory.
import browser, { type Runtime } from "webextension-polyfill";
import type { Call } from "../extension/protocol";
import { answer } from "./calls";
import { probeGpu } from "./gpu";
import { serveLocalLines } from "./local-lines";
import { createMenus, onMenuClick } from "./menus";
import { watchForMovieDocuments } from "./movie-documents";
import { watchNetwork } from "./network-calls";
import { watchPrivateWindows } from "./saves/calls";
import { serveSaveLines } from "./saves/lines";
import { applySettings, watchSettings } from "./settings";

/** Firefox for Android has none. */
const HAS_MENUS = browser.contextMenus !== undefined;

/** Pages that were open before an install or an update have no content script, or one that is cut off. */
async function enterOpenTabs(): Promise<void> {
  const files = browser.runtime.getManifest().content_scripts?.[0].js;
  for (const { id } of await browser.tabs.query({ url: ["http://*/*", "https://*/*"], discarded: false })) {
    if (id !== undefined)
      browser.scripting.executeScript({ target: { tabId: id, allFrames: true }, files }).catch(() => {});
  }
}

browser.runtime.onMessage.addListener((call: unknown, sender: Runtime.MessageSender) => answer(call as Call, sender));
if (HAS_MENUS) browser.contextMenus.onClicked.addListener(onMenuClick);
browser.runtime.onStartup.addListener(applySettings);
browser.runtime.onStartup.addListener(probeGpu);
browser.permissions.onAdded.addListener(applySettings);
browser.runtime.onInstalled.addListener(() => {
  applySettings().then(probeGpu);
  if (HAS_MENUS) createMenus();
  // Firefox does this by itself.
  if (BROWSER === "chrome") enterOpenTabs();
});
// Chrome gives private windows a worker of their own, with menus of its own.
if (BROWSER === "chrome" && chrome.extension.inIncognitoContext) createMenus();
watchNetwork();
watchSettings();
serveSaveLines();
if (BROWSER === "firefox") watchPrivateWindows();
watchForMovieDocuments();
serveLocalLines();
