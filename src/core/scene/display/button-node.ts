import { type ButtonAction, ButtonState, ButtonTransition } from "../../formats/swf/records";
import type { CursorShape } from "../../host/ui";
import type { Player } from "../../player/player";
import type { Character, CharacterOf } from "../library/character";
import { applyRecord, createRecordNode, playButtonSound, type ShownState, STATE_AFTER } from "./button-parts";
import { ContainerNode } from "./container-node";
import type { PointerAction } from "./interactive-node";
import { isClip } from "./kinds";
import { type DisplayNode, Kind } from "./node";
import { advancePlayhead } from "./playhead";

const TRANSITIONS: Partial<Record<PointerAction, number>> = {
  rollOver: ButtonTransition.IdleToOverUp,
  rollOut: ButtonTransition.OverUpToIdle,
  press: ButtonTransition.OverUpToOverDown,
  release: ButtonTransition.OverDownToOverUp,
  releaseOutside: ButtonTransition.OutDownToIdle,
  dragOver: ButtonTransition.OutDownToOverDown | ButtonTransition.IdleToOverDown,
  dragOut: ButtonTransition.OverDownToOutDown | ButtonTransition.OverDownToIdle,
};

/** A button's children are one deeper than its records say (from_gnash/misc-ming.all/ButtonEventsTest). */
function depthOf(record: { readonly depth: number }): number {
  return record.depth + 1;
}

/** The hit area only lends its shapes: none of its clips plays or runs a script. */
function silence(node: DisplayNode): void {
  node.unloading = true;
  for (const child of node.children) silence(child);
}

/** A button of an AVM1 movie. Its children are those of the state that it shows. */
export class ButtonNode extends ContainerNode {
  override readonly kind: Kind = Kind.Avm1Button;
  /** The nodes that make up the area where the mouse counts. They are never shown. */
  readonly hitChildren: DisplayNode[] = [];
  /** What a later frame has put in its place. The button stays as it is. */
  replacement: Character | null = null;
  private state: ShownState | null = null;

  constructor(
    player: Player,
    private readonly definition: CharacterOf<"button">,
  ) {
    super(player, definition.movie, definition);
  }

  get trackAsMenu(): boolean {
    return this.player.avm1.flag(this, "trackAsMenu") ?? this.definition.tag.trackAsMenu;
  }

  get isEnabled(): boolean {
    return this.player.avm1.flag(this, "enabled") ?? true;
  }

  start(): void {
    this.show(ButtonState.Up);
    for (const record of this.definition.tag.records) {
      const node = record.states & ButtonState.HitTest ? createRecordNode(this, this.definition, record) : null;
      if (node === null) continue;
      node.parent = this;
      this.hitChildren.push(node);
      if (isClip(node)) advancePlayhead(node);
      silence(node);
    }
  }

  override replaceCharacter(character: Character): void {
    this.replacement = character;
  }

  override onPointer(action: PointerAction): void {
    const state = STATE_AFTER[action];
    if (state === undefined) return;
    if (!this.isEnabled) {
      this.show(ButtonState.Up);
      return;
    }
    // The new state's clips run their scripts before the button's own.
    this.show(action === "dragOut" && this.trackAsMenu ? ButtonState.Up : state);
    this.queueActions((handler) => (handler.transitions & (TRANSITIONS[action] ?? 0)) !== 0);
    playButtonSound(this, action);
  }

  /** Queues the actions for a button key code. False when there are none. */
  onKeyPress(keyCode: number): boolean {
    return this.queueActions((handler) => handler.keyCode === keyCode);
  }

  override cursor(): CursorShape {
    return this.isEnabled && (this.player.avm1.flag(this, "useHandCursor") ?? true) ? "button" : "arrow";
  }

  override get catchesMouse(): boolean {
    return true;
  }

  override get isTabStopByDefault(): boolean {
    return true;
  }

  private queueActions(matches: (handler: ButtonAction) => boolean): boolean {
    const handlers = this.definition.tag.actions.filter(matches);
    if (!(this.parent instanceof ContainerNode)) return false;
    for (const { actions } of handlers) this.player.avm1.queueActions(this.parent, actions);
    return handlers.length > 0;
  }

  /** A child that both states have lives on. */
  private show(state: ShownState): void {
    if (state === this.state) return;
    this.state = state;
    const records = this.definition.tag.records.filter((record) => (record.states & state) !== 0);
    for (const child of this.children.slice()) {
      const stays = records.some(
        (record) => depthOf(record) === child.depth && record.characterId === child.character?.tag.id,
      );
      if (!stays) this.removeChild(child);
    }
    for (const record of records) {
      const kept = this.childAtDepth(depthOf(record));
      const node = kept ? null : createRecordNode(this, this.definition, record);
      if (kept) applyRecord(kept, this.definition, record);
      if (node === null) continue;
      this.putAtDepth(node, depthOf(record));
      node.rules.startPlaced(node);
    }
  }
}
