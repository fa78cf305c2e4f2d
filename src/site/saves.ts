import { fromBase64, toBase64 } from "../common/base64";
import { isLater } from "../common/saves";
import { readRuffleSave, readSiteSave, siteSaveKeys, writeSiteSave } from "../common/site-storage";
import type { Storage } from "../core/host/storage";
import type { SaveKeeper, SaveTrouble } from "../web/platform";
import type { RemoteSaves } from "../web/remote-saves";

const ignore = () => {};

/**
 * Saves in the site's own storage. A visitor's extension holds a second copy of each, and the later of the two counts.
 * So no progress is lost when the site or the visitor adds or drops their player.
 */
export class SiteSaves implements SaveKeeper {
  constructor(private readonly copies: RemoteSaves | null) {}

  storage(onTrouble: (trouble: SaveTrouble) => void): Storage {
    /** What this movie first read of each save, or last wrote. */
    const seen = new Map<string, string | null>();
    const put = (key: string, data: string | null) => {
      // A tab that has nothing new must not put its old save over another tab's.
      if (seen.get(key) === data) return true;
      const isKept = writeSiteSave(key, { data, modified: Date.now() });
      const isCopied = this.copies?.put(key, data, isKept ? ignore : onTrouble) ?? false;
      if (isKept || isCopied) seen.set(key, data);
      return isKept || isCopied;
    };
    return {
      read: (key) => {
        const data = this.reconcile(key);
        if (!seen.has(key)) seen.set(key, data);
        return data === null ? null : fromBase64(data);
      },
      write: (key, sol) => put(key, toBase64(sol)),
      remove: (key) => put(key, null),
      keys: () => this.keys(),
    };
  }

  sendNow(): void {
    this.copies?.sendNow();
  }

  private keys(): string[] {
    const candidates = new Set([...siteSaveKeys(), ...(this.copies?.keys() ?? [])]);
    return [...candidates].filter((key) => this.reconcile(key) !== null);
  }

  /** The latest copy of a save, which both stores then have. */
  private reconcile(key: string): string | null {
    const own = readSiteSave(key);
    const copy = this.copies?.find(key);
    if (copy && isLater(copy, own)) {
      if (copy.data !== own?.data) writeSiteSave(key, copy);
      return copy.data;
    }
    if (own) this.copies?.put(key, own.data, ignore);
    return (own ?? readRuffleSave(key))?.data ?? null;
  }
}
