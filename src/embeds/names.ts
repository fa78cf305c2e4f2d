// What scripts of different builds know each other by, so none of it may change.

/** Shows one movie. */
export const BOX_TAG = "afterglow-player";
/** Holds the realm's frame in its shadow root. */
export const HOLDER_TAG = "afterglow-realm";

/** From the extension, at an element that it is about to play. Whoever cancels it has another player for the element. */
export const FOUND_EVENT = "afterglow-found";
/** From a site's own player as it starts, at the window. The extension stops its movies and leaves the document alone. */
export const TAKEOVER_EVENT = "afterglow-takeover";

/** From a site's own player, at the window. An extension cancels it to say that it will answer. `detail` is a `SavesRequest` as JSON. */
export const SAVES_REQUEST_EVENT = "afterglow-saves-request";
/** Its `detail` is `{ id, result }` as JSON, with no result when the extension can't help. */
export const SAVES_REPLY_EVENT = "afterglow-saves-reply";

/** From the extension, once a player has read the saves. Its `detail` is a `SaveNews` as JSON. */
export const SAVES_NEWS_EVENT = "afterglow-saves-news";

/** With `write` the result is whether the save was stored. With nothing but `id` it is the origin's saves. */
export interface SavesRequest {
  readonly id: number;
  readonly write?: readonly [key: string, data: string | null];
  /** The `WriteContext` of the write. */
  readonly context?: unknown;
  /** The key of a save that a movie has looked for in vain. */
  readonly missed?: string;
}
