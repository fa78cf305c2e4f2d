import { keyOfCode, PAD_DEFAULTS, type PadName, typedBy } from "../../common/key-names";
import type { Key } from "../../core/player/input-event";
import { KeyCode } from "../../core/player/keyboard";
import { listen } from "../realm";
import type { View } from "../view/view";
import type { Send } from "./input";
import { meaningOf } from "./key-meaning";
import { currentSystem } from "./system";
import type { Modifiers } from "./text-commands";

const COMPOSING = 229;
const MODIFIERS = new Map<string, keyof Modifiers>([
  ["Shift", "shiftKey"],
  ["Control", "ctrlKey"],
  ["Alt", "altKey"],
  ["Meta", "metaKey"],
]);
const LEFT_SIDE = 1;

interface Held {
  readonly key: Key;
  /** For a modifier, the flag that every event carries while it is down. */
  readonly flag?: keyof Modifiers;
}

/** The keyboard, after the user's remapping, and the keys that a gamepad or the screen press. */
export class Keys {
  private readonly system = currentSystem();
  /** By what pressed them, so that a key is released as it was pressed. */
  private readonly held = new Map<string, Held>();

  constructor(
    view: View,
    private readonly keyMap: () => Readonly<Record<string, string>>,
    private readonly send: Send,
    signal: AbortSignal,
  ) {
    const { stage } = view;
    listen(stage, "keydown", (event) => view.isMovieTarget(event) && this.onKeyDown(event), { signal });
    listen(stage, "keyup", (event) => this.onKeyUp(event), { signal });
  }

  setVirtual(name: PadName, down: boolean): void {
    const key = keyOfCode(this.keyMap()[name] ?? PAD_DEFAULTS[name]);
    if (down && key) this.pressAndType(name, { key });
    else this.release(name);
  }

  releaseAll(): void {
    for (const source of [...this.held.keys()]) this.release(source);
  }

  /** Catches up with the modifiers that went down or up while the movie did not have the focus. */
  followModifiers(event: Modifiers): void {
    this.releaseModifiers(event);
    const press = (flag: keyof Modifiers, source: string, keyCode: number) => {
      if (!event[flag] || [...this.held.values()].some((held) => held.flag === flag)) return;
      this.press(source, { key: { keyCode, charCode: 0, location: LEFT_SIDE }, flag });
    };
    press("shiftKey", "ShiftLeft", KeyCode.Shift);
    press("ctrlKey", "ControlLeft", KeyCode.Control);
    press("altKey", "AltLeft", KeyCode.Alt);
    if (this.system === "mac") press("metaKey", "MetaLeft", KeyCode.Control);
  }

  private onKeyDown(event: KeyboardEvent): void {
    if (event.isComposing || event.keyCode === COMPOSING) return;
    const { key, text, command, isBrowsers } = meaningOf(event, this.system);
    const flag = MODIFIERS.get(event.key);
    if (flag === undefined) this.followModifiers(event);
    const isChord = (this.system === "mac" ? event.metaKey : event.ctrlKey) && flag === undefined && text === null;
    const remapped = isChord ? null : keyOfCode(this.keyMap()[event.code] ?? "");
    if (remapped) {
      this.pressAndType(event.code, { key: remapped, flag });
      event.preventDefault();
      return;
    }
    // With a modifier other than Shift, Tab goes to another tab or window.
    if (event.key === "Tab" && isBrowsers) return;
    // A second press shows that the release of the first went unreported.
    if (!event.repeat) this.release(event.code);
    const used = this.press(event.code, { key, flag });
    // The browser follows with a `paste` event, the only time that it shows the clipboard, or with a dead key's accent.
    if (command === "paste" || event.key === "Dead") return;
    if (command) this.send({ type: "textCommand", command });
    else if (text !== null) this.send({ type: "text", text });
    if (event.key === "Tab" ? used : !isBrowsers) event.preventDefault();
  }

  private onKeyUp(event: KeyboardEvent): void {
    // While Command is down, macOS reports the release of no key but a modifier.
    if (event.key === "Meta" && this.system === "mac") {
      for (const [source, { flag }] of [...this.held]) if (!flag && !(source in PAD_DEFAULTS)) this.release(source);
    }
    this.release(event.code);
    this.releaseModifiers(event);
  }

  private releaseModifiers(event: Modifiers): void {
    for (const [source, { flag }] of [...this.held]) if (flag && !event[flag]) this.release(source);
  }

  private press(source: string, held: Held): boolean {
    this.held.set(source, held);
    return this.send({ type: "keyDown", ...held.key });
  }

  private pressAndType(source: string, held: Held): void {
    this.press(source, held);
    const text = typedBy(held.key);
    if (text !== null) this.send({ type: "text", text });
  }

  private release(source: string): void {
    const held = this.held.get(source);
    this.held.delete(source);
    if (held) this.send({ type: "keyUp", ...held.key });
  }
}
