import type { MouseButton } from "../../core/player/input-event";
import { listen, pageDocument } from "../realm";
import type { Screen } from "../screen";
import type { View } from "../view/view";
import type { Send } from "./input";

/** By their bit in `buttons`. */
const BUTTONS: readonly MouseButton[] = ["left", "right", "middle"];
const PIXELS_PER_LINE = 40;
const LINES_PER_PAGE = 20;

/** Mouse, pen and the first finger all act as the mouse. */
export function listenToPointer(view: View, screen: Screen, send: Send, signal: AbortSignal): void {
  const { canvas } = screen;
  let held = 0;
  let position = { x: 0, y: 0 };
  let wheelRest = 0;

  function move(event: MouseEvent): void {
    const locked = pageDocument().pointerLockElement !== null;
    const point = locked
      ? screen.toDevice(event.movementX, event.movementY)
      : screen.toDevice(event.offsetX, event.offsetY);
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

  function onPointer(event: PointerEvent): void {
    if (!event.isPrimary) return;
    if (event.type === "pointerdown") {
      view.focus();
      // A drag goes on outside the movie. A script's made-up event has no pointer to capture.
      if (event.isTrusted && pageDocument().pointerLockElement === null) canvas.setPointerCapture(event.pointerId);
    }
    move(event);
    // A press that began outside the movie is not the movie's.
    if (event.type === "pointerdown" || held !== 0) setButtons(event.buttons);
  }

  function onWheel(event: WheelEvent): void {
    if (event.ctrlKey) return;
    const unit = [1 / PIXELS_PER_LINE, 1, LINES_PER_PAGE][event.deltaMode];
    wheelRest -= event.deltaY * unit;
    const lines = Math.trunc(wheelRest);
    wheelRest -= lines;
    if (lines !== 0 && send({ type: "mouseWheel", lines })) event.preventDefault();
  }

  for (const name of ["pointerenter", "pointerdown", "pointermove", "pointerup"] as const)
    listen(canvas, name, onPointer, { signal });
  listen(canvas, "pointercancel", (event) => event.isPrimary && setButtons(0), { signal });
  listen(canvas, "pointerleave", (event) => event.isPrimary && send({ type: "mouseLeave" }), { signal });
  listen(canvas, "wheel", onWheel, { signal, passive: false });
  // The browser would move the focus from the text entry, and start to select the page's text.
  listen(canvas, "mousedown", (event) => event.preventDefault(), { signal });
}
