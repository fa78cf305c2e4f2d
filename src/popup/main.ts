import browser, { type Tabs } from "webextension-polyfill";
import { createElement as element } from "../common/create-element";
import type { Section } from "../common/option-kinds";
import { optionOf } from "../common/preferences";
import { callBackground } from "../extension/call-background";
import { message } from "../extension/i18n";
import { playerTabUrl } from "../extension/player-tab-url";
import { preferencesFor, type Settings, siteOf } from "../extension/settings";
import { loadSettings } from "../extension/stored-settings";
import { preferenceField, settingsIn, toggle } from "../extension/ui/preference-fields";
import { accessNotice, brand, button, iconButton, siteName, startPage } from "../extension/ui/widgets";
import { movieList } from "./movie-list";

/** `?tab=ID` lets the popup be opened as a page. */
async function currentTab(): Promise<Tabs.Tab | undefined> {
  const id = new URLSearchParams(location.search).get("tab");
  return id ? browser.tabs.get(Number(id)) : (await browser.tabs.query({ active: true, currentWindow: true }))[0];
}

function siteSwitch(settings: Settings, site: string): HTMLElement {
  const { enabled } = preferencesFor(settings, site);
  const state = element("small", {}, message(enabled ? "popupOn" : "popupOff"));
  const input = toggle(enabled, async (checked) => {
    const isUsual = checked === preferencesFor(settings, null).enabled;
    await callBackground("changeSettings", site, { enabled: isUsual ? null : checked });
    state.textContent = message(checked ? "popupTurnedOn" : "popupOff");
  });
  const name = element("span", { class: "grow" }, element("div", { class: "site clipped" }, siteName(site)), state);
  return element("label", { class: "card row" }, name, input);
}

function siteSettings(settings: Settings, site: string): HTMLElement[] {
  const fields = (...sections: Section[]) =>
    settingsIn(...sections)
      .filter((name) => optionOf(name).inPopup)
      .map((name) => preferenceField(name, settings, site));
  const group = (title: string, ...content: HTMLElement[]) =>
    element("details", { class: "card", name: "site" }, element("summary", {}, title), ...content);
  return [
    group(message("popupSiteSettings"), ...fields("playback", "limits", "compatibility")),
    group(message("sectionGames"), ...fields("games")),
  ];
}

async function start(): Promise<void> {
  const [tab, settings] = await Promise.all([currentTab(), loadSettings()]);
  const site = siteOf(tab?.url);
  const notice = await accessNotice(site === null ? undefined : tab?.url);
  const content =
    site === null || tab?.id === undefined
      ? [element("p", { class: "card row" }, message("popupNoSite"))]
      : [siteSwitch(settings, site), await movieList(tab.id), ...siteSettings(settings, site)];
  const options = iconButton(message("player_settings"), "sliders", () => browser.runtime.openOptionsPage());
  const player = button(message("popupOpenPlayer"), () => browser.tabs.create({ url: playerTabUrl() }), "", "play");
  startPage("name", element("header", {}, brand(), options), notice, ...content, player);
}

start();
