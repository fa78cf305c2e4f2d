import type { FlashVars, MovieInfo } from "./movie.js";

export type { FlashVars, MovieInfo };

/** What a site may choose. The manual's page for site owners has the defaults and the ranges. */
export interface Settings {
  readonly autoplay?: "auto" | "click";
  readonly quality?: "movie" | "low" | "medium" | "high" | "best";
  /** From 0 to 100. */
  readonly volume?: number;
  readonly renderer?: "auto" | "canvas" | "webgl";
  /** Whether the movie goes on in a hidden tab. */
  readonly backgroundPlayback?: boolean;
  /** Seconds. 0 follows the movie, and -1 is no limit. */
  readonly scriptTimeLimit?: number;
  readonly recursionLimit?: number;
  /** Megabytes. */
  readonly memoryLimit?: number;
  /** Of the text in movies before version 6, as in `shift_jis`. */
  readonly codePage?: string;
  /** A WebSocket URL, in which `{host}` and `{port}` stand for the server that the movie asks for. */
  readonly socketProxy?: string;
  /** WebSocket URLs by `HOST:PORT`. */
  readonly socketProxies?: Readonly<Record<string, string>>;
  /** Whether the player itself answers for the advertisement and score services that are gone. */
  readonly skipDeadServices?: boolean;
  /** The address that the movie believes it has. It gives the movie no rights. */
  readonly borrowedUrl?: string;
  /** The URL of a folder that holds Adobe's `.swz` files. */
  readonly libraryMirror?: string;
  /** Where requests go instead, as in `{ "gone.example/*": "https://mirror.example/*" }`. An empty target blocks. */
  readonly addressRules?: Readonly<Record<string, string>>;
  readonly gamepad?: boolean;
  readonly touchKeys?: "off" | "touch" | "always";
  /** From the `code` of the key that is pressed to that of the key that the movie gets. */
  readonly keyMap?: Readonly<Record<string, string>>;
  /** The plugin's parameters, as in markup: `wmode`, `scale`, `base`, `allowScriptAccess` and the rest. */
  readonly params?: Readonly<Record<string, string | number | boolean>>;
  readonly contextMenu?: boolean;
  /** Whether the menu offers to download the movie. */
  readonly downloadItem?: boolean;
  readonly loadingBar?: boolean;
  readonly unmuteButton?: boolean;
  /** What happens when the movie opens a link. */
  readonly openUrls?: "allow" | "confirm" | "deny";
  /** Whether the movie is cut off at its stage's edges, between black bars, where its box has another shape. */
  readonly letterbox?: "fullscreen" | "on" | "off";
  /** Whether the `scale` and `salign` parameters hold against the movie's scripts. */
  readonly forceScale?: boolean;
  readonly forceAlign?: boolean;
  /** Frames a second. 0 follows the movie. */
  readonly frameRate?: number;
  /** The version of Flash Player that the movie is told. */
  readonly playerVersion?: number;
  /** Gets the absolute URL of each load, and gives the one to load in its place. */
  readonly rewriteUrl?: (url: string) => string;
}

export interface PlayerOptions extends Settings {
  readonly flashVars?: FlashVars;
  /** For a movie that is given as bytes: the address that it takes for its own, and that its saves go by. */
  readonly url?: string;
}

/** `waiting` is for a click. `failed` and `destroyed` movies no longer run. */
export type PlayerState = "waiting" | "loading" | "playing" | "paused" | "failed" | "destroyed";

/** The arguments of each event's listeners. */
export interface PlayerEvents {
  state: [state: PlayerState];
  /** The movie can't go on. */
  error: [error: Error];
  trace: [text: string];
  fscommand: [command: string, argument: string];
}

export interface Player {
  /** Resolves once the first frame has run. Rejects if the movie fails or is destroyed before that. */
  readonly ready: Promise<void>;
  readonly state: PlayerState;
  /** Null until the first frame has run. */
  readonly info: MovieInfo | null;
  /** From 0 to 100. */
  volume: number;
  /** A movie that is still loading stops after its first frame. */
  pause(): void;
  /** Also starts a movie that waits for a click. */
  resume(): void;
  /** The stage as it is now, as a PNG. Waits for the first frame. */
  picture(): Promise<Blob>;
  /** Calls a function that the movie gave to `ExternalInterface.addCallback`, or a classic method such as `SetVariable`. */
  call(name: string, ...args: unknown[]): unknown;
  /** Returns what removes the listener. */
  on<Name extends keyof PlayerEvents>(name: Name, listener: (...args: PlayerEvents[Name]) => void): () => void;
  /** Writes the movie's saves, stops it, and takes it out of its container. */
  destroy(): void;
}

/** Plays a movie, given by its URL or as bytes, in a box that fills the container. Throws a `TypeError` at a bad option. */
export function createPlayer(
  container: Element,
  movie: string | URL | ArrayBuffer | ArrayBufferView,
  options?: PlayerOptions,
): Player;
