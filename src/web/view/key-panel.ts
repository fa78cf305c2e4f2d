import { icon } from "../../common/icons";
import { keyLabel, PAD_DEFAULTS, type PadName } from "../../common/key-names";
import { listen, pageWindow } from "../realm";
import { say } from "../strings";
import { button, element } from "./dom";
import { showOverlay, unscale } from "./overlay";
import type { View } from "./view";

const ARROWS: readonly PadName[] = ["PadUp", "PadLeft", "PadRight", "PadDown"];
const BUTTONS: readonly PadName[] = ["PadX", "PadB", "PadA", "PadStart"];
const MAX_KEY_SIDE = 60;
/** The room that the panel needs, in keys. */
const ROOM = { width: 6.6, height: 3.4 };
/** How far from the middle of the cross, in keys, a thumb presses an arrow, and how far it may stray. */
const ARROW_REACH = { near: 0.5, far: 2 };
/** As a keyboard comes set. */
const REPEAT = { delayMs: 500, intervalMs: 33 };

/** The on-screen keys, in the lower corners of what the user sees. A finger holds whatever is under it now. */
export class KeyPanel {
  private readonly keys = new Map<PadName, HTMLElement>();
  private readonly cross: HTMLElement;
  private readonly panel: HTMLElement;
  private readonly fingers = new Map<number, PadName[]>();
  private readonly lifetime = new AbortController();
  private held: PadName[] = [];
  private repeatTimer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly view: View,
    keyMap: Readonly<Record<string, string>>,
    private readonly setButton: (name: PadName, down: boolean) => void,
  ) {
    const key = (name: PadName) => {
      const label = keyLabel(keyMap[name] ?? PAD_DEFAULTS[name]);
      const made = element("button", { class: name, type: "button", tabindex: "-1" }, label);
      this.keys.set(name, made);
      return made;
    };
    this.cross = element("div", { class: "cross" }, ...ARROWS.map(key));
    const buttons = element("div", { class: "buttons" }, ...BUTTONS.map(key), this.menuButton());
    this.panel = element("div", { class: "touch-keys" }, this.cross, buttons);
    showOverlay(view, this.panel);
    this.place();
    this.listen();
  }

  remove(): void {
    this.lifetime.abort();
    this.fingers.clear();
    this.pressHeld();
    this.panel.remove();
  }

  private menuButton(): HTMLElement {
    const run = () => {
      const { right, top } = made.getBoundingClientRect();
      this.view.openMenu({ x: right, y: top, isByKey: false });
    };
    const made = button({ label: say("player_menu"), run }, { class: "more", tabindex: "-1" }, icon("more"));
    return made;
  }

  private listen(): void {
    const { panel } = this;
    const { signal } = this.lifetime;
    const lift = ({ pointerId }: PointerEvent) => this.fingers.delete(pointerId) && this.pressHeld();
    listen(panel, "pointerdown", (event) => this.onDown(event), { signal });
    listen(panel, "pointermove", (event) => this.fingers.has(event.pointerId) && this.follow(event), { signal });
    for (const type of ["pointerup", "pointercancel"] as const) listen(panel, type, lift, { signal });
    // The focus stays with the movie.
    listen(panel, "mousedown", (event) => event.preventDefault(), { signal });
    const { visualViewport } = pageWindow();
    for (const type of ["resize", "scroll"] as const)
      if (visualViewport) listen(visualViewport, type, () => this.place(), { signal });
  }

  private place(): void {
    const { left, top, width, height } = unscale(this.view, this.panel);
    const side = Math.min(MAX_KEY_SIDE, width / ROOM.width, height / ROOM.height);
    Object.assign(this.panel.style, { left: `${left}px`, top: `${top}px`, width: `${width}px`, height: `${height}px` });
    this.panel.style.setProperty("--key", `${side}px`);
  }

  private onDown(event: PointerEvent): void {
    this.view.focus();
    if (event.isTrusted) (event.composedPath()[0] as Element).setPointerCapture(event.pointerId);
    this.follow(event);
  }

  private follow({ pointerId, clientX, clientY }: PointerEvent): void {
    this.fingers.set(pointerId, this.keysAt(clientX, clientY));
    this.pressHeld();
  }

  /** A corner of the cross is two arrows. */
  private keysAt(x: number, y: number): PadName[] {
    const pressed = BUTTONS.filter((name) => {
      const box = this.keys.get(name)?.getBoundingClientRect();
      return box && x >= box.left && x < box.right && y >= box.top && y < box.bottom;
    });
    const { left, top, width, height } = this.cross.getBoundingClientRect();
    const [across, down] = [(x - left) / width, (y - top) / height].map((share) => (share - 0.5) * 3);
    if (pressed.length > 0 || Math.max(Math.abs(across), Math.abs(down)) > ARROW_REACH.far) return pressed;
    if (Math.abs(across) > ARROW_REACH.near) pressed.push(across < 0 ? "PadLeft" : "PadRight");
    if (Math.abs(down) > ARROW_REACH.near) pressed.push(down < 0 ? "PadUp" : "PadDown");
    return pressed;
  }

  private pressHeld(): void {
    const before = this.held;
    const now = [...new Set([...this.fingers.values()].flat())];
    this.held = now;
    for (const name of before) if (!now.includes(name)) this.setKey(name, false);
    for (const name of now) if (!before.includes(name)) this.setKey(name, true);
  }

  private setKey(name: PadName, down: boolean): void {
    this.keys.get(name)?.classList.toggle("down", down);
    if (down) this.repeatAfter(REPEAT.delayMs, name);
    this.setButton(name, down);
  }

  /** As on a keyboard, only the last key to go down repeats. */
  private repeatAfter(ms: number, name: PadName): void {
    clearTimeout(this.repeatTimer);
    this.repeatTimer = setTimeout(() => {
      if (!this.held.includes(name)) return;
      this.repeatAfter(REPEAT.intervalMs, name);
      this.setButton(name, true);
    }, ms);
  }
}
