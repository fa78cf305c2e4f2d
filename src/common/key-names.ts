import type { Key } from "../core/player/input-event";

/** The buttons of a gamepad and of the on-screen keys, with the key that each presses unless it is remapped. */
export const PAD_DEFAULTS = {
  PadUp: "ArrowUp",
  PadDown: "ArrowDown",
  PadLeft: "ArrowLeft",
  PadRight: "ArrowRight",
  PadA: "Space",
  PadB: "KeyX",
  PadX: "KeyZ",
  PadY: "KeyC",
  PadL: "ShiftLeft",
  PadR: "ControlLeft",
  PadSelect: "Escape",
  PadStart: "Enter",
} as const;

export type PadName = keyof typeof PAD_DEFAULTS;

const NAMED_KEYS: Readonly<Record<string, number>> = {
  Backspace: 8,
  Tab: 9,
  Enter: 13,
  ShiftLeft: 16,
  ControlLeft: 17,
  AltLeft: 18,
  Escape: 27,
  Space: 32,
  PageUp: 33,
  PageDown: 34,
  End: 35,
  Home: 36,
  ArrowLeft: 37,
  ArrowUp: 38,
  ArrowRight: 39,
  ArrowDown: 40,
  Insert: 45,
  Delete: 46,
  Semicolon: 186,
  Equal: 187,
  Comma: 188,
  Minus: 189,
  Period: 190,
  Slash: 191,
  BracketLeft: 219,
  BracketRight: 221,
};
const FIRST_NUMPAD_KEY = 96;

/** The keys that a movie can be given, by their `code`, with Flash's key codes. */
export const KEY_CODES: ReadonlyMap<string, number> = new Map([
  ...Object.entries(NAMED_KEYS),
  ...[..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"].map((letter) => [`Key${letter}`, letter.charCodeAt(0)] as const),
  ...[..."0123456789"].map((digit) => [`Digit${digit}`, digit.charCodeAt(0)] as const),
  ...[..."0123456789"].map((digit) => [`Numpad${digit}`, FIRST_NUMPAD_KEY + Number(digit)] as const),
]);

export const CONTROL_CHARACTERS: ReadonlyMap<string, number> = new Map([
  ["Backspace", 8],
  ["Tab", 9],
  ["Enter", 13],
  ["Escape", 27],
  ["Delete", 127],
]);

/** The key with this `code`, as a movie gets it. */
export function keyOfCode(code: string): Key | null {
  const keyCode = KEY_CODES.get(code);
  if (keyCode === undefined) return null;
  const character = code === "Space" ? " " : /^(?:Key|Digit|Numpad)(.)$/.exec(code)?.[1].toLowerCase();
  return { keyCode, charCode: character?.charCodeAt(0) ?? CONTROL_CHARACTERS.get(code) ?? 0, location: 0 };
}

/** A button's `keyPress` handler hears characters, not keys. Null for a key that types none. */
export function typedBy({ charCode }: Key): string | null {
  return charCode >= 0x20 && charCode < 0x7f ? String.fromCharCode(charCode) : null;
}

const ARROWS: Readonly<Record<string, string>> = { ArrowUp: "↑", ArrowDown: "↓", ArrowLeft: "←", ArrowRight: "→" };

/** As it is printed on the key. */
export function keyLabel(code: string): string {
  return (
    ARROWS[code] ?? code.replace(/^(Key|Digit)|(?<=Shift|Control|Alt)Left$/g, "").replace(/(?<=[a-z])(?=[A-Z\d])/g, " ")
  );
}
