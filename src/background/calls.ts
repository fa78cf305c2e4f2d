import browser, { type Runtime, type Scripting } from "webextension-polyfill";
import messages from "../../public/_locales/en/messages.json";
import { isWebUrl } from "../common/http-rules";
import { isPlayerMessage } from "../common/messages";
import { playerTabUrl } from "../extension/player-tab-url";
import type { Call, CallName, Calls, Reply, Welcome } from "../extension/protocol";
import { applyChange, raiseMemoryLimit, raiseScriptLimit, readSettings, SETTING_NAMES } from "../extension/settings";
import { updateBadge } from "./badge";
import { rendererFor } from "./gpu";
import { type Handlers, type Identity, identify, preferencesOf } from "./identity";
import { LIBRARY_HANDLERS } from "./libraries/calls";
import { broker, NETWORK_HANDLERS } from "./network-calls";
import { openTabBeside } from "./open-tab";
import { SAVE_HANDLERS, SAVE_MANAGER_HANDLERS, savesOf } from "./saves/calls";
import { currentSettings, updateSettings } from "./settings";

const FOR_EXTENSION_PAGES: readonly string[] = [
  "changeSettings",
  "replaceSettings",
  ...Object.keys(SAVE_MANAGER_HANDLERS),
];
/** A movie that is being turned off still saves, and leaves the badge. */
const ALLOWED_WHEN_OFF: readonly CallName[] = ["isEnabled", "writeSave", "reportMovies", "fetchCancel", "socketClose"];
/** Only the background uses these. They may hold a password, or name the user's own machines. */
const KEPT_FROM_PAGES: readonly string[] = ["socketProxy", "socketProxies", "libraryMirror"];

async function inject(who: Identity, ...files: string[]): Promise<void> {
  const frame =
    BROWSER === "chrome" && who.documentId ? { documentIds: [who.documentId] } : { frameIds: [who.frameId] };
  const target = { tabId: who.tabId, ...frame } as Scripting.InjectionTarget;
  await browser.scripting.executeScript({ target, files, world: "MAIN", injectImmediately: true });
}

function playerStrings(): Record<string, string> {
  const keys = Object.keys(messages).filter(isPlayerMessage);
  return Object.fromEntries(keys.map((key) => [key, browser.i18n.getMessage(key, ["$1", "$2"])]));
}

async function welcome(who: Identity): Promise<Welcome> {
  const [settings, saves] = await Promise.all([currentSettings(), savesOf(who)]);
  const preferences = preferencesOf(settings, who);
  const renderer = await rendererFor(preferences.renderer);
  const shared = SETTING_NAMES.filter((name) => !KEPT_FROM_PAGES.includes(name));
  const chosen = Object.fromEntries(shared.map((name) => [name, preferences[name]]));
  return { preferences: { ...chosen, renderer }, strings: playerStrings(), ...saves };
}

const HANDLERS: Handlers<Calls> = {
  isEnabled: async (who) => preferencesOf(await currentSettings(), who).enabled,
  async injectPlayer(who) {
    const renderer = await rendererFor(preferencesOf(await currentSettings(), who).renderer);
    await inject(who, "player.js", ...(renderer === "canvas" ? [] : ["parts/webgl.js"]));
  },
  async loadPart(who, name) {
    if (!/^[\w-]+$/.test(name)) throw new Error("No such part.");
    await inject(who, `parts/${name}.js`);
  },
  welcome,
  ...NETWORK_HANDLERS,
  ...LIBRARY_HANDLERS,
  ...SAVE_HANDLERS,
  ...SAVE_MANAGER_HANDLERS,
  reportMovies: (who) => updateBadge(who.tabId),
  async openInPlayer(who, url, flashVars, base = "") {
    // The player tab trusts its URL as the user's choice, so a page may not aim it at the private network.
    const isAllowed = url === "" || (isWebUrl(new URL(url)) && (await broker.mayReach(who, new URL(url))));
    if (!isAllowed) throw new Error("Not allowed.");
    await openTabBeside(playerTabUrl(url, String(flashVars), String(base)), await browser.tabs.get(who.tabId));
  },
  openOptions: () => browser.runtime.openOptionsPage(),
  raiseScriptLimit: ({ site }) =>
    updateSettings((settings) => (site === null ? settings : raiseScriptLimit(settings, site))),
  raiseMemoryLimit: ({ site }) =>
    updateSettings((settings) => (site === null ? settings : raiseMemoryLimit(settings, site))),
  changeSettings: (_, site, change) => updateSettings((settings) => applyChange(settings, site, change)),
  replaceSettings: (_, settings) => updateSettings(() => readSettings(settings)),
};

async function isAllowed(who: Identity, name: CallName): Promise<boolean> {
  if (!Object.hasOwn(HANDLERS, name)) return false;
  if (FOR_EXTENSION_PAGES.includes(name)) return who.isExtensionPage;
  return ALLOWED_WHEN_OFF.includes(name) || preferencesOf(await currentSettings(), who).enabled;
}

export async function answer({ name, args, as }: Call, sender: Runtime.MessageSender): Promise<Reply> {
  try {
    const who = identify(sender, as);
    if (!(await isAllowed(who, name))) return { error: "Not allowed." };
    return { result: await (HANDLERS[name] as (who: Identity, ...args: unknown[]) => unknown)(who, ...args) };
  } catch (error) {
    return { error: error instanceof Error ? error.message : String(error) };
  }
}
