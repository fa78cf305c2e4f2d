import type { Point } from "../../../geometry/matrix";
import { CLIPBOARD_COMMANDS, type ClipboardCommand } from "../../../host/ui";
import type { TextCommand, TextUnit } from "../../../player/input-event";
import type { TextEntry } from "../../display/interactive-node";
import { NEWLINE } from "../rich-text";
import { rangeAround, stepCaret, stepLines } from "./caret-moves";
import { EditHistory, type EditKind } from "./edit-history";
import type { TextFieldNode } from "./text-field-node";

const MOVE = /^(move|select)(Left|Right|Up|Down)(\w*)$/;
const ERASE = /^(backspace|delete)(\w*)$/;
const CONTROL_CHARACTERS = /[^\P{Cc}\r]/gu;

/** What the user's keys and mouse do to a text field. */
export class Editor {
  /** The text that an input method has put into the field and may still change. */
  composition: [number, number] | null = null;
  private pressed: { position: number; clickCount: number } | null = null;
  /** Where a run of moves up and down began across the line, and the caret that the last of them left. */
  private column: { x: number; caret: number } | null = null;
  private history: EditHistory | null = null;

  constructor(private readonly field: TextFieldNode) {}

  enter(entry: TextEntry): void {
    if (entry.type === "textCommand") this.command(entry.command);
    else if (!this.field.isEditable) return;
    else if (entry.type === "compose") this.record("typing", () => this.compose(entry.text, entry.selection));
    else if (entry.text.replace(/\p{Cc}/gu, "") !== "") this.record("typing", () => this.type(entry.text));
  }

  clipboardCommands(): ClipboardCommand[] {
    const { content, isEditable, password } = this.field;
    const hasSelection = content.anchor !== content.caret;
    const can: Record<ClipboardCommand, boolean> = {
      cut: hasSelection && isEditable && !password,
      copy: hasSelection && !password,
      paste: isEditable,
      clear: hasSelection && isEditable,
      selectAll: content.text !== "",
    };
    return CLIPBOARD_COMMANDS.filter((command) => can[command]);
  }

  press(at: Point, clickCount: number, extend: boolean): void {
    const { content, view } = this.field;
    this.column = null;
    this.pressed = { position: extend ? content.anchor : view.caretNear(at), clickCount };
    this.dragTo(at);
  }

  dragTo(at: Point): void {
    if (this.pressed === null) return;
    const { view } = this.field;
    const { position, clickCount } = this.pressed;
    const range = rangeAround(view.layout.text, position, clickCount);
    const [start, end] = rangeAround(view.layout.text, view.caretNear(at), clickCount);
    if (start < range[0]) this.field.select(range[1], start);
    else this.field.select(range[0], Math.max(end, range[1]));
    // A click on a line that shows only in part does not scroll (text/text_caret_placement_scroll).
    if (start !== range[0] && view.lineIndexAt(at) < 0) this.field.revealCaret();
  }

  release(): void {
    this.pressed = null;
  }

  /** When the focus leaves, what was being composed stays as it is. */
  commitComposition(): void {
    if (this.composition === null) return;
    this.composition = null;
    this.field.edited();
  }

  private command(command: TextCommand): void {
    const { field } = this;
    const { content } = field;
    const move = MOVE.exec(command);
    if (!field.selectable && command.startsWith("select")) return;
    if (move) this.move(move[1] === "select", move[2], move[3]);
    else if (command === "selectAll") field.select(0, content.text.length);
    else if (command === "copy") this.copy();
    else if (!field.isEditable) return;
    else if (command === "undo" || command === "redo") this.history?.travel(command, () => field.edited());
    else this.record(ERASE.test(command) ? "erasing" : "single", () => this.edit(command));
  }

  private record(kind: EditKind, edit: () => void): void {
    this.column = null;
    this.history ??= new EditHistory(this.field.content);
    this.history.record(kind, this.composition !== null, edit);
  }

  private edit(command: TextCommand): void {
    const { field } = this;
    switch (command) {
      case "cut":
        if (this.copy()) this.eraseSelection();
        break;
      case "clear":
        this.eraseSelection();
        break;
      case "paste":
        this.paste(field.player.host.ui.readClipboard());
        break;
      case "enter":
        if (field.content.multiline) this.type("\n");
        break;
      default:
        this.erase(ERASE.exec(command)?.[2] as TextUnit, command.startsWith("delete") ? 1 : -1);
    }
  }

