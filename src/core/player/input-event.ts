export type MouseButton = "left" | "middle" | "right";

/** An editing command, which the host derives from the platform's key bindings. */
export type TextCommand =
  | `${"move" | "select"}${"Left" | "Right"}${"" | "Word" | "Line" | "Document"}`
  | `${"move" | "select"}${"Up" | "Down"}`
  | "selectAll"
  | "copy"
  | "cut"
  | "paste"
  | "backspace"
  | "backspaceWord"
  | "delete"
  | "deleteWord"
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
  | { readonly type: "mouseLeave" }
  | ({ readonly type: "keyDown" | "keyUp" } & Key)
  /** Follows the `keyDown` that typed it. */
  | { readonly type: "text"; readonly text: string }
  | { readonly type: "textCommand"; readonly command: TextCommand }
  /** Text that an input method is still composing; empty when it ends. The result arrives as `text`. */
  | { readonly type: "compose"; readonly text: string; readonly selection?: readonly [number, number] }
  | { readonly type: "focus" | "blur" };
