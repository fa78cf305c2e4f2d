import { KeyCode } from "../../../player/keyboard";
import { constantsClass, type NativeStatics, plainClass } from "../../runtime";

function words(text: string): string[] {
  return text.split(/\s+/);
}

function numbered(prefix: string, first: number, last: number): string[] {
  return Array.from({ length: last - first + 1 }, (_, index) => `${prefix}${first + index}`);
}

/** Runs of names whose key codes follow each other, each after its first code. */
function keyRuns(): Array<[number, string[]]> {
  return [
    [8, ["BACKSPACE", "TAB"]],
    [13, ["ENTER"]],
    [15, words("COMMAND SHIFT CONTROL ALTERNATE")],
    [20, ["CAPS_LOCK", "NUMPAD"]],
    [27, ["ESCAPE"]],
    [32, words("SPACE PAGE_UP PAGE_DOWN END HOME LEFT UP RIGHT DOWN")],
    [45, ["INSERT", "DELETE"]],
    [48, numbered("NUMBER_", 0, 9)],
    [65, [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"]],
    [96, numbered("NUMPAD_", 0, 9)],
    [106, words("NUMPAD_MULTIPLY NUMPAD_ADD NUMPAD_ENTER NUMPAD_SUBTRACT NUMPAD_DECIMAL NUMPAD_DIVIDE")],
    [112, numbered("F", 1, 15)],
    [186, words("SEMICOLON EQUAL COMMA MINUS PERIOD SLASH BACKQUOTE")],
    [219, words("LEFTBRACKET BACKSLASH RIGHTBRACKET QUOTE")],
    [
      0x01000000,
      words(`RED GREEN YELLOW BLUE CHANNEL_UP CHANNEL_DOWN RECORD PLAY PAUSE STOP FAST_FORWARD REWIND
      SKIP_FORWARD SKIP_BACKWARD NEXT PREVIOUS LIVE LAST MENU INFO GUIDE EXIT BACK AUDIO SUBTITLE DVR VOD INPUT SETUP
      HELP MASTER_SHELL SEARCH PLAY_PAUSE`),
    ],
  ];
}

const FIRST_FUNCTION_CHARACTER = 0xf700;

/** macOS's function keys, in the order of their characters, each with its label in a menu. */
function functionKeys(): string[][] {
  const arrows = "UPARROW=Up DOWNARROW=Down LEFTARROW=Left RIGHTARROW=Right";
  const others = `INSERT=Insert DELETE=Delete HOME=Home BEGIN=Begin END=End PAGEUP=PgUp PAGEDOWN=PgDn
    PRINTSCREEN=PrntScrn SCROLLLOCK=ScrlLck PAUSE=Pause SYSREQ=SysReq BREAK=Break RESET=Reset STOP=Stop MENU=Menu
    USER=User SYSTEM=Sys PRINT=Print CLEARLINE=ClrLn CLEARDISPLAY=ClrDsp INSERTLINE=InsLn DELETELINE=DelLn
    INSERTCHAR=InsChr DELETECHAR=DelChr PREV=Prev NEXT=Next SELECT=Select EXECUTE=Exec UNDO=Undo REDO=Redo FIND=Find
    HELP=Help MODESWITCH=ModeSw`;
  return [...words(arrows), ...numbered("F", 1, 35), ...words(others)].map((key) => key.split("="));
}

function keyConstants(): NativeStatics {
  const codes = keyRuns().flatMap(([first, names]) =>
    names.map((name, index) => [`const ${name}:uint`, first + index]),
  );
  const texts = functionKeys().flatMap(([name, label = name], index) => [
    [`const KEYNAME_${name}:String`, label],
    [`const STRING_${name}:String`, String.fromCharCode(FIRST_FUNCTION_CHARACTER + index)],
  ]);
  return Object.fromEntries([...codes, ...texts]);
}

export const keyboardClasses = [
  plainClass("flash.ui.Keyboard", (vm) => ({
    final: true,
    abstract: true,
    statics: {
      ...keyConstants(),
      "const CharCodeStrings:Array": () => vm.newArray(functionKeys().map(([name, label = name]) => label)),
      "get capsLock:Boolean": () => vm.player.keyboard.isToggled(KeyCode.CapsLock),
      "get numLock:Boolean": () => vm.player.keyboard.isToggled(KeyCode.NumLock),
      "[API 10] get hasVirtualKeyboard:Boolean": () => false,
      "[API 10] get physicalKeyboardType:String": () => "alphanumeric",
      "isAccessible():Boolean": () => true,
    },
  })),
  plainClass("flash.ui.KeyLocation", () => ({
    final: true,
    statics: Object.fromEntries(
      words("STANDARD LEFT RIGHT NUM_PAD D_PAD").map((name, code) => [`const ${name}:uint`, code]),
    ),
  })),
  constantsClass("[API 10] flash.ui.KeyboardType", { ALPHANUMERIC: "alphanumeric", KEYPAD: "keypad", NONE: "none" }),
];
