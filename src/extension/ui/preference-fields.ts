import { callBackground } from "../call-background";
import { createElement as element } from "../create-element";
import { type MessageKey, message } from "../i18n";
import {
  CHOICES,
  isValidPreference,
  MOVIE_DECIDES,
  NO_LIMIT,
  overridesOf,
  type Preferences,
  preferencesFor,
  RANGES,
  type Settings,
} from "../settings";

export type FieldName = Exclude<keyof Preferences, "keyMap">;
type Value = Preferences[FieldName];

const NUMBERS: Partial<Record<FieldName, readonly number[]>> = {
  volume: [100, 75, 50, 25, 0],
  scriptTimeLimit: [MOVIE_DECIDES, 1, 5, 15, 30, 60, 300, NO_LIMIT],
  recursionLimit: [MOVIE_DECIDES, 256, 1000, 4000, 16000],
  memoryLimit: [128, 256, 512, 1024, 2048],
};

function labelOf(name: FieldName, value: Value): string {
  if (typeof value === "boolean") return message(value ? "on" : "off");
  if (typeof value === "string") return message(`choice_${name}_${value.replaceAll("-", "_")}` as MessageKey);
  if (name === "volume") return `${value}%`;
  if (value === MOVIE_DECIDES || value === NO_LIMIT) return message(value === NO_LIMIT ? "noLimit" : "movieDecides");
  return message(`unit_${name}` as MessageKey, value.toLocaleString());
}

function valuesOf(name: FieldName, current: Value): Value[] {
  const listed = name in CHOICES ? CHOICES[name as keyof typeof CHOICES] : (NUMBERS[name] ?? [true, false]);
  return [...new Set<Value>([...listed, current])];
}

/** For a site, the first choice is to follow the general setting. */
function menu(
  name: FieldName,
  settings: Settings,
  site: string | null,
  change: (value: Value | null) => void,
): HTMLElement {
  const general = preferencesFor(settings, null)[name];
  const chosen = site === null ? general : (overridesOf(settings, site)[name] ?? null);
  const values = [...(site === null ? [] : [null]), ...valuesOf(name, chosen ?? general)];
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
  const { min, max } = RANGES.volume;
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

function control(name: FieldName, settings: Settings, site: string | null): HTMLElement {
  const change = (value: Value | null) => callBackground("changeSettings", site, { [name]: value });
  const value = preferencesFor(settings, site)[name];
  if (name === "socketProxy") return proxyField(overridesOf(settings, site).socketProxy ?? "", change);
  if (site === null && typeof value === "boolean") return toggle(value, change);
  if (site === null && name === "volume") return slider(Number(value), change);
  return menu(name, settings, site, change);
}

/** A labelled control that stores its setting as soon as it changes: one site's, or the general one when `site` is null. */
export function preferenceField(name: FieldName, settings: Settings, site: string | null): HTMLElement {
  const hint = site === null && element("small", {}, message(`hint_${name}`));
  const label = element(
    "span",
    { class: "grow" },
    message(name === "enabled" && site !== null ? "siteEnabled" : `field_${name}`),
    hint,
  );
  const input = control(name, settings, site);
  input.setAttribute("name", name);
  return element("label", { class: "row" }, label, input);
}
