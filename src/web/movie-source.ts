import type { MovieState } from "../common/movie-report";
import type { Preferences } from "../common/preferences";
import type { NetworkFailure, NetworkRequest } from "../core/host/network";
import type { Page } from "../core/host/page";
import type { PlayerOptions } from "../core/player/options";
import type { Player } from "../core/player/player";

/** A movie and all that its page, or whoever opened it, says about it. */
export interface MovieSource {
  readonly url: string;
  /** The file itself, where it is not to be fetched from `url`. */
  readonly content?: Blob;
  readonly flashVars: string;
  readonly options: Partial<PlayerOptions>;
  /** For this movie, over the platform's. */
  readonly preferences?: Partial<Preferences>;
  readonly page: Page;
  /** Whether the movie came without a page that chose to run it, and so gets none of the site's cookies. */
  readonly standalone: boolean;
  /** What `file:` URLs lead to. */
  readonly files: ((url: string) => Promise<Blob | null>) | null;
  /** Where `afterglow open` once served this local movie, and its saves were kept. */
  readonly formerUrl?: string;
  playerChanged?(player: Player | null): void;
  /** The first frame has run. */
  started(player: Player): void;
  /** `reason` says why it failed. */
  stateChanged?(state: MovieState, reason?: string): void;
  requestFailed?(request: NetworkRequest, failure: NetworkFailure): void;
  traced?(text: string): void;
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
