import browser from "webextension-polyfill";
import { type Child, createElement as element } from "../../common/create-element";
import { type IconName, icon } from "../../common/icons";
import type { MessageKey } from "../../common/messages";
import { message } from "../i18n";
import { LOCAL_SITE } from "../settings";

const ALL_SITES = { origins: ["<all_urls>"] };

export function startPage(title: MessageKey, ...content: Child[]): void {
  document.documentElement.lang = message("language");
  document.title = message(title);
  document.body.append(...content.filter((child) => child !== null && child !== false));
}

export function brand(): HTMLElement {
  return element(
    "h1",
    { class: "brand" },
    element("img", { src: "/icons/icon.svg", alt: "", width: "26", height: "26" }),
    "Afterglow",
  );
}

export function button(label: string, run: () => unknown, kind = "", name?: IconName): HTMLButtonElement {
  const made = element("button", { type: "button", class: kind }, name ? icon(name) : null, label);
  made.addEventListener("click", run);
  return made;
}

export function iconButton(label: string, name: IconName, run: () => unknown): HTMLButtonElement {
  const made = button("", run, "plain", name);
  made.title = label;
  made.ariaLabel = label;
  return made;
}

export function fileButton(
  label: string,
  attributes: Record<string, string>,
  take: (files: File[]) => unknown,
  kind = "",
): HTMLElement {
  const input = element("input", { type: "file", hidden: "", ...attributes });
  input.addEventListener("change", () => {
    const files = [...(input.files ?? [])];
    input.value = "";
    if (files.length > 0) take(files);
  });
  return element(
    "span",
    {},
    input,
    button(label, () => input.click(), kind),
  );
}

/** A line that tells how an action went, to screen readers too. */
export class StatusLine {
  readonly element = element("p", { role: "status" });

  /** Shows the sentence that `action` returns, or the reason that it fails with. */
  async run(action: () => Promise<string>): Promise<void> {
    try {
      this.show(await action(), false);
    } catch (error) {
      this.show(error instanceof Error ? error.message : String(error), true);
    }
  }

  private show(text: string, isProblem: boolean): void {
    this.element.textContent = text;
    this.element.classList.toggle("problem", isProblem);
  }
}

export function siteName(site: string): string {
  return site === LOCAL_SITE ? message("localFiles") : site;
}

/** Null unless the browser has withheld access to the site, or to all sites when none is given. */
export async function accessNotice(url?: string): Promise<HTMLElement | null> {
  const parsed = URL.parse(url ?? "");
  const origins = parsed ? [`${parsed.protocol}//${parsed.hostname}/*`] : ALL_SITES.origins;
  if (await browser.permissions.contains({ origins })) return null;
  const ask = async () => (await browser.permissions.request(ALL_SITES)) && location.reload();
  const text = element("p", { class: "grow" }, message("accessWithheld"));
  return element("div", { class: "notice row", role: "alert" }, text, button(message("accessAllow"), ask, "primary"));
}
