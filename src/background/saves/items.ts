// How saves lie in an extension's storage: an item for each, so that a write is atomic and costs only its own size.
import { isRecord } from "../../common/records";
import type { DatedSave } from "../../common/saves";
import type { Ending, Version } from "../../extension/stored-saves";

const ITEM_VERSION = 1;
/** An origin holds no space. */
const ITEM_NAME = /^(?:(save|erased)|earlier-(\w+)-([\d.]+)-(\d+)) (\S+) (.*)$/s;

/** The part of an extension storage area that saves need. */
export interface StorageArea {
  getKeys(): Promise<string[]>;
  get(keys: string[]): Promise<Record<string, unknown>>;
  set(items: Record<string, unknown>): Promise<void>;
  remove(keys: string[]): Promise<void>;
}

export interface Entry extends DatedSave {
  /** When the user last changed it. */
  readonly replaced: number;
  readonly writer?: string;
  readonly title?: string;
}

export interface ItemName {
  readonly name: string;
  readonly origin: string;
  readonly key: string;
  /** Set for an earlier version, whose name tells all but its data. */
  readonly version?: Version;
}

/** An erased save leaves a mark, so that a site's older copy does not bring it back. */
export function entryName(origin: string, key: string, isErased: boolean): string {
  return `${isErased ? "erased" : "save"} ${origin} ${key}`;
}

export function versionName(origin: string, key: string, { ending, modified, size }: Version): string {
  return `earlier-${ending}-${modified}-${size} ${origin} ${key}`;
}

export async function itemNames(area: StorageArea): Promise<ItemName[]> {
  return (await area.getKeys()).flatMap((name) => {
    const [, , ending, modified, size, origin, key] = ITEM_NAME.exec(name) ?? [];
    const version = ending ? { ending: ending as Ending, modified: Number(modified), size: Number(size) } : undefined;
    return origin ? { name, origin, key, version } : [];
  });
}

export function toItem(fields: Partial<Entry>): unknown {
  return { version: ITEM_VERSION, ...fields };
}

export function fromItem(item: unknown): Entry | null {
  if (!isRecord(item) || item.version !== ITEM_VERSION) return null;
  const { data, modified, replaced, writer, title } = item;
  if (data !== null && typeof data !== "string") return null;
  const text = (value: unknown) => (typeof value === "string" ? value : undefined);
  return {
    data,
    modified: Number(modified) || 1,
    replaced: Number(replaced) || 0,
    writer: text(writer),
    title: text(title),
  };
}

/** By key. A stop between two steps may leave both a save and its mark, and then the later counts. */
export async function readEntries(area: StorageArea, names: readonly Pick<ItemName, "name" | "key">[]) {
  const items = names.length > 0 ? await area.get(names.map(({ name }) => name)) : {};
  const entries = new Map<string, Entry>();
  for (const { name, key } of names) {
    const entry = fromItem(items[name]);
    if (entry && entry.modified > (entries.get(key)?.modified ?? 0)) entries.set(key, entry);
  }
  return entries;
}
