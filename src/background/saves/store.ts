import type { OriginSaves } from "../../common/saves";
import { LOCAL_ORIGIN, type SaveAddress, type SaveListing, waitingOrigin } from "../../extension/stored-saves";
import { createQueue } from "../queue";
import { Book, toOriginSaves } from "./book";
import { type Entry, type ItemName, itemNames, readEntries, type StorageArea } from "./items";

const MISSED_ITEM = "missed saves";
const MAX_MISSED = 200;
/** Where `afterglow open` serves a page, and once served movies too. */
export const SHELL_ORIGIN = "http://127.0.0.1:41932";

type Missed = SaveAddress & { readonly modified: number };

function wasSavedFromShell({ origin, key, version }: ItemName): boolean {
  const isServed = origin.startsWith("http://127.0.0.1:") && /^127\.0\.0\.1\/[0-9a-f]{24}\//.test(key);
  return !version && (isServed || origin === SHELL_ORIGIN);
}

/** The saves of every origin, in normal windows or in private ones. */
export class SaveStore {
  private readonly books = new Map<string, Book>();
  private readonly inTurn = createQueue();
  private readonly unnoted: Missed[] = [];

  /** `passing` ends with the browser. */
  constructor(
    private readonly area: StorageArea,
    private readonly passing: StorageArea,
  ) {}

  book(origin: string): Book {
    const book = this.books.get(origin) ?? new Book(this.area, origin);
    this.books.set(origin, book);
    return book;
  }

  /** What a frame starts with. */
  async savesOf(origin: string): Promise<OriginSaves> {
    const { entries, names } = await this.book(origin).entries();
    if (await this.claimWaiting(origin, names, entries)) return this.savesOf(origin);
    // A local game takes over its save from among these.
    const former = await readEntries(this.area, origin === LOCAL_ORIGIN ? names.filter(wasSavedFromShell) : []);
    return toOriginSaves([...former, ...entries]);
  }

  /** Every save, and every place where a game has lately looked for one. */
  async listings(): Promise<SaveListing[]> {
    const origins = new Set((await itemNames(this.area)).map(({ origin }) => origin));
    const stored = (await Promise.all([...origins].map((origin) => this.book(origin).listings()))).flat();
    const known = new Set(stored.map(({ origin, key }) => `${origin} ${key}`));
    const missed = (await this.readMissed()).filter(({ origin, key }) => !known.has(`${origin} ${key}`));
    return [...stored, ...missed.map((place) => ({ ...place, size: null, versions: [] }))];
  }

  noteMissed(address: SaveAddress): void {
    if (this.unnoted.push({ ...address, modified: Date.now() }) > 1) return;
    this.inTurn(async () => {
      const all = [...(await this.readMissed()), ...this.unnoted.splice(0)];
      const distinct = new Map(all.reverse().map((place) => [`${place.origin} ${place.key}`, place]));
      await this.passing.set({ [MISSED_ITEM]: [...distinct.values()].slice(0, MAX_MISSED).reverse() });
    });
  }

  /** Removes all that it holds. */
  async clear(): Promise<void> {
    await this.area.remove(await this.area.getKeys());
    await Promise.all([...this.books.values()].map((book) => book.entries()));
  }

  private async readMissed(): Promise<Missed[]> {
    return ((await this.passing.get([MISSED_ITEM]))[MISSED_ITEM] as Missed[] | undefined) ?? [];
  }

  /** Moves in the imported saves that wait for this host, unless the origin has its own. True if there were any. */
  private async claimWaiting(origin: string, names: ItemName[], own: ReadonlyMap<string, Entry>): Promise<boolean> {
    const from = waitingOrigin(URL.parse(origin)?.hostname ?? "");
    const isWaiting = (item: ItemName) => item.origin === from && item.name.startsWith("save ") && !own.has(item.key);
    const claim = async ([key, { data }]: [string, Entry]) => {
      const by = { isUser: false };
      if (!(await this.book(origin).change({ key, data, by }))) return false;
      await this.book(from).change({ key, data: null, by });
      await this.book(from).forgetVersions(key);
      return true;
    };
    const waiting = await readEntries(this.area, names.filter(isWaiting));
    return (await Promise.all([...waiting].map(claim))).includes(true);
  }
}
