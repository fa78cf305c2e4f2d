import type { LocalNews, LocalStep } from "../common/local-wire";
import type { Wording } from "../common/messages";
import type { MovieReport } from "../common/movie-report";
import type { OriginSaves, SaveNews, WriteContext } from "../common/saves";
import type { BundleOptions } from "../core/formats/bundle/information";
import type { Header, NetworkRequest, NetworkResponse } from "../core/host/network";
import type { Change, Overrides, Settings } from "./settings";
import type { SaveCalls } from "./stored-saves";

export interface BrokerRequest {
  /** By which it can be read and cancelled. The broker makes one up if there is none. */
  readonly id?: string;
  readonly url: string;
  readonly method: "GET" | "POST";
  readonly purpose: NetworkRequest["purpose"];
  /** Media that is asked for as data, to learn whether it may be read. */
  readonly isProbe?: boolean;
  readonly headers: readonly Header[];
  /** Base64. */
  readonly body?: string;
  /** The movie that asks. Believed only if the broker delivered it to the same frame. */
  readonly movieUrl?: string;
  /** What the movie gave to `loadPolicyFile`. */
  readonly policyFiles?: readonly string[];
  /** The page's URL or the movie's, believed as `movieUrl` is. */
  readonly referrer?: string;
  /** Those that the page's markup names. */
  readonly referrerPolicies?: readonly string[];
}

export interface BrokerFailure {
  /** `policy` is a refusal that the server's CORS headers could still lift. `denied` is Flash Player's, `refused` ours. */
  readonly kind: "policy" | "denied" | "refused" | "unreachable";
  readonly reason: Wording;
}

export interface BrokerChunk {
  /** Base64. */
  readonly data: string;
  readonly done: boolean;
}

export type BrokerOpening = { readonly id: string; readonly response: NetworkResponse } & BrokerChunk;

export interface Welcome extends OriginSaves {
  readonly preferences: Overrides;
  /** The player's messages from `_locales`, with `$1` and `$2` left in. */
  readonly strings: Readonly<Record<string, string>>;
}

export interface Failed {
  readonly failure: BrokerFailure;
}

/** A socket that the background holds, or the URL of a proxy that the page must reach by itself. */
export type SocketOpening = { readonly id: string } | { readonly url: string } | Failed;

/** What the broker knows of a frame, signed. */
export interface Pass {
  readonly notes: string;
  readonly signature: string;
}

export interface NetworkCalls {
  fetchOpen(request: BrokerRequest): BrokerOpening | Failed;
  /** Null when the background has restarted and lost the download. */
  fetchRead(id: string): BrokerChunk | Failed | null;
  fetchCancel(id: string): void;
  socketOpen(host: string, port: number): SocketOpening;
  socketRead(id: string): BrokerChunk | null;
  /** Base64. */
  socketSend(id: string, data: string): void;
  socketClose(id: string): void;
  issuePass(): Pass | null;
  redeemPass(pass: Pass): void;
}

/** Flex's `.swz` files, in Base64. */
export interface LibraryCalls {
  findLibrary(digest: string, url: string): string | null;
  offerLibrary(file: string): void;
}

/** What a player may ask of the background. A page can pose as its player, so every one of these is open to pages. */
export interface PlayerCalls extends NetworkCalls, LibraryCalls {
  welcome(): Welcome;
  readSaves(): OriginSaves;
  /** Null removes the save. False when the store is full. */
  writeSave(key: string, data: string | null, context?: WriteContext): boolean;
  /** A movie has looked for a save that is not there. */
  missedSave(key: string, title?: string): void;
  loadPart(name: string): void;
  reportMovies(movies: MovieReport[]): void;
  /** These three need a click or a key press. */
  openInPlayer(url: string, flashVars: string, base?: string): void;
  openOptions(): void;
  raiseScriptLimit(): void;
  raiseMemoryLimit(): void;
}

