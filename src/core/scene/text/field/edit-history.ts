import type { ContentState, FieldContent } from "./field-content";

const MAX_STEPS = 100;

/** A run of typing, or of erasing, is undone as one. */
export type EditKind = "typing" | "erasing" | "single";

/** The user's edits of one field, for undo and redo. It forgets them when a script sets other text. */
export class EditHistory {
  private past: ContentState[] = [];
  private future: ContentState[] = [];
  /** What the last edit left, after the scripts that heard of it. */
  private last: { readonly text: string; readonly caret: number; readonly kind: EditKind } | null = null;

  constructor(private readonly content: FieldContent) {}

  /** `isComposing` says that the edit goes on with an input method's text, wherever its caret is. */
  record(kind: EditKind, isComposing: boolean, edit: () => void): void {
    this.forgetIfStale();
    const { content, last } = this;
    const before = content.state;
    const followsOn = before.anchor === before.caret && before.caret === last?.caret;
    const continues = kind !== "single" && kind === last?.kind && (isComposing || followsOn);
    edit();
    if (content.text === before.rich.text) return;
    if (!continues) this.past = [...this.past.slice(1 - MAX_STEPS), before];
    this.future = [];
    this.note(kind);
  }

  /** `announce` is called if there was a step to take. */
  travel(way: "undo" | "redo", announce: () => void): void {
    this.forgetIfStale();
    const [from, to] = way === "undo" ? [this.past, this.future] : [this.future, this.past];
    const state = from.pop();
    if (state === undefined) return;
    to.push(this.content.state);
    this.content.restore(state);
    announce();
    this.note("single");
  }

  private note(kind: EditKind): void {
    this.last = { text: this.content.text, caret: this.content.caret, kind };
  }

  private forgetIfStale(): void {
    if (this.last?.text === this.content.text) return;
    this.past = [];
    this.future = [];
    this.last = null;
  }
}
