// The library in IndexedDB. The database's version is the format's.
import { type DBSchema, type IDBPDatabase, openDB } from "idb";
import { fnv1a } from "../../core/formats/codecs/fnv";
import type { Files } from "../opening";

const VERSION = 1;
const MAX_ENTRIES = 2000;
const MAX_KEPT_BYTES = 2 * 1024 * 1024 * 1024;

/** A movie on the web, or one of a set of files that was dropped or chosen. `member` picks it from a folder of many. */
export type Place = { readonly url: string } | { readonly set: string; readonly member: string };

export interface Entry {
  readonly id: string;
  readonly place: Place;
  readonly title: string;
  /** What the side panel was set to. */
  readonly settings: Readonly<Record<string, string>>;
  /** When it was last played, or else added. */
  readonly time: number;
  /** Null when the movie gave none, and absent until it has been tried. */
  readonly picture?: Blob | null;
}

interface Schema extends DBSchema {
  entries: { key: string; value: Entry };
  sets: { key: string; value: Files };
  sizes: { key: string; value: number };
}

export const idOf = (place: Place) => ("url" in place ? place.url : `${place.set}/${place.member}`);

const sizeOf = (files: Files) => [...files.values()].reduce((sum, { size }) => sum + size, 0);

/** The same files give the same name, so that a second drop adds nothing. */
export function nameOfSet(files: Files): string {
  const listing = [...files].map(([path, { size }]) => `${path} ${size}`).sort();
  return `${fnv1a(new TextEncoder().encode(listing.join("\n")))}-${sizeOf(files).toString(16)}`;
}

/** Recent movies, with copies of their files. A private window's, and what can't be stored, last as long as the tab. */
export class LibraryStore {
  private readonly unstored = new Map<string, Entry>();
  private readonly setsAtHand = new Map<string, Files>();

  private constructor(private readonly database: IDBPDatabase<Schema> | null) {}

  static async open(): Promise<LibraryStore> {
    if (chrome.extension.inIncognitoContext) return new LibraryStore(null);
    const opening = openDB<Schema>("library", VERSION, {
      upgrade(database) {
        database.createObjectStore("entries", { keyPath: "id" });
        database.createObjectStore("sets");
        database.createObjectStore("sizes");
      },
    });
    return new LibraryStore(await opening.catch(() => null));
  }

  /** The latest first, and those that came together by name. */
  async list(): Promise<Entry[]> {
    const entries = [...((await this.database?.getAll("entries")) ?? []), ...this.unstored.values()];
    return entries.sort((a, b) => b.time - a.time || a.title.localeCompare(b.title, undefined, { numeric: true }));
  }

  async get(id: string): Promise<Entry | undefined> {
    return this.unstored.get(id) ?? this.database?.get("entries", id);
  }

  async filesOf(set: string): Promise<Files | undefined> {
    return this.setsAtHand.get(set) ?? this.database?.get("sets", set);
  }

  /** Makes files known to this tab at once, and returns their set's name. They are copied when an entry is added. */
  hold(files: Files): string {
    const set = nameOfSet(files);
    this.setsAtHand.set(set, files);
    return set;
  }

  /** An entry that is there already keeps its picture and its settings. */
  async add(games: readonly Pick<Entry, "place" | "title">[]): Promise<void> {
    const time = Date.now();
    const place = games[0]?.place;
    const database = place && "set" in place && !(await this.copy(place.set)) ? null : this.database;
    const fresh = games.map((game) => ({ ...game, id: idOf(game.place), settings: {}, time }));
    const entries = await Promise.all(fresh.map(async (entry) => ({ ...entry, ...(await this.get(entry.id)), time })));
    if (database) await Promise.all(entries.map((entry) => database.put("entries", entry)));
    else for (const entry of entries) this.unstored.set(entry.id, entry);
    await this.trim();
  }

  async update(id: string, change: Partial<Entry>): Promise<void> {
    const own = this.unstored.get(id);
    if (own) this.unstored.set(id, { ...own, ...change });
    const store = this.database?.transaction("entries", "readwrite").store;
    const stored = await store?.get(id);
    if (stored) await store?.put({ ...stored, ...change });
  }

  async remove(ids: readonly string[]): Promise<void> {
    for (const id of ids) this.unstored.delete(id);
    await Promise.all(ids.map((id) => this.database?.delete("entries", id)));
    await this.trim();
  }

  private async copy(set: string): Promise<boolean> {
    const { database } = this;
    const files = this.setsAtHand.get(set);
    if (!database || !files) return database !== null;
    if (sizeOf(files) > MAX_KEPT_BYTES) return false;
    // A file that was edited may have kept its size, so a second drop is copied too.
    const copying = database.put("sets", files, set).then(() => database.put("sizes", sizeOf(files), set));
    return copying.then(Boolean, () => false);
  }

  /** Drops the oldest entries beyond the bounds, and the files that no entry needs. */
  private async trim(): Promise<void> {
    const transaction = this.database?.transaction(["entries", "sets", "sizes"], "readwrite");
    if (!transaction) return;
    const [entries, sizes] = [transaction.objectStore("entries"), transaction.objectStore("sizes")];
    const kept = new Set<string>();
    let bytes = 0;
    const latestFirst = (await entries.getAll()).sort((a, b) => b.time - a.time);
    for (const [index, { id, place }] of latestFirst.entries()) {
      const size = "set" in place && !kept.has(place.set) ? ((await sizes.get(place.set)) ?? Infinity) : 0;
      if (index >= MAX_ENTRIES || bytes + size > MAX_KEPT_BYTES) {
        await entries.delete(id);
      } else if ("set" in place) {
        kept.add(place.set);
        bytes += size;
      }
    }
    for (const set of await sizes.getAllKeys()) {
      if (!kept.has(set)) await Promise.all([sizes.delete(set), transaction.objectStore("sets").delete(set)]);
    }
  }
}
