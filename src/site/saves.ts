import { type DatedSave, isLater, timeAfter } from "../common/saves";
import { readRuffleSave, readSiteSave, siteSaveKeys, writeSiteSave } from "../common/site-storage";
import type { Author, SaveKeeper } from "../web/saves/keeper";
import type { RemoteSaves } from "../web/saves/remote-saves";

/**
 * Saves in the site's own storage. A visitor's extension holds a second copy of each, and the later of the two counts.
 * So no progress is lost when the site or the visitor adds or drops their player.
 */
export class SiteSaves implements SaveKeeper {
  constructor(private readonly copies: RemoteSaves | null) {
    // What the user has changed in the extension counts even against a write that was under way.
    copies?.watch((key) => queueMicrotask(() => writeSiteSave(key, copies.find(key) as DatedSave)));
  }

  /** The latest copy of a save, which both stores then have. */
  find(key: string): DatedSave | null {
    const own = readSiteSave(key);
    const copy = this.copies?.find(key);
    if (copy && isLater(copy, own)) {
      if (copy.data !== (own?.data ?? null)) writeSiteSave(key, copy);
      return copy;
    }
    if (own) this.copies?.put(key, own.data, {}, own.modified);
    return own ?? readRuffleSave(key);
  }

  keys(): string[] {
    const candidates = new Set([...siteSaveKeys(), ...(this.copies?.keys() ?? [])]);
    return [...candidates].filter((key) => this.find(key)?.data);
  }

  put(key: string, data: string | null, author: Author): boolean {
    const modified = timeAfter(this.find(key)?.modified);
    const isKept = writeSiteSave(key, { data, modified });
    const isCopied = this.copies?.put(key, data, isKept ? {} : author, modified) ?? false;
    return isKept || isCopied;
  }

  missed(key: string, author: Author): void {
    this.copies?.missed(key, author);
  }

  watch(listener: (key: string) => void, signal: AbortSignal): void {
    this.copies?.watch(listener, signal);
  }

  sendNow(): void {
    this.copies?.sendNow();
  }
}
