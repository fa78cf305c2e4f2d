import { fromBase64, toBase64 } from "../../common/base64";
import { holdTheSame, mergeSaves } from "../../common/sol-files";
import type { Storage } from "../../core/host/storage";
import type { SaveKeeper, SaveTrouble } from "./keeper";
import type { LocalGame } from "./local-game";

export interface SaveListener {
  /** A write was accepted, but has not been stored. */
  failed(trouble: SaveTrouble): void;
  scriptsRan(): void;
}

/** A save as one movie has it. */
interface Copy {
  /** What the movie read, or last wrote. */
  data: string | null;
  isAsRead: boolean;
}

/** One movie's view of its frame's saves. It writes only what the movie has changed, so it undoes nobody else's change. */
export class MovieSaves implements Storage {
  /** Counts the writes that had something new. */
  changes = 0;
  /** By the key that the keeper has them under. */
  private readonly copies = new Map<string, Copy>();

  constructor(
    private readonly keeper: SaveKeeper,
    private readonly listener: SaveListener,
    private readonly game: LocalGame | null = null,
  ) {}

  get isInUse(): boolean {
    return this.copies.size > 0;
  }

  hasOpen(storedKey: string): boolean {
    return this.copies.has(storedKey);
  }

  read(key: string): Uint8Array | null {
    const data = this.dataOf(this.storedKey(key));
    return data === null ? null : fromBase64(data);
  }

  open(key: string): Uint8Array | null {
    const storedKey = this.storedKey(key);
    const author = { title: this.game?.titleOf(key) };
    const former = this.keeper.find(storedKey) ? null : this.game?.formerSave(key, this.keeper);
    if (former) this.keeper.put(storedKey, former, author);
    const data = this.dataOf(storedKey) ?? former ?? null;
    this.copies.set(storedKey, { data, isAsRead: true });
    if (data === null) this.keeper.missed(storedKey, author);
    return data === null ? null : fromBase64(data);
  }

  write(key: string, sol: Uint8Array): boolean {
    return this.change(key, toBase64(sol));
  }

  remove(key: string): void {
    this.change(key, null);
  }

  keys(): string[] {
    const keys = this.keeper.keys();
    return this.game ? this.game.ownKeys(keys) : keys;
  }

  scriptsRan(): void {
    this.listener.scriptsRan();
  }

  private storedKey(key: string): string {
    return this.game?.storedKey(key) ?? key;
  }

  private dataOf(storedKey: string): string | null {
    return this.keeper.find(storedKey)?.data ?? null;
  }

  private change(key: string, data: string | null): boolean {
    const storedKey = this.storedKey(key);
    const copy = this.copies.get(storedKey) ?? { data: this.dataOf(storedKey), isAsRead: false };
    const before = copy.data;
    if (before === data) return true;
    if (!copy.isAsRead || !holdTheSame(before, data)) {
      const failed = (trouble: SaveTrouble) => {
        if (trouble === "full") copy.data = before;
        this.listener.failed(trouble);
      };
      const merged = mergeSaves(before, data, this.dataOf(storedKey));
      this.changes++;
      if (!this.keeper.put(storedKey, merged, { title: this.game?.titleOf(key), failed })) return false;
    }
    Object.assign(copy, { data, isAsRead: false });
    return true;
  }
}
