import type { MovieReport } from "../common/movie-report";
import type { Preferences } from "../common/preferences";
import type { NetworkRequest, SocketConnection } from "../core/host/network";
import type { ProxiedListener, SocketTarget } from "./network/socket";
import type { Transfer } from "./network/transfer";
import type { RemoteChannels } from "./remote-channels";
import type { SaveKeeper } from "./saves/keeper";

/** The movie behind a request, by which a server's policy is judged. */
export interface Requester {
  readonly movieUrl: string;
  /** What it gave to `loadPolicyFile`. */
  readonly policyFiles: readonly string[];
  /** Before the page's referrer policy has cut it. */
  readonly referrer: string;
}

/** What the user can ask for from a movie's menu or a notice. Each is offered only where the platform has it. */
export interface PlatformActions {
  openInPlayer?(url: string, flashVars: string, base: string): void;
  openFolder?(): void;
  openSettings?(): void;
  raiseScriptLimit?(): void;
  raiseMemoryLimit?(): void;
}

/** Flex's signed libraries, which all sites share. */
export interface SharedLibraries {
  /** From the cache, or from the user's mirror under the file name in `url`. */
  find(digest: string, url: string): Promise<Uint8Array | null>;
  offer(file: Uint8Array): void;
}

/** All that the player in a browser needs from whoever brought it there: the extension, or the site itself. */
export interface Platform {
  /** Until this has resolved, the preferences, the strings and the saves are not to be read. */
  open(): Promise<void>;
  readonly preferences: Preferences;
  /** The player's messages, with `$1` and `$2` left in. */
  readonly strings: Readonly<Record<string, string>>;
  readonly saves: SaveKeeper;
  /** LocalConnection, in this frame and to others. */
  readonly channels: RemoteChannels;
  readonly actions: PlatformActions;
  readonly libraries?: SharedLibraries;
  /** False in a window that holds nothing but the player: links open elsewhere, and it closes without notice. */
  readonly hasPage: boolean;
  /** Whether scripts may be compiled, where the page's policy lets them. */
  readonly mayCompile: boolean;
  /** A request that the page's own server does not answer. A refusal is a `TransferError`. */
  fetchForeign(request: NetworkRequest, requester: Requester, signal: AbortSignal): Promise<Transfer>;
  /** Connects through a proxy that the platform chooses. Without this the page connects, by the preferences. */
  openSocket?(target: SocketTarget, listener: ProxiedListener): SocketConnection;
  /** Whether a part costs no download, so that one may be loaded on a guess. */
  readonly hasPartsAtHand?: boolean;
  /** The exports of `avm1`, `avm2`, `avm2-rare`, `webgl` or `core/parts/NAME.ts`. Asked once for each, unless it fails. */
  loadPart(name: string): Promise<unknown>;
  /** A movie of the frame has come, gone or changed its state. */
  moviesChanged?(movies: MovieReport[]): void;
}
