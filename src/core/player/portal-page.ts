import { type PageCallback, PageScriptError, type PageValue } from "../host/page";
import type { Player } from "./player";

const LOADED = 100;

/**
 * Stands in for the script of Kizi's pages. A game reported its progress to that, and waited to be started once the
 * advertisement was over. On any other page it would wait for ever.
 */
export class PortalPage {
  private startGame: PageCallback | null = null;
  private hasStarted = false;

  constructor(private readonly player: Player) {}

  /** Gives what the page is to call, which does not start a game twice. */
  exposed(name: string, callback: PageCallback): PageCallback {
    if (name !== "startGame") return callback;
    this.startGame = callback;
    return (...args) => (this.hasStarted ? undefined : callback(...args));
  }

  /** The movie has called a function that its page does not have. */
  missed(name: string, [percent]: PageValue[]): void {
    const { player, startGame } = this;
    const isWaiting = name === "setPreloaderProgress" && percent === LOADED && !this.hasStarted;
    if (!isWaiting || !startGame || !player.options.skipsDeadServices) return;
    this.hasStarted = true;
    player.defer(() => {
      try {
        startGame();
      } catch (error) {
        // The VM has reported the script's error.
        if (!(error instanceof PageScriptError)) throw error;
      }
    });
  }
}
