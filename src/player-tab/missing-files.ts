import { createElement as element } from "../common/create-element";
import { readablePath } from "../common/file-name";
import { message } from "../extension/i18n";
import { iconButton } from "../extension/ui/widgets";

const MAX_NAMED = 5;
const MAX_COUNTED = 1000;
const MAX_NAME_LENGTH = 200;

/** A bar that names the side files which the movie asked for in vain. */
export class MissingFiles {
  private readonly text = element("p", { class: "grow" });
  readonly element: HTMLElement = element(
    "div",
    { class: "notice row missing", role: "alert", hidden: "" },
    this.text,
    iconButton(message("player_dismiss"), "close", () => this.element.remove()),
  );
  private readonly paths = new Set<string>();

  add(url: string): void {
    const { paths } = this;
    if (paths.size >= MAX_COUNTED) return;
    paths.add(readablePath(url).slice(0, MAX_NAME_LENGTH));
    const names = [...paths].slice(0, MAX_NAMED).join(", ") + (paths.size > MAX_NAMED ? ", …" : "");
    const advice = element("small", {}, message(url.startsWith("file:") ? "missingLocal" : "missingRemote"));
    this.text.replaceChildren(message("missingFiles", paths.size, names), advice);
    this.element.hidden = false;
  }
}
