import browser from "webextension-polyfill";
import { readSettings, type Settings } from "./settings";

const KEY = "settings";

export async function loadSettings(): Promise<Settings> {
  return readSettings((await browser.storage.local.get(KEY))[KEY]);
}

/** For the background alone, which puts changes in a queue so that none is lost. */
export function storeSettings(settings: Settings): Promise<void> {
  return browser.storage.local.set({ [KEY]: settings });
}

export function onSettingsChanged(listener: (settings: Settings) => void): void {
  browser.storage.onChanged.addListener((changes, area) => {
    if (area === "local" && KEY in changes) listener(readSettings(changes[KEY].newValue));
  });
}
