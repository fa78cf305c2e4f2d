import { type AmfBuilder, type AmfEntry, type AmfPrimitive, decodeSol } from "../formats/codecs/amf";
import type { NetContext } from "./context";
import { domainOf, parseUrl } from "./url";

export const FORBIDDEN_IN_NAME = /[~%&\\;:"',<>?# ]/;
const MAX_OPEN_OBJECTS = 4096;

function trimSlashes(path: string): string {
  return path.replace(/^\/|\/$/g, "");
}

/**
 * Where a movie's shared object is stored: `HOST/PATH/NAME`. Null when Flash Player refuses the name, or a
 * `localPath` that is not above the movie, or `secure` without HTTPS.
 */
export function sharedObjectKey(
  movieUrl: string,
  name: string,
  localPath: string | null,
  secure: boolean,
): string | null {
  const url = parseUrl(movieUrl);
  if (!url || name === "" || FORBIDDEN_IN_NAME.test(name) || (secure && url.protocol !== "https:")) return null;
  const moviePath = trimSlashes(url.pathname);
  const path = localPath === null ? moviePath : trimSlashes(localPath);
  if (path !== "" && !`${moviePath}/`.startsWith(`${path}/`)) return null;
  // As on Flash Player's disk, a name with folders is marked, so that it can't pose as another movie's.
  const marked = name.includes("/") ? `#${name}` : name;
  return /(^|\/)\./.test(marked) ? null : `${domainOf(movieUrl)}/${path}/${marked}`;
}

function mayOpen(movieUrl: string, key: string): boolean {
  const [, path, marked, plain] = /^[^/]*\/(.*?)\/(?:#(.*)|([^/]*))$/.exec(key) ?? [];
  return path !== undefined && sharedObjectKey(movieUrl, marked ?? plain, path, false) === key;
}

/** A VM's side of a shared object. */
export interface SharedObjectData {
  /** The `.sol` file of its present data, or null when it has none. Undefined if it can't tell. */
  encode(): Uint8Array | null | undefined;
}

/** The shared objects that a player has open. A movie gets the same object for the same key. */
export class SharedObjects {
  private readonly open = new Map<string, SharedObjectData>();
  /** Saves that could not be read, and that the movie has not written over. */
  private readonly damaged = new Set<string>();
  /** Those that did not fit last time, as the user has been told. */
  private readonly refused = new Set<string>();

  constructor(private readonly context: NetContext) {}

  find(key: string): SharedObjectData | undefined {
    return this.open.get(key);
  }

  /** False when the movie has too many open. */
  add(key: string, data: SharedObjectData): boolean {
    if (this.open.size >= MAX_OPEN_OBJECTS) return false;
    this.open.set(key, data);
    return true;
  }

  /** The saved members. A damaged save reads as an empty one, and stays until the movie writes over it. */
  read<V>(key: string, builder: AmfBuilder<V>): AmfEntry<V | AmfPrimitive>[] {
    const { storage } = this.context.host;
    const sol = storage.open ? storage.open(key) : storage.read(key);
    try {
      return sol ? decodeSol(sol, builder).entries : [];
    } catch (error) {
      this.damaged.add(key);
      this.context.host.log.diagnostic(`The save ${key} can't be read: ${error}`);
      return [];
    }
  }

  /** False when it was not saved. */
  flush(key: string): boolean {
    this.refused.delete(key);
    return this.store(key);
  }

  erase(key: string): void {
    this.context.host.storage.remove(key);
  }

  /**
   * The saved and open objects at or below an address, of those that the movie could open itself. Another game of the
   * same site keeps its saves.
   */
  keysUnder(movieUrl: string, address: string): string[] {
    const url = parseUrl(address, movieUrl);
    if (!url) return [];
    const start = `${domainOf(url.href)}/${trimSlashes(url.pathname)}`.replace(/\/?$/, "/");
    const keys = new Set([...(this.context.host.storage.keys?.() ?? []), ...this.open.keys()]);
    return [...keys].filter((key) => `${key}/`.startsWith(start) && mayOpen(movieUrl, key));
  }

  savedSize(key: string): number {
    return this.context.host.storage.read(key)?.length ?? 0;
  }

  /** Flash Player saves every open object when the movie closes. One that can't be encoded keeps its last save. */
  flushAll(): void {
    for (const key of this.open.keys()) {
      try {
        this.store(key);
      } catch (error) {
        if (!this.refused.has(key)) this.context.host.log.diagnostic(`The save ${key} can't be written: ${error}`);
        this.refused.add(key);
      }
    }
  }

  private store(key: string): boolean {
    const { storage, ui } = this.context.host;
    const sol = this.open.get(key)?.encode();
    if (sol === undefined) return false;
    if (sol === null) {
      if (!this.damaged.has(key)) storage.remove(key);
      return true;
    }
    if (storage.write(key, sol)) {
      this.damaged.delete(key);
      this.refused.delete(key);
      return true;
    }
    const text = "The movie could not save: the storage for this site is full.";
    if (!this.refused.has(key)) ui.notify({ kind: "storage-full", text });
    this.refused.add(key);
    return false;
  }
}
