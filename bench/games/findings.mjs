import { TextFieldNode } from "../../src/core/scene/text/field/text-field-node";
import { NO_FACE } from "../../src/core/scene/text/fonts/face";

const MAX_OF_A_KIND = 4;
const MAX_LINES = 5;
/** Diagnostics that say what Flash Player would also have said of the movie. */
const ROUTINE = /^(The load of .* failed|Target not found|A 'with' action|Error #2044)/;

/** What went wrong in one run, by kind. It is the player's log too. */
export class Findings {
  kinds = {};

  add(kind, text) {
    this.kinds[kind] ??= [];
    const list = this.kinds[kind];
    const entry = text.split("\n", MAX_LINES).join(" ").replace(/\s+/g, " ").slice(0, 600);
    if (list.length < MAX_OF_A_KIND && !list.includes(entry)) list.push(entry);
  }

  trace() {}

  playerWarning() {}

  uncaughtError(text) {
    this.add("error", text);
  }

  diagnostic(text) {
    if (!ROUTINE.test(text)) this.add("diagnostic", text);
  }

  /** Text on the stage that does not show, because no movie has its font. */
  lookForMissingFonts(node) {
    if (!node.visible) return;
    for (const child of node.children) this.lookForMissingFonts(child);
    if (!(node instanceof TextFieldNode)) return;
    const { spans, text } = node.view.layout;
    const lost = spans.find(({ face, start, end }) => face === NO_FACE && text.slice(start, end).trim() !== "");
    if (lost) this.add("font", `${lost.format.font}: ${text.slice(0, 30)}`);
  }

  addOutcome({ ui }) {
    if (ui.failure !== null) this.add("failure", ui.failure);
    for (const { kind, text } of ui.notices) this.add(kind, text);
  }
}
