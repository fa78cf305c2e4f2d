import { listen, pageWindow } from "../realm";
import type { View } from "../view/view";
import type { Send } from "./input";

/** Tells the movie when the keyboard comes and goes. Moves among the player's own controls don't count. */
export function listenToFocus(view: View, send: Send, releaseKeys: () => void, signal: AbortSignal): void {
  const { stage } = view;
  let tabbing: "forwards" | "backwards" | undefined;

  function onPageKey({ key, shiftKey, ctrlKey, altKey, metaKey }: KeyboardEvent): void {
    if (key !== "Tab" || ctrlKey || altKey || metaKey || view.hasFocus) return;
    tabbing = shiftKey ? "backwards" : "forwards";
  }

  function endTabbing(): void {
    tabbing = undefined;
  }

  function onFocusOut(): void {
    releaseKeys();
    // A page keeps its focused element while its tab or window is away.
    send({ type: "blur", isWindow: view.hasFocus });
  }

  const isWithin = ({ relatedTarget }: FocusEvent) => stage.contains(relatedTarget as Node | null);
  listen(pageWindow(), "keydown", onPageKey, { signal, capture: true });
  for (const type of ["focusin", "keyup", "blur"] as const) listen(pageWindow(), type, endTabbing, { signal });
  listen(stage, "focusin", (event) => isWithin(event) || send({ type: "focus", byTab: tabbing }), { signal });
  listen(stage, "focusout", (event) => isWithin(event) || onFocusOut(), { signal });
}
