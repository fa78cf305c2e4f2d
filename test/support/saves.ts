import type { StorageArea } from "../../src/background/saves/items";
import { fromBase64, toBase64 } from "../../src/common/base64";
import { decodeSol, encodeSol, plainValues } from "../../src/core/formats/codecs/amf";

/** What version 0.1.0 left in `storage.local`, and its export of that in base64. */
export { default as RELEASED } from "./released-saves.json";

const toAmf = (value) =>
  typeof value === "object" ? { kind: "object", className: "", sealed: [], dynamic: toEntries(value) } : value;
const toEntries = (members) => Object.entries(members).map(([name, value]) => [name, toAmf(value)]);
const fromEntries = (entries) =>
  Object.fromEntries(entries.map(([name, value]) => [name, value?.dynamic ? fromEntries(value.dynamic) : value]));

/** A `.sol` file of primitives and plain objects. */
export function sol(members: object, name = "game", version: 0 | 3 = 0): Uint8Array {
  return encodeSol({ name, version, entries: toEntries(members) }, plainValues);
}

export function solText(members: object, name?: string): string {
  return toBase64(sol(members, name));
}

export function membersOf(file: Uint8Array | string | null | undefined) {
  return file ? fromEntries(decodeSol(typeof file === "string" ? fromBase64(file) : file, plainValues).entries) : {};
}

/** An extension's storage. Each call takes effect once `before` has resolved. */
export function areaOf(
  items: Map<string, unknown>,
  before = async (_call: string, _names: string[]) => {},
): StorageArea {
  return {
    getKeys: () => before("getKeys", []).then(() => [...items.keys()]),
    get: (names) => before("get", names).then(() => Object.fromEntries(names.map((name) => [name, items.get(name)]))),
    async set(added) {
      await before("set", Object.keys(added));
      for (const [name, item] of Object.entries(added)) items.set(name, item);
    },
    async remove(names) {
      await before("remove", names);
      for (const name of names) items.delete(name);
    },
  };
}

/** A site's `localStorage`. */
export function siteStorage(isFull = () => false): Record<string, string> {
  const items = Object.create({
    getItem: (name) => items[name] ?? null,
    removeItem: (name) => delete items[name],
    setItem(name, value) {
      if (isFull()) throw new Error("QuotaExceededError");
      items[name] = value;
    },
  });
  return items;
}

export const DEAF = { failed() {}, scriptsRan() {} };
