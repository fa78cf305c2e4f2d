import { ButtonState } from "../../formats/swf/records";
import type { CursorShape } from "../../host/ui";
import type { Player } from "../../player/player";
import type { CharacterOf } from "../library/character";
import type { Movie } from "../library/movie";
import { createRecordNode, playButtonSound, type ShownState, STATE_AFTER } from "./button-parts";
import { ClipNode } from "./clip-node";
import { constructNode } from "./construction";
import { ContainerNode } from "./container-node";
import { InteractiveNode, type PointerAction } from "./interactive-node";
import { isClip } from "./kinds";
import { Change, type DisplayNode, Kind, NO_NODES, Work } from "./node";
import { announceAdded, announceRemoved } from "./tree-events";

const ALL_STATES = [ButtonState.Up, ButtonState.Over, ButtonState.Down, ButtonState.HitTest];
const PHASE_ORDER = [ButtonState.HitTest, ButtonState.Up, ButtonState.Down, ButtonState.Over];

function isMovieClip(node: DisplayNode): boolean {
  return isClip(node) && node.animates;
}

/** AS3's SimpleButton: a node for each state, of which the one that shows is its only child. */
export class SimpleButtonNode extends InteractiveNode {
  override readonly kind: Kind = Kind.SimpleButton;
  readonly states = new Map<ButtonState, DisplayNode>();
  useHandCursor = true;
  trackAsMenu: boolean;
  private isEnabled = true;
  private isBeingMade = false;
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

  override phaseChildren(): DisplayNode[] {
    const order = this.isBeingMade ? ALL_STATES : PHASE_ORDER;
    return [...new Set(order.flatMap((state) => this.states.get(state) ?? []))];
  }

  setState(state: ButtonState, node: DisplayNode | null): void {
    if (node?.contains(this)) return;
    if (node?.parent instanceof ContainerNode) node.parent.removeChild(node);
    const old = this.states.get(state);
    const wasOnStage = node?.isOnStage;
    if (node === null) this.states.delete(state);
    else this.adopt(state, node);
    if (old && !this.phaseChildren().includes(old)) this.release(old);
    this.show(this.shown);
    if (state !== this.shown) return;
    if (node && !wasOnStage) announceAdded(node);
    if (old && old !== node) announceRemoved(old);
    if (node && isMovieClip(node)) this.player.lifecycle.avm2.finishButton(this);
  }

  /** Makes and constructs the states that the library defines, before the button's own constructor runs. */
  createStates(): void {
    const { definition } = this;
    if (definition === null) return;
    this.isBeingMade = true;
    const made = ALL_STATES.map((state) => this.createState(definition, state));
    for (const [index, node] of made.entries()) this.adopt(ALL_STATES[index], node);
    for (const node of made) node.parent = null;
    for (const node of made) if (node.character === null) this.finishWrapper(node);
    this.show(ButtonState.Up);
    announceAdded(made[0]);
    const [up] = made;
    // One frame for each clip (avm2/simplebutton_childevents_multichild).
    for (const part of up.character === null ? up.children.slice() : [up]) {
      if (isMovieClip(part)) this.player.lifecycle.avm2.finishButton(this);
    }
    this.isBeingMade = false;
  }

  override onPointer(action: PointerAction): void {
    const state = STATE_AFTER[action];
    if (state === undefined || !this.isEnabled) return;
    playButtonSound(this, action);
    this.show(action === "dragOut" && this.trackAsMenu ? ButtonState.Up : state);
  }

  override cursor(): CursorShape {
    return this.useHandCursor && this.isEnabled ? "button" : "arrow";
  }

  override get isTabStopByDefault(): boolean {
    return true;
  }

  private adopt(state: ButtonState, node: DisplayNode): void {
    this.states.set(state, node);
    node.stateOf = this;
    this.requestWork(node.work);
  }

  private release(node: DisplayNode): void {
    node.stateOf = null;
    if (node.work !== 0) this.player.lifecycle.avm2.adoptOrphan(node);
  }

  /** A state with one record is that record's node. Any other number is wrapped in a Sprite. */
  private createState(definition: CharacterOf<"button">, state: ButtonState): DisplayNode {
    const records = definition.tag.records.filter((record) => (record.states & state) !== 0);
    const parts = records.flatMap((record) => {
      const node = createRecordNode(this, definition, record);
      if (node) node.depth = record.depth;
      return node ?? [];
    });
    for (const part of parts) {
      part.parent = this;
      part.stateOf = this;
      part.rules.startPlaced(part);
      constructNode(part);
    }
    if (parts.length === 1) return parts[0];
    const wrapper = new ClipNode(this.player, this.movie);
    wrapper.animates = false;
    wrapper.parent = this;
    wrapper.stateOf = this;
    wrapper.work = Work.Construct;
    constructNode(wrapper);
    for (const part of parts) {
      part.stateOf = null;
      wrapper.putAtDepth(part, part.depth);
    }
    return wrapper;
  }

  private finishWrapper(wrapper: DisplayNode): void {
    this.player.nodes.giveDefaultName(wrapper);
    for (const part of wrapper.children) announceAdded(part);
  }

  private show(state: ShownState): void {
    const [old] = this.children;
    const next = this.states.get(state);
    this.shown = state;
    if (next === old) return;
    if (old?.parent === this) old.parent = null;
    this.children = next ? [next] : NO_NODES;
    this.invalidate(Change.Content);
    if (!next) return;
    next.parent = this;
    next.invalidate(Change.Placement);
  }
}
