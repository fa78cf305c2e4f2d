import type { InputEvent, MouseButton, TextCommand } from "../core/player/input-event";
import type { HeadlessUi } from "../headless/headless-ui";
import { decodeKey, type RecordedKey } from "./recorded-keys";

type Position = [x: number, y: number];

/** A step of `input.json`. */
export type InputStep =
  | { type: "Wait" }
  | { type: "SetClipboardText"; text: string }
  | { type: "MouseMove"; pos: Position; assert_cursor?: string }
  | {
      type: "MouseDown";
      pos: Position;
      btn: string;
      index?: number;
      assert_handled?: { value: boolean; message: string };
    }
  | { type: "MouseUp"; pos: Position; btn: string }
  | { type: "MouseWheel"; lines?: number; pixels?: number }
  | { type: "KeyDown" | "KeyUp"; key: RecordedKey }
  | { type: "TextInput"; codepoint: string }
  | { type: "TextControl"; code: string }
  | { type: "FocusGained" | "FocusLost" }
  | { type: "ImePreedit"; text: string; cursor?: Position | null }
  | { type: "ImeCommit"; text: string };

type EventStep = Exclude<InputStep, { type: "Wait" | "SetClipboardText" }>;

const PIXELS_PER_WHEEL_LINE = 100;
/** The files name a cursor by its looks, and Flash by its use. */
const CURSORS: Readonly<Record<string, string>> = { Arrow: "arrow", Hand: "button", IBeam: "ibeam", Grab: "hand" };

function lowerFirst(name: string): string {
  return name[0].toLowerCase() + name.slice(1);
}

/** The files count the cursor in UTF-8 bytes. */
function characterOffset(text: string, byteOffset: number): number {
  return Buffer.from(text).subarray(0, byteOffset).toString().length;
}

function composition(text: string, cursor: Position | null | undefined): InputEvent {
  if (!cursor) return { type: "compose", text };
  return { type: "compose", text, selection: [characterOffset(text, cursor[0]), characterOffset(text, cursor[1])] };
}

function toEvent(step: EventStep): InputEvent {
  switch (step.type) {
    case "MouseMove":
      return { type: "mouseMove", x: step.pos[0], y: step.pos[1] };
    case "MouseDown": {
      const button = lowerFirst(step.btn) as MouseButton;
      return { type: "mouseDown", x: step.pos[0], y: step.pos[1], button, clickCount: (step.index ?? 0) + 1 };
    }
    case "MouseUp":
      return { type: "mouseUp", x: step.pos[0], y: step.pos[1], button: lowerFirst(step.btn) as MouseButton };
    case "MouseWheel":
      return { type: "mouseWheel", lines: step.lines ?? (step.pixels ?? 0) / PIXELS_PER_WHEEL_LINE };
    case "KeyDown":
      return { type: "keyDown", ...decodeKey(step.key) };
    case "KeyUp":
      return { type: "keyUp", ...decodeKey(step.key) };
    case "TextInput":
      return { type: "text", text: step.codepoint };
    case "TextControl":
      return { type: "textCommand", command: lowerFirst(step.code) as TextCommand };
    case "FocusGained":
      return { type: "focus" };
    case "FocusLost":
      return { type: "blur" };
    case "ImePreedit":
      return composition(step.text, step.cursor);
    case "ImeCommit":
      return { type: "text", text: step.text };
  }
}

/** Plays `input.json`, a frame's worth at a time. */
export class RecordedInput {
  private next = 0;

  constructor(
    private readonly steps: readonly InputStep[],
    private readonly ui: HeadlessUi,
    private readonly send: (event: InputEvent) => boolean,
    private readonly complain: (problem: string) => void,
  ) {}

  playFrame(): void {
    while (this.next < this.steps.length) {
      const step = this.steps[this.next++];
      if (step.type === "Wait") return;
      if (step.type === "SetClipboardText") this.ui.writeClipboard(step.text);
      else this.check(step, this.send(toEvent(step)));
    }
  }

  private check(step: EventStep, handled: boolean): void {
    if (step.type === "MouseDown" && step.assert_handled && step.assert_handled.value !== handled) {
      this.complain(`input: ${step.assert_handled.message}`);
    }
    if (step.type === "MouseMove" && step.assert_cursor && CURSORS[step.assert_cursor] !== this.ui.cursor) {
      this.complain(`input: expected cursor ${CURSORS[step.assert_cursor]} at ${step.pos}, got ${this.ui.cursor}`);
    }
  }
}