/** What only the content script may ask. */
interface ContentCalls {
  isEnabled(): boolean;
  injectPlayer(): void;
}

/** What only the extension's own pages may ask. */
interface PageCalls {
  changeSettings(site: string | null, change: Change): void;
  replaceSettings(settings: Settings): void;
}

export type Calls = PlayerCalls & ContentCalls & PageCalls & SaveCalls;
export type CallName = keyof Calls;

export interface Call {
  readonly name: CallName;
  readonly args: unknown[];
  /** From the player tab: the URL of the movie that it plays, which stands in for a page's. */
  readonly as?: string;
}

export type Reply = { readonly result?: unknown; readonly error?: string };

export type Caller<Api = Calls> = <Name extends keyof Api & CallName>(
  name: Name,
  ...args: Parameters<Calls[Name]>
) => Promise<ReturnType<Calls[Name]>>;

/** Starts the name of a frame's port for saves. The player tab adds the URL of its movie. */
export const SAVE_LINE = "saves ";

/** The arguments of a `writeSave`. With none, it only keeps the background awake. */
export interface UpTheLine {
  readonly id?: number;
  readonly write?: unknown[];
}

/** The answer to a write, or news. */
export interface DownTheLine {
  readonly id?: number;
  readonly isStored?: boolean;
  readonly news?: SaveNews;
  /** For the player tab, to add a shortcut with. */
  readonly token?: string;
}

/** What the background tells the tabs. */
export type Broadcast = "settingsChanged" | ShowDetails;

/** From the popup, for the movie whose report has this id. */
export interface ShowDetails {
  readonly type: "showDetails";
  readonly id: string;
}

/** The player tab's movie. */
export interface Showing {
  readonly url: string;
  readonly flashVars: string;
  readonly options: BundleOptions;
  /** Whether the tab has files for `file:` URLs. */
  readonly hasFiles: boolean;
  /** See `Game`. */
  readonly formerUrl?: string;
}

/** From the content script or the player tab to the player. */
export type ToPlayer =
  | ({ readonly type: "reply"; readonly id: number } & Reply)
  | { readonly type: "settingsChanged" }
  | { readonly type: "mount"; readonly standalone: boolean }
  | { readonly type: "show" | "photograph"; readonly showing: Showing }
  | { readonly type: "saves"; readonly news: SaveNews }
  | { readonly type: "saveShortcut"; readonly port: MessagePort }
  | ShowDetails
  | { readonly type: "reconnected" }
  | { readonly type: "local"; readonly news: LocalNews }
  | { readonly type: "stop" };

export type FromPlayer =
  | { readonly type: "ready" }
  | { readonly type: "stopped" }
  | { readonly type: "local"; readonly step: LocalStep }
  | { readonly type: "dragging" }
  | { readonly type: "openFolder" }
  | { readonly type: "picture"; readonly picture: Blob | null }
  | { readonly type: "missing"; readonly url: string }
  | { readonly type: "readFile"; readonly id: number; readonly url: string }
  | { readonly type: "details"; readonly rows: readonly Header[] }
  | { readonly type: "call"; readonly id: number; readonly name: keyof PlayerCalls; readonly args: unknown[] };

/** DOM events that cross between the content script's world and the page's. Their `detail` is JSON. */
export const TO_PLAYER_EVENT = "afterglow-to-player";
export const FROM_PLAYER_EVENT = "afterglow-from-player";
/** Carries a new movie's box as its `relatedTarget`, the one way to pass a node between worlds. */
export const BOX_EVENT = "afterglow-box";
/** To the plugin stub, at the window of a site that is off. */
export const OFF_EVENT = "afterglow-off";

/** Marks a realm as the extension's to fill. */
export const REALM_ATTRIBUTE = "data-afterglow-realm";
/** A movie that is opened as a document is relabelled as plain text in this character set, which nothing else uses. */
export const MOVIE_DOCUMENT_CHARSET = "x-user-defined";
