import type { OriginSaves } from "../../common/saves";
import type { SaveListing } from "../../extension/stored-saves";
import { createQueue } from "../queue";
import { type Entry, entryName, fromItem, type ItemName, itemNames, readEntries, type StorageArea } from "./items";
import { Ledger, type Outcome, type SaveChange } from "./ledger";

/** A frame that is kept up to date. */
export type Reader = (changed: OriginSaves) => void;

interface Waiting {
  readonly change: SaveChange;
  readonly from?: Reader;
  readonly answer: (isStored: boolean) => void;
}

export function toOriginSaves(entries: Iterable<readonly [string, Entry]>): OriginSaves {
  const all = [...entries];
  return {
    saves: Object.fromEntries(all.flatMap(([key, { data }]) => (data === null ? [] : [[key, data]]))),
    modified: Object.fromEntries(all.map(([key, { modified }]) => [key, modified])),
    replaced: Object.fromEntries(all.flatMap(([key, { replaced }]) => (replaced > 0 ? [[key, replaced]] : []))),
  };
}

/** One origin's saves. Every change to them goes through here in turn, and waits for no other origin's. */
export class Book {
  readonly readers = new Set<Reader>();
  private readonly inTurn = createQueue();
  private ledger: Ledger | null = null;
  /** Changes that come while others are being stored are stored together. */
  private readonly waiting: Waiting[] = [];

  constructor(
    private readonly area: StorageArea,
    private readonly origin: string,
  ) {}

  /** Waits for the writes before it, so that a page that reloads finds what it has just saved. */
  entries(): Promise<{ entries: Map<string, Entry>; names: ItemName[] }> {
    return this.inTurn(() => this.load());
  }

  listings(): Promise<SaveListing[]> {
    return this.withLedger((ledger) => ledger.listings());
  }

  /** The present save, or the version of that time. */
  read(key: string, modified?: number): Promise<string | null> {
    return this.withLedger(async (ledger) => {
      if (modified === undefined) return (await this.readKeys([key])).get(key)?.data ?? null;
      const name = ledger.versionName(key, modified);
      return name && (fromItem((await this.area.get([name]))[name])?.data ?? null);
    });
  }

  /** False when it does not fit, or the disk is full. By then all readers know, but `from` only of a surprise. */
  change(change: SaveChange, from?: Reader): Promise<boolean> {
    return new Promise((answer) => {
      if (this.waiting.push({ change, from, answer }) === 1) this.inTurn(() => this.storeWaiting());
    });
  }

  forgetVersions(key: string): Promise<void> {
    return this.withLedger((ledger) => {
      ledger.forgetVersions(key);
      return this.commit(ledger);
    });
  }

  private withLedger<Result>(work: (ledger: Ledger) => Result | Promise<Result>): Promise<Result> {
    return this.inTurn(async () => work(this.ledger ?? (await this.load()).ledger));
  }

  /** `names` are those of every origin. */
  private async load(): Promise<{ ledger: Ledger; entries: Map<string, Entry>; names: ItemName[] }> {
    const names = await itemNames(this.area);
    const own = names.filter(({ origin }) => origin === this.origin);
    const current = own.filter(({ version }) => !version);
    const entries = await readEntries(this.area, current);
    this.ledger = new Ledger(this.origin, entries, own);
    return { ledger: this.ledger, entries, names };
  }

  private readKeys(keys: readonly string[]): Promise<Map<string, Entry>> {
    const names = keys.flatMap((key) => [false, true].map((is) => ({ key, name: entryName(this.origin, key, is) })));
    return readEntries(this.area, names);
  }

  private async storeWaiting(): Promise<void> {
    const batch = this.waiting.splice(0);
    try {
      const ledger = this.ledger ?? (await this.load()).ledger;
      const entries = await this.readKeys([...new Set(batch.map(({ change }) => change.key))]);
      const outcomes = batch.map(({ change }) => ledger.apply(change, entries));
      await this.commit(ledger);
      this.tell(batch, outcomes, entries);
      for (const [index, { answer }] of batch.entries()) answer(outcomes[index] !== "refused");
    } catch {
      this.ledger = null;
      for (const { answer } of batch) answer(false);
    }
  }

  /** What is new is written in one step, before anything is removed. */
  private async commit({ unwritten }: Ledger): Promise<void> {
    const items = [...unwritten];
    unwritten.clear();
    const written = items.filter(([, item]) => item !== null);
    const removed = items.flatMap(([name, item]) => (item === null ? name : []));
    if (written.length > 0) await this.area.set(Object.fromEntries(written));
    if (removed.length > 0) await this.area.remove(removed);
  }

  private tell(batch: readonly Waiting[], outcomes: readonly Outcome[], entries: ReadonlyMap<string, Entry>): void {
    for (const reader of this.readers) {
      const news = batch.filter(({ from }, index) => from !== reader || outcomes[index] === "differs");
      const keys = new Set(news.map(({ change }) => change.key));
      if (keys.size > 0) reader(toOriginSaves([...entries].filter(([key]) => keys.has(key))));
    }
  }
}
