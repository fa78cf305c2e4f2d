import { createElement as element } from "../common/create-element";
import { readablePath } from "../common/file-name";
import type { MessageKey } from "../common/messages";
import type { Header } from "../core/host/network";
import { message } from "../extension/i18n";
import type { Showing } from "../extension/protocol";
import { button } from "../extension/ui/widgets";
import type { Opening } from "./opening";

function labelled(key: MessageKey, control: HTMLElement): HTMLElement {
  return element("label", {}, message(key), control);
}

/** The movie's details, and what it is started with. */
export class SidePanel {
  readonly element: HTMLElement;
  private readonly details = element("dl");
  private readonly movie: HTMLSelectElement;
  private readonly flashVars = element("input", {
    name: "flashVars",
    placeholder: "level=2&name=Ada",
    spellcheck: "false",
  });
  private readonly base = element("input", { name: "base", type: "url", placeholder: "https://example.com/game/" });

  constructor(
    readonly opening: Opening,
    query: URLSearchParams,
    { restart, explain }: Record<"restart" | "explain", () => void>,
  ) {
    const { urls, title, warnings } = opening;
    this.movie = element("select", {}, ...urls.map((url) => new Option(urls.length > 1 ? readablePath(url) : "", url)));
    const given = query.get("flashVars") ?? "";
    this.flashVars.value = query.has("edited") ? given : [opening.flashVars, given].filter(Boolean).join("&");
    if (urls.includes(query.get("movie") ?? "")) this.movie.value = query.get("movie") ?? "";
    this.base.value = query.get("base") || (query.has("edited") ? "" : (opening.options.baseUrl ?? ""));
    const form = element(
      "form",
      {},
      urls.length > 1 && labelled("tabMovie", this.movie),
      labelled("tabFlashVars", this.flashVars),
      labelled("tabBase", this.base),
      element("button", {}, message("tabRestart")),
    );
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      restart();
    });
    this.movie.addEventListener("change", restart);
    const remarks = warnings.map((warning) => element("small", { class: "problem" }, warning));
    const hint = element("small", {}, message("tabMenuHint"));
    this.element = element(
      "aside",
      { "aria-label": message("tabDetails") },
      element("h2", { class: "title" }, title),
      ...remarks,
      this.details,
      button(message("player_details"), explain, "", "info"),
      form,
      hint,
    );
  }

  get showing(): Showing {
    const { read, options, formerUrl } = this.opening;
    const baseUrl = URL.parse(this.base.value)?.href;
    const [url, flashVars] = [this.movie.value, this.flashVars.value];
    return { url, flashVars, hasFiles: read !== null, formerUrl, options: { ...options, baseUrl } };
  }

  /** The parameters that bring the panel back as it is. */
  get query(): Record<string, string> {
    const movie = this.opening.urls.length > 1 ? this.movie.value : "";
    return { flashVars: this.flashVars.value, base: this.base.value, movie, edited: "1" };
  }

  setDetails(rows: readonly Header[]): void {
    this.details.replaceChildren(
      ...rows.flatMap(([name, value]) => [element("dt", {}, name), element("dd", {}, value)]),
    );
  }
}
