import { EARLY_FOCUS } from "../../embeds/early-calls";
import { listen, pageDocument, pageWindow } from "../realm";
import type { View } from "../view/view";
import type { ScriptableElement } from "./scriptable-element";

const KEYBOARD_EVENTS = ["keydown", "keypress", "keyup", "paste", "focusin", "focusout"] as const;

/** The keyboard is with the movie's view, but to the page it is with the movie's element. */
export class ElementFocus {
  private readonly lifetime = new AbortController();
  private isPassingOn = false;

  /** `shown` is the one of the `nest` that browsers played. */
  constructor(
    private readonly view: View,
    scriptable: ScriptableElement,
    nest: readonly Element[],
    private readonly shown: HTMLElement,
  ) {
    const options = { signal: this.lifetime.signal };
    scriptable.define("focus", () => view.focus());
    scriptable.define("blur", () => view.focusTarget.blur());
    for (const name of KEYBOARD_EVENTS)
      listen(pageWindow(), name, (event) => this.retarget(event), { ...options, capture: true });
    for (const element of nest) listen(element, "focus", () => this.isPassingOn || view.focus(), options);
    listen(view.frame, "keydown", (event) => this.onKeyDown(event), options);
    this.takeEarlyFocus(nest);
  }

  dispose(): void {
    this.lifetime.abort();
  }

  /** Unless the user has gone on to something else since. */
  private takeEarlyFocus(nest: readonly Element[]): void {
    const { activeElement } = pageDocument();
    if (nest.some((element) => element === activeElement || Reflect.get(element, EARLY_FOCUS) === activeElement))
      this.view.focus();
    for (const element of nest) Reflect.deleteProperty(element, EARLY_FOCUS);
  }

  /** A page's hotkeys keep quiet while the user types into a plugin, and know that by the target. */
  private retarget(event: Event): void {
    const isInPagesShadow = this.shown.getRootNode() !== pageDocument();
    if (isInPagesShadow || !event.composedPath().includes(this.view.stage)) return;
    for (const name of ["target", "srcElement"]) Reflect.defineProperty(event, name, { value: this.shown });
  }

  /** An element with a `tabindex` is the movie's stop, so a Tab that leaves goes on from there, and past the view. */
  private onKeyDown(event: KeyboardEvent): void {
    const { stage } = this.view;
    const stop = this.shown.closest<HTMLElement>("embed[tabindex], object[tabindex]");
    if (stop === null || event.key !== "Tab" || event.defaultPrevented || event.ctrlKey || event.altKey) return;
    const { tabIndex } = stage;
    this.isPassingOn = true;
    HTMLElement.prototype.focus.call(stop, { preventScroll: true });
    this.isPassingOn = false;
    stage.tabIndex = -1;
    const restore = () => {
      stage.tabIndex = tabIndex;
    };
    listen(stop, "blur", restore, { once: true });
  }
}
