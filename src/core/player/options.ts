export type Quality = "low" | "medium" | "high" | "best" | "8x8" | "8x8linear" | "16x16" | "16x16linear";
export type ScaleMode = "showAll" | "noBorder" | "exactFit" | "noScale";

export interface PlayerOptions {
  /** `auto` compiles what pays; `always` compiles all AVM1 code too; `never` interprets, as under a strict CSP. */
  readonly compile: "auto" | "always" | "never";
  /** Seconds that a script may run at a stretch. Infinity for no limit; null to follow the movie, which defaults to 15. */
  readonly scriptTimeLimit: number | null;
  /** Null to follow the movie, which defaults to 256 in AVM1. */
  readonly recursionLimit: number | null;
  /** The most bytes that the player may take for its movies, all told. */
  readonly memoryLimit: number;
  /** The encoding of text in movies before version 6, as `TextDecoder` names it. */
  readonly codePage: string;
  readonly playerVersion: number;
  /** The last number in `$version`. */
  readonly playerBuild: number;
  readonly runtime: "FlashPlayer" | "AIR";
  /** Whether errors carry their full messages and stack traces, as in Adobe's debug player. */
  readonly debugPlayer: boolean;
  /** What relative URLs resolve against. Null for the root movie's URL. */
  readonly baseUrl: string | null;
  /** The address that the root movie's scripts read as their own, and as their page's. It gives them no rights. */
  readonly borrowedUrl: string | null;
  /** Whether ExternalInterface is there even without a page, to say where the movie is. */
  readonly imitatesPage: boolean;
  /** Whether the player itself answers for the services that are gone. */
  readonly skipsDeadServices: boolean;
  /** Whether a movie plays as it arrives, and not only when it is whole. */
  readonly streamsMovies: boolean;
  readonly quality: Quality;
  readonly scaleMode: ScaleMode;
  /** Any of the letters T, B, L and R. */
  readonly align: string;
  /** Whether `scaleMode` and `align` hold against the movie's scripts. */
  readonly forceScale: boolean;
  readonly forceAlign: boolean;
  /** When a fitted movie is cut off at its stage's edges, between black bars. */
  readonly letterbox: "fullscreen" | "on" | "off";
  /** The pace of frames, in place of the movie's own. Its scripts still see theirs. */
  readonly frameRate: number | null;
  /** 0xRRGGBB, in place of the movie's own. */
  readonly backgroundColor: number | null;
  readonly transparent: boolean;
  /** Whether the root timeline starts playing, and whether it loops. */
  readonly play: boolean;
  readonly loop: boolean;
  readonly menu: boolean;
  /** Whether Tab goes on from the movie's last stop to its page. Otherwise it starts again at the first. */
  readonly seamlessTabbing: boolean;
  readonly allowFullScreen: boolean;
  readonly allowNetworking: "all" | "internal" | "none";
}

export const DEFAULT_OPTIONS: PlayerOptions = {
  compile: "auto",
  scriptTimeLimit: null,
  recursionLimit: null,
  memoryLimit: 1024 * 1024 * 1024,
  codePage: "windows-1252",
  playerVersion: 32,
  playerBuild: 465,
  runtime: "FlashPlayer",
  debugPlayer: true,
  baseUrl: null,
  borrowedUrl: null,
  imitatesPage: false,
  skipsDeadServices: true,
  streamsMovies: true,
  quality: "high",
  scaleMode: "showAll",
  align: "",
  forceScale: false,
  forceAlign: false,
  letterbox: "fullscreen",
  frameRate: null,
  backgroundColor: null,
  transparent: false,
  play: true,
  loop: true,
  menu: true,
  seamlessTabbing: false,
  allowFullScreen: false,
  allowNetworking: "all",
};
