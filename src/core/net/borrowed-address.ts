import { withoutQuery } from "./url";

const folderOf = (url: string) => withoutQuery(url).replace(/[^/]*$/, "");

/** `url`, moved along with a file that goes from one address to another, if it is that file or lies in its folder. */
function moved(url: string, from: string, to: string): string {
  if (withoutQuery(url) === withoutQuery(from)) return to.includes("?") ? to : to + url.slice(withoutQuery(url).length);
  return url.startsWith(folderOf(from)) ? folderOf(to) + url.slice(folderOf(from).length) : url;
}

/**
 * The address that the root movie believes it has. It changes what scripts read and nothing else: a request that is
 * built from it goes back to the movie's true folder, and is judged by the movie's true principal.
 */
export class BorrowedAddress {
  /** Where the root movie truly came from. */
  home: string | null = null;

  /** Null when it has borrowed none. */
  constructor(readonly url: string | null) {}

  /** What scripts read for something that came from `url`. */
  shown(url: string): string {
    return this.url === null || this.home === null ? url : moved(url, this.home, this.url);
  }

  /** What a script means by `url`. */
  meant(url: string): string {
    return this.url === null || this.home === null ? url : moved(url, this.url, this.home);
  }
}
