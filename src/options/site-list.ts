import { createElement as element } from "../common/create-element";
import { message } from "../extension/i18n";
import { isValidSite, type Overrides, overridesOf, SETTING_NAMES, siteOf } from "../extension/settings";
import type { LiveSettings } from "../extension/ui/live-settings";
import { nameOfSetting, preferenceField } from "../extension/ui/preference-fields";
import { button, siteName } from "../extension/ui/widgets";

function describe(overrides: Overrides): string {
  const names = SETTING_NAMES.filter((name) => name in overrides).map((name) =>
    name === "enabled" ? message(overrides.enabled ? "on" : "off") : nameOfSetting(name),
  );
  return names.join(" · ") || message("siteHasNothing");
}

/** The sites that have settings of their own. */
class SiteList {
  readonly element: HTMLElement;
  private readonly entries = new Map<string, HTMLDetailsElement>();
  private readonly list = element("div", { class: "stack" });
  private readonly none = element("small", { class: "card row" }, message("noSites"));
  private readonly input = element("input", {
    class: "grow",
    required: "",
    placeholder: "example.com",
    "aria-label": message("siteToAdd"),
  });

  constructor(private readonly live: LiveSettings) {
    const form = element("form", { class: "actions" }, this.input, element("button", {}, message("addSite")));
    this.input.addEventListener("input", () => this.input.setCustomValidity(""));
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.add();
    });
    this.element = element("div", { class: "stack" }, this.list, form);
    live.follow(() => this.refresh());
  }

  /** An entry that is open stays, though it has no setting yet or no more. */
  private refresh(): void {
    const { sites } = this.live.current;
    for (const site of Object.keys(sites)) this.entryOf(site);
    for (const [site, entry] of this.entries) {
      if (Object.hasOwn(sites, site) || entry.open) continue;
      entry.remove();
      this.entries.delete(site);
    }
    if (this.entries.size === 0) this.list.append(this.none);
    else this.none.remove();
  }

  private entryOf(site: string): HTMLDetailsElement {
    const known = this.entries.get(site);
    if (known) return known;
    const summary = element("small");
    const entry = element("details", { class: "card" }, element("summary", {}, siteName(site), summary));
    this.live.follow((settings) => summary.replaceChildren(describe(overridesOf(settings, site))));
    // A list may have hundreds of sites, each with hundreds of choices.
    entry.addEventListener("toggle", () => this.fill(entry, site));
    const next = [...this.entries.keys()].sort().find((other) => other > site);
    this.list.insertBefore(entry, this.entries.get(next ?? "") ?? null);
    this.entries.set(site, entry);
    return entry;
  }

  private fill(entry: HTMLDetailsElement, site: string): void {
    if (entry.childElementCount > 1) return;
    const forget = () => {
      entry.open = false;
      this.live.change(site, Object.fromEntries(SETTING_NAMES.map((name) => [name, null])));
      this.input.focus();
    };
    entry.append(
      ...SETTING_NAMES.map((name) => preferenceField(name, this.live, site)),
      element("div", { class: "row" }, button(message("forgetSite"), forget, "", "trash")),
    );
  }

  /** Opens the site's fields, and changes nothing. */
  private add(): void {
    const { input } = this;
    const text = input.value.trim();
    const site = siteOf(text.includes("://") ? text : `http://${text}`);
    input.setCustomValidity(site !== null && isValidSite(site) ? "" : message("badSite"));
    if (!input.reportValidity() || site === null) return;
    input.value = "";
    const entry = this.entryOf(site);
    entry.open = true;
    this.fill(entry, site);
    this.refresh();
    entry.querySelector("select")?.focus();
  }
}

export function siteList(live: LiveSettings): HTMLElement {
  return new SiteList(live).element;
}
