import type { Movie } from "../../library/movie";
import { blankMovie } from "./clip-content";

const FAILED = Symbol("failed");

/** What a clip holds after a load has failed. Scripts see -1 for its size, version and loaded frames. */
export function failedMovie(version: number, url: string): Movie {
  const movie = blankMovie(version, url);
  movie.scriptState = FAILED;
  return movie;
}

export function hasFailed(movie: Movie): boolean {
  return movie.scriptState === FAILED;
}
