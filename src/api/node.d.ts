import type { FlashVars, MovieInfo } from "./movie.js";

export type { FlashVars, MovieInfo };

export interface MovieOptions {
  readonly flashVars?: FlashVars;
  /** Of the pictures, in pixels. The stage's own by default. */
  readonly size?: { readonly width: number; readonly height: number };
}

/** Positions are in the picture's pixels. A `key` is named as a browser's `code` is: `KeyA`, `Space`, `ArrowLeft`. */
export type Input =
  | { readonly type: "mouseMove"; readonly x: number; readonly y: number }
  | {
      readonly type: "mouseDown" | "mouseUp" | "click";
      readonly x: number;
      readonly y: number;
      readonly button?: "left" | "middle" | "right";
    }
  /** Positive scrolls up. */
  | { readonly type: "mouseWheel"; readonly lines: number }
  | { readonly type: "keyDown" | "keyUp"; readonly key: string }
  /** Types into the field that has the focus. */
  | { readonly type: "text"; readonly text: string };

export interface Picture {
  readonly width: number;
  readonly height: number;
  /** Red, green, blue and alpha for each pixel, row by row. */
  readonly data: Uint8ClampedArray;
  /** The picture as a PNG file. */
  png(): Uint8Array;
}

/** A movie on a virtual clock, which moves only with `step`. */
export interface Movie {
  readonly info: MovieInfo;
  /** The lines that Adobe's debug player would have logged so far. Empty it when you like. */
  readonly traces: string[];
  /** Whether it has quit, failed or been closed. */
  readonly ended: boolean;
  /** Runs frames, one by default, with their timers and loads. Rejects if the movie fails. */
  step(frames?: number): Promise<void>;
  send(input: Input): void;
  picture(): Picture;
  close(): void;
}

/**
 * Opens a movie, and stops before its first frame. A path names a `.swf`, which may load the files beside it, or a bundle.
 * Rejects with the reason if it is no movie.
 */
export function openMovie(movie: string | Uint8Array, options?: MovieOptions): Promise<Movie>;
