import { keyLabel, PAD_DEFAULTS, type PadName } from "../../common/key-names";
import type { Preferences } from "../../common/preferences";
import { listen, pageWindow } from "../realm";
import { element } from "../view/dom";
import type { View } from "../view/view";

const SHOWN: readonly PadName[] = ["PadUp", "PadLeft", "PadRight", "PadDown", "PadX", "PadB", "PadA", "PadStart"];

/** Keys on the screen, for games on a device that has none. */
export class TouchKeys {
  private panel: HTMLElement | null = null;

  constructor(
    private readonly view: View,
    private readonly setButton: (name: PadName, down: boolean) => void,
    signal: AbortSignal,
  ) {
    signal.addEventListener("abort", () => this.panel?.remove());
  }

  apply({ touchKeys, keyMap }: Preferences): void {
    this.panel?.remove();
    const isWanted = touchKeys === "always" || (touchKeys === "touch" && pageWindow().navigator.maxTouchPoints > 0);
    if (!isWanted || this.view.isHelper) return;
    const buttons = SHOWN.map((name) => this.button(name, keyLabel(keyMap[name] ?? PAD_DEFAULTS[name])));
    this.panel = this.view.stage.appendChild(element("div", { class: "touch-keys" }, ...buttons));
  }

  private button(name: PadName, label: string): HTMLElement {
    const button = element("button", { class: name, type: "button", tabindex: "-1" }, label);
    listen(button, "pointerdown", (event) => {
      event.preventDefault();
      button.setPointerCapture(event.pointerId);
      this.view.focus();
      this.setButton(name, true);
    });
    listen(button, "lostpointercapture", () => this.setButton(name, false));
    return button;
  }
}
