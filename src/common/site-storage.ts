// Saves in a site's own `localStorage`. It is synchronous, so a write outlasts a tab that closes, and tabs see each other's.
import { fromBase64 } from "./base64";
import { isRecord } from "./records";
import type { DatedSave } from "./saves";
import { isSol } from "./sol-files";

const SAVE_VERSION = 1;
const PREFIX = "afterglow-save ";

/** A sandboxed frame, or a browser that blocks site data, throws at the very name `localStorage`. */
export function attempt<Result>(work: () => Result, otherwise: Result): Result {
  try {
    return work();
  } catch {
    return otherwise;
  }
}

export function readSiteSave(key: string): DatedSave | null {
  const item: unknown = attempt(() => JSON.parse(localStorage.getItem(PREFIX + key) ?? "null"), null);
  if (!isRecord(item) || item.version !== SAVE_VERSION || typeof item.modified !== "number") return null;
  const { data, modified } = item;
  const isWhole = data === null || (typeof data === "string" && attempt(() => atob(data) !== "", false));
  return isWhole ? { data, modified } : null;
}

/** False when it does not fit. The old save then stays. */
export function writeSiteSave(key: string, { data, modified }: DatedSave): boolean {
  return attempt(() => {
    localStorage.setItem(PREFIX + key, JSON.stringify({ version: SAVE_VERSION, data, modified }));
    return true;
  }, false);
}

/** Each key that may have a save, of ours or of Ruffle's. */
export function siteSaveKeys(): string[] {
  const names = attempt(() => Object.keys(localStorage), []);
  return names.map((name) => (name.startsWith(PREFIX) ? name.slice(PREFIX.length) : name));
}

/** Ruffle keeps the bare base64 under the bare key. It is only read, so a site can go back. */
export function readRuffleSave(key: string): DatedSave | null {
  return attempt(() => {
    const data = localStorage.getItem(key);
    return data !== null && isSol(fromBase64(data)) ? { data, modified: 0 } : null;
  }, null);
}
