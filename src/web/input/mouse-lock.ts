import { listen, pageDocument } from "../realm";
import type { View } from "../view/view";

/** Chrome refuses a lock until its window has finished going full screen, which is later than the page hears of it. */
const RETRY = { times: 12, afterMs: 150 };

/** `stage.mouseLock`. A locked mouse's events all go to the element that holds the lock, so that is the canvas. */
export class MouseLock {
  private isWanted = false;
  private retryTimer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly view: View,
    private readonly canvas: HTMLElement,
    signal: AbortSignal,
  ) {
    // The browser ends the lock when the user leaves the window.
    listen(canvas, "pointerup", () => this.isWanted && this.request(0), { signal });
    signal.addEventListener("abort", () => this.set(false));
  }

  set(on: boolean): void {
    this.isWanted = on;
    clearTimeout(this.retryTimer);
    if (on) this.request(RETRY.times);
    else if (this.view.hasMouseLock) pageDocument().exitPointerLock();
  }

  private request(retries: number): void {
    if (!this.isWanted || this.view.hasMouseLock) return;
    this.canvas.requestPointerLock()?.catch(() => {
      if (retries > 0) this.retryTimer = setTimeout(() => this.request(retries - 1), RETRY.afterMs);
    });
  }
}
