import { EARLY_FOCUS } from "../../embeds/early-calls";
import { listen, pageDocument, pageWindow } from "../realm";
import type { View } from "../view/view";
import type { ScriptableElement } from "./scriptable-element";

const KEYBOARD_EVENTS = ["keydown", "keypress", "keyup", "paste", "focusin", "focusout"] as const;

/** The keyboard is with the movie's view, but to the page it is with the `shown` element of the movie's nest. */
export function lendFocus(view: View, scriptable: ScriptableElement, nest: readonly Element[], shown: Element): void {
  const { stage, signal } = view;
  let isPassingOn = false;

  /** A page's hotkeys keep quiet while the user types into a plugin, and know that by the target. */
  function retarget(event: Event): void {
    if (shown.getRootNode() !== pageDocument() || !event.composedPath().includes(stage)) return;
    for (const name of ["target", "srcElement"]) Reflect.defineProperty(event, name, { value: shown });
  }

  /** An element with a `tabindex` is the movie's stop, so a Tab that leaves goes on from there, and past the view. */
  function passTabOn(event: KeyboardEvent): void {
    if (event.key !== "Tab" || event.defaultPrevented || event.ctrlKey || event.altKey || event.metaKey) return;
    const stops = nest.filter((element) => element.hasAttribute("tabindex"));
    const stop = stops.at(event.shiftKey ? 0 : -1);
    if (stop === undefined) return;
    const { tabIndex } = stage;
    const restore = () => {
      stage.tabIndex = tabIndex;
    };
    isPassingOn = true;
    HTMLElement.prototype.focus.call(stop, { preventScroll: true });
    isPassingOn = false;
    if (view.hasFocus) return;
    stage.tabIndex = -1;
    listen(stop, "blur", restore, { once: true });
  }

  scriptable.define("focus", () => view.focus());
  scriptable.define("blur", () => view.focusTarget.blur());
  for (const name of KEYBOARD_EVENTS) listen(pageWindow(), name, retarget, { signal, capture: true });
  for (const element of nest) listen(element, "focus", () => isPassingOn || view.focus(), { signal });
  // Above the stage, so that the movie has had the key first.
  listen(stage.parentNode ?? stage, "keydown", passTabOn, { signal });
  if (takeEarlyFocus(nest)) view.focus();
}

/** Whether the page has focused the movie while the player was loading, and nothing else since. */
function takeEarlyFocus(nest: readonly Element[]): boolean {
  const { activeElement } = pageDocument();
  const isMeant = nest.some(
    (element) => element === activeElement || Reflect.get(element, EARLY_FOCUS) === activeElement,
  );
  for (const element of nest) Reflect.deleteProperty(element, EARLY_FOCUS);
  return isMeant;
}
