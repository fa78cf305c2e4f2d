import type { InteractiveNode } from "../scene/display/interactive-node";
import { isClip } from "../scene/display/kinds";
import type { DisplayNode } from "../scene/display/node";
import { pickMouseTarget } from "../scene/display/picking";
import type { InputRules, Target } from "./input-rules";
import type { Player } from "./player";
import { avm2Target } from "./pointer-events";

export const AVM2_INPUT: InputRules = {
  defersToParent: true,
  losesFocusWhenHidden: false,
  hoversByKey: false,
  clicksMenuButtons: false,
  pressHoldsCursor: false,

  isTabEnabled: (node) => node.tabEnabled ?? node.isTabStopByDefault,
  opensToTab: (node) => node.tabChildren,
  clipTracksAsMenu: (node) => isClip(node) && node.trackAsMenu,

  // An editor written in ActionScript, such as TLF, shows itself by listening for text once it has the focus.
  listensForText: (node) => node.showsFocusRect && node.player.avm2.listensFor(node, "textInput"),

  announceFocus: (node, type, related) => void node.player.avm2.focusEvent(node, type, related, 0),
  menuTarget: ({ stage }, at) => pickMouseTarget(stage, at),
  pressMovesFocus: (player, target) => target === player.focus.node || mayMove(player, "mouseFocusChange", target, 0),
  keyMovesFocus: (player, next, keyCode) => mayMove(player, "keyFocusChange", next, keyCode),
  announceCrossing,
  listensFor: (player, target, type) => player.avm2.listensFor(target ?? player.stage, type),

  dispatch(player, target, type, delta) {
    // What an AVM1 button takes, the AS3 movie around it never hears of.
    if (target?.movie.isAvm2 === false) return false;
    const heard = player.avm2.listensFor(target ?? player.stage, type);
    player.avm2.mouseEvent(target ?? player.stage, type, null, delta);
    return heard;
  },
};

/** A script may forbid the user to move the focus. */
function mayMove(player: Player, type: "keyFocusChange" | "mouseFocusChange", next: Target, keyCode: number): boolean {
  const { node } = player.focus;
  // AS3 hears of no move that starts in an AVM1 movie, or that enters one from nowhere.
  if ((node ?? next)?.movie.isAvm2 === false) return true;
  return player.avm2.focusEvent(avm2Target(player, node), type, next, keyCode);
}

/** The node and its ancestors, short of the stage and of the first that also holds `other`. */
function ancestorsApart(node: InteractiveNode | null, other: DisplayNode | null): InteractiveNode[] {
  const chain: InteractiveNode[] = [];
  for (let at = node; at !== null && at !== at.player.stage && !at.contains(other); at = at.parent) chain.push(at);
  return chain;
}

/** AS3's events for the pointer's passing from one node to another. Null is the bare stage. */
function announceCrossing(player: Player, from: InteractiveNode | null, to: InteractiveNode | null): void {
  const { avm2, stage } = player;
  const [left, entered] = [from, to]
    .map((node) => avm2Target(player, node))
    .map((node) => (node === stage ? null : node));
  if (left === entered) return;
  if (left !== null) {
    avm2.mouseEvent(left, "mouseOut", entered, 0);
    for (const node of ancestorsApart(left, entered)) avm2.mouseEvent(node, "rollOut", entered, 0);
  }
  if (entered !== null) {
    for (const node of ancestorsApart(entered, left)) avm2.mouseEvent(node, "rollOver", left, 0);
    avm2.mouseEvent(entered, "mouseOver", left, 0);
  }
}
