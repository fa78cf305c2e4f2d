import { listen } from "../realm";
import { element } from "./dom";
import { showOverlay, unscale } from "./overlay";
import type { View } from "./view";

const EDGE = 4;
const STEPS = new Map([
  ["ArrowDown", 1],
  ["ArrowRight", 1],
  ["ArrowUp", -1],
  ["ArrowLeft", -1],
]);

/** A menu in the top layer, so that a small movie does not clip it. */
export class Menu {
  private readonly panel: HTMLElement;
  private readonly lifetime = new AbortController();

  constructor(
    private readonly view: View,
    label: string,
  ) {
    this.panel = element("div", {
      class: "menu",
      role: "menu",
      tabindex: "-1",
      "aria-label": label,
    });
  }

  show(x: number, y: number, content: HTMLElement[]): void {
    const { panel } = this;
    const { signal } = this.lifetime;
    panel.append(...content);
    showOverlay(this.view, panel);
    this.place(x, y);
    panel.focus({ preventScroll: true });
    listen(panel, "keydown", (event) => this.onKey(event));
    listen(panel, "contextmenu", (event) => {
      event.preventDefault();
      event.stopPropagation();
    });
    listen(panel, "focusout", (event) => panel.contains(event.relatedTarget as Node) || this.onFocusOut(), { signal });
    listen(this.view.stage, "pointerdown", (event) => this.onPress(event), { signal, capture: true });
  }

  close(): void {
    this.lifetime.abort();
    this.view.focus();
    this.panel.remove();
  }

  private place(x: number, y: number): void {
    const { panel } = this;
    const { left, top, width, height, scale } = unscale(this.view, panel);
    const within = (at: number, start: number, room: number) =>
      Math.max(start, Math.min(at * scale, start + room - EDGE));
    Object.assign(panel.style, { maxWidth: `${width}px`, maxHeight: `${height}px` });
    panel.style.left = `${within(x, left, width - panel.offsetWidth)}px`;
    panel.style.top = `${within(y, top, height - panel.offsetHeight)}px`;
  }

  private onFocusOut(): void {
    // When it is the window that has lost the focus, the movie must have it when the user is back.
    if (this.view.hasFocus) this.close();
    this.lifetime.abort();
    this.panel.remove();
  }

  /** A press beside the menu closes it, and does nothing else. */
  private onPress(event: PointerEvent): void {
    if (event.composedPath().includes(this.panel)) return;
    const { stage } = this.view;
    const press = new AbortController();
    const options = { capture: true, signal: press.signal };
    const swallow = (later: Event) => {
      later.preventDefault();
      later.stopPropagation();
    };
    event.stopPropagation();
    this.close();
    listen(stage, "click", swallow, options);
    for (const type of ["pointerdown", "keydown"] as const) listen(stage, type, () => press.abort(), options);
  }

  private onKey(event: KeyboardEvent): void {
    const items = Array.from(this.panel.querySelectorAll<HTMLElement>("button:enabled"));
    const current = items.indexOf(event.composedPath()[0] as HTMLElement);
    const step = STEPS.get(event.key);
    if (step) items.at((Math.max(current, step > 0 ? -1 : 0) + step) % items.length)?.focus();
    else if (event.key === "Home" || event.key === "End") items.at(event.key === "Home" ? 0 : -1)?.focus();
    else if (event.key === "Escape" || event.key === "Tab") this.close();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }
}
