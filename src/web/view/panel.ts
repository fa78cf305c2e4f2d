import { icon } from "../../common/icons";
import { listen } from "../realm";
import { say } from "../strings";
import { button, element } from "./dom";
import { showOverlay, unscale } from "./overlay";
import type { View } from "./view";

const EDGE = 12;
const WIDTH = 520;

const shown = new WeakMap<View, Panel>();

/** A window of the player's in the top layer. A movie has one at a time, and goes on beside it. */
export class Panel {
  readonly body = element("div", { class: "body" });
  readonly foot = element("div", { class: "foot" });
  private readonly element: HTMLElement;
  private readonly lifetime = new AbortController();
  /** Aborts when the panel closes. */
  readonly signal = this.lifetime.signal;

  constructor(
    private readonly view: View,
    title: string,
  ) {
    const close = button({ label: say("player_close"), run: () => this.close() }, {}, icon("close"));
    const head = element("div", { class: "head" }, element("h2", {}, title), close);
    const attributes = { class: "panel", role: "dialog", tabindex: "-1", "aria-label": title };
    this.element = element("div", attributes, head, this.body, this.foot);
    shown.get(view)?.close();
    shown.set(view, this);
    showOverlay(view, this.element);
    this.place();
    this.element.focus({ preventScroll: true });
    listen(this.element, "keydown", (event) => this.onKey(event));
    // The browser's own menu can copy what is selected here.
    listen(this.element, "contextmenu", (event) => event.stopPropagation());
  }

  get isShown(): boolean {
    return this.element.isConnected;
  }

  close(): void {
    this.lifetime.abort();
    this.view.takeAway(this.element);
  }

  private place(): void {
    const area = unscale(this.view, this.element);
    const width = Math.min(WIDTH, area.width - 2 * EDGE);
    Object.assign(this.element.style, {
      left: `${area.left + area.width - EDGE - width}px`,
      top: `${area.top + EDGE}px`,
      width: `${width}px`,
      maxHeight: `${area.height - 2 * EDGE}px`,
    });
  }

  private onKey(event: KeyboardEvent): void {
    event.stopPropagation();
    if (event.key === "Escape") this.close();
  }
}
