import { CONTROL_CHARACTERS, KEY_CODES } from "../../common/key-names";
import type { Key, TextCommand } from "../../core/player/input-event";
import { KeyCode } from "../../core/player/keyboard";
import type { System } from "./system";
import { type Modifiers, textCommandOf } from "./text-commands";

/** Firefox's codes for `;`, `=` and `-`. */
const FIREFOX_CODES = new Map([
  [59, 186],
  [61, 187],
  [173, 189],
]);
/** Any other `key` is the text that it types, which may be several characters. */
const NAMED_KEY = /^([A-Z][A-Za-z\d]+)?$/;
const BROWSER_KEY = /^(F\d+|ContextMenu|Browser.*|Audio.*|Media.*)$/;

export type KeyPress = Modifiers & Pick<KeyboardEvent, "key" | "code" | "keyCode" | "location" | "getModifierState">;

export interface KeyMeaning {
  /** What scripts are told. */
  readonly key: Key;
  readonly text: string | null;
  readonly command: TextCommand | null;
  /** Whether the browser may act on it too, as its own shortcut. */
  readonly isBrowsers: boolean;
}

/** What a key does, on any layout. */
export function meaningOf(press: KeyPress, system: System): KeyMeaning {
  const keyCode = keyCodeOf(press, system);
  const isNamed = NAMED_KEY.test(press.key);
  const isShortcut = (press.ctrlKey || press.altKey || press.metaKey) && (isNamed || !choosesCharacter(press, system));
  const name = isShortcut && !isNamed ? latinName(press.key, keyCode) : press.key;
  const text = isNamed || isShortcut ? null : press.key;
  const command = text === null ? textCommandOf(isNamed ? name : name.toLowerCase(), press, system) : null;
  const charCode = isNamed ? (CONTROL_CHARACTERS.get(name) ?? 0) : name.charCodeAt(0);
  // Games fire with Control or Alt while an arrow is held, and Alt with an arrow would leave the page.
  const isBrowsers = command === null && !name.startsWith("Arrow") && (isShortcut || BROWSER_KEY.test(name));
  return { key: { keyCode, charCode, location: press.location }, text, command, isBrowsers };
}

function keyCodeOf({ key, code, keyCode }: KeyPress, system: System): number {
  // On a Mac, Flash Player gives Command as Control, so that movies' shortcuts work with it.
  if (system === "mac" && key === "Meta") return KeyCode.Control;
  return FIREFOX_CODES.get(keyCode) ?? (keyCode || (KEY_CODES.get(code) ?? 0));
}

/** Whether the modifiers pick another of the key's characters: AltGr, a Mac's Option, or Windows' Control with Alt. */
function choosesCharacter(press: KeyPress, system: System): boolean {
  if (press.metaKey) return false;
  if (system === "mac") return !press.ctrlKey;
  if (press.getModifierState("AltGraph")) return true;
  const isOwnCharacter = press.key.toUpperCase() === String.fromCharCode(press.keyCode);
  return system === "windows" && press.ctrlKey && press.altKey && !isOwnCharacter;
}

/** On a layout with another alphabet, shortcuts go by the Latin letter that the key's code stands for. */
function latinName(character: string, keyCode: number): string {
  const letter = String.fromCharCode(keyCode);
  return /^[ -~]$/.test(character) || !/[A-Z]/.test(letter) ? character : letter.toLowerCase();
}
