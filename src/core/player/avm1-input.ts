import { ClipEvent } from "../formats/swf/records";
import { isInteractive } from "../scene/display/kinds";
import { pickContent } from "../scene/display/picking";
import type { InputRules } from "./input-rules";
import { actOn } from "./pointer-events";

export const AVM1_INPUT: InputRules = {
  defersToParent: false,
  losesFocusWhenHidden: true,
  hoversByKey: true,
  clicksMenuButtons: true,
  pressHoldsCursor: true,

  isTabEnabled(node) {
    const enabled = node.player.avm1.flag(node, "tabEnabled");
    const isLevel = node.parent === node.player.stage;
    return !isLevel && (enabled ?? node.isTabStopByDefault);
  },

  opensToTab(node) {
    return node === node.player.stage ? node.tabChildren : (node.player.avm1.flag(node, "tabChildren") ?? true);
  },

  clipTracksAsMenu: (node) => node.player.avm1.flag(node, "trackAsMenu") === true,
  listensForText: () => false,

  // A clip whose press takes the focus away also hears of a roll out (avm1/focus_mouse_rollout).
  pressTookFocusAway: (node) => node.player.avm1.clipEvent(node, ClipEvent.RollOut),

  menuTarget({ stage }, at) {
    const under = pickContent(stage, at, null);
    return under === null || isInteractive(under) ? under : under.parent;
  },

  pressMovesFocus: ({ focus }, target, next) =>
    next !== null || target === null || focus.node?.takesFocusOnPress === true,
  keyMovesFocus: () => true,

  /**
   * A button that focuses itself as it is pressed is rolled over anew, and so the held mouse presses it a second time.
   * Flash MX's combo box skips the first press, and opens on the second.
   */
  afterPress({ focus, avm1 }, target) {
    if (focus.node === target) return;
    avm1.runQueuedActions();
    if (focus.node === target) actOn(target, "press");
  },

  listensFor: () => false,
  dispatch: () => false,
};
