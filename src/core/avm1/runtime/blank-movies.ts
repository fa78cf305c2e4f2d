import { Movie } from "../../scene/library/movie";
import type { Principal } from "../../security/principal";

const FAILED = Symbol("failed");

/** What a clip holds after a load has failed. Scripts see -1 for its size, version and loaded frames. */
export function failedMovie(version: number, url: string, principal: Principal): Movie {
  const movie = blankMovie(version, url, principal);
  movie.scriptState = FAILED;
  return movie;
}

export function hasFailed(movie: Movie): boolean {
  return movie.scriptState === FAILED;
}

export function blankMovie(version: number, url: string, principal: Principal, frameCount = 0): Movie {
  return Movie.blank(version, false, { url, loaderUrl: null, parameters: new Map() }, principal, frameCount);
}
