import { message } from "../../extension/i18n";
import { type Files, openMember, openUrl } from "../opening";
import type { MovieSettings } from "../side-panel";
import type { Stage } from "../stage";
import { gamesAmong, titleOf } from "./collection";
import { Shelf } from "./shelf";
import { type Entry, idOf, type LibraryStore, type Place } from "./store";

/** What the user has opened before: remembers each movie that plays, and brings it back. */
export class Library {
  /** `moved` hears of the query with which a reload would bring back what is on show. */
  constructor(
    private readonly store: LibraryStore,
    private readonly stage: Stage,
    private readonly moved: (query: MovieSettings) => void,
  ) {}

  async show(): Promise<void> {
    const { store, stage } = this;
    const signal = await stage.clear();
    const entries = await store.list();
    if (signal.aborted) return;
    this.moved({});
    const listener = { play: ({ place }: Entry) => this.play(place), emptied: () => this.show() };
    if (entries.length === 0) stage.showWelcome(message("tabWelcome"));
    else stage.element.replaceChildren(new Shelf(store, entries, listener, signal).element);
  }

  /** Plays one game, or adds a folder of many. */
  async take(arriving: Promise<Files>): Promise<void> {
    const signal = await this.stage.clear();
    this.stage.showWelcome(message("tabOpening"));
    const files = await arriving.catch((error: Error) => error);
    if (signal.aborted) return;
    if (files instanceof Error) return this.stage.fail(files.message);
    const set = this.store.hold(files);
    const games = gamesAmong(files);
    if (games === null) return this.play({ set, member: "" });
    await this.store.add(games.map((member) => ({ place: { set, member }, title: titleOf(member) })));
    if (!signal.aborted) await this.show();
  }

  async playById(id: string): Promise<void> {
    const entry = await this.store.get(id);
    await (entry ? this.play(entry.place) : this.show());
  }

  /** Without `given`, as it was last set. */
  async play(place: Place, given?: MovieSettings): Promise<void> {
    const { store } = this;
    const id = idOf(place);
    const known = await store.get(id);
    let settings = given ?? known?.settings ?? {};
    const tellWhere = () => this.moved("url" in place ? { url: place.url, ...settings } : { game: id });
    let adding: Promise<void> | undefined;
    tellWhere();
    await this.stage.open(settings, {
      open: async (watcher) =>
        "url" in place
          ? openUrl(place.url, watcher)
          : openMember((await store.filesOf(place.set)) ?? new Map(), place.member),
      started: ({ title }) => {
        // A bare link to a movie does not undo what the user has set for it.
        const change = Object.keys(settings).length > 0 ? { settings } : {};
        adding ??= store.add([{ place, title: titleOf(title) }]).then(() => store.update(id, change));
      },
      edited: (changed) => {
        settings = changed;
        tellWhere();
        adding?.then(() => store.update(id, { settings }));
      },
      photographed: (picture) => known?.picture || adding?.then(() => store.update(id, { picture })),
    });
  }
}
