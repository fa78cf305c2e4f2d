import { packLibrary, unpackLibrary } from "../../core/formats/swf/signed-library";
import { digestOf } from "./signature";

/** What the cache needs from outside. */
export interface LibrarySources {
  read(digest: string): Promise<Uint8Array | undefined>;
  write(digest: string, movie: Uint8Array): Promise<unknown>;
  download(url: string): Promise<Uint8Array>;
  isSigned(file: Uint8Array, movie: Uint8Array): Promise<boolean>;
}

/**
 * Flex's libraries, for all sites, by the SHA-256 of their movies. It works each digest out itself, so no page can put
 * one library in another's place. From pages it takes only what Adobe signed, so none can leave a mark for another site.
 */
export class LibraryCache {
  constructor(private readonly sources: LibrarySources) {}

  /** From the cache, or else from the user's mirror. A private window neither reads nor fills the cache. */
  async find(digest: string, mirrorUrl: string | null, isPrivate: boolean): Promise<Uint8Array | null> {
    const { sources } = this;
    const kept = isPrivate ? undefined : await sources.read(digest).catch(() => undefined);
    if (kept) return packLibrary(kept);
    const movie = mirrorUrl === null ? null : await sources.download(mirrorUrl).then(unpackLibrary, () => null);
    if (movie === null || (await digestOf(movie)) !== digest) return null;
    if (!isPrivate) await sources.write(digest, movie.slice()).catch(() => {});
    return packLibrary(movie);
  }

  async offer(file: Uint8Array): Promise<void> {
    const movie = unpackLibrary(file);
    if (movie && (await this.sources.isSigned(file, movie)))
      await this.sources.write(await digestOf(movie), movie.slice());
  }
}
