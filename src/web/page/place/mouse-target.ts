import { listen, pageWindow } from "../../realm";

const MOUSE_EVENTS = [
  "mousedown",
  "mouseup",
  "click",
  "dblclick",
  "mousemove",
  "mouseover",
  "mouseout",
  "mouseenter",
  "mouseleave",
] as const;

/** Makes the mouse's events on a movie the element's: its own listeners get them, and those above see it as the target. */
export function lendMouseEvents(box: Element, twin: Element, shown: Element, signal: AbortSignal): void {
  const isOnMovie = (event: Event) => {
    const origin = event.composedPath()[0] as Element;
    return origin === twin || origin.localName === "canvas";
  };

  function retarget(event: MouseEvent): void {
    if (event.target !== box || !isOnMovie(event)) return;
    for (const name of ["target", "srcElement"]) Reflect.defineProperty(event, name, { value: shown });
  }

  function repeat(event: MouseEvent): void {
    if (event.bubbles ? !isOnMovie(event) : event.composedPath()[0] !== twin) return;
    // The copy does not bubble, since the original goes on to the same ancestors.
    const copy = new (pageWindow().MouseEvent)(event.type, initOf(event));
    if (!EventTarget.prototype.dispatchEvent.call(shown, copy)) event.preventDefault();
  }

  for (const name of MOUSE_EVENTS) {
    listen(pageWindow(), name, retarget, { capture: true, signal });
    listen(twin, name, repeat, { signal });
  }
}

function initOf(event: MouseEvent): MouseEventInit {
  const { view, detail, cancelable, screenX, screenY, clientX, clientY, button, buttons } = event;
  const { altKey, ctrlKey, metaKey, shiftKey } = event;
  return {
    view,
    detail,
    cancelable,
    screenX,
    screenY,
    clientX,
    clientY,
    button,
    buttons,
    altKey,
    ctrlKey,
    metaKey,
    shiftKey,
  };
}
