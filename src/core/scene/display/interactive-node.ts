import type { ClipboardCommand, CursorShape } from "../../host/ui";
import type { InputEvent } from "../../player/input-event";
import { DisplayNode, Kind } from "./node";

/** What the pointer does to a node, in the terms of a button. */
export type PointerAction =
  | "rollOver"
  | "rollOut"
  | "press"
  | "release"
  | "releaseOutside"
  | "dragOver"
  | "dragOut"
  /** The pointer moved, anywhere, while this node is pressed. */
  | "drag";

export type TextEntry = Extract<InputEvent, { type: "text" | "textCommand" | "compose" }>;

/** A node that can take the mouse and the focus. The hooks are for its own behaviour: script events are sent apart. */
export abstract class InteractiveNode extends DisplayNode {
  override readonly kind: Kind = Kind.Interactive;
  mouseEnabled = true;
  doubleClickEnabled = false;
  /** Null until a script sets them. */
  tabEnabled: boolean | null = null;
  tabIndex: number | null = null;
  focusRect: boolean | null = null;

  /** `player.mouse` has the position and the click count. */
  onPointer(_action: PointerAction): void {}

  onWheel(_lines: number): void {}

  /** Whether `onWheel` has anything to move. */
  get scrollsByWheel(): boolean {
    return false;
  }

  /** What the editing menu can do here now. Null for a node that has no such menu. */
  clipboardCommands(): ClipboardCommand[] | null {
    return null;
  }

  /** Typing, while the node has the focus. */
  onTextEntry(entry: TextEntry): void {
    if (this.movie.isAvm2) this.player.avm2.textEntry(this, entry);
  }

  onFocusChange(_focused: boolean, _cause: "mouse" | "key" | "script"): void {}

  /** The pointer's shape while it is over the node. */
  cursor(): CursorShape {
    return "arrow";
  }

  /** AVM1: whether the node takes the mouse itself, as a button or a selectable text field does. */
  get catchesMouse(): boolean {
    return false;
  }

  /** Whether a script may give it the focus. */
  get isFocusable(): boolean {
    return true;
  }

  /** Whether a press gives it the focus. */
  get takesFocusOnPress(): boolean {
    return this.movie.isAvm2 && (this.tabEnabled ?? this.isTabStopByDefault);
  }

  /** Whether the Tab key stops here while `tabEnabled` is not set. */
  get isTabStopByDefault(): boolean {
    return false;
  }

  /** False for what the Tab key passes by even with `tabEnabled`. */
  get mayBeTabStop(): boolean {
    return true;
  }

  /** Whether keys type into it. Such a node shows a caret in place of the focus rectangle. */
  get acceptsText(): boolean {
    return false;
  }

  get showsFocusRect(): boolean {
    return true;
  }

  /** While it has the focus. */
  onCaretBlink(): void {}
}
