import type { Key } from "../core/player/input-event";

/** A key in `input.json`. */
export type RecordedKey = string | { Char: string } | { Numpad: string };

const LEFT = 1;
const RIGHT = 2;
const NUMBER_PAD = 3;
const F1 = 112;
const NUMBER_PAD_0 = 96;

/** Key code, character code, location. */
const NAMED_KEYS: Readonly<Record<string, readonly [number, number?, number?]>> = {
  Backspace: [8, 8],
  Tab: [9, 9],
  Enter: [13, 13],
  LeftShift: [16, 0, LEFT],
  RightShift: [16, 0, RIGHT],
  LeftControl: [17, 0, LEFT],
  RightControl: [17, 0, RIGHT],
  LeftAlt: [18, 0, LEFT],
  Pause: [19],
  CapsLock: [20],
  Escape: [27, 27],
  Space: [32, 32],
  PageUp: [33],
  PageDown: [34],
  End: [35],
  Home: [36],
  ArrowLeft: [37],
  ArrowUp: [38],
  ArrowRight: [39],
  ArrowDown: [40],
  Insert: [45],
  Delete: [46, 127],
  NumLock: [144],
  ScrollLock: [145],
};

/** The keys of a US keyboard other than letters, each without and with Shift. */
const SYMBOL_KEYS: ReadonlyArray<readonly [characters: string, keyCode: number]> = [
  ...["0)", "1!", "2@", "3#", "4$", "5%", "6^", "7&", "8*", "9("].map((pair, digit) => [pair, 48 + digit] as const),
  ...[";:", "=+", ",<", "-_", ".>", "/?", "`~"].map((pair, index) => [pair, 186 + index] as const),
  ...["[{", "\\|", "]}", "'\""].map((pair, index) => [pair, 219 + index] as const),
];
/** In the order of their key codes. */
const NUMBER_PAD_CHARACTERS = "0123456789*+,-./";

function namedKey(name: string): Key {
  if (/^F\d+$/.test(name)) return { keyCode: F1 + Number(name.slice(1)) - 1, charCode: 0, location: 0 };
  const onPad = name.match(/^Numpad(.+)/)?.[1];
  const [keyCode = 0, charCode = 0, location = 0] = NAMED_KEYS[onPad ?? name] ?? NAMED_KEYS[`Arrow${onPad}`] ?? [];
  return { keyCode, charCode, location: onPad ? NUMBER_PAD : location };
}

export function decodeKey(key: RecordedKey): Key {
  if (typeof key === "string") return namedKey(key);
  if ("Numpad" in key) {
    const keyCode = NUMBER_PAD_0 + NUMBER_PAD_CHARACTERS.indexOf(key.Numpad);
    return { keyCode, charCode: key.Numpad.charCodeAt(0), location: NUMBER_PAD };
  }
  const symbol = SYMBOL_KEYS.find(([characters]) => characters.includes(key.Char));
  return {
    keyCode: symbol?.[1] ?? key.Char.toUpperCase().charCodeAt(0),
    charCode: key.Char.charCodeAt(0),
    location: 0,
  };
}
