import { createElement as element } from "../common/create-element";
import { callBackground } from "../extension/call-background";
import { message } from "../extension/i18n";
import {
  isValidSite,
  type Overrides,
  overridesOf,
  preferencesFor,
  SETTING_NAMES,
  type Settings,
  siteOf,
} from "../extension/settings";
import { loadSettings } from "../extension/stored-settings";
import { nameOfSetting, preferenceField } from "../extension/ui/preference-fields";
import { button, siteName } from "../extension/ui/widgets";

function describe(overrides: Overrides): string {
  return SETTING_NAMES.filter((name) => name in overrides)
    .map((name) => (name === "enabled" ? message(overrides.enabled ? "on" : "off") : nameOfSetting(name)))
    .join(" · ");
}

function siteEntry(settings: Settings, site: string, refresh: () => void): HTMLElement {
  const forget = async () => {
    await callBackground("changeSettings", site, Object.fromEntries(SETTING_NAMES.map((name) => [name, null])));
    refresh();
  };
  return element(
    "details",
    { class: "card" },
    element("summary", {}, siteName(site), element("small", {}, describe(overridesOf(settings, site)))),
    ...SETTING_NAMES.map((name) => preferenceField(name, settings, site)),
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
