import { InteractiveNode } from "../../../scene/display/interactive-node";
import type { DisplayNode } from "../../../scene/display/node";
import { TextFieldNode } from "../../../scene/text/field/text-field-node";
import {
  type Avm1,
  constants,
  DONT_DELETE,
  defineObject,
  flagAll,
  isNullish,
  LOCKED,
  methods,
  READ_ONLY,
  type Value,
} from "../../runtime";
import { fieldShowing } from "../../stage/variable-binding";
import { makeBroadcaster } from "../language/broadcaster";
import { scriptOf } from "../text/field-script";

class FocusMove {
  isUnderWay = false;
}

function focusedField(vm: Avm1): TextFieldNode | null {
  const { node } = vm.player.focus;
  return node instanceof TextFieldNode && !vm.services.get(FocusMove).isUnderWay ? node : null;
}

/** A field gets its selection only after the handlers of `setFocus` have run (avm1/selection). */
function moveFocus(vm: Avm1, node: InteractiveNode | null): void {
  const move = vm.services.get(FocusMove);
  move.isUnderWay = true;
  try {
    vm.player.focus.set(node);
  } finally {
    move.isUnderWay = false;
  }
}

function focusTarget(vm: Avm1, value: Value): DisplayNode | null {
  return vm.resolveTarget(value) ?? (typeof value === "string" ? fieldShowing(vm, value) : null);
}

function showPointer({ player }: Avm1, visible: boolean): number {
  const wasVisible = player.mouse.visible;
  player.mouse.visible = visible;
  player.mouse.updateCursor();
  return Number(wasVisible);
}

export const keyObject = defineObject("Key", [
  constants({}, { CAPSLOCK: 20, BACKSPACE: 8, DELETEKEY: 46, INSERT: 45, ESCAPE: 27, SHIFT: 16, CONTROL: 17, TAB: 9 }),
  constants({}, { END: 35, HOME: 36, PGDN: 34, PGUP: 33, RIGHT: 39, LEFT: 37, DOWN: 40, UP: 38, SPACE: 32 }),
  constants({}, { ENTER: 13, ALT: 18 }),
  methods(
    { native: [800, 0] },
    {
      getAscii: (vm) => vm.player.keyboard.last.charCode,
      getCode: (vm) => vm.player.keyboard.last.keyCode,
      isDown: (vm, _self, args) =>
        args.length > 0 ? vm.player.keyboard.isDown(vm.toInt32(args[0]) & 0xff) : undefined,
      isToggled: (vm, _self, [code]) => vm.player.keyboard.isToggled(vm.toInt32(code)),
      isAccessible: () => true,
    },
  ),
  makeBroadcaster,
  flagAll(LOCKED),
]);

export const mouseObject = defineObject("Mouse", [
  methods({ native: [5, 0] }, { show: (vm) => showPointer(vm, true), hide: (vm) => showPointer(vm, false) }),
  // A pointer's trail is a thing of hand-held devices.
  methods({ native: [5, 2] }, { setTrailer() {}, setTrailerPosition() {}, setTrailerMode() {} }),
  makeBroadcaster,
  flagAll(LOCKED),
]);

export const selectionObject = defineObject("Selection", [
  methods(
    { native: [600, 0] },
    {
      getBeginIndex: (vm) => focusedField(vm)?.content.selectionStart ?? -1,
      getEndIndex: (vm) => focusedField(vm)?.content.selectionEnd ?? -1,
      getCaretIndex: (vm) => focusedField(vm)?.content.caret ?? -1,
      getFocus(vm) {
        const { node } = vm.player.focus;
        const variable = node instanceof TextFieldNode && !node.hasOwnName ? scriptOf(node)?.variable.fullPath : null;
        return variable ?? (node && vm.objectOf(node).path());
      },
      setFocus(vm, _self, args) {
        if (args.length !== 1) return false;
        const node = isNullish(args[0]) ? null : focusTarget(vm, args[0]);
        const isFocusable = node instanceof TextFieldNode || (node instanceof InteractiveNode && node.isFocusable);
        if (!isFocusable && !isNullish(args[0])) return false;
        moveFocus(vm, isFocusable ? node : null);
        // Player 9 says true only for taking the focus away.
        return node === null || !vm.isPlayerBefore(10);
      },
      setSelection(vm, _self, args) {
        if (args.length !== 2) return;
        focusedField(vm)?.select(Math.max(vm.toInt32(args[0]), 0), Math.max(vm.toInt32(args[1]), 0));
      },
    },
  ),
  makeBroadcaster,
  flagAll(LOCKED),
]);

export const accessibilityObject = defineObject("Accessibility", [
  // No screen reader is ever connected, and without one Flash Player ignores the other two.
  methods(
    { native: [1999, 0], flags: READ_ONLY | DONT_DELETE, since: 6 },
    { isActive: () => false, sendEvent: () => undefined, updateProperties: () => undefined },
  ),
  flagAll(READ_ONLY | DONT_DELETE),
]);
