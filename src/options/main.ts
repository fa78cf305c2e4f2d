import { createElement as element } from "../common/create-element";
import type { MessageKey } from "../common/messages";
import type { Section } from "../common/option-kinds";
import { message } from "../extension/i18n";
import { LiveSettings } from "../extension/ui/live-settings";
import { preferenceField, settingsIn } from "../extension/ui/preference-fields";
import { accessNotice, brand, startPage } from "../extension/ui/widgets";
import { backup } from "./backup";
import { saveManager } from "./save-manager";
import { siteList } from "./site-list";

function fields(section: Section): (live: LiveSettings) => HTMLElement {
  return (live) =>
    element("div", { class: "card" }, ...settingsIn(section).map((name) => preferenceField(name, live, null)));
}

/** The sections that show settings. */
const SECTIONS: readonly (readonly [id: string, title: MessageKey, content: (live: LiveSettings) => HTMLElement])[] = [
  ["playback", "sectionPlayback", fields("playback")],
  ["limits", "sectionLimits", fields("limits")],
  ["compatibility", "sectionCompatibility", fields("compatibility")],
  ["lost-web", "sectionLostWeb", fields("lostWeb")],
  ["games", "sectionGames", fields("games")],
  ["sites", "sectionSites", siteList],
];

function section(id: string, title: MessageKey, content: HTMLElement): HTMLElement {
  return element("section", { id, "aria-label": message(title) }, element("h2", {}, message(title)), content);
}

async function start(): Promise<void> {
  const live = await LiveSettings.load();
  const settings = SECTIONS.map(([id, title, content]) => section(id, title, content(live)));
  const others = [section("saves", "sectionSaves", await saveManager()), section("backup", "sectionBackup", backup())];
  const note = element("small", { class: "translation" }, message("translationNote"));
  const main = element("main", {}, await accessNotice(), ...settings, ...others, note);
  const links = [...main.querySelectorAll("section")].map(({ id, ariaLabel }) =>
    element("a", { href: `#${id}` }, ariaLabel),
  );
  startPage("player_settings", element("header", {}, brand(), element("nav", {}, ...links)), main);
}

start();
