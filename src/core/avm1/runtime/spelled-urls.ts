import type { Movie } from "../../scene/library/movie";

const NON_ASCII = /[^\0-\x7f\p{Surrogate}]+/gu;
const spellings = new WeakMap<Movie, string>();

/** `_url` keeps the letters that the script wrote, where a browser escapes them. */
export function keepSpelling(movie: Movie, written: string): void {
  const runs = written.match(NON_ASCII) ?? [];
  spellings.set(
    movie,
    runs.reduce((url, run) => url.replace(encodeURI(run), run), movie.url),
  );
}

export function spelledUrlOf(movie: Movie): string {
  return spellings.get(movie) ?? movie.url;
}
