import type { Movie } from "../library/movie";
import { resolveUrl } from "../net/url";
import type { ImportTag } from "../swf/records";
import { loadContent } from "./content-feed";
import type { Player } from "./player";

/** The ids of another movie mean nothing in this one. */
const NO_SPRITE = -1;

/** Shared libraries may import from each other in a chain this long. */
const MAX_IMPORT_CHAIN = 16;

/** Loads a shared library and gives `movie` the characters that it asks for. Calls `done` whether or not that works. */
export function loadImports(
  player: Player,
  movie: Movie,
  tag: ImportTag,
  importers: readonly string[],
  done: () => void,
): void {
  const url = resolveUrl(tag.url, player.baseUrl);
  if (tag.url === "" || importers.includes(url) || importers.length >= MAX_IMPORT_CHAIN) {
    player.defer(done);
    return;
  }
  const settings = { loaderUrl: movie.url, importers: [...importers, movie.url] };
  loadContent(player, { url: tag.url, method: "GET", purpose: "movie" }, settings, {
    movie() {},
    complete(library) {
      share(library, movie, tag);
      adoptInitActions(library, movie);
      done();
    },
    fail(reason) {
      player.host.ui.notify({ kind: "refused", text: `The movie's shared library did not load. ${reason}` });
      done();
    },
  });
}

function share(library: Movie, movie: Movie, tag: ImportTag): void {
  for (const { id, name } of tag.symbols) {
    const character = library.library.exported(name);
    if (!character) continue;
    movie.library.define(id, character);
    movie.library.addExport(id, name);
  }
}

/** A library's timeline never plays, but its init actions run, as the importing movie's (avm1/do_init_action_child). */
function adoptInitActions(library: Movie, movie: Movie): void {
  for (const frame of library.timeline.frames) {
    for (const tag of frame.tags) if (tag.kind === "initAction") movie.timeline.add({ ...tag, id: NO_SPRITE });
  }
}
