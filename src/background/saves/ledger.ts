import { decodedSize } from "../../common/base64";
import { MAX_SAVES_PER_ORIGIN, timeAfter, Usage, type WriteContext } from "../../common/saves";
import { mergeSaves } from "../../common/sol-files";
import type { Ending, SaveListing } from "../../extension/stored-saves";
import { type Entry, entryName, type ItemName, toItem, versionName } from "./items";
import { Versions } from "./versions";

/** A frame has already told its movie that the write fits, which another tab may have made untrue in the same moment. */
const ROOMS_FOR_RACES = 2;

export interface SaveChange {
  readonly key: string;
  readonly data: string | null;
  /** A player of the first release gives no context. */
  readonly by: WriteContext | { readonly title?: string; readonly isUser: boolean };
}

/** `differs` when the store now holds something else than the writer thinks. */
export type Outcome = "stored" | "differs" | "refused";

/** All that is known of an origin's saves but their data, and the items to write and remove for what has changed. */
export class Ledger {
  /** Null removes the item. */
  readonly unwritten = new Map<string, unknown>();
  private readonly listed = new Map<string, Pick<SaveListing, "size" | "modified" | "title">>();
  /** The oldest first. */
  private readonly erased = new Set<string>();
  private readonly usage = new Usage();
  private readonly versions = new Versions();

  constructor(
    private readonly origin: string,
    entries: ReadonlyMap<string, Entry>,
    names: readonly ItemName[],
  ) {
    for (const [key, entry] of [...entries].sort(([, a], [, b]) => a.modified - b.modified)) this.note(key, entry);
    const byAge = names.toSorted((a, b) => (a.version?.modified ?? 0) - (b.version?.modified ?? 0));
    for (const { key, version } of byAge) if (version) this.versions.add(key, version);
  }

  listings(): SaveListing[] {
    return [...this.listed].map(([key, facts]) => ({
      origin: this.origin,
      key,
      ...facts,
      versions: this.versions.of(key),
    }));
  }

  versionName(key: string, modified: number): string | null {
    const version = this.versions.of(key).find((one) => one.modified === modified);
    return version ? versionName(this.origin, key, version) : null;
  }

  /** Changes `entries`, which must hold what is stored under the key. */
  apply({ key, data, by }: SaveChange, entries: Map<string, Entry>): Outcome {
    const stored = entries.get(key);
    if ("base" in by && by.replaced < (stored?.replaced ?? 0)) {
      // It was written before its tab had heard of the user's change, so it counts as coming before that.
      this.keep(key, { data, modified: by.modified }, "replaced");
      return "differs";
    }
    const entry = "base" in by ? merged(data, by, stored) : outright(data, by.isUser, stored);
    if (!this.usage.fits(key, entry.data, "base" in by ? ROOMS_FOR_RACES : 1)) return "refused";
    if (stored && stored.data !== entry.data) this.keep(key, stored, endingOf(stored, entry));
    if ("base" in by && stored && by.modified < stored.modified && entry.data !== data) {
      this.keep(key, { data, modified: by.modified }, "visited");
    }
    entries.set(key, this.write(key, { ...entry, title: by.title ?? stored?.title }));
    return "base" in by && entry.data === data && entry.modified === by.modified ? "stored" : "differs";
  }

  forgetVersions(key: string): void {
    for (const version of this.versions.of(key)) {
      this.versions.drop(key, version);
      this.unwritten.set(versionName(this.origin, key, version), null);
    }
  }

  private write(key: string, entry: Entry): Entry {
    const isErased = entry.data === null;
    if (this.listed.has(key) && this.erased.has(key) !== isErased) {
      this.unwritten.set(entryName(this.origin, key, !isErased), null);
    }
    this.unwritten.set(entryName(this.origin, key, isErased), toItem(entry));
    this.note(key, entry);
    for (const oldest of this.erased) {
      if (this.erased.size <= MAX_SAVES_PER_ORIGIN) break;
      this.erased.delete(oldest);
      this.listed.delete(oldest);
      this.forgetVersions(oldest);
      this.unwritten.set(entryName(this.origin, oldest, true), null);
    }
    return entry;
  }

  private note(key: string, { data, modified, title }: Entry): void {
    this.listed.set(key, { size: data === null ? null : decodedSize(data), modified, title });
    this.usage.set(key, data);
    this.erased.delete(key);
    if (data === null) this.erased.add(key);
  }

  private keep(key: string, { data, modified }: Pick<Entry, "data" | "modified">, ending: Ending): void {
    if (data === null) return;
    const version = { modified, size: decodedSize(data), ending };
    if (!this.versions.wants(key, version)) return;
    this.versions.add(key, version);
    this.unwritten.set(versionName(this.origin, key, version), toItem({ data }));
    for (const dropped of this.versions.trim(key)) this.unwritten.set(versionName(this.origin, ...dropped), null);
  }
}

/** A frame's write, joined with what other tabs have stored since the frame last heard. */
function merged(data: string | null, { base, modified, writer }: WriteContext, stored?: Entry): Entry {
  if (!stored) return { data, modified, replaced: 0, writer };
  const { replaced } = stored;
  const isLater = modified > stored.modified;
  if (stored.data === base && isLater) return { data, modified, replaced, writer };
  const joined = isLater ? mergeSaves(base, data, stored.data) : mergeSaves(base, stored.data, data);
  return { data: joined, modified: Math.max(modified, stored.modified) + 1, replaced, writer };
}

function outright(data: string | null, isUser: boolean, stored?: Entry): Entry {
  const modified = timeAfter(stored?.modified);
  return { data, modified, replaced: isUser ? modified : (stored?.replaced ?? 0) };
}

function endingOf(old: Entry, entry: Entry): Ending {
  if (entry.data === null) return "erased";
  if (entry.replaced > old.replaced) return "replaced";
  return old.writer === entry.writer ? "played" : "visited";
}
