// Where private windows keep their saves: never on disk, and only until the last of them closes.
import type { StorageArea } from "./items";

const DATABASE = "private saves";
const TABLE = "items";
const PREFIX = "private ";

function resultOf<Result>(request: IDBRequest<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/** For Chrome, which gives private windows a worker of their own. Its IndexedDB outlasts a stop, and ends with them. */
export function databaseArea(): StorageArea {
  const opening = indexedDB.open(DATABASE);
  opening.onupgradeneeded = () => opening.result.createObjectStore(TABLE);
  const database = resultOf(opening);
  const table = async (mode?: IDBTransactionMode) => (await database).transaction(TABLE, mode).objectStore(TABLE);
  const change = async (work: (items: IDBObjectStore) => void) => {
    const items = await table("readwrite");
    work(items);
    await new Promise((resolve, reject) => Object.assign(items.transaction, { oncomplete: resolve, onabort: reject }));
  };
  return {
    getKeys: async () => (await resultOf((await table()).getAllKeys())) as string[],
    async get(names) {
      const items = await table();
      return Object.fromEntries(await Promise.all(names.map(async (name) => [name, await resultOf(items.get(name))])));
    },
    set: (added) => change((items) => Object.entries(added).map(([name, item]) => items.put(item, name))),
    remove: (names) => change((items) => names.map((name) => items.delete(name))),
  };
}

/** A part of the session's storage, for a background that serves both kinds of window. Its owner must empty it. */
export function sessionArea(session: StorageArea): StorageArea {
  const inside = (name: string) => PREFIX + name;
  const outside = (name: string) => name.slice(PREFIX.length);
  const renamed = (items: Record<string, unknown>, rename: (name: string) => string) =>
    Object.fromEntries(Object.entries(items).map(([name, item]) => [rename(name), item]));
  return {
    getKeys: async () => (await session.getKeys()).filter((name) => name.startsWith(PREFIX)).map(outside),
    get: async (names) => renamed(await session.get(names.map(inside)), outside),
    set: (items) => session.set(renamed(items, inside)),
    remove: (names) => session.remove(names.map(inside)),
  };
}
