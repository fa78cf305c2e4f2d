import { createElement as element } from "../common/create-element";
import type { MessageKey } from "../common/messages";
import type { Header } from "../core/host/network";
import { message } from "../extension/i18n";
import type { Showing } from "../extension/protocol";
import type { Opening } from "./opening";

function labelled(key: MessageKey, control: HTMLElement): HTMLElement {
  return element("label", {}, message(key), control);
}

function pathOf(url: string): string {
  return url.startsWith("file:///") ? decodeURIComponent(url.slice("file:///".length)) : url;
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
    private readonly opening: Opening,
    query: URLSearchParams,
    restart: () => void,
  ) {
    const { urls, title, warnings } = opening;
    this.movie = element("select", {}, ...urls.map((url) => new Option(urls.length > 1 ? pathOf(url) : "", url)));
    this.flashVars.value = [opening.flashVars, query.get("flashVars")].filter(Boolean).join("&");
    this.base.value = query.get("base") || (opening.options.baseUrl ?? "");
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
      form,
      hint,
    );
  }

  get showing(): Showing {
    const { files, options } = this.opening;
    const baseUrl = URL.parse(this.base.value)?.href;
    return { url: this.movie.value, flashVars: this.flashVars.value, files, options: { ...options, baseUrl } };
  }

  setDetails(rows: readonly Header[]): void {
    this.details.replaceChildren(
      ...rows.flatMap(([name, value]) => [element("dt", {}, name), element("dd", {}, value)]),
    );
  }
}
