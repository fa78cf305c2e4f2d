import { createElement as element } from "../common/create-element";
import { readablePath } from "../common/file-name";
import type { MessageKey } from "../common/messages";
import type { BundleOptions } from "../core/formats/bundle/information";
import type { Header } from "../core/host/network";
import { message } from "../extension/i18n";
import type { Showing } from "../extension/protocol";
import { button } from "../extension/ui/widgets";
import type { Opening } from "./opening";

/** By the names of the panel's fields, which are also those in the tab's query. */
export type MovieSettings = Readonly<Record<string, string>>;

const QUALITIES = ["low", "medium", "high", "best"] as const;
const SCALE_MODES = ["showAll", "noBorder", "exactFit", "noScale"] as const;
const VERSIONS = ["32", "11", "10", "9", "8", "7", "6", "5"];

function labelled(key: MessageKey, control: HTMLElement): HTMLElement {
  return element("label", {}, message(key), control);
}

function textField(name: string, placeholder: string, type = "text"): HTMLInputElement {
  return element("input", { name, type, placeholder, spellcheck: "false" });
}

function menu<Value extends string>(name: string, values: readonly Value[], labelOf: (value: Value) => string) {
  const options = values.map((value) => new Option(labelOf(value), value));
  return element("select", { name }, new Option(message("movieDecides"), ""), ...options);
}

/** The movie's details, and what it is started with. */
export class SidePanel {
  readonly element: HTMLElement;
  private readonly details = element("dl");
  private readonly fields = {
    movie: element("select", { name: "movie" }),
    flashVars: textField("flashVars", "level=2&name=Ada"),
    base: textField("base", "https://example.com/game/", "url"),
    address: textField("address", "https://example.com/game.swf", "url"),
    quality: menu("quality", QUALITIES, (quality) => message(`choice_quality_${quality}`)),
    scale: menu("scale", SCALE_MODES, (mode) => message(`scale_${mode}`)),
    version: menu("version", VERSIONS, String),
  };

  constructor(
    readonly opening: Opening,
    settings: MovieSettings,
    { restart, explain }: Record<"restart" | "explain", () => void>,
  ) {
    const { urls, title, warnings } = opening;
    const { fields } = this;
    this.fill(settings);
    const rare = [
      labelled("tabBorrowedAddress", fields.address),
      labelled("field_quality", fields.quality),
      labelled("tabScale", fields.scale),
      labelled("tabPlayerVersion", fields.version),
    ];
    const form = element(
      "form",
      {},
      urls.length > 1 && labelled("tabMovie", fields.movie),
      labelled("tabFlashVars", fields.flashVars),
      labelled("tabBase", fields.base),
      element("details", {}, element("summary", {}, message("tabMoreSettings")), ...rare),
      element("button", {}, message("tabRestart")),
    );
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      restart();
    });
    fields.movie.addEventListener("change", restart);
    this.element = element(
      "aside",
      { "aria-label": message("tabDetails") },
      element("h2", { class: "title" }, title),
      ...warnings.map((warning) => element("small", { class: "problem" }, warning)),
      this.details,
      button(message("player_details"), explain, "", "info"),
      form,
      element("small", {}, message("tabMenuHint")),
    );
  }

  get showing(): Showing {
    const { read, options, formerUrl } = this.opening;
    const { movie, flashVars } = this.fields;
    const place = { url: movie.value, hasFiles: read !== null, formerUrl };
    return { ...place, flashVars: flashVars.value, options: { ...options, ...this.chosenOptions() } };
  }

  /** What brings the panel back as it is. */
  get settings(): MovieSettings {
    const values = Object.entries(this.fields).map(([name, { value }]) => [name, value]);
    const isSet = ([name, value]: string[]) => value !== "" && (name !== "movie" || value !== this.opening.urls[0]);
    return { ...Object.fromEntries(values.filter(isSet)), edited: "1" };
  }

  setDetails(rows: readonly Header[]): void {
    this.details.replaceChildren(
      ...rows.flatMap(([name, value]) => [element("dt", {}, name), element("dd", {}, value)]),
    );
  }

  /** Until the user has edited them, settings add to a bundle's own. */
  private fill(settings: MovieSettings): void {
    const { urls, flashVars, options } = this.opening;
    const own = { base: options.baseUrl, address: options.borrowedUrl ?? "" };
    const joined = { flashVars: [flashVars, settings.flashVars].filter(Boolean).join("&") };
    const values: Record<string, string | undefined> = settings.edited ? settings : { ...own, ...settings, ...joined };
    this.fields.movie.append(...urls.map((url) => new Option(readablePath(url), url)));
    for (const [name, field] of Object.entries(this.fields)) {
      field.value = values[name] ?? "";
      if ("selectedIndex" in field && field.selectedIndex < 0) field.selectedIndex = 0;
    }
  }

  private chosenOptions(): BundleOptions {
    const { base, address, quality, scale, version } = this.fields;
    const borrowedUrl = URL.parse(address.value)?.href ?? null;
    const isOwnChoice = borrowedUrl !== null && borrowedUrl !== this.opening.options.borrowedUrl;
    return {
      baseUrl: URL.parse(base.value)?.href,
      borrowedUrl,
      ...(isOwnChoice && { imitatesPage: true }),
      ...(quality.value && { quality: quality.value as (typeof QUALITIES)[number] }),
      ...(scale.value && { scaleMode: scale.value as (typeof SCALE_MODES)[number], forceScale: true }),
      ...(version.value && { playerVersion: Number(version.value) }),
    };
  }
}
