import { callBackground } from "../extension/call-background";
import { createElement as element } from "../extension/create-element";
import { message } from "../extension/i18n";
import {
  DEFAULT_PREFERENCES,
  isValidSite,
  type Overrides,
  overridesOf,
  type Preferences,
  preferencesFor,
  type Settings,
  siteOf,
} from "../extension/settings";
import { loadSettings } from "../extension/stored-settings";
import { keyEditor } from "../extension/ui/key-editor";
import { type FieldName, preferenceField } from "../extension/ui/preference-fields";
import { button, siteName } from "../extension/ui/widgets";

const NAMES = Object.keys(DEFAULT_PREFERENCES) as (keyof Preferences)[];
const FIELDS = NAMES.filter((name): name is FieldName => name !== "keyMap");

function describe(overrides: Overrides): string {
  const labelOf = (name: keyof Preferences) => {
    if (name === "enabled") return message(overrides.enabled ? "on" : "off");
    return message(name === "keyMap" ? "keys" : `field_${name}`);
  };
  return NAMES.filter((name) => name in overrides)
    .map(labelOf)
    .join(" · ");
}

function siteEntry(settings: Settings, site: string, refresh: () => void): HTMLElement {
  const forget = async () => {
    await callBackground("changeSettings", site, Object.fromEntries(NAMES.map((name) => [name, null])));
    refresh();
  };
  return element(
    "details",
    { class: "card" },
    element("summary", {}, siteName(site), element("small", {}, describe(overridesOf(settings, site)))),
    ...FIELDS.map((name) => preferenceField(name, settings, site)),
    keyEditor(settings, site),
    element("div", { class: "row" }, button(message("forgetSite"), forget, "", "trash")),
  );
}

/** The sites that have settings of their own. */
export function siteList(initial: Settings): HTMLElement {
  const list = element("div", { class: "stack" });
  const input = element("input", {
    class: "grow",
    required: "",
    placeholder: "example.com",
    "aria-label": message("siteToAdd"),
  });
  const form = element("form", { class: "actions" }, input, element("button", {}, message("addSite")));

  function show(settings: Settings): void {
    const entries = Object.keys(settings.sites)
      .sort()
      .map((site) => siteEntry(settings, site, refresh));
    list.replaceChildren(
      ...(entries.length > 0 ? entries : [element("small", { class: "card row" }, message("noSites"))]),
    );
  }

  async function refresh(): Promise<void> {
    show(await loadSettings());
    input.focus();
  }

  async function add(): Promise<void> {
    const text = input.value.trim();
    const site = siteOf(text.includes("://") ? text : `http://${text}`);
    input.setCustomValidity(site !== null && isValidSite(site) ? "" : message("badSite"));
    if (!input.reportValidity()) return;
    input.value = "";
    await callBackground("changeSettings", site, { enabled: !preferencesFor(await loadSettings(), null).enabled });
    await refresh();
  }

  input.addEventListener("input", () => input.setCustomValidity(""));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    add();
  });
  show(initial);
  return element("div", { class: "stack" }, list, form);
}
