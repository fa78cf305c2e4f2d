import type { InteractiveNode } from "../../../scene/display/interactive-node";
import { nativeClass, type ScriptObject, type Value } from "../../runtime";
import { DisplayObject } from "../display-base/display-object";
import { PlayerError } from "../player-error";

export class InteractiveObject<Node extends InteractiveNode = InteractiveNode> extends DisplayObject<Node> {
  contextMenu: ScriptObject | null = null;
  accessibilityImplementation: ScriptObject | null = null;
  needsSoftKeyboard = false;
  softKeyboardArea: ScriptObject | null = null;
}

export const InteractiveObjectClass = nativeClass("flash.display.InteractiveObject", InteractiveObject, (vm) => ({
  extends: "DisplayObject",
  abstract: true,
  members: {
    "get mouseEnabled:Boolean"() {
      return this.node.mouseEnabled;
    },
    "set mouseEnabled:Boolean"(enabled: boolean) {
      this.node.mouseEnabled = enabled;
    },
    "get doubleClickEnabled:Boolean"() {
      return this.node.doubleClickEnabled;
    },
    "set doubleClickEnabled:Boolean"(enabled: boolean) {
      this.node.doubleClickEnabled = enabled;
    },
    "get tabEnabled:Boolean"() {
      return this.node.tabEnabled ?? this.node.isTabStopByDefault;
    },
    "set tabEnabled:Boolean"(enabled: boolean) {
      const { node } = this;
      const changes = enabled !== (node.tabEnabled ?? node.isTabStopByDefault);
      node.tabEnabled = enabled;
      if (changes) this.emit("tabEnabledChange", true);
    },
    "get tabIndex:int"() {
      return this.node.tabIndex ?? -1;
    },
    "set tabIndex:int"(index: number) {
      if (index < -1) throw vm.rangeError(PlayerError.NegativeParameter, "tabIndex", index);
      if (index === (this.node.tabIndex ?? -1)) return;
      this.node.tabIndex = index === -1 ? null : index;
      this.emit("tabIndexChange", true);
    },
    "get focusRect:Object"() {
      return this.node.focusRect;
    },
    "set focusRect:Object"(shows: Value) {
      this.node.focusRect = shows === null ? null : shows === true;
    },
    "get set contextMenu:ContextMenu": "contextMenu",
    "get set accessibilityImplementation:AccessibilityImplementation": "accessibilityImplementation",
    "[API 11] get set needsSoftKeyboard:Boolean": "needsSoftKeyboard",
    "[API 11] get set softKeyboardInputAreaOfInterest:Rectangle": "softKeyboardArea",
    "[API 11] requestSoftKeyboard():Boolean": () => false,
  },
}));
