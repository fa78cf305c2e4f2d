import { describe, expect, it } from "vitest";
import { meaningOf } from "../../../src/web/input/key-meaning";

/** `chord` is modifiers and the event's `key`, joined by `+`. */
function press(system, chord, keyCode = 0, code = "") {
  const parts = chord.split("+");
  const key = parts.pop();
  const [ctrlKey, altKey, metaKey, shiftKey] = ["Ctrl", "Alt", "Meta", "Shift"].map((name) => parts.includes(name));
  const getModifierState = (name) => parts.includes(name);
  return meaningOf({ key, code, keyCode, location: 0, ctrlKey, altKey, metaKey, shiftKey, getModifierState }, system);
}

describe("editing keys", () => {
  it.each([
    // Chord, then its command on Linux, Windows and macOS.
    ["ArrowLeft", "moveLeft", "moveLeft", "moveLeft"],
    ["Shift+ArrowDown", "selectDown", "selectDown", "selectDown"],
    ["Shift+End", "selectRightLine", "selectRightLine", "selectRightLine"],
    ["PageDown", "moveDownPage", "moveDownPage", "moveDownPage"],
    ["Shift+PageUp", "selectUpPage", "selectUpPage", "selectUpPage"],
    ["Ctrl+ArrowRight", "moveRightWord", "moveRightWordStart", null],
    ["Ctrl+Shift+ArrowLeft", "selectLeftWord", "selectLeftWord", null],
    ["Alt+ArrowLeft", null, null, "moveLeftWord"],
    ["Ctrl+ArrowUp", "moveLeftParagraph", "moveLeftParagraph", null],
    ["Meta+Shift+ArrowRight", null, null, "selectRightLine"],
    ["Meta+ArrowUp", null, null, "moveLeftDocument"],
    ["Ctrl+End", "moveRightDocument", "moveRightDocument", null],
    ["Shift+Backspace", "backspace", "backspace", "backspace"],
    ["Ctrl+Backspace", "backspaceWord", "backspaceWord", null],
    ["Alt+Backspace", null, "undo", "backspaceWord"],
    ["Meta+Backspace", null, null, "backspaceLine"],
    ["Shift+Delete", "cut", "cut", "delete"],
    ["Ctrl+Insert", "copy", "copy", null],
    ["Shift+Insert", "paste", "paste", null],
    ["Ctrl+a", "selectAll", "selectAll", "moveLeftLine"],
    ["Ctrl+A", "selectAll", "selectAll", "moveLeftLine"],
    ["Ctrl+k", null, null, "deleteParagraph"],
    ["Meta+v", null, null, "paste"],
    ["Ctrl+z", "undo", "undo", null],
    ["Ctrl+y", "redo", "redo", null],
    ["Ctrl+Shift+Z", "redo", "redo", null],
    ["Meta+Shift+z", null, null, "redo"],
    ["Ctrl+Shift+C", null, null, null],
    ["Ctrl+PageDown", null, null, null],
  ])("%s", (chord, ...commands) => {
    const meanings = ["linux", "windows", "mac"].map((system) => press(system, chord));
    expect(meanings.map(({ command }) => command)).toEqual(commands);
    expect(meanings.map(({ text }) => text)).toEqual([null, null, null]);
  });

  it.each([
    ["Russian", "Ctrl+с", 67, "KeyC", "copy"],
    ["Greek, where the browser gives no key code", "Ctrl+ζ", 0, "KeyZ", "undo"],
    ["Hebrew", "Ctrl+ש", 65, "KeyA", "selectAll"],
    ["German", "Ctrl+z", 90, "KeyY", "undo"],
    ["French", "Ctrl+a", 65, "KeyQ", "selectAll"],
    ["Dvorak", "Ctrl+j", 74, "KeyC", null],
  ])("work on a layout that is %s", (_layout, chord, keyCode, code, command) => {
    expect(press("linux", chord, keyCode, code).command).toBe(command);
  });

  it("give a script the Latin letter of a shortcut, which TLF goes by", () => {
    expect(press("windows", "Ctrl+я", 90).key.charCode).toBe("z".charCodeAt(0));
    expect(press("windows", "я", 90).key.charCode).toBe("я".charCodeAt(0));
  });
});

describe("typing", () => {
  it.each([
    ["linux", "Shift+A", 65],
    ["linux", "AltGraph+@", 81],
    ["linux", "لا", 66],
    ["linux", "😀", 0],
    ["windows", "Ctrl+Alt+AltGraph+ą", 65],
    ["windows", "Ctrl+Alt+€", 69],
    ["mac", "Alt+ß", 83],
  ])("on %s, %s types", (system, chord, keyCode) => {
    const text = chord.split("+").pop();
    expect(press(system, chord, keyCode)).toMatchObject({ text, command: null, isBrowsers: false });
  });

  it.each([
    ["linux", "Alt+d", 68],
    ["linux", "Alt+1", 49],
    ["linux", "Meta+l", 76],
    ["linux", "Ctrl+Alt+t", 84],
    ["linux", "Ctrl+Tab", 9],
    ["linux", "F5", 116],
    ["windows", "Ctrl+Alt+t", 84],
    ["windows", "Alt+в", 68],
    ["windows", "Ctrl+=", 187],
    ["mac", "Meta+l", 76],
    ["mac", "Meta+Alt+ˆ", 73],
    ["mac", "Ctrl+g", 71],
  ])("on %s, %s is left to the browser", (system, chord, keyCode) => {
    expect(press(system, chord, keyCode)).toMatchObject({ text: null, command: null, isBrowsers: true });
  });

  it("keeps an arrow from the browser whatever is held with it", () => {
    expect(press("windows", "Alt+ArrowLeft", 37).isBrowsers).toBe(false);
  });

  it("gives Command as Control, on a Mac only", () => {
    expect(["mac", "windows"].map((system) => press(system, "Meta+Meta", 91).key.keyCode)).toEqual([17, 91]);
  });
});
