import { ClipEvent } from "../../formats/swf/records";
import type { ClipNode } from "./clip-node";

/** How a clip takes the mouse and the focus, by the rules of its VM. */
export interface ButtonRules {
  readonly labelsHaveCase: boolean;
  actsAsButton(clip: ClipNode): boolean;
  flag(clip: ClipNode, name: "enabled" | "useHandCursor"): boolean;
  isFocusable(clip: ClipNode): boolean;
  isTabStopByDefault(clip: ClipNode): boolean;
}

const BUTTON_EVENTS =
  ClipEvent.Press |
  ClipEvent.Release |
  ClipEvent.ReleaseOutside |
  ClipEvent.RollOver |
  ClipEvent.RollOut |
  ClipEvent.DragOver |
  ClipEvent.DragOut;
const BUTTON_METHODS = [
  "onPress",
  "onRelease",
  "onReleaseOutside",
  "onRollOver",
  "onRollOut",
  "onDragOver",
  "onDragOut",
];

/** A clip is a button by having a button's handler. Its settings are properties of its script object. */
const AVM1_RULES: ButtonRules = {
  labelsHaveCase: false,
  actsAsButton(clip) {
    if (clip.handles(BUTTON_EVENTS)) return true;
    return !isLevel(clip) && clip.player.avm1.hasProperty(clip, BUTTON_METHODS);
  },
  flag: (clip, name) => clip.player.avm1.flag(clip, name) ?? true,
  isFocusable: (clip) =>
    !isLevel(clip) && (clip.catchesMouse || (clip.player.avm1.flag(clip, "focusEnabled") ?? false)),
  isTabStopByDefault: (clip) => clip.catchesMouse || clip.tabIndex !== null,
};

const AVM2_RULES: ButtonRules = {
  labelsHaveCase: true,
  actsAsButton: (clip) => clip.buttonMode,
  flag: (clip, name) => clip[name],
  isFocusable: () => true,
  isTabStopByDefault: (clip) => clip.buttonMode,
};

function isLevel(clip: ClipNode): boolean {
  return clip.parent === clip.player.stage;
}

export function buttonRulesOf(clip: ClipNode): ButtonRules {
  return clip.movie.isAvm2 ? AVM2_RULES : AVM1_RULES;
}
