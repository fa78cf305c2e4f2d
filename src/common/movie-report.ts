export type MovieState = "waiting" | "loading" | "playing" | "paused" | "failed";

/** All that the player tab needs to start a page's movie as the page did. */
export interface MovieStart {
  readonly url: string;
  readonly flashVars?: string;
  readonly base?: string;
}

export interface MovieReport extends MovieStart {
  readonly id: string;
  readonly state: MovieState;
  /** Why it failed, or what has gone wrong in it. */
  readonly note?: string;
}
