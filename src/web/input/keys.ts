import { CONTROL_CHARACTERS, keyOfCode, PAD_DEFAULTS, type PadName, typedBy } from "../../common/key-names";
import type { Key } from "../../core/player/input-event";
import { listen } from "../realm";
import type { View } from "../view/view";
import type { Send } from "./input";
import { isMac, textCommandOf } from "./text-commands";

/** Firefox's codes for `;`, `=` and `-`. */
const FIREFOX_CODES = new Map([
  [59, 186],
  [61, 187],
  [173, 189],
]);
const COMPOSING = 229;

function isCharacter(key: string): boolean {
  return [...key].length === 1;
}

function keyOf({ key, keyCode, location }: KeyboardEvent): Key {
  const charCode = isCharacter(key) ? key.charCodeAt(0) : (CONTROL_CHARACTERS.get(key) ?? 0);
  return { keyCode: FIREFOX_CODES.get(keyCode) ?? keyCode, charCode, location };
}

/** The keyboard, after the user's remapping, and the keys that a gamepad or the screen press. */
export class Keys {
  /** By what pressed them, so that a key is released as it was pressed. */
  private readonly held = new Map<string, Key>();

  constructor(
    view: View,
    private readonly keyMap: () => Readonly<Record<string, string>>,
    private readonly send: Send,
    signal: AbortSignal,
  ) {
    const { stage } = view;
    const isMovies = (event: Event) => !(event.target as Element).closest("button,[role=menu]");
    listen(stage, "keydown", (event) => isMovies(event) && this.onKeyDown(event), { signal });
    listen(stage, "keyup", (event) => this.release(event.code), { signal });
    listen(stage, "focusin", (event) => stage.contains(event.relatedTarget as Node) || send({ type: "focus" }), {
      signal,
    });
    listen(stage, "focusout", (event) => stage.contains(event.relatedTarget as Node) || this.onBlur(), { signal });
  }

  setVirtual(name: PadName, down: boolean): void {
    const key = keyOfCode(this.keyMap()[name] ?? PAD_DEFAULTS[name]);
    if (down && key) this.pressAndType(name, key);
    else this.release(name);
  }

  releaseAll(): void {
    for (const source of [...this.held.keys()]) this.release(source);
  }

  private onBlur(): void {
    this.releaseAll();
    this.send({ type: "blur" });
  }

  private onKeyDown(event: KeyboardEvent): void {
    if (event.isComposing || event.keyCode === COMPOSING || event.key === "Dead") return;
    const isShortcut = (isMac() ? event.metaKey : event.ctrlKey) && !event.getModifierState("AltGraph");
    const remapped = isShortcut ? null : keyOfCode(this.keyMap()[event.code] ?? "");
    if (remapped) {
      this.pressAndType(event.code, remapped);
      event.preventDefault();
      return;
    }
    let used = this.press(event.code, keyOf(event));
    const command = textCommandOf(event);
    // The browser follows with a `paste` event, the only time that it shows the clipboard.
    if (command === "paste") return;
    if (command) used = this.send({ type: "textCommand", command }) || used;
    else if (isCharacter(event.key) && !isShortcut) this.send({ type: "text", text: event.key });
    // The browser keeps its shortcuts, and Tab leaves a movie that has no use for it.
    const isBrowsers =
      isShortcut || (event.altKey && !isCharacter(event.key)) || /^(Tab|F\d+|ContextMenu)$/.test(event.key);
    if (!isBrowsers || (used && (command !== null || event.key === "Tab")) || command === "selectAll")
      event.preventDefault();
  }

  private press(source: string, key: Key): boolean {
    this.held.set(source, key);
    return this.send({ type: "keyDown", ...key });
  }

  private pressAndType(source: string, key: Key): void {
    this.press(source, key);
    const text = typedBy(key);
    if (text !== null) this.send({ type: "text", text });
  }

  private release(source: string): void {
    const key = this.held.get(source);
    this.held.delete(source);
    if (key) this.send({ type: "keyUp", ...key });
  }
}
