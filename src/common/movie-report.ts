export type MovieState = "waiting" | "loading" | "playing" | "paused" | "failed";

export interface MovieReport {
  readonly url: string;
  readonly state: MovieState;
  /** Why it failed, or what it was refused. */
  readonly note?: string;
}
