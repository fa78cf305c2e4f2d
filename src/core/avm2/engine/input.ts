import { type Point, TWIPS_PER_PIXEL } from "../../geometry/matrix";
import { CLIPBOARD_COMMANDS } from "../../host/ui";
import type { FocusEventType, MouseEventType } from "../../player/engines";
import type { Key } from "../../player/input-event";
import type { InteractiveNode, TextEntry } from "../../scene/display/interactive-node";
import { wasStaticText } from "../../scene/display/picking";
import { TextFieldNode } from "../../scene/text/field/text-field-node";
import { localMouse } from "../flash/display/display-object-geometry";
import type { StageObject } from "../flash/display/stage";
import { objectOf } from "../flash/display-base/display-object";
import type { EventObject } from "../flash/events/event";
import type { EventWithFields } from "../flash/events/event-class";
import type { Value } from "../runtime";

/** Makes the event only if someone would hear it. False when a listener prevented the default. */
function send(target: InteractiveNode, className: string, type: string, makeArguments: () => Value[]): boolean {
  const object = objectOf(target);
  if (object === null || !object.willTrigger(type)) return true;
  return object.dispatch(object.vm.create<EventObject>(className, type, ...makeArguments()));
}

/** Tells scripts of the mouse. */
export class MouseEvents {
  private lastPosition: Point = { x: 0, y: 0 };

  constructor(private readonly stage: StageObject) {}

  send(target: InteractiveNode, type: MouseEventType, related: InteractiveNode | null, delta: number): void {
    const { stage, lastPosition } = this;
    const { position } = target.player.mouse;
    if (type === "mouseMove") this.lastPosition = position;
    if (!stage.hasMouseLock) {
      // Selectable static text takes the mouse, and no script hears of it (avm2/mouse_pick_text).
      if (target instanceof TextFieldNode && target.selectable && wasStaticText(target)) return;
      send(target, "MouseEvent", type, () => mouseArguments(target, type, related, delta));
    } else if (!CROSSINGS.includes(type)) {
      // A locked mouse is over nothing but the stage, and tells how far it has moved.
      const event = stage.vm.create<EventWithFields>(
        "MouseEvent",
        type,
        ...mouseArguments(stage.node, type, null, delta),
      );
      event.movementX = (position.x - lastPosition.x) / TWIPS_PER_PIXEL;
      event.movementY = (position.y - lastPosition.y) / TWIPS_PER_PIXEL;
      stage.dispatch(event);
    }
  }
}

const CROSSINGS: readonly MouseEventType[] = ["mouseOver", "mouseOut", "rollOver", "rollOut"];

function mouseArguments(
  target: InteractiveNode,
  type: string,
  related: InteractiveNode | null,
  delta: number,
): Value[] {
  const { keyboard, mouse } = target.player;
  const { x, y } = localMouse(target);
  const bubbles = type !== "rollOver" && type !== "rollOut";
  const button = type.startsWith("right") ? "right" : type.startsWith("middle") ? "middle" : "left";
  const keys = [keyboard.control, keyboard.alt, keyboard.shift];
  return [
    bubbles,
    false,
    x / TWIPS_PER_PIXEL,
    y / TWIPS_PER_PIXEL,
    objectOf(related),
    ...keys,
    mouse.isDown(button),
    delta,
  ];
}

export function sendKeyEvent(
  target: InteractiveNode,
  type: "keyDown" | "keyUp",
  { charCode, keyCode, location }: Key,
): void {
  const { control, alt, shift } = target.player.keyboard;
  send(target, "KeyboardEvent", type, () => [true, false, charCode, keyCode, location, control, alt, shift]);
}

/** These are the events that TLF and Spark edit text by. */
export function sendTextEntry(target: InteractiveNode, entry: TextEntry): void {
  if (entry.type === "text") {
    if (!/^\p{Cc}*$/u.test(entry.text)) send(target, "TextEvent", "textInput", () => [true, true, entry.text]);
  } else if (entry.type === "textCommand" && CLIPBOARD_COMMANDS.some((command) => command === entry.command)) {
    send(target, "Event", entry.command, () => [true, false]);
  }
}

export function sendFocusEvent(
  target: InteractiveNode,
  type: FocusEventType,
  related: InteractiveNode | null,
  keyCode: number,
): boolean {
  const cancelable = type === "keyFocusChange" || type === "mouseFocusChange";
  return send(target, "FocusEvent", type, () => [
    true,
    cancelable,
    objectOf(related),
    target.player.keyboard.shift,
    keyCode,
  ]);
}
