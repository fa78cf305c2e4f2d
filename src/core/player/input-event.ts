import type { ClipboardCommand } from "../host/ui";

export type MouseButton = "left" | "middle" | "right";

/** How far a key takes the caret along the text. `WordStart` is Windows' word, which includes the blanks after it. */
export type TextUnit = "" | "Word" | "WordStart" | "Line" | "Paragraph" | "Document";

/** An editing command, which the host derives from the platform's key bindings. */
export type TextCommand =
  | `${"move" | "select"}${"Left" | "Right"}${TextUnit}`
  | `${"move" | "select"}${"Up" | "Down"}${"" | "Page"}`
  | `${"backspace" | "delete"}${TextUnit}`
  | ClipboardCommand
  | "undo"
  | "redo"
  | "enter";

export interface Key {
  /** Flash's key code, which is the browser's legacy `keyCode`. */
  readonly keyCode: number;
  /** The character that the key types, or 0. */
  readonly charCode: number;
  /** 0 standard, 1 left, 2 right, 3 number pad. */
  readonly location: number;
}

/** Positions are in device pixels from the viewport's corner. */
export type InputEvent =
  | { readonly type: "mouseMove"; readonly x: number; readonly y: number }
  | {
      readonly type: "mouseDown";
      readonly x: number;
      readonly y: number;
      readonly button: MouseButton;
      /** 2 for the second press of a double click. Counted by the player when absent. */
      readonly clickCount?: number;
    }
  | { readonly type: "mouseUp"; readonly x: number; readonly y: number; readonly button: MouseButton }
  /** Positive scrolls up. */
  | { readonly type: "mouseWheel"; readonly lines: number }
  /** The wheel has turned by less than a line. No script hears of it, but it counts as used where a line would. */
  | { readonly type: "mouseWheelPart" }
  | { readonly type: "mouseLeave" }
  | ({ readonly type: "keyDown" | "keyUp" } & Key)
  /** Follows the `keyDown` that typed it. */
  | { readonly type: "text"; readonly text: string }
  | { readonly type: "textCommand"; readonly command: TextCommand }
  /** Text that an input method is still composing; empty when it ends. The result arrives as `text`. */
  | { readonly type: "compose"; readonly text: string; readonly selection?: readonly [number, number] }
  /** `byTab` is the way in which the Tab key was going as it came from the page. */
  | { readonly type: "focus"; readonly byTab?: "forwards" | "backwards" }
  /** With `isWindow` the user has left the whole tab or window, and will come back to the same place in the movie. */
  | { readonly type: "blur"; readonly isWindow?: boolean };
