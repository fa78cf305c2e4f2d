import type { DatedSave } from "../../common/saves";

export type SaveTrouble = "full" | "unreachable";

/** Whose write it is. */
export interface Author {
  /** The file name of a local game. */
  readonly title?: string;
  /** The write was accepted, but has not been stored. */
  failed?(trouble: SaveTrouble): void;
}

/** The saves of a frame's origin, as its other tabs have left them too. */
export interface SaveKeeper {
  /** Null if the key has never had a save. */
  find(key: string): DatedSave | null;
  /** Of those that are not erased. */
  keys(): string[];
  /** False when it does not fit. Null erases the save. */
  put(key: string, data: string | null, author: Author): boolean;
  /** A movie has looked for a save that is not there, so the user may want to import one. */
  missed(key: string, author: Author): void;
  /** Calls `listener` just before a save that the user has imported, restored or deleted takes effect. */
  watch(listener: (key: string) => void, signal: AbortSignal): void;
  /** The tab may be about to close. */
  sendNow(): void;
}
