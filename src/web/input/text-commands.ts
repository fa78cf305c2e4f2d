import type { TextCommand } from "../../core/player/input-event";
import type { System } from "./system";

/** By chord: any of `Ctrl+`, `Alt+`, `Meta+` and `Shift+` in that order, then the key's name or its Latin letter. */
type Bindings = Readonly<Record<string, TextCommand>>;

const EVERYWHERE: Bindings = {
  ArrowLeft: "moveLeft",
  ArrowRight: "moveRight",
  ArrowUp: "moveUp",
  ArrowDown: "moveDown",
  Home: "moveLeftLine",
  End: "moveRightLine",
  PageUp: "moveUpPage",
  PageDown: "moveDownPage",
  Backspace: "backspace",
  "Shift+Backspace": "backspace",
  Delete: "delete",
  Enter: "enter",
  "Shift+Enter": "enter",
  "Ctrl+Enter": "enter",
};

const LINUX: Bindings = {
  ...EVERYWHERE,
  "Ctrl+ArrowLeft": "moveLeftWord",
  "Ctrl+ArrowRight": "moveRightWord",
  "Ctrl+ArrowUp": "moveLeftParagraph",
  "Ctrl+ArrowDown": "moveRightParagraph",
  "Ctrl+Home": "moveLeftDocument",
  "Ctrl+End": "moveRightDocument",
  "Ctrl+Backspace": "backspaceWord",
  "Ctrl+Delete": "deleteWord",
  "Ctrl+a": "selectAll",
  "Ctrl+x": "cut",
  "Shift+Delete": "cut",
  "Ctrl+c": "copy",
  "Ctrl+Insert": "copy",
  "Ctrl+v": "paste",
  "Ctrl+Shift+v": "paste",
  "Shift+Insert": "paste",
  "Ctrl+z": "undo",
  "Ctrl+y": "redo",
  "Ctrl+Shift+z": "redo",
};

const WINDOWS: Bindings = {
  ...LINUX,
  "Ctrl+ArrowRight": "moveRightWordStart",
  "Ctrl+Delete": "deleteWordStart",
  "Alt+Backspace": "undo",
};

const MAC: Bindings = {
  ...EVERYWHERE,
  "Alt+ArrowLeft": "moveLeftWord",
  "Alt+ArrowRight": "moveRightWord",
  "Alt+ArrowUp": "moveLeftParagraph",
  "Alt+ArrowDown": "moveRightParagraph",
  "Meta+ArrowLeft": "moveLeftLine",
  "Meta+ArrowRight": "moveRightLine",
  "Meta+ArrowUp": "moveLeftDocument",
  "Meta+ArrowDown": "moveRightDocument",
  "Meta+Home": "moveLeftDocument",
  "Meta+End": "moveRightDocument",
  "Alt+Backspace": "backspaceWord",
  "Alt+Delete": "deleteWord",
  "Meta+Backspace": "backspaceLine",
  "Meta+Delete": "deleteLine",
  "Shift+Delete": "delete",
  "Meta+a": "selectAll",
  "Meta+x": "cut",
  "Meta+c": "copy",
  "Meta+v": "paste",
  "Meta+Shift+v": "paste",
  "Meta+z": "undo",
  "Meta+Shift+z": "redo",
  "Ctrl+a": "moveLeftLine",
  "Ctrl+e": "moveRightLine",
  "Ctrl+b": "moveLeft",
  "Ctrl+f": "moveRight",
  "Ctrl+p": "moveUp",
  "Ctrl+n": "moveDown",
  "Ctrl+h": "backspace",
  "Ctrl+d": "delete",
  "Ctrl+k": "deleteParagraph",
};

const BINDINGS: Record<System, Bindings> = { linux: LINUX, windows: WINDOWS, mac: MAC };

export type Modifiers = Pick<KeyboardEvent, "ctrlKey" | "altKey" | "metaKey" | "shiftKey">;

/** The editing command that the system binds to a key. With Shift, every move selects. */
export function textCommandOf(name: string, held: Modifiers, system: System): TextCommand | null {
  const prefix = (held.ctrlKey ? "Ctrl+" : "") + (held.altKey ? "Alt+" : "") + (held.metaKey ? "Meta+" : "");
  const plain: TextCommand | undefined = BINDINGS[system][prefix + name];
  if (!held.shiftKey) return plain ?? null;
  if (plain?.startsWith("move")) return plain.replace("move", "select") as TextCommand;
  return BINDINGS[system][`${prefix}Shift+${name}`] ?? null;
}
