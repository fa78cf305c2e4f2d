import type { PadName } from "../../common/key-names";
import type { Playback } from "../playback";
import { pageDocument, pageWindow } from "../realm";
import type { Session } from "../session";
import { KeyPanel } from "../view/key-panel";

/**
 * Keys on the screen, for games on a device that has none. One movie of a frame has them at a time: the one with the
 * focus or, while nothing has that, the largest that listens for keys.
 */
export class TouchKeys {
  /** Whether the user has asked for them, whichever movie has them now. */
  isWanted = false;
  private panel: KeyPanel | null = null;

  constructor(
    private readonly session: Session,
    private readonly playback: Playback,
    private readonly setButton: (name: PadName, down: boolean) => void,
    signal: AbortSignal,
  ) {
    session.group.touchKeys.add(this);
    signal.addEventListener("abort", () => {
      session.group.touchKeys.delete(this);
      this.hide();
    });
  }

  /** Also for a change of what the keys must lie over. */
  applyPreferences(): void {
    const { touchKeys } = this.session.preferences;
    this.isWanted = touchKeys === "always" || (touchKeys === "touch" && pageWindow().navigator.maxTouchPoints > 0);
    this.hide();
    this.update();
  }

  update(): void {
    if (!this.isWanted) return;
    const { view, preferences, group } = this.session;
    const hasTurn = this.claim > 0 && [...group.touchKeys].reduce((a, b) => (b.claim > a.claim ? b : a)) === this;
    if (hasTurn) this.panel ??= new KeyPanel(view, preferences.keyMap, this.setButton);
    else this.hide();
  }

  /** The highest has the keys. 0 is none. */
  private get claim(): number {
    const { view } = this.session;
    const { player, screen } = this.playback;
    if (!this.isWanted || player.paused || player.root === null || !screen.isInSight || view.isHelper) return 0;
    if (view.hasFocus) return Infinity;
    const { activeElement, body } = pageDocument();
    const { width, height } = screen.renderer.viewport;
    return activeElement === body && player.keyboard.isWatched ? width * height : 0;
  }

  private hide(): void {
    this.panel?.remove();
    this.panel = null;
  }
}
