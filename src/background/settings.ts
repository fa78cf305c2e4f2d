import browser from "webextension-polyfill";
import type { Broadcast } from "../extension/protocol";
import type { Settings } from "../extension/settings";
import { loadSettings, onSettingsChanged, storeSettings } from "../extension/stored-settings";
import { registerMovieDocumentRules } from "./movie-documents";
import { registerPluginStubs } from "./plugin-stubs";
import { createQueue } from "./queue";

const inTurn = createQueue();
let cached: Promise<Settings> | null = null;

export function currentSettings(): Promise<Settings> {
  cached ??= loadSettings();
  return cached;
}

/** Resolves once the change is in force. */
export async function updateSettings(change: (settings: Settings) => Settings): Promise<void> {
  await inTurn(async () => {
    await storeSettings(change(await loadSettings()));
    cached = null;
  });
  await applySettings();
}

export function applySettings(): Promise<void> {
  return inTurn(async () => {
    // The ordinary worker hears of every change, and registers for the private windows' worker too.
    if (BROWSER === "chrome" && chrome.extension.inIncognitoContext) return;
    const settings = await currentSettings();
    await Promise.all([registerPluginStubs(settings), registerMovieDocumentRules(settings)]);
  });
}

async function tellTabs(broadcast: Broadcast): Promise<void> {
  for (const { id } of await browser.tabs.query({})) {
    // Most tabs do not answer, and the browser's own pages do not listen.
    if (id !== undefined) browser.tabs.sendMessage(id, broadcast).catch(() => {});
  }
}

export function watchSettings(): void {
  onSettingsChanged(() => {
    cached = null;
    applySettings();
    tellTabs("settingsChanged");
  });
}
