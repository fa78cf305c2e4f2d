import { createElement as element } from "../../common/create-element";
import type { MessageKey } from "../../common/messages";
import type { Section } from "../../common/option-kinds";
import { MOVIE_DECIDES, NO_LIMIT, OPTIONS, type OptionName, optionOf } from "../../common/preferences";
import { callBackground } from "../call-background";
import { message } from "../i18n";
import { isValidPreference, overridesOf, preferencesFor, SETTING_NAMES, type Settings } from "../settings";
import { keyEditor } from "./key-editor";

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
function menu(
  name: OptionName,
  settings: Settings,
  site: string | null,
  change: (value: unknown) => void,
): HTMLElement {
  const general = preferencesFor(settings, null)[name];
  const chosen = site === null ? general : (overridesOf(settings, site)[name] ?? null);
  const listed = new Set([...(optionOf(name).offered ?? []), chosen ?? general]);
  const values = [...(site === null ? [] : [null]), ...listed];
  const options = values.map((value) => {
    const label = value === null ? message("asGeneral", labelOf(name, general)) : labelOf(name, value);
    return new Option(label, String(value ?? ""), false, value === chosen);
  });
  const select = element("select", {}, ...options);
  select.addEventListener("change", () => change(values[select.selectedIndex]));
  return select;
}

export function toggle(checked: boolean, change: (checked: boolean) => void): HTMLInputElement {
  const input = element("input", { type: "checkbox", role: "switch" });
  input.checked = checked;
  input.addEventListener("change", () => change(input.checked));
  return input;
}

function slider(value: number, change: (value: number) => void): HTMLElement {
  const { min, max } = OPTIONS.volume;
  const input = element("input", { type: "range", min: String(min), max: String(max), value: String(value) });
  input.addEventListener("change", () => change(input.valueAsNumber));
  return input;
}

function proxyField(value: string, change: (value: string | null) => void): HTMLElement {
  const input = element("input", {
    type: "text",
    value,
    placeholder: "ws://localhost:8080/{host}/{port}",
    spellcheck: "false",
  });
  input.addEventListener("change", () => {
    const text = input.value.trim();
    input.setCustomValidity(isValidPreference("socketProxy", text) ? "" : message("badProxy"));
    if (input.reportValidity()) change(text || null);
  });
  return input;
}

function control(name: OptionName, settings: Settings, site: string | null): HTMLElement {
  const change = (value: unknown) => callBackground("changeSettings", site, { [name]: value });
  const value = preferencesFor(settings, site)[name];
  if (name === "socketProxy") return proxyField(overridesOf(settings, site).socketProxy ?? "", change);
  if (site === null && typeof value === "boolean") return toggle(value, change);
  if (site === null && name === "volume") return slider(Number(value), change);
  return menu(name, settings, site, change);
}

/** A labelled control that stores its setting as soon as it changes: one site's, or the general one when `site` is null. */
export function preferenceField(name: OptionName, settings: Settings, site: string | null): HTMLElement {
  if (name === "keyMap") return keyEditor(settings, site);
  const hint = site === null && element("small", {}, message(`hint_${name}` as MessageKey));
  const label = element(
    "span",
    { class: "grow" },
    name === "enabled" && site !== null ? message("siteEnabled") : nameOfSetting(name),
    hint,
  );
  const input = control(name, settings, site);
  input.setAttribute("name", name);
  return element("label", { class: "row" }, label, input);
}
