import type { MouseButton } from "../../core/player/input-event";
import { listen, pageWindow } from "../realm";
import type { Screen } from "../screen";
import type { View } from "../view/view";
import type { Send } from "./input";
import type { Keys } from "./keys";
import { WheelLines } from "./wheel";

/** By their bit in `buttons`. */
const BUTTONS: readonly MouseButton[] = ["left", "right", "middle"];

/** Mouse, pen and the first finger on the movie all act as the mouse. */
export function listenToPointer(view: View, screen: Screen, keys: Keys, send: Send, signal: AbortSignal): void {
  const { canvas } = screen;
  let held = 0;
  let position = { x: 0, y: 0 };
  /** Not the browser's primary one, which may be on an on-screen key. */
  let finger: number | null = null;
  const wheel = new WheelLines();

  function move(event: MouseEvent): void {
    const locked = view.hasMouseLock;
    const point = locked ? screen.toDevice(event.movementX, event.movementY) : screen.pointOf(event);
    const next = locked ? { x: position.x + point.x, y: position.y + point.y } : point;
    if (next.x === position.x && next.y === position.y && event.type !== "pointerenter") return;
    position = next;
    send({ type: "mouseMove", ...position });
  }

  /** A second button makes no `pointerdown`, only a move with other `buttons`. */
  function setButtons(buttons: number): void {
    const changed = held ^ buttons;
    held = buttons;
    BUTTONS.forEach((button, bit) => {
      if (!(changed & (1 << bit))) return;
      const used = send({ type: buttons & (1 << bit) ? "mouseDown" : "mouseUp", ...position, button });
      if (button === "right" && buttons & (1 << bit)) view.movieTookRightClick = used;
    });
  }

  function isMouse({ type, pointerType, pointerId, isPrimary }: PointerEvent): boolean {
    if (pointerType !== "touch") return isPrimary;
    if (type === "pointerenter" || type === "pointerdown") finger ??= pointerId;
    return finger === pointerId;
  }

  function onLeave(event: PointerEvent): void {
    if (!isMouse(event)) return;
    finger = null;
    send({ type: "mouseLeave" });
  }

  function onPointer(event: PointerEvent): void {
    if (!isMouse(event)) return;
    if (event.type === "pointerdown") {
      view.focus();
      keys.followModifiers(event);
      // A drag goes on outside the movie. A script's made-up event has no pointer to capture.
      if (event.isTrusted && !view.hasMouseLock) canvas.setPointerCapture(event.pointerId);
    }
    move(event);
    // A press that began outside the movie is not the movie's.
    if (event.type === "pointerdown" || held !== 0) setButtons(event.buttons);
  }

  function onWheel(event: WheelEvent): void {
    // With Control it is the browser's zoom, or a pinch.
    if (event.ctrlKey) return;
    const lines = wheel.take(event, pageWindow().devicePixelRatio);
    if (event.deltaY === 0) return;
    move(event);
    if (send(lines === 0 ? { type: "mouseWheelPart" } : { type: "mouseWheel", lines })) event.preventDefault();
  }

  for (const name of ["pointerenter", "pointerdown", "pointermove", "pointerup"] as const)
    listen(canvas, name, onPointer, { signal });
  listen(canvas, "pointercancel", (event) => isMouse(event) && setButtons(0), { signal });
  listen(canvas, "pointerleave", onLeave, { signal });
  listen(canvas, "wheel", onWheel, { signal, passive: false });
  // The browser would move the focus from the text entry, and start to select the page's text.
  listen(canvas, "mousedown", (event) => event.preventDefault(), { signal });
}
