import { listen, pageWindow } from "../realm";
import { element } from "./dom";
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
      popover: "manual",
      tabindex: "-1",
      "aria-label": label,
    });
  }

  show(x: number, y: number, content: HTMLElement[]): void {
    const { panel } = this;
    const { signal } = this.lifetime;
    panel.append(...content);
    this.view.stage.append(panel);
    panel.showPopover();
    panel.style.left = `${Math.max(0, Math.min(x, pageWindow().innerWidth - panel.offsetWidth - EDGE))}px`;
    panel.style.top = `${Math.max(0, Math.min(y, pageWindow().innerHeight - panel.offsetHeight - EDGE))}px`;
    panel.focus({ preventScroll: true });
    listen(panel, "keydown", (event) => this.onKey(event));
    listen(panel, "contextmenu", (event) => {
      event.preventDefault();
      event.stopPropagation();
    });
    listen(panel, "focusout", (event) => panel.contains(event.relatedTarget as Node) || this.remove(), { signal });
  }

  close(): void {
    this.view.focus();
    this.remove();
  }

  private remove(): void {
    if (this.lifetime.signal.aborted) return;
    this.lifetime.abort();
    this.panel.remove();
  }

  private onKey(event: KeyboardEvent): void {
    const items = Array.from(this.panel.querySelectorAll<HTMLElement>("button:enabled"));
    const current = items.indexOf(event.target as HTMLElement);
    const step = STEPS.get(event.key);
    if (step) items.at((Math.max(current, step > 0 ? -1 : 0) + step) % items.length)?.focus();
    else if (event.key === "Home" || event.key === "End") items.at(event.key === "Home" ? 0 : -1)?.focus();
    else if (event.key === "Escape" || event.key === "Tab") this.close();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }
}
