import { listen } from "../realm";
import { say } from "../strings";
import type { WebUserInterface } from "../user-interface";
import { element } from "../view/dom";
import type { View } from "../view/view";
import type { Send } from "./input";

/** An invisible field that has the focus while the movie edits text, for input methods, on-screen keyboards and pasting. */
export class TextEntry {
  isActive = false;
  private readonly field = element("textarea", {
    class: "entry",
    "aria-label": say("player_textEntry"),
    autocapitalize: "off",
    autocomplete: "off",
    spellcheck: "false",
    tabindex: "-1",
  });

  constructor(
    private readonly view: View,
    private readonly ui: WebUserInterface,
    private readonly send: Send,
    signal: AbortSignal,
  ) {
    const { field } = this;
    const onPaste = (event: ClipboardEvent) => {
      event.preventDefault();
      this.paste(event.clipboardData?.getData("text/plain") ?? "");
    };
    listen(view.stage, "paste", onPaste, { signal });
    listen(field, "compositionupdate", ({ data }) => send({ type: "compose", text: data }));
    listen(field, "compositionend", ({ data }) => this.endComposition(data));
    // Some browsers type the letter of a shortcut that nothing has taken.
    listen(field, "keypress", (event) => (event.altKey || event.ctrlKey || event.metaKey) && event.preventDefault());
    listen(field, "beforeinput", (event) => this.onBeforeInput(event));
    signal.addEventListener("abort", () => this.setActive(false));
  }

  paste(text: string): void {
    this.ui.pasted = text;
    this.send({ type: "textCommand", command: "paste" });
  }

  setActive(active: boolean): void {
    const { view, field } = this;
    if (active === this.isActive) return;
    this.isActive = active;
    const hadFocus = view.hasFocus;
    if (active) view.stage.append(field);
    view.focusTarget = active ? field : view.stage;
    if (hadFocus) view.focus();
    if (!active) field.remove();
  }

  private endComposition(text: string): void {
    this.send({ type: "compose", text: "" });
    if (text !== "") this.send({ type: "text", text });
    this.field.value = "";
  }

  /** Only what came without a key gets here: `keydown` has handled the rest. */
  private onBeforeInput(event: InputEvent): void {
    if (event.isComposing || event.inputType.includes("Composition")) return;
    event.preventDefault();
    if (event.inputType === "insertLineBreak") this.send({ type: "textCommand", command: "enter" });
    else if (event.inputType === "deleteContentBackward") this.send({ type: "textCommand", command: "backspace" });
    else if (event.data) this.send({ type: "text", text: event.data });
  }
}
