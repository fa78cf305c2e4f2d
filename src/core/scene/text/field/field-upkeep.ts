import type { Player } from "../../../player/player";
import type { Service } from "../../../player/services";
import type { TextFieldNode } from "./text-field-node";

const BLINK_MS = 500;

/** What a player's text fields put off until they are drawn, and the blinking of the caret. */
export class FieldUpkeep implements Service {
  private readonly stale = new Set<TextFieldNode>();
  private sinceCaretMoved = 0;

  constructor(private readonly player: Player) {}

  get showsCaret(): boolean {
    return this.sinceCaretMoved % (2 * BLINK_MS) < BLINK_MS;
  }

  restartBlink(): void {
    this.sinceCaretMoved = 0;
  }

  add(field: TextFieldNode): void {
    this.stale.add(field);
  }

  advance(ms: number): void {
    const { node } = this.player.focus;
    const showed = this.showsCaret;
    this.sinceCaretMoved += ms;
    if (showed !== this.showsCaret) node?.onCaretBlink();
  }

  beforeRender(): void {
    if (this.stale.size === 0) return;
    const fields = [...this.stale];
    this.stale.clear();
    for (const field of fields) field.settle();
  }
}
