import type { Page } from "../core/host/page";
import type { PlayerOptions } from "../core/player/options";
import type { Player } from "../core/player/player";

/** A movie and all that its page, or the player tab, says about it. */
export interface MovieSource {
  readonly url: string;
  readonly flashVars: string;
  readonly options: Partial<PlayerOptions>;
  readonly page: Page;
  /** Whether the movie came without a page that chose to run it, and so gets none of the site's cookies. */
  readonly standalone: boolean;
  /** What `file:` URLs lead to, by path. */
  readonly files: ReadonlyMap<string, Blob> | null;
  playerChanged?(player: Player | null): void;
  /** The first frame has run. */
  started(player: Player): void;
}

export const NO_PAGE: Page = {
  available: false,
  objectId: null,
  url: null,
  allowsScripting: () => false,
  call: () => null,
  expose() {},
  fsCommand() {},
};
