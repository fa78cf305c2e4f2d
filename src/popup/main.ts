import browser, { type Tabs } from "webextension-polyfill";
import { createElement as element } from "../common/create-element";
import type { Section } from "../common/option-kinds";
import { optionOf } from "../common/preferences";
import { message } from "../extension/i18n";
import { playerTabUrl } from "../extension/player-tab-url";
import { preferencesFor, siteOf } from "../extension/settings";
import { moviesOfPlayerTab } from "../extension/tab-movies";
import { LiveSettings } from "../extension/ui/live-settings";
import { preferenceField, settingsIn, toggle } from "../extension/ui/preference-fields";
import { accessNotice, brand, button, iconButton, siteName, startPage } from "../extension/ui/widgets";
import { pageMovies, playerTabMovies } from "./movie-list";

/** `?tab=ID` lets the popup be opened as a page. */
async function currentTab(): Promise<Tabs.Tab | undefined> {
  const id = new URLSearchParams(location.search).get("tab");
  return id ? browser.tabs.get(Number(id)) : (await browser.tabs.query({ active: true, currentWindow: true }))[0];
}

function siteSwitch(live: LiveSettings, site: string): HTMLElement {
  const state = element("small");
  let wasOff = false;
  live.follow((settings) => {
    const { enabled } = preferencesFor(settings, site);
    wasOff ||= !enabled;
    state.textContent = message(!enabled ? "popupOff" : wasOff ? "popupTurnedOn" : "popupOn");
  });
  const change = (enabled: unknown) => {
    const isUsual = enabled === preferencesFor(live.current, null).enabled;
    live.change(site, { enabled: isUsual ? null : enabled === true });
  };
  const input = toggle({ name: "enabled", live, site, change });
  const name = element("span", { class: "grow" }, element("div", { class: "site" }, siteName(site)), state);
  return element("label", { class: "card row" }, name, input);
}

function siteSettings(live: LiveSettings, site: string): HTMLElement[] {
  const fields = (...sections: Section[]) =>
    settingsIn(...sections)
      .filter((name) => optionOf(name).inPopup)
      .map((name) => preferenceField(name, live, site));
  const group = (title: string, ...content: HTMLElement[]) =>
    element("details", { class: "card", name: "site" }, element("summary", {}, title), ...content);
  return [
    group(message("popupSiteSettings"), ...fields("playback", "limits", "compatibility")),
    group(message("sectionGames"), ...fields("games")),
  ];
}

async function contentFor(tab: Tabs.Tab | undefined, live: LiveSettings): Promise<HTMLElement[]> {
  const site = siteOf(tab?.url);
  const tabId = tab?.id ?? browser.tabs.TAB_ID_NONE;
  if (site !== null) return [siteSwitch(live, site), await pageMovies(tabId, site, live), ...siteSettings(live, site)];
  const movies = await moviesOfPlayerTab(tabId);
  if (movies === null) return [element("p", { class: "card row" }, message("popupNoSite"))];
  const movieSite = siteOf(movies[0]?.url);
  return [await playerTabMovies(tabId), ...(movieSite === null ? [] : siteSettings(live, movieSite))];
}

async function start(): Promise<void> {
  const [tab, live] = await Promise.all([currentTab(), LiveSettings.load()]);
  const notice = await accessNotice(siteOf(tab?.url) === null ? undefined : tab?.url);
  const content = await contentFor(tab, live);
  const options = iconButton(message("player_settings"), "sliders", () => browser.runtime.openOptionsPage());
  const player = button(message("popupOpenPlayer"), () => browser.tabs.create({ url: playerTabUrl() }), "", "play");
  startPage("name", element("header", {}, brand(), options), notice, ...content, player);
}

start();