  private move(extend: boolean, way: string, unit: string): void {
    const { content } = this.field;
    const direction = way === "Left" || way === "Up" ? -1 : 1;
    const isVertical = way === "Up" || way === "Down";
    const caret = isVertical
      ? this.stepDown(unit === "Page", direction)
      : this.stepAlong(extend, unit as TextUnit, direction);
    this.moveTo(extend ? content.anchor : caret, caret);
  }

  private stepAlong(extend: boolean, unit: TextUnit, direction: 1 | -1): number {
    const { content, view } = this.field;
    this.column = null;
    if (extend || unit !== "" || content.anchor === content.caret)
      return stepCaret(view.layout, content.caret, unit, direction);
    return direction === 1 ? content.selectionEnd : content.selectionStart;
  }

  /** A page takes the view along with the caret. */
  private stepDown(byPage: boolean, direction: 1 | -1): number {
    const { content, view } = this.field;
    const { layout } = view;
    const count = direction * (byPage ? view.lastLine - view.firstLine + 1 : 1);
    const kept = this.column?.caret === content.caret ? this.column.x : null;
    const x = kept ?? layout.xOf(layout.lines[layout.lineIndexOf(content.caret)], content.caret);
    const caret = stepLines(layout, content.caret, count, x);
    this.column = { x, caret };
    if (byPage) this.field.scrollTo(view.firstLine + count, view.scrollX);
    return caret;
  }

  private moveTo(anchor: number, caret: number): void {
    this.field.select(anchor, caret);
    this.field.revealCaret();
  }

  /** A password never reaches the clipboard. */
  private copy(): boolean {
    const { content, password, player } = this.field;
    if (password || content.anchor === content.caret) return false;
    const text = content.text.slice(content.selectionStart, content.selectionEnd);
    player.host.ui.writeClipboard(text.replaceAll(NEWLINE, "\n"));
    return true;
  }

  private paste(text: string): void {
    this.type(this.field.content.multiline ? text : text.replace(/[\r\n]/g, ""));
  }

  private erase(unit: TextUnit, direction: 1 | -1): void {
    const { content, view } = this.field;
    if (content.anchor === content.caret) content.anchor = stepCaret(view.layout, content.caret, unit, direction);
    this.eraseSelection();
  }

  private eraseSelection(): void {
    const { content } = this.field;
    if (content.anchor === content.caret) return;
    content.replaceSelection("", null);
    this.field.edited();
  }

  /** Scripts hear of the text before `restrict` and `maxChars` have had their say (avm2/edittext_restrict_events). */
  private type(typed: string): void {
    const { field } = this;
    const { content } = field;
    this.compose("");
    if (typed === "" || this.room() <= 0 || field.events?.textInput(typed) === false) return;
    let text = typed.replace(/\r?\n/g, NEWLINE).replace(CONTROL_CHARACTERS, "");
    if (!content.multiline) text = text.replaceAll(NEWLINE, "");
    text = field.restriction?.filter(text) ?? text;
    this.insert(text.slice(0, Math.max(0, this.room())));
    field.edited();
  }

  private compose(text: string, selection?: readonly [number, number]): void {
    const { content } = this.field;
    if (this.composition) content.select(...this.composition);
    else if (text === "") return;
    const start = content.selectionStart;
    this.insert(text);
    this.composition = text === "" ? null : [start, start + text.length];
    const [from, to] = (selection ?? [text.length, text.length]).map((at) => start + Math.min(at, text.length));
    this.moveTo(from, to);
  }

  /** Typed text continues the character before it. */
  private insert(text: string): void {
    const { content } = this.field;
    const start = content.selectionStart;
    const continues = start > 0 && content.text[start - 1] !== NEWLINE && start === content.selectionEnd;
    content.replaceSelection(text, content.rich.formatAt(continues ? start - 1 : start));
  }

  private room(): number {
    const { content, maxChars } = this.field;
    return maxChars > 0 ? maxChars - content.text.length + content.selectionEnd - content.selectionStart : Infinity;
  }
}
