import { createElement as element } from "../../common/create-element";
import type { MessageKey } from "../../common/messages";
import type { Section } from "../../common/option-kinds";
import { MOVIE_DECIDES, NO_LIMIT, OPTIONS, type OptionName, optionOf } from "../../common/preferences";
import { message } from "../i18n";
import { isValidPreference, overridesOf, preferencesFor, SETTING_NAMES } from "../settings";
import { keyEditor } from "./key-editor";
import type { LiveSettings } from "./live-settings";
import { isPairTable, pairEditor } from "./pair-editor";

/** One setting of one site, or a general one when `site` is null. */
interface Field {
  readonly name: OptionName;
  readonly live: LiveSettings;
  readonly site: string | null;
  change(value: unknown): void;
}

export function settingsIn(...sections: Section[]): OptionName[] {
  return SETTING_NAMES.filter((name) => sections.some((section) => section === optionOf(name).section));
}

export function nameOfSetting(name: OptionName): string {
  return message(name === "keyMap" ? "keys" : (`field_${name}` as MessageKey));
}

function labelOf(name: OptionName, value: unknown): string {
  if (typeof value === "boolean") return message(value ? "on" : "off");
  if (typeof value === "string") return message(`choice_${name}_${value.replaceAll("-", "_")}` as MessageKey);
  if (name === "volume") return `${value}%`;
  if (value === MOVIE_DECIDES || value === NO_LIMIT) return message(value === NO_LIMIT ? "noLimit" : "movieDecides");
  return message(`unit_${name}` as MessageKey, Number(value).toLocaleString());
}

/** For a site, the first choice is to follow the general setting. */
function menu({ name, live, site, change }: Field): HTMLElement {
  const select = element("select", { name });
  let values: unknown[] = [];
  live.follow((settings) => {
    const general = preferencesFor(settings, null)[name];
    const chosen = site === null ? general : (overridesOf(settings, site)[name] ?? null);
    values = [...(site === null ? [] : [null]), ...new Set([...(optionOf(name).offered ?? []), chosen ?? general])];
    const labels = values.map((value) =>
      value === null ? message("asGeneral", labelOf(name, general)) : labelOf(name, value),
    );
    // New options would close a menu that is open.
    if (String(labels) !== String([...select.options].map(({ text }) => text))) {
      select.replaceChildren(...labels.map((label, index) => new Option(label, String(values[index] ?? ""))));
    }
    select.selectedIndex = values.indexOf(chosen);
  });
  select.addEventListener("change", () => change(values[select.selectedIndex]));
  return select;
}

export function toggle({ name, live, site, change }: Field): HTMLElement {
  const input = element("input", { name, type: "checkbox", role: "switch" });
  live.follow((settings) => {
    input.checked = preferencesFor(settings, site)[name] === true;
  });
  input.addEventListener("change", () => change(input.checked));
  return input;
}

function volumeSlider({ name, live, change }: Field): HTMLElement {
  const { min, max } = OPTIONS.volume;
  const input = element("input", { name, type: "range", class: "grow", min: String(min), max: String(max) });
  const number = element("span", { "aria-hidden": "true" });
  const showNumber = () => number.replaceChildren(labelOf(name, input.valueAsNumber));
  live.follow((settings) => {
    input.valueAsNumber = preferencesFor(settings, null).volume;
    showNumber();
  });
  input.addEventListener("input", showNumber);
  input.addEventListener("change", () => change(input.valueAsNumber));
  return element("span", { class: "slider" }, input, number);
}

/** Empty, it follows the general setting, which then shows as its placeholder. */
function textField({ name, live, site, change }: Field, example: string, complaint: MessageKey): HTMLElement {
  const input = element("input", { name, type: "text", spellcheck: "false" });
  live.follow((settings) => {
    const stored = String(overridesOf(settings, site)[name] ?? "");
    // What the user is typing stays, unless this very setting has changed.
    if (stored !== input.defaultValue) Object.assign(input, { defaultValue: stored, value: stored });
    input.placeholder = (site !== null && String(preferencesFor(settings, null)[name])) || example;
  });
  input.addEventListener("change", () => {
    const text = input.value.trim();
    input.setCustomValidity(isValidPreference(name, text) ? "" : message(complaint));
    if (input.reportValidity()) change(text || null);
  });
  return input;
}

function control(field: Field): HTMLElement {
  const { name, site } = field;
  if (name === "socketProxy") return textField(field, "ws://localhost:8080/?token={host}:{port}", "badProxy");
  if (name === "borrowedUrl") return textField(field, "http://www.example.com/games/game.swf", "badAddress");
  if (name === "libraryMirror") return textField(field, "https://example.com/swz/", "badAddress");
  if (site === null && typeof OPTIONS[name].initial === "boolean") return toggle(field);
  return site === null && name === "volume" ? volumeSlider(field) : menu(field);
}

/** A labelled control that stores its setting as soon as it changes: one site's, or the general one when `site` is null. */
export function preferenceField(name: OptionName, live: LiveSettings, site: string | null): HTMLElement {
  if (name === "keyMap") return keyEditor(live, site);
  if (isPairTable(name)) return pairEditor(name, live, site);
  const { waitsFor } = optionOf(name);
  const waiting = element("small", { class: "later", role: "status" });
  const change = (value: unknown) => {
    if (waitsFor) waiting.textContent = message(`waitsFor_${waitsFor}`);
    live.change(site, { [name]: value });
  };
  const hint = site === null && element("small", {}, message(`hint_${name}` as MessageKey));
  const title = name === "enabled" && site !== null ? message("siteEnabled") : nameOfSetting(name);
  const label = element("span", { class: "grow" }, title, hint);
  return element(
    "label",
    { class: "row field" },
    label,
    control({ name, live, site, change }),
    waitsFor ? waiting : null,
  );
}
