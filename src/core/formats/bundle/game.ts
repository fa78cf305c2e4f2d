import { contentUrl } from "./content-path";
import { BundleError } from "./error";
import type { BundleInformation, BundleOptions } from "./information";
import { bundleRoot } from "./layout";
import { likeliestMovies, type Sized } from "./likeliest";

/** How to start what the user opened, be it a bundle, a plain folder or zip, or one movie. Plain data. */
export interface Game {
  readonly title: string;
  /** The movies in it, the likeliest first. */
  readonly urls: readonly string[];
  readonly flashVars: string;
  readonly options: BundleOptions;
  readonly warnings: readonly string[];
  /** Where the first release of `afterglow open` served this movie, and so kept its saves. */
  readonly formerUrl?: string;
}

/** A bundle's name says what it is meant to be, so without its information file it is a bad bundle, not a plain folder. */
export function isBundle(name: string, paths: Iterable<string>): boolean {
  return /\.ruf$/i.test(name) || bundleRoot(paths) !== null;
}

export function gameOfBundle({ name, url, parameters, options, warnings }: BundleInformation): Game {
  return { title: name, urls: [url], flashVars: String(new URLSearchParams([...parameters])), options, warnings };
}

export function gameOfMovie(title: string, url: string): Game {
  return { title, urls: [url], flashVars: "", options: {}, warnings: [] };
}

/** `inspected` has the bytes of the files that `pathsToInspect` names. */
export function gameOfFolder(
  title: string,
  files: ReadonlyMap<string, Sized>,
  inspected: ReadonlyMap<string, Uint8Array>,
): Game {
  const urls = likeliestMovies(files, inspected, title).map(contentUrl);
  if (urls.length === 0) throw new BundleError("noMovies", title);
  return { ...gameOfMovie(title, urls[0]), urls };
}
