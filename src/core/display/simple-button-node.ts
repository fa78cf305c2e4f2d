import type { CursorShape } from "../host/ui";
import type { CharacterOf } from "../library/character";
import type { Movie } from "../library/movie";
import type { Player } from "../player/player";
import { ButtonState } from "../swf/records";
import { createRecordNode, playButtonSound, type ShownState, STATE_AFTER } from "./button-parts";
import { ClipNode } from "./clip-node";
import { constructNode, startPlacedNode } from "./construction";
import { ContainerNode } from "./container-node";
import { InteractiveNode, type PointerAction } from "./interactive-node";
import { Change, type DisplayNode, NO_NODES, Work } from "./node";
import { announceDown } from "./tree-events";

const ALL_STATES = [ButtonState.Up, ButtonState.Over, ButtonState.Down, ButtonState.HitTest];

/** AS3's SimpleButton: a node for each state, of which the one that shows is its only child. */
export class SimpleButtonNode extends InteractiveNode {
  readonly states = new Map<ButtonState, DisplayNode>();
  useHandCursor = true;
  trackAsMenu: boolean;
  private isEnabled = true;
  private shown: ShownState = ButtonState.Up;

  constructor(
    player: Player,
    movie: Movie,
    private readonly definition: CharacterOf<"button"> | null = null,
  ) {
    super(player, movie, definition);
    this.trackAsMenu = definition?.tag.trackAsMenu ?? false;
  }

  get enabled(): boolean {
    return this.isEnabled;
  }

  set enabled(enabled: boolean) {
    this.isEnabled = enabled;
    if (!enabled) this.show(ButtonState.Up);
  }

  allStates(): DisplayNode[] {
    return [...new Set(this.states.values())];
  }

  setState(state: ButtonState, node: DisplayNode | null): void {
    if (node?.parent instanceof ContainerNode) node.parent.removeChild(node);
    if (node === null) this.states.delete(state);
    else this.states.set(state, node);
    this.show(this.shown);
  }

  /** Makes and constructs the states that the library defines, before the button's own constructor runs. */
  createStates(): void {
    const { definition } = this;
    if (definition === null) return;
    const made = ALL_STATES.map((state) => this.createState(definition, state));
    for (const node of made) constructNode(node);
    for (const node of made) node.parent = null;
    ALL_STATES.forEach((state, index) => void this.states.set(state, made[index]));
    this.show(ButtonState.Up);
    for (const node of made) if (node.work !== 0 && node.parent === null) this.player.lifecycle.adoptOrphan(node);
  }

  override onPointer(action: PointerAction): void {
    const state = STATE_AFTER[action];
    if (state === undefined || !this.isEnabled) return;
    playButtonSound(this, action);
    this.show(state);
  }

  override cursor(): CursorShape {
    return this.useHandCursor && this.isEnabled ? "hand" : "arrow";
  }

  override get isTabStopByDefault(): boolean {
    return true;
  }

  /** A state with one record is that record's node. Any other number is wrapped in a Sprite. */
  private createState(definition: CharacterOf<"button">, state: ButtonState): DisplayNode {
    const records = definition.tag.records.filter((record) => (record.states & state) !== 0);
    const parts = records.flatMap((record) => {
      const node = createRecordNode(this, definition, record);
      if (node) node.depth = record.depth;
      return node ?? [];
    });
    if (parts.length === 1) {
      startPlacedNode(parts[0]);
      return parts[0];
    }
    const wrapper = new ClipNode(this.player, this.movie);
    wrapper.animates = false;
    for (const part of parts) {
      wrapper.putAtDepth(part, part.depth);
      startPlacedNode(part);
    }
    this.player.nodes.giveDefaultName(wrapper);
    wrapper.work |= Work.Construct;
    return wrapper;
  }

  private show(state: ShownState): void {
    const [old] = this.children;
    const next = this.states.get(state);
    this.shown = state;
    if (next === old) return;
    const announces = this.script !== null && this.isOnStage && old !== undefined;
    if (old?.parent === this) {
      if (announces) announceDown(old, "removedFromStage");
      old.parent = null;
      if (old.work !== 0) this.player.lifecycle.adoptOrphan(old);
    }
    this.children = next && !next.contains(this) ? [next] : NO_NODES;
    this.invalidate(Change.Content);
    if (this.children.length === 0 || !next) return;
    next.parent = this;
    next.invalidate(Change.Placement);
    this.requestWork(next.work);
    if (announces) announceDown(next, "addedToStage");
  }
}
