/** Saved games, as `.sol` files. Synchronous, so a host reads a site's saves before its movie starts. */
export interface Storage {
  /** `key` is `HOST/PATH/NAME`. */
  read(key: string): Uint8Array | null;
  /** As `read`, for a save that the movie will go on to change. */
  open?(key: string): Uint8Array | null;
  /** False when the store is full. */
  write(key: string, sol: Uint8Array): boolean;
  remove(key: string): void;
  /** Of all saves that `read` finds. */
  keys?(): Iterable<string>;
  /** Scripts may have changed what is to be saved. */
  scriptsRan?(): void;
}
