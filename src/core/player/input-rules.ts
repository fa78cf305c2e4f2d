import type { Point } from "../geometry/matrix";
import type { ContainerNode } from "../scene/display/container-node";
import type { InteractiveNode } from "../scene/display/interactive-node";
import type { DisplayNode } from "../scene/display/node";
import { AVM1_INPUT } from "./avm1-input";
import { AVM2_INPUT } from "./avm2-input";
import type { MouseEventType } from "./engines";
import type { Player } from "./player";

/** Null is the bare stage. */
export type Target = InteractiveNode | null;

/** How the mouse and the focus treat a node, by its own movie's VM. */
interface NodeRules {
  /** Whether a child that takes no focus from a press, or has no cursor of its own, leaves that to its parent. */
  readonly defersToParent: boolean;
  readonly losesFocusWhenHidden: boolean;
  /** Whether the focus, unless the mouse brought it, rolls over the node. */
  readonly hoversByKey: boolean;
  isTabEnabled(node: InteractiveNode): boolean;
  opensToTab(node: ContainerNode): boolean;
  clipTracksAsMenu(node: InteractiveNode): boolean;
  /** Whether a menu's button is clicked by a press that began elsewhere. Otherwise it only looks pressed. */
  readonly clicksMenuButtons: boolean;
  /** Whether the node wants typed text although it is no field. */
  listensForText(node: InteractiveNode): boolean;
  announceFocus?(node: InteractiveNode, type: "focusIn" | "focusOut", related: Target): void;
  pressTookFocusAway?(node: InteractiveNode): void;
}

/** How the mouse and the focus behave on the whole stage, by the root movie's VM. */
interface StageRules {
  /** Whether the pressed node keeps its cursor while the pointer is elsewhere. */
  readonly pressHoldsCursor: boolean;
  /** The node whose context menu a right click opens. */
  menuTarget(player: Player, at: Point): Target;
  /** `next` is what would take the focus from a press on `target`. */
  pressMovesFocus(player: Player, target: Target, next: Target): boolean;
  keyMovesFocus(player: Player, next: InteractiveNode, keyCode: number): boolean;
  afterPress?(player: Player, target: InteractiveNode): void;
  announceCrossing?(player: Player, from: Target, to: Target): void;
  listensFor(player: Player, target: Target, type: MouseEventType): boolean;
  /** Sends a mouse event. True when a script listens for it. */
  dispatch(player: Player, target: Target, type: MouseEventType, delta: number): boolean;
}

export type InputRules = NodeRules & StageRules;

export function inputRulesOf(node: DisplayNode): InputRules {
  return node.movie.isAvm2 ? AVM2_INPUT : AVM1_INPUT;
}
