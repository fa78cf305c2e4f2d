import type { ImportTag } from "../formats/swf/records";
import type { Movie } from "../scene/library/movie";

/** The ids of another movie mean nothing in this one. */
const NO_SPRITE = -1;

export function share(library: Movie, movie: Movie, tag: ImportTag): void {
  for (const { id, name } of tag.symbols) {
    const character = library.library.exported(name);
    if (!character) continue;
    movie.library.define(id, character);
    movie.library.addExport(id, name);
  }
}

/** A library's timeline never plays, but its init actions run, as the importing movie's (avm1/do_init_action_child). */
export function adoptInitActions(library: Movie, movie: Movie): void {
  for (const frame of library.timeline.frames) {
    for (const tag of frame.tags) if (tag.kind === "initAction") movie.timeline.add({ ...tag, id: NO_SPRITE });
  }
}
