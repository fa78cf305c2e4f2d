import type { Page } from "../../core/host/page";
import type { MovieSource } from "../movie-source";
import { pageDocument } from "../realm";
import { ClassicMethods } from "./classic-methods";
import { optionsFromMarkup } from "./markup-options";
import type { ScriptableElement } from "./scriptable-element";

/** A movie that a page has asked for. `settings` are the plugin's parameters, by lower-case name. */
export function pageSource(
  url: string,
  settings: ReadonlyMap<string, string>,
  element: ScriptableElement,
  page: Page,
): MovieSource {
  const classic = new ClassicMethods(element);
  return {
    url,
    page,
    flashVars: settings.get("flashvars") ?? "",
    options: optionsFromMarkup(settings, url, pageDocument().baseURI),
    standalone: false,
    files: null,
    playerChanged: (player) => classic.attach(player),
    started: () => classic.replayEarlyCalls(),
  };
}
